// Each parser has a tree of its own. To check them against each other, these count what all have.

const LANDMARK = /^(If|Return|While)(Statement)?$/;

function tally(types: Iterable<unknown>): Record<string, number> {
  const counts: Record<string, number> = { If: 0, Return: 0, While: 0 };
  for (const type of types) {
    const landmark = LANDMARK.exec(String(type));
    if (landmark) counts[landmark[1]]++;
  }
  return counts;
}

export function ofObjects(tree: object): unknown {
  const objects = new Set<{ type?: unknown }>([tree]);
  for (const object of objects) {
    for (const value of Object.values(object)) {
      if (typeof value === "object" && value !== null) objects.add(value);
    }
  }
  return tally([...objects].map(({ type }) => type));
}

export function ofLezer(tree: { cursor(): { name: string; next(): boolean } }): unknown {
  const names: string[] = [];
  for (const cursor = tree.cursor(); cursor.next();) names.push(cursor.name);
  return tally(names);
}
