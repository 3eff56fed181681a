// The set of code points that one element of a pattern matches.
import type { AST } from "@eslint-community/regexpp";
import { getOrAdd, lazy, memoize } from "../base/collections.js";
import { flagsAt } from "../grammar/pattern.js";

/** Sorted boundaries: a code point is in the set if an odd number of them are at or below it. */
export type CharSet = readonly number[];
export type CharNode = AST.Character | AST.CharacterClass | AST.CharacterSet;

export const CODE_POINTS = 0x110000;

const DIGITS = [0x30, 0x3a];
const WORD = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
const LINE_BREAKS = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
export const BLANKS = unionOf([
  LINE_BREAKS,
  [0x09, 0x0e, 0x2000, 0x200b],
  ...[0x20, 0xa0, 0x1680, 0x202f, 0x205f, 0x3000, 0xfeff].map(single),
]);

export function charsOf(node: CharNode, flagsOfPattern: string): CharSet {
  const flags = flagsAt(node, flagsOfPattern);
  const exact = exactChars(node, flags);
  return flags.includes("i") ? ignoringCase(exact, node.raw, flags) : exact;
}

export function charsOfLetter(codePoint: number, ignoreCase: boolean): CharSet {
  const exact = single(codePoint);
  return ignoreCase ? ignoringCase(exact, `\\u{${codePoint.toString(16)}}`, "iu") : exact;
}

function exactChars(node: CharNode | AST.CharacterClassElement, flags: string): CharSet {
  switch (node.type) {
    case "Character":
      return single(node.value);
    case "CharacterClassRange":
      return [node.min.value, node.max.value + 1];
    case "CharacterClass": {
      const listed = unionOf(node.elements.map((element) => exactChars(element, flags)));
      return node.negate ? complement(listed) : listed;
    }
    case "CharacterSet": {
      if (node.kind === "any") return complement(flags.includes("s") ? [] : LINE_BREAKS);
      if (node.kind === "property") return propertyChars(node.raw);
      const named = { digit: DIGITS, word: WORD, space: BLANKS }[node.kind];
      return node.negate ? complement(named) : named;
    }
    default:
      throw new Error(`${node.type} needs the v flag, which patterns cannot have`);
  }
}

function single(codePoint: number): CharSet {
  return [codePoint, codePoint + 1];
}

export function complement(set: CharSet): CharSet {
  const opened = set[0] === 0 ? set.slice(1) : [0, ...set];
  return opened.at(-1) === CODE_POINTS ? opened.slice(0, -1) : [...opened, CODE_POINTS];
}

function unionOf(sets: readonly CharSet[]): CharSet {
  const result: number[] = [];
  for (const [from, to] of sets.flatMap(rangesOf).sort((a, b) => a[0] - b[0])) {
    const last = result.length - 1;
    if (last < 0 || from > result[last]) result.push(from, to);
    else result[last] = Math.max(result[last], to);
  }
  return result;
}

/** Each range lacks its upper end. */
export function rangesOf(set: CharSet): [number, number][] {
  return Array.from({ length: set.length / 2 }, (_, i) => [set[2 * i], set[2 * i + 1]]);
}

// Unicode's data comes from the engine's own `RegExp`, which is also what a pattern must agree with.

/** All code points as text, in blocks that are cut so that no two surrogates form a pair. */
const blocks = lazy(() => {
  const cuts = [0, 0xdc00, 0x10000, CODE_POINTS];
  return cuts.slice(1).map((to, index) => {
    let text = "";
    for (let from = cuts[index]; from < to; from += 0x400) {
      const chunk: number[] = [];
      for (let codePoint = from; codePoint < from + 0x400; codePoint++) chunk.push(codePoint);
      text += String.fromCodePoint(...chunk);
    }
    return { first: cuts[index], width: to > 0x10000 ? 2 : 1, text };
  });
});

const propertyChars = memoize((source: string): CharSet => {
  const runs = new RegExp(`${source}{1,4096}`, "gu");
  const found = blocks().flatMap(({ first, width, text }) => {
    return [...text.matchAll(runs)].map(({ index, 0: run }) => {
      return [first + index / width, first + (index + run.length) / width];
    });
  });
  return unionOf(found);
});

const casedChars = lazy(() => {
  const set = propertyChars("[\\p{Changes_When_Casemapped}\\p{Changes_When_Casefolded}\\p{LC}]");
  const letters = rangesOf(set).flatMap(([from, to]) => {
    return Array.from({ length: to - from }, (_, offset) => String.fromCodePoint(from + offset));
  });
  return { set, letters };
});

const folded = new Map<string, CharSet>();

function ignoringCase(exact: CharSet, source: string, flags: string): CharSet {
  return getOrAdd(folded, `${flags}/${source}`, () => {
    const { set, letters } = casedChars();
    const regex = new RegExp(source, flags);
    const matching = letters.filter((letter) => regex.test(letter));
    const uncased = complement(unionOf([complement(exact), set]));
    return unionOf([uncased, ...matching.map((letter) => single(letter.codePointAt(0)!))]);
  });
}
