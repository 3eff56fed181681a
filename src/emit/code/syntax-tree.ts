// The grammar's code as JavaScript, parsed by acorn.
import { type AnyNode, parse, type Program } from "acorn";

export interface Visit {
  readonly node: AnyNode;
  /** The nodes around it, the outermost first. */
  readonly ancestors: readonly AnyNode[];
}

/** Throws a `SyntaxError`, whose `pos` is an offset. */
export function parseModule(code: string): Program {
  return parse(code, { ecmaVersion: "latest", sourceType: "module" });
}

/** Each node before its children. The `ancestors` hold only until the next one is taken. */
export function* nodesOf(root: AnyNode): Generator<Visit> {
  const ancestors: AnyNode[] = [];
  const pending = [{ node: root, depth: 0 }];
  while (pending.length > 0) {
    const { node, depth } = pending.pop()!;
    ancestors.length = depth;
    yield { node, ancestors };
    ancestors.push(node);
    const children = Object.values(node).flat().filter(isNode);
    for (const child of children.reverse()) pending.push({ node: child, depth: depth + 1 });
  }
}

function isNode(value: unknown): value is AnyNode {
  return typeof (value as AnyNode | null | undefined)?.type === "string";
}
