// Finds the file that a relative import means to TypeScript and the bundlers. Node wants its exact name.
import { statSync } from "node:fs";
import { join } from "node:path";

const EXTENSIONS = [".ts", ".mts", ".js", ".mjs", ".cjs", ".json"];

export function findModule(path: string): string | undefined {
  return [
    path,
    path.replace(/\.([cm]?)js$/, ".$1ts"),
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ].find(isFile);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
