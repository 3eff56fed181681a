// Spells sloppy code so that it does the same in strict mode, and keeps its lines.
import type { AnyNode } from "acorn";
import { uniqueBy } from "../../base/collections.js";
import { quote } from "../../base/javascript.js";
import type { Chunk } from "../code/text.js";
import { around, type Path, propertyReadFrom, type Variable } from "./scopes.js";

interface Respelling {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const RESERVED_IF_STRICT =
  /^(?:await|implements|interface|let|package|private|protected|public|static|yield)$/;
const OCTAL_ESCAPE = /(?<!\\)(?:\\\\)*\\(?:[1-9]|0\d)/;
/** The runtime's function for the owner of a property that is set. */
export const ASSIGNABLE = "$assignable";

/** `paths` and `variables` are those of the text of `chunks`. */
export function inStrictSpelling(
  chunks: readonly Chunk[],
  paths: readonly Path[],
  variables: readonly Variable[],
): Chunk[] {
  const globals = new Set<AnyNode>(variables.filter((one) => one.isFree).map((one) => one.node));
  return respelt(chunks, [
    ...paths.flatMap(withoutOctal),
    ...paths.flatMap((path) => withAssignableOwner(path, globals)),
    ...variables.flatMap(withStrictName),
    ...uniqueBy(variables.flatMap(withoutCallee), ({ start }) => start),
  ]);
}

export function textOfChunk(chunk: Chunk): string {
  return typeof chunk === "string" ? chunk : chunk.text;
}

/** `node.line = 1` becomes `$assignable(node).line = 1`, since the node may be a token's text. */
function withAssignableOwner({ node }: Path, globals: ReadonlySet<AnyNode>): Respelling[] {
  if (node.type !== "AssignmentExpression" || node.left.type !== "MemberExpression") return [];
  const { object: owner } = node.left;
  if (globals.has(owner) || /^(?:This|Super|Sequence)/.test(owner.type)) return [];
  return [
    { start: owner.start, end: owner.start, text: `${ASSIGNABLE}(` },
    { start: owner.end, end: owner.end, text: ")" },
  ];
}

/** `010` becomes `8`, and `"\033"` becomes `"\u001b"`. */
function withoutOctal({ node }: Path): Respelling[] {
  if (node.type !== "Literal") return [];
  const { start, end, value, raw = "" } = node;
  if (typeof value === "number" && /^0\d/.test(raw)) return [{ start, end, text: `${value} ` }];
  const isOctal = typeof value === "string" && OCTAL_ESCAPE.test(raw);
  return isOctal ? [{ start, end, text: quote(value) }] : [];
}

/** `package` becomes `$package`, and the first of two like parameters gets a name of its own. */
function withStrictName({ node, parent }: Variable): Respelling[] {
  const { start, end, name } = node;
  const parameters = "params" in parent!.node ? parent!.node.params : [];
  const isTwin = (other: AnyNode): boolean => other.type === "Identifier" && other.name === name;
  if (parameters.includes(node) && parameters.findLast(isTwin) !== node) {
    return [{ start, end, text: `$${name}${parameters.indexOf(node)}` }];
  }
  if (!RESERVED_IF_STRICT.test(name)) return [];
  const owner = (parent!.node.type === "AssignmentPattern" ? parent!.parent! : parent!).node;
  const isShorthand = owner.type === "Property" && owner.shorthand && owner.start === start;
  return [{ start, end, text: `${isShorthand ? `${name}: ` : ""}$${name}` }];
}

/** `arguments.callee` becomes the name of its function, which is given one if it has none. */
function withoutCallee(use: Variable): Respelling[] {
  if (use.node.name !== "arguments" || propertyReadFrom(use) !== "callee") return [];
  const { node: owner, parent } = around(use, /^Function/);
  if (owner.type !== "FunctionExpression" && owner.type !== "FunctionDeclaration") return [];
  const { start, end } = use.parent!.node;
  if (owner.id) return [{ start, end, text: owner.id.name }];

  const { node: holder } = parent!;
  const isMethod = "kind" in holder && (holder.kind !== "init" || holder.method);
  if (isMethod || owner.async || owner.generator) return [];
  const afterKeyword = owner.start + "function".length;
  return [
    { start: afterKeyword, end: afterKeyword, text: " $callee" },
    { start, end, text: "$callee" },
  ];
}

function respelt(chunks: readonly Chunk[], respellings: readonly Respelling[]): Chunk[] {
  const waiting = [...respellings].sort((a, b) => b.start - a.start || b.end - a.end);
  let offset = 0;
  return chunks.map((chunk) => {
    const old = textOfChunk(chunk);
    let [text, copied] = ["", 0];
    while (waiting.length > 0 && waiting.at(-1)!.start < offset + old.length) {
      const next = waiting.pop()!;
      text += old.slice(copied, next.start - offset) + next.text;
      copied = next.end - offset;
    }
    text += old.slice(copied);
    offset += old.length;
    return typeof chunk === "string" ? text : { ...chunk, text };
  });
}
