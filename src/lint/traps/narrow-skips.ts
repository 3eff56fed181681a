// Changes skips so that they stop before a token. For the token "\n":
//
//   /\s+/         /[^\S\n]+|\n/      a run of blanks stops before it
//   /#[^\n]*\n/   /#[^\r\n]*|\n/     and so does a comment
//
// The token's own text stays a skip, since at equal length the token wins wherever it can come. So
// blank lines are still allowed. A carriage return is made a skip if it was none.
import type { AST } from "@eslint-community/regexpp";
import type { Remedy } from "../../base/diagnostic.js";
import { listed } from "../../base/words.js";
import { applyEdits } from "../../grammar/edits.js";
import type { Pattern, Regex } from "../../grammar/grammar.js";
import { parseRegex } from "../../grammar/pattern.js";
import { matchesWhole } from "../../scanner/dfa.js";
import { SKIPPED, type Vocabulary } from "../../scanner/vocabulary.js";
import {
  charNodesOf,
  escaped,
  isCharNode,
  readsLetter,
  rewriting,
  sequencesOf,
  withoutLetters,
} from "./regexes.js";

/** New text for a stretch of a pattern's source. */
interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** `word` is a text of the token. Gives nothing if a skip has no shape that is known here. */
export function narrowingOfSkips(
  { grammar, matchers, alphabet }: Vocabulary,
  culprits: readonly Pattern[],
  word: string,
): Remedy | undefined {
  if (!culprits.every((pattern) => pattern.kind === "regex")) return undefined;
  const isLineBreak = /^\r?\n$/.test(word);
  if (word.length > 1 && !isLineBreak) return undefined;
  const letters = [...word];

  const sources: string[] = [];
  for (const regex of culprits) {
    const { tree, flags } = parseRegex(regex, grammar.limits);
    const endings = isLineBreak
      ? sequencesOf(tree).flatMap((one) => commentEnding(one, flags))
      : [];
    const splices = narrowedRuns(tree, flags, letters, endings);
    if (!splices || splices.length === 0) return undefined;
    sources.push(applyEdits(regex.source, splices));
  }

  const skippers = (letter: string): Pattern[] => {
    const skips = matchers.filter(({ token }) => token === SKIPPED);
    return skips.filter(({ dfa }) => matchesWhole(dfa, alphabet, letter)).map((one) => one.pattern);
  };
  const isLacking = (letter: string): boolean => {
    const left = skippers(letter).filter((pattern) => {
      return !letters.includes(letter) || !culprits.includes(pattern as Regex);
    });
    return left.length === 0;
  };
  const singles = (isLineBreak ? ["\r", "\n"] : letters).filter(isLacking);
  if (singles.length > 0) {
    sources[0] += singles.join() === "\n" ? "|\\n" : `|[${singles.map(escaped).join("")}]`;
  }
  const edits = culprits.map((regex, index) => rewriting(regex, sources[index]));
  return {
    title: `stop the skip before it: write ${listed(edits.map(({ text }) => text))}`,
    edits,
    // An input may have parsed only because the token was swallowed.
    isRestriction: true,
  };
}

/** A comment is a loop over any text, with nothing after it but a line break. */
function commentEnding({ elements, end }: AST.Alternative, flags: string): Splice[] {
  const index = elements.findLastIndex((element) => {
    return charNodesOf(element).some((node) => readsLetter(node, flags, "e"));
  });
  const loop = elements.at(index);
  if (index < 0 || loop?.type !== "Quantifier" || !isCharNode(loop.element)) return [];
  const rest = elements.slice(index + 1).flatMap(charNodesOf);
  const isBreak = (node: (typeof rest)[number]): boolean => {
    return readsLetter(node, flags, "\n") || readsLetter(node, flags, "\r");
  };
  return rest.every(isBreak) ? [{ start: loop.start, end, text: "[^\\r\\n]*" }] : [];
}

/** Takes the letters out of each class for blanks, and adds those splices to the `endings`. */
function narrowedRuns(
  tree: AST.Pattern,
  flags: string,
  letters: readonly string[],
  endings: readonly Splice[],
): Splice[] | undefined {
  const splices = [...endings];
  for (const node of charNodesOf(tree)) {
    const isInEnding = endings.some(({ start, end }) => start <= node.start && node.end <= end);
    const isForBlanks = !readsLetter(node, flags, "e") && !isInWords(node);
    const own = letters.filter((letter) => readsLetter(node, flags, letter));
    if (isInEnding || !isForBlanks || own.length === 0) continue;

    const text = withoutLetters(node, flags, own);
    const splice = text === "" ? removalOfAlternative(node) : { ...node, text };
    if (!splice) return undefined;
    splices.push(splice);
  }
  return splices;
}

/** Whether the node follows something visible, as inside `/\/\*(.|\n)*?\*\//` or `/\\\n/`. */
function isInWords(node: AST.Node): boolean {
  for (let part = node; part.parent; part = part.parent) {
    if (part.parent.type !== "Alternative") continue;
    const [first] = part.parent.elements;
    const isOpened = first !== part && first.type === "Character";
    if (isOpened && /\S/.test(String.fromCodePoint(first.value))) return true;
  }
  return false;
}

/** Removes the alternative that the node is in, with the bar beside it. */
function removalOfAlternative(node: AST.Node): Splice | undefined {
  const sequence = node.parent?.type === "Quantifier" ? node.parent.parent : node.parent;
  if (sequence?.type !== "Alternative") return undefined;
  const { alternatives } = sequence.parent;
  const { start, end } = sequence;
  if (alternatives.length === 1) return undefined;
  return sequence === alternatives[0]
    ? { start, end: end + 1, text: "" }
    : { start: start - 1, end, text: "" };
}
