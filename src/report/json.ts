// Writes a value as JSON, piece by piece, however large or deep it is.
import { harmless } from "./style.js";

/** Indenting without limit would make the output of a deep tree quadratic in size. */
export const DEEPEST_INDENT = 60;

interface Container {
  readonly value: object;
  /** Keys only for an object. */
  readonly keys: string[] | undefined;
  readonly members: unknown[];
  next: number;
}

/**
 * As `JSON.stringify` with an indent of 2, but a map, a set and a bigint keep their content.
 * `forCycle` gives the text for a value inside itself, and `spell` may give that for any other.
 */
export function* asJson(
  root: unknown,
  forCycle: () => string,
  spell?: (value: unknown) => string | undefined,
): Generator<string> {
  const open: Container[] = [];
  const ancestors = new Set<object>();
  const lineBreak = (depth: number): string =>
    open.length > DEEPEST_INDENT ? "" : `\n${"  ".repeat(depth)}`;

  function begin(original: unknown): string {
    const spelled = spell?.(original);
    if (spelled !== undefined) return harmless(spelled);
    const value = hasToJson(original) ? original.toJSON() : original;
    if (typeof value !== "object" || value === null) return scalar(value);
    if (ancestors.has(value)) return forCycle();
    ancestors.add(value);
    const container = containerOf(value, spell?.(undefined) !== undefined);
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

function containerOf(value: object, keepsUndefined: boolean): Container {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    return { value, keys: undefined, members: [...value], next: 0 };
  }
  const entries = Object.entries(value).filter(
    ([, member]) => keepsUndefined || member !== undefined,
  );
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
