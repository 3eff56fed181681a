// Shows readings of a text by brackets, with no more of them than tells the readings apart:
// `[1 + 2] * 3` and `1 + [2 * 3]`. Where both group alike, the brackets get the names of rules:
// `Product[a * b]` and `Pointer[a * b]`.
import type { Forest } from "../glr/forest.js";
import { extentOf, isSegment } from "../glr/stack-graph.js";
import { RULE_LINES, RULE_SYMBOLS, SYMBOL_NAMES } from "../tables/linked.js";
import { sliceOf, type Source } from "../text/input.js";

export interface Bracket {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  /** Names the alternative too. */
  readonly fullName: string;
}

/** Readings are shown with the first of these that their text does not have itself. */
const BRACKET_PAIRS = ["[]", "⟦⟧", "«»", "⟨⟩", "⟪⟫", "⌊⌋"];

/** One for each symbol of a parse, outer ones first. */
export function bracketsOf(root: Forest, pick: (count: number) => number): Bracket[] {
  const brackets: Bracket[] = [];
  const pending = [root];
  for (let forest; (forest = pending.pop());) {
    const { options } = forest;
    const index = options.length > 2 ? 2 * pick(options.length / 2) : 0;
    if (options.length > 0) pending.push(options[index + 1]!, options[index]!);
    if (forest.rule >= 0 || !isSegment(forest)) continue;

    const rule = options[index]?.rule;
    const name =
      SYMBOL_NAMES[rule === undefined ? forest.level.token : (RULE_SYMBOLS[rule] ?? -1)] ?? "";
    const fullName = rule === undefined || rule < 0 ? name : `${name}(line ${RULE_LINES[rule]})`;
    brackets.push({ ...extentOf(forest), name, fullName });
  }
  return brackets;
}

export function describeReadings(
  source: Source,
  start: number,
  end: number,
  readings: readonly Bracket[][],
): string[] {
  const text = sliceOf(source, start, end);
  const isUnused = (pair: string): boolean => ![...pair].some((one) => text.includes(one));
  const [open = "[", close = "]"] = BRACKET_PAIRS.find(isUnused) ?? [];
  const show = (chosen: Bracket[][], nameOf: (bracket: Bracket) => string): string[] =>
    chosen.map((brackets) => {
      const marks = brackets.map((one) => ({ ...one, name: nameOf(one), open, close }));
      return insertBrackets(source, start, end, marks).text;
    });
  const named = (nameOf: (bracket: Bracket) => string): string[] => {
    return show(
      notInAll(readings, (one) => `${one.start} ${one.end} ${nameOf(one)}`),
      nameOf,
    );
  };

  const plain = show(distinctiveSpans(readings, start, end), () => "");
  const full = named((one) => one.fullName);
  const attempts = [plain, named((one) => one.name), full];
  return (
    attempts.find(
      (texts) => new Set(texts).size === texts.length && texts.every((one) => one.includes(close)),
    ) ??
    // Two alternatives on one line, with the same symbols, differ only by their order.
    readings.map((brackets, index) => {
      return `${brackets[0]!.fullName}#${index + 1}${open}${full[index]}${close}`;
    })
  );
}

/** For each reading, the inner stretches that it groups and another does not. */
export function distinctiveSpans(
  readings: readonly Bracket[][],
  start: number,
  end: number,
): Bracket[][] {
  const keyOf = (one: Bracket): string => `${one.start} ${one.end}`;
  const inner = readings.map((brackets) => {
    const proper = brackets.filter(
      (one) => one.start < one.end && one.end - one.start < end - start,
    );
    return [...new Map(proper.map((one) => [keyOf(one), one])).values()];
  });
  return notInAll(inner, keyOf);
}

function notInAll(readings: readonly Bracket[][], keyOf: (one: Bracket) => string): Bracket[][] {
  const tallies = readings.map((brackets) => {
    const tally = new Map<string, number>();
    for (const key of brackets.map(keyOf)) tally.set(key, (tally.get(key) ?? 0) + 1);
    return tally;
  });
  return readings.map((brackets) => {
    return brackets.filter(
      (one) => new Set(tallies.map((tally) => tally.get(keyOf(one)))).size > 1,
    );
  });
}

/** The stretch with the marks put in, and where in the result each pair stands. */
export function insertBrackets(
  source: Source,
  start: number,
  end: number,
  marks: readonly { start: number; end: number; name: string; open: string; close: string }[],
): { text: string; placed: [number, number][] } {
  let result = "";
  let copied = start;
  const placed: [number, number][] = [];
  const unclosed: { end: number; close: string; from: number }[] = [];
  const copyTo = (position: number): void => {
    result += sliceOf(source, copied, position);
    copied = Math.max(copied, position);
  };
  const closeBefore = (position: number): void => {
    for (let last; (last = unclosed[unclosed.length - 1]) && last.end < position; unclosed.pop()) {
      copyTo(last.end);
      result += last.close;
      placed.push([last.from, result.length]);
    }
  };

  for (const mark of marks) {
    closeBefore(Math.max(mark.end, mark.start + 1));
    copyTo(mark.start);
    // A name must not run together with the text before it.
    const isApart = result === "" || /\s/.test(result.slice(-1)) || result.endsWith(mark.open);
    if (mark.name !== "" && !isApart) result += " ";
    unclosed.push({ end: mark.end, close: mark.close, from: result.length });
    result += mark.name + mark.open;
  }
  closeBefore(Infinity);
  copyTo(end);
  return { text: result, placed };
}
