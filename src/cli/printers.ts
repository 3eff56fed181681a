// Prints values and trees piece by piece, however large or deep they are.
import { harmless } from "../report/style.js";
import type { ConcreteTree } from "../runtime/tree.js";
import { UserError } from "./exit.js";

/** Indenting without limit would make the output of a deep tree quadratic in size. */
const DEEPEST_INDENT = 60;

export function* treePieces(root: ConcreteTree): Generator<string> {
  const pending: [ConcreteTree, number][] = [[root, 0]];
  for (let next; (next = pending.pop());) {
    const [tree, depth] = next;
    const indent =
      "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + (depth > DEEPEST_INDENT ? `(${depth}) ` : "");
    const text = "text" in tree ? JSON.stringify(tree.text) : tree.symbol;
    yield `${indent}${harmless(text === tree.symbol ? text : `${tree.symbol} ${text}`)}\n`;
    if ("children" in tree) {
      for (const child of tree.children.toReversed()) pending.push([child, depth + 1]);
    }
  }
}

interface Container {
  readonly value: object;
  /** Keys only for an object. */
  readonly keys: string[] | undefined;
  readonly members: unknown[];
  next: number;
}

/** As `JSON.stringify` with an indent of 2, but a map, a set and a bigint keep their content. */
export function* jsonPieces(root: unknown): Generator<string> {
  const open: Container[] = [];
  const ancestors = new Set<object>();
  const lineBreak = (depth: number): string =>
    open.length > DEEPEST_INDENT ? "" : `\n${"  ".repeat(depth)}`;

  function begin(original: unknown): string {
    const value = hasToJson(original) ? original.toJSON() : original;
    if (typeof value !== "object" || value === null) return scalar(value);
    if (ancestors.has(value)) throw new UserError("the value contains itself, so it has no JSON");
    ancestors.add(value);
    const container = containerOf(value);
    open.push(container);
    return container.keys ? "{" : "[";
  }

  yield begin(root);
  for (let top; (top = open.at(-1));) {
    const { keys, members, value } = top;
    const index = top.next++;
    if (index < members.length) {
      yield (
        (index > 0 ? "," : "") + lineBreak(open.length) + (keys ? `${scalar(keys[index])}: ` : "")
      );
      yield begin(members[index]);
    } else {
      yield (index > 0 ? lineBreak(open.length - 1) : "") + (keys ? "}" : "]");
      ancestors.delete(value);
      open.pop();
    }
  }
  yield "\n";
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | null)?.toJSON === "function";
}

function containerOf(value: object): Container {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    return { value, keys: undefined, members: [...value], next: 0 };
  }
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return {
    value,
    keys: entries.map(([key]) => key),
    members: entries.map(([, member]) => member),
    next: 0,
  };
}

function scalar(value: unknown): string {
  if (typeof value === "bigint") return `${value}`;
  // JSON allows some control characters raw, and the escapes of `harmless` are valid in it.
  return Object.is(value, -0) ? "-0" : harmless(JSON.stringify(value) ?? "null");
}
