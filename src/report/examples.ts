// Says why an example fails.
import { uniqueBy } from "../base/collections.js";
import type { Problem } from "../base/diagnostic.js";
import { SourceFile } from "../base/source.js";
import { shortened } from "../base/words.js";
import { missingParts, type Trial } from "../explain/examples/run.js";
import type { ParseTree } from "../interpret/forest.js";
import {
  type Bracket,
  bracketed,
  bracketsOf,
  contrasted,
  distinctive,
} from "../interpret/readings.js";
import { DOT_SIGN } from "./brackets.js";
import type { Report } from "./report.js";

const LONGEST_SHOWN = 200;

export function describeFailure(trial: Trial): Omit<Problem, "severity" | "code"> {
  const { sample, readings, built } = trial;
  const { example, text, file } = sample;
  const { grammar } = built.tables;
  const span = example.textSpan;
  const subject = file ?? "this example";
  const inFile = (start: number, end: number, message: string): Problem["notes"] =>
    file === undefined ? [] : [{ span: new SourceFile(file, text).span(start, end), message }];

  if (readings.kind === "unknown") {
    const { thrown } = readings;
    const reason = (thrown instanceof Error ? thrown.message : String(thrown)).split("\n")[0];
    return { span, message: `the grammar's code failed on ${subject}: ${reason}` };
  }
  if (readings.kind === "rejected") {
    const { at } = readings;
    const found = /^(?:\w+|\S|\s)/u.exec(text.slice(at))?.[0];
    const where =
      found === undefined ? "it ends too soon" : `${JSON.stringify(found)} cannot come there`;
    return {
      span,
      message: `${subject} does not parse: ${where}`,
      notes: inFile(at, at + (found?.length ?? 0), "here"),
      ...(file === undefined && { example: withDot(text, at) }),
    };
  }

  const { trees } = readings;
  /** With brackets around each rule that has several parts. */
  const outline = (tree: ParseTree, withNames: boolean): string => {
    const groups = groupsIn(bracketsOf(grammar, tree, withNames));
    const shown = withNames ? groups : uniqueBy(groups, spanOf);
    return shortened(bracketed(text, shown, withNames), LONGEST_SHOWN);
  };
  if (example.kind === "reject") {
    return {
      span,
      message: `this should be rejected, but it parses as ${outline(trees[0], false)}`,
    };
  }
  if (trees.length === 1) {
    const [part] = missingParts(built, sample, trees[0]);
    const node = part.name ?? "node";
    const reading = outline(trees[0], part.name !== undefined);
    const message = text.includes(part.text.trim())
      ? `no ${node} covers just ${JSON.stringify(part.text)}: the example parses as ${reading}`
      : `the example does not hold the text ${JSON.stringify(part.text)}`;
    return { span: part.span, message };
  }

  const two = trees.slice(0, 2).map((tree) => bracketsOf(grammar, tree, true));
  const { start, end } = differingStretch(two, text);
  const inside = two.map((brackets) => {
    const own = brackets.filter((one) => one.start >= start && one.end <= end);
    return own.map((one) => ({ ...one, start: one.start - start, end: one.end - start }));
  });
  const shown = toldApart(text.slice(start, end), inside).map((one) =>
    shortened(one, LONGEST_SHOWN),
  );
  const message = `${subject} has more than one parse, such as ${shown.join(" and ")}`;
  return { span, message, notes: inFile(start, end, "here") };
}

/** Only spaces make way for the dot, since a line break or a tab may be the very fault. */
function withDot(text: string, at: number): string {
  const before = text.slice(0, at).replace(/ $/, "");
  const after = text.slice(at).replace(/ +$/, "");
  return [before, DOT_SIGN, after].filter((part) => part !== "").join(" ");
}

function spanOf({ start, end }: Bracket): string {
  return `${start} ${end}`;
}

function keyOf(bracket: Bracket): string {
  return `${bracket.name} ${spanOf(bracket)}`;
}

/** The brackets that hold several tokens, each drawn tight around those. */
function groupsIn(brackets: readonly Bracket[]): Bracket[] {
  const tokens = brackets.filter(({ isToken }) => isToken);
  return brackets.flatMap((bracket) => {
    const own = tokens.filter(({ start, end }) => bracket.start <= start && end <= bracket.end);
    if (bracket.isToken || own.length < 2) return [];
    return [{ ...bracket, start: own[0].start, end: own[own.length - 1].end }];
  });
}

/**
 * The text once for each of two readings, with few brackets. Groups that overlap say most, as in
 * `[a * b] * c` and `a * [b * c]`. Failing those, groups are named. A single token gets a bracket
 * only if the readings differ in nothing else.
 */
function toldApart(text: string, readings: readonly (readonly Bracket[])[]): string[] {
  const groups = distinctive(readings.map(groupsIn), keyOf).map((own) => uniqueBy(own, spanOf));
  if (groups.every((own) => own.length === 0)) return contrasted(text, readings);
  const overlapping = groups.map((own, index) => {
    return own.filter((one) => groups[1 - index].some((other) => overlap(one, other)));
  });
  if (overlapping[0].length === 0) return groups.map((own) => bracketed(text, own, true));
  return overlapping.map((own) => bracketed(text, outermost(own), false));
}

/** Whether the two share some text, though neither holds the other. */
function overlap(one: Bracket, other: Bracket): boolean {
  const [left, right] = one.start < other.start ? [one, other] : [other, one];
  return left.start < right.start && right.start < left.end && left.end < right.end;
}

function outermost(brackets: readonly Bracket[]): Bracket[] {
  return brackets.filter((one) => {
    return !brackets.some(
      (other) => other !== one && other.start <= one.start && one.end <= other.end,
    );
  });
}

/** The smallest node of both readings that holds all in which they differ. */
function differingStretch(
  readings: readonly Bracket[][],
  text: string,
): { start: number; end: number } {
  const [first, second] = readings.map((brackets) => new Set(brackets.map(keyOf)));
  const isShared = (key: string): boolean => first.has(key) && second.has(key);
  const differing = readings.flat().filter((one) => !isShared(keyOf(one)));
  const around = readings[0].find((one) => {
    const holdsAll = differing.every(({ start, end }) => one.start <= start && end <= one.end);
    return holdsAll && isShared(keyOf(one)) && differing.length > 0;
  });
  return around ?? { start: 0, end: text.length };
}

export function countExamples(trials: readonly Trial[], unlisted: number): Report["examples"] {
  const count = (wanted: Trial["status"]): number =>
    trials.filter(({ status }) => status === wanted).length;
  return { hold: count("holds"), fail: count("fails"), notRun: count("unknown") + unlisted };
}
