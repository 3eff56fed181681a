// The little that is needed of paths. The library runs in a browser too, so Node's are not at hand.

export function isRelative(path: string): boolean {
  return /^\.\.?[/\\]/.test(path);
}

/** Where `path` leads from the folder of the file `from`. */
export function beside(from: string, path: string): string {
  return normalized([...segmentsOf(from).slice(0, -1), ...segmentsOf(path)]).join("/");
}

/** The relative path by which the file `from` names the file `to`. */
export function pathBetween(from: string, to: string): string {
  const [folder, target] = [normalized(segmentsOf(from)).slice(0, -1), normalized(segmentsOf(to))];
  let shared = 0;
  while (shared < folder.length && folder[shared] === target[shared]) shared++;
  const ups = folder.slice(shared).map(() => "..");
  const path = [...ups, ...target.slice(shared)].join("/");
  return isRelative(path) ? path : `./${path}`;
}

export function baseNameOf(path: string): string {
  return segmentsOf(path).at(-1)!;
}

function segmentsOf(path: string): string[] {
  return path.split(/[/\\]/);
}

function normalized(parts: readonly string[]): string[] {
  const kept: string[] = [];
  for (const part of parts) {
    if (part === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (part !== "." && (part !== "" || kept.length === 0)) kept.push(part);
  }
  return kept;
}
