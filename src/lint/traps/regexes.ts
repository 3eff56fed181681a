// Takes regular expressions apart, and makes changed copies of them.
import { type AST, visitRegExpAST } from "@eslint-community/regexpp";
import { replacement } from "../../grammar/edits.js";
import type { Edit, SourceFile, Span } from "../../base/source.js";
import { unicodeEscape } from "../../base/words.js";
import type { Grammar, Regex } from "../../grammar/grammar.js";
import {
  BLANKS,
  type CharNode,
  type CharSet,
  charsOf,
  rangesOf,
} from "../../scanner/characters.js";

/** Every sequence of a pattern, in the order of its text. */
export function sequencesOf(tree: AST.Node): AST.Alternative[] {
  const sequences: AST.Alternative[] = [];
  visitRegExpAST(tree, { onAlternativeEnter: (node) => sequences.push(node) });
  return sequences;
}

/** The parts of a pattern that each read one character. */
export function charNodesOf(tree: AST.Node): CharNode[] {
  const nodes: CharNode[] = [];
  const note = (node: CharNode): void => {
    if (node.parent.type === "Alternative" || node.parent.type === "Quantifier") nodes.push(node);
  };
  visitRegExpAST(tree, {
    onCharacterEnter: note,
    onCharacterClassEnter: note,
    onCharacterSetEnter: note,
  });
  return nodes;
}

export function isCharNode(node: AST.Node): node is CharNode {
  return ["Character", "CharacterClass", "CharacterSet"].includes(node.type);
}

export function readsLetter(node: CharNode, flags: string, letter: string): boolean {
  return holds(charsOf(node, flags), letter.codePointAt(0)!);
}

function holds(set: CharSet, codePoint: number): boolean {
  return rangesOf(set).some(([from, to]) => from <= codePoint && codePoint < to);
}

/** The source of a class for all that the node reads but some letters; "" if nothing is left. */
export function withoutLetters(node: CharNode, flags: string, letters: readonly string[]): string {
  const removed = letters.map((letter) => letter.codePointAt(0)!);
  const listed = letters.map(escaped).join("");
  if (charsOf(node, flags).join() === BLANKS.join()) return `[^\\S${listed}]`;
  if (node.type === "Character") return "";
  if (node.type === "CharacterClass" && node.negate) return `${node.raw.slice(0, -1)}${listed}]`;

  const elements = node.type === "CharacterClass" ? node.elements : [node];
  const kept = elements.map((element) => {
    const set =
      element.type === "CharacterClassRange" ? rangeOf(element) : charsOf(element as CharNode, "");
    if (!removed.some((codePoint) => holds(set, codePoint))) return element.raw;
    return rangesOf(set)
      .flatMap((range) => piecesOf(range, removed))
      .join("");
  });
  return kept.join("") === "" ? "" : `[${kept.join("")}]`;
}

function rangeOf({ min, max }: AST.CharacterClassRange): CharSet {
  return [min.value, max.value + 1];
}

/** What is left of a range without some code points, as a class would list it. */
function piecesOf([from, to]: [number, number], removed: readonly number[]): string[] {
  if (from >= to) return [];
  const cut = removed.find((codePoint) => from <= codePoint && codePoint < to);
  if (cut !== undefined) {
    return [...piecesOf([from, cut], removed), ...piecesOf([cut + 1, to], removed)];
  }
  const [first, last] = [from, to - 1].map((codePoint) => escaped(String.fromCodePoint(codePoint)));
  return [first === last ? first : `${first}-${last}`];
}

/** One character as a pattern writes it inside a class. */
export function escaped(letter: string): string {
  const short = { "\t": "\\t", "\n": "\\n", "\v": "\\v", "\f": "\\f", "\r": "\\r" }[letter];
  if (short) return short;
  if (/[[\]\\^/-]/.test(letter)) return `\\${letter}`;
  return /[ -~]/.test(letter) || letter.length > 1 ? letter : unicodeEscape(letter);
}

/** Gives a pattern a new source. Its fragments are written out, since others may share them. */
export function rewriting(regex: Regex, source: string): Edit {
  return replacement(regex.span, `/${source}/${regex.flags}`);
}

/**
 * Where a node of a pattern is written, which may be in a `%fragment`. The written text and the
 * source are alike, except that each `{Name}` of the one is a group of the other.
 */
export function spanOfNode(grammar: Grammar, regex: Regex, node: AST.Node): Span | undefined {
  let root = node;
  while (root.parent) root = root.parent;
  const groups = sequencesOf(root)
    .map(({ parent }) => parent)
    .filter((group) => group !== root);
  const groupEnds = new Map(groups.map(({ start, end }) => [start, end]));
  const files = [regex.span.file, grammar.file, ...(grammar.otherFiles?.keys() ?? [])];

  let { file } = regex.span;
  let at = regex.span.start + "/".length;
  let start = at;
  for (let offset = 0; offset <= node.end;) {
    if (offset === node.start) start = at;
    if (offset === node.end) return file.span(start, at);
    if (file.text[at] === regex.source[offset]) {
      [at, offset] = [at + 1, offset + 1];
      continue;
    }
    const close = file.text.indexOf("}", at);
    const end = groupEnds.get(offset);
    if (file.text[at] !== "{" || end === undefined) return undefined;
    if (node.start <= offset || end <= node.start) {
      [at, offset] = [close + 1, end];
      continue;
    }
    const definition = definitionOf(file.text.slice(at + 1, close), [file, ...files]);
    if (!definition) return undefined;
    [file, at, offset] = [definition.file, definition.start, offset + "(?:".length];
  }
  return undefined;
}

/** The place just after the opening slash of a fragment's pattern. */
function definitionOf(name: string, files: readonly SourceFile[]): Span | undefined {
  for (const file of files) {
    for (const match of file.text.matchAll(/^[ \t]*%fragment\s+([^\s=]+)\s*=\s*\//gm)) {
      const at = match.index + match[0].length;
      if (match[1] === name) return file.span(at, at);
    }
  }
  return undefined;
}
