// What `diff` gives: as plain JSON, and for a terminal.
import { counted, withCommas } from "../base/words.js";
import type { Comparison, DifferenceKind, FoundDifference } from "../diff/differences.js";
import type { Two } from "../diff/lockstep.js";
import { type Grammar, nameOf } from "../grammar/grammar.js";
import { contrasted } from "../interpret/readings.js";
import { harmless, type Style, wrap } from "./style.js";
import { joinEntries } from "./terminal.js";

export interface Diff {
  /** The version of this format. */
  format: 1;
  /** True only if it is proved that the two grammars treat every text alike. */
  same: boolean;
  /** The shortest of each kind, the gravest first. */
  differences: Difference[];
  /** How many texts were given to both parsers. */
  tried: number;
  /** How many more were left out, since a limit or the grammar's code kept one from answering. */
  unanswered: number;
}

export interface Difference {
  kind: DifferenceKind;
  text: string;
  /** The start rule, by its old name. */
  start: string;
  /** `rejected`, `ambiguous` or `accepted`; or if both accept it, the text with its brackets. */
  old: string;
  new: string;
}

export type { DifferenceKind };

export function describeDiff(grammars: Two<Grammar>, comparison: Comparison): Diff {
  const { isSame, differences, tried, unanswered } = comparison;
  const described = differences.map((one) => describeDifference(grammars[0], one));
  return { format: 1, same: isSame, differences: described, tried, unanswered };
}

function describeDifference(grammar: Grammar, found: FoundDifference): Difference {
  const { kind, text, initials, readings, brackets } = found;
  const [old, changed] = brackets
    ? contrasted(text, brackets)
    : readings.map((one) =>
        one.kind === "accepted" && one.trees.length > 1 ? "ambiguous" : one.kind,
      );
  return { kind, text, start: nameOf(grammar, grammar.starts[initials[0]]), old, new: changed };
}

const HEADINGS: Record<DifferenceKind, string> = {
  lost: "only the old grammar accepts this",
  ambiguous: "this has become ambiguous",
  regrouped: "this is grouped differently",
  gained: "only the new grammar accepts this",
  settled: "this is no longer ambiguous",
  renamed: "this is read by other rules",
};

/** `firstStart` is the old grammar's, and goes without saying. */
export function renderDiff(diff: Diff, firstStart: string, style: Style): string {
  const entries = diff.differences.map(({ kind, text, start, old, new: changed }) => {
    const from = start === firstStart ? "" : `, from ${harmless(start)}`;
    const paint = kind === "gained" || kind === "settled" ? style.warning : style.error;
    const heading = `${paint(kind)}: ${HEADINGS[kind]}${from}`;
    const shown = (lead: string, input: string): string[] =>
      wrap(lead, input === "" ? style.faint("(the empty input)") : harmless(input), style.width);
    if (kind !== "regrouped" && kind !== "renamed") return [heading, ...shown("  ", text)];
    const [before, after] = style.readings;
    return [
      heading,
      ...shown(`  ${before("old")}  `, old),
      ...shown(`  ${after("new")}  `, changed),
    ];
  });
  return joinEntries([...entries, wrap("", summaryOf(diff), style.width)]);
}

function summaryOf({ same, differences, tried, unanswered }: Diff): string {
  if (same) return "The grammars are the same: their parsers make the same moves on every text.";
  const inputs = counted(tried, "input");
  const rest = unanswered > 0 ? ` ${withCommas(unanswered)} more could not be answered.` : "";
  if (differences.length > 0) {
    return `The grammars differ. These are the shortest of ${inputs}.${rest}`;
  }
  const sources = "short ones, ones aimed at what has changed, and random ones";
  return `No difference was found in ${inputs}: ${sources}.${rest} That is no proof, and a higher --effort tries more.`;
}
