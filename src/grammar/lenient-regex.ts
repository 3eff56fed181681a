// Parses a regular expression over code points, as the `u` flag does. That flag forbids habits such
// as `\"` and `[\w-.]`, which are allowed here wherever their meaning is beyond doubt.
import {
  type AST,
  RegExpParser,
  RegExpSyntaxError,
  visitRegExpAST,
} from "@eslint-community/regexpp";
import { countBelow } from "../base/collections.js";
import { unicodeEscape } from "../base/words.js";

export interface RegexTree {
  readonly tree: AST.Pattern;
  /** Whether `RegExp` needs the `u` flag to read it so. */
  readonly unicode: boolean;
}

export interface RegexFault {
  readonly at: number;
  readonly reason: string;
}

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]|\\ud[89ab]\w\w\\ud[c-f]/i;
/** After a backslash. */
const NEEDS_NO_ESCAPE = /[^a-zA-Z\d^$\\.*+?()[\]{}|/\ud800-\udfff]/;
/** From `\"` to `\u0022`. */
const GROWTH = 4;

export function parseLeniently(source: string): RegexTree | RegexFault {
  const strict = parse(source, true);
  if ("tree" in strict) return strict;
  const loose = parse(source, false);
  if ("tree" in loose && !SURROGATE_PAIR.test(source) && !hasDoubtfulEscape(loose.tree)) {
    return loose;
  }
  return parseWithCodes(source);
}

function parse(source: string, unicode: boolean): RegexTree | RegexFault {
  try {
    const parser = new RegExpParser({ ecmaVersion: 2025 });
    return { tree: parser.parsePattern(source, 0, source.length, { unicode }), unicode };
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const reason = error.message.slice(error.message.lastIndexOf(": ") + 2).toLowerCase();
    const at = Math.min(error.index, source.length);
    return { at: reason.endsWith("escape") ? source.lastIndexOf("\\", at - 1) : at, reason };
  }
}

/** Without the `u` flag `\p` and `\e` are just letters, and a `\1` with no group is a character. */
function hasDoubtfulEscape(tree: AST.Pattern): boolean {
  let found = false;
  visitRegExpAST(tree, {
    onCharacterEnter({ raw, value, parent }) {
      const isItself = /^\\[a-zA-Z\d]?$/.test(raw) && raw.endsWith(String.fromCharCode(value));
      const isInClass = parent.type.startsWith("CharacterClass");
      found ||= isItself || (/^\\[1-7]$/.test(raw) && !isInClass);
    },
  });
  return found;
}

/** Parses a copy that has `\u0022` for each `\"`. The offsets are those of the original. */
function parseWithCodes(source: string): RegexTree | RegexFault {
  const grown: number[] = [];
  const copy = source.replace(/\\(.)/gs, (whole, character: string, at: number) => {
    if (!NEEDS_NO_ESCAPE.test(character)) return whole;
    grown.push(at + GROWTH * grown.length);
    return unicodeEscape(character);
  });
  const original = (offset: number): number => offset - GROWTH * countBelow(grown, offset);
  const parsed = parse(copy, true);
  if (!("tree" in parsed)) return { ...parsed, at: original(parsed.at) };

  const nodes: AST.Node[] = [parsed.tree];
  for (const node of nodes) {
    [node.start, node.end] = [original(node.start), original(node.end)];
    for (const child of childrenOf(node)) nodes.push(child);
  }
  return parsed;
}

function childrenOf(node: AST.Node): readonly AST.Node[] {
  if (node.type === "Quantifier") return [node.element];
  if (node.type === "CharacterClassRange") return [node.min, node.max];
  if ("alternatives" in node) return node.alternatives;
  return "elements" in node ? node.elements : [];
}
