// Finds the parts of a pattern that were written for UTF-16 code units, as a `RegExp` without the
// `u` flag reads them. There 😀 is the two surrogates \uD83D and \uDE00, and here it is one character:
//
//   [a\u0080-\uFFFF]         takes both halves, and so means    [a\u0080-\u{10FFFF}]
//   \uD83D[\uDE00-\uDE4F]    takes one after the other, as      [\u{1F600}-\u{1F64F}]
import { type AST, visitRegExpAST } from "@eslint-community/regexpp";
import { range } from "../base/collections.js";

export interface CodeUnitPart {
  /** Offsets into the pattern. */
  readonly start: number;
  readonly end: number;
  /** What matches the same characters as code points, if anything does. */
  readonly text?: string;
}

/** Both ends belong to it. */
type Interval = readonly [first: number, last: number];

const HIGH: Interval = [0xd800, 0xdbff];
const LOW: Interval = [0xdc00, 0xdfff];
const SURROGATES: Interval = [HIGH[0], LOW[1]];
const ASTRAL: Interval = [0x10000, 0x10ffff];

export function codeUnitParts(tree: AST.Pattern): CodeUnitPart[] {
  const parts: CodeUnitPart[] = [];
  visitRegExpAST(tree, {
    onAlternativeEnter({ elements }) {
      for (let index = 0; index < elements.length; index++) {
        const [first, second] = elements.slice(index, index + 2);
        if (second && isHalf(first, HIGH) && isHalf(second, LOW)) {
          // Two plain halves are one character either way.
          const isPlain = first.type === "Character" && second.type === "Character";
          if (!isPlain) parts.push(pairOf(first, second));
          index++;
        } else {
          parts.push(...withoutPartner(first.type === "Quantifier" ? first.element : first));
        }
      }
    },
  });
  return parts;
}

/** Sorted. It is empty for one who writes `\u{…}`, and so knows of code points. */
function listedIn(node: AST.Node): Interval[] {
  if (node.raw.includes("\\u{")) return [];
  if (node.type === "Character") return [[node.value, node.value]];
  if (node.type === "CharacterClassRange") return [[node.min.value, node.max.value]];
  if (node.type !== "CharacterClass") return [];
  return node.elements.flatMap(listedIn).sort((a, b) => a[0] - b[0]);
}

function isHalf(node: AST.Node, [from, to]: Interval): boolean {
  const listed = "negate" in node && node.negate ? [] : listedIn(node);
  return listed.length > 0 && listed.every(([first, last]) => from <= first && last <= to);
}

function pairOf(high: AST.Node, low: AST.Node): CodeUnitPart {
  const joined = (first: number, second: number): number =>
    String.fromCharCode(first, second).codePointAt(0)!;
  const lows = listedIn(low);
  const intervals = listedIn(high).flatMap(([first, last]): Interval[] => {
    if (covers(lows, LOW)) return [[joined(first, LOW[0]), joined(last, LOW[1])]];
    return range(last - first + 1).flatMap((step) =>
      lows.map(([from, to]): Interval => [joined(first + step, from), joined(first + step, to)]),
    );
  });
  return { start: high.start, end: low.end, text: `[${intervals.map(written).join("")}]` };
}

function withoutPartner(node: AST.Node): CodeUnitPart[] {
  const listed = listedIn(node);
  if (!meets(listed, SURROGATES) || meets(listed, ASTRAL)) return [];
  if (node.type !== "CharacterClass" || !covers(listed, SURROGATES)) {
    return [{ start: node.start, end: node.end }];
  }
  const widest = node.elements.findLast((element) => meets(listedIn(element), SURROGATES))!;
  const { start, end, raw } = widest;
  const isOpenEnded = widest.type === "CharacterClassRange" && widest.max.value === ASTRAL[0] - 1;
  const text = isOpenEnded ? `${widest.min.raw}-${escaped(ASTRAL[1])}` : raw + written(ASTRAL);
  return [{ start, end, text }];
}

function meets(intervals: readonly Interval[], [from, to]: Interval): boolean {
  return intervals.some(([first, last]) => first <= to && from <= last);
}

function covers(sorted: readonly Interval[], [from, to]: Interval): boolean {
  let next = from;
  for (const [first, last] of sorted) if (first <= next) next = Math.max(next, last + 1);
  return next > to;
}

function written([first, last]: Interval): string {
  return first === last ? escaped(first) : `${escaped(first)}-${escaped(last)}`;
}

function escaped(codePoint: number): string {
  return `\\u{${codePoint.toString(16).toUpperCase()}}`;
}
