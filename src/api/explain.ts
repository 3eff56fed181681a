// The steps from a grammar's conflicts to their part of the report, in order.
import { isMeant } from "../automaton/conflicts.js";
import type { Cell } from "../automaton/tables.js";
import { groupByCause } from "../explain/causes/causes.js";
import type { Bench } from "../explain/fixes/bench.js";
import { preferredReading } from "../explain/fixes/keep.js";
import { FixFinder } from "../explain/fixes/trial.js";
import { type Finding, reachVerdicts, shortenExample } from "../explain/prove/verdicts.js";
import { NonunifyingSearch } from "../explain/search/nonunifying.js";
import { describeConflict, describeLabel } from "../report/describe.js";
import { describeFix } from "../report/fixes.js";
import { describeChoice } from "../report/readings.js";
import type { Cause, Report } from "../report/report.js";
import { CAUSE_ADVICE, competingPlaces, titleOf } from "../report/titles.js";
import type { Options } from "./options.js";

export type Explanations = Pick<Report, "conflicts" | "causes">;

export interface Subject {
  readonly cells: readonly Cell[];
  /** Whether the `%expect` of the file announces them all. */
  readonly expected: boolean;
  /** Whether a fix may say that a conflict is meant. */
  readonly mayKeep: boolean;
}

/** Verdicts, then causes, then fixes. */
export function explain(bench: Bench, { onProgress }: Options, subject: Subject): Explanations {
  const { lookup, builder, demonstrator, effort } = bench;
  const { grammar } = lookup;
  const searches = { lookup, builder, nonunifying: new NonunifyingSearch(lookup) };
  const found = reachVerdicts(searches, subject.cells, effort, (done, total) =>
    onProgress?.({ phase: "searching", done, total }),
  );

  // The examples that people will read get a second look, which may also change their cause.
  const shown = new Set(groupByCause(grammar, found).map(({ findings }) => findings[0]));
  const findings = found.map((finding) =>
    shown.has(finding) ? shortenExample(searches, finding, effort) : finding,
  );
  const causes = groupByCause(grammar, findings);
  const causeOf = new Map(
    causes.flatMap((cause, index) => cause.findings.map((one) => [one, index])),
  );

  const isExpected = ({ actions }: Finding): boolean =>
    subject.expected || isMeant(grammar, actions);
  const finder = new FixFinder(bench);
  return {
    conflicts: findings.map((one) => {
      const preferred = preferredReading(demonstrator, grammar, one);
      return describeConflict(grammar, demonstrator.sampler, one, {
        cause: causeOf.get(one)!,
        expected: isExpected(one),
        ...(preferred !== undefined && { preferred: preferred + 1 }),
        ...(effort === 0 && { isSearched: false }),
      });
    }),
    causes: causes.map((cause, done): Cause => {
      onProgress?.({ phase: "trying fixes", done, total: causes.length });
      const [example] = cause.findings;
      const mayKeep = subject.mayKeep && !cause.findings.every(isExpected);
      const fixes = bench.mayRebuild ? finder.forCause(cause, mayKeep) : [];
      const { sentence, text } = example;
      const demonstration = sentence && demonstrator.demonstrate(example, { sentence, text });
      const choice = demonstration && describeChoice(grammar, demonstration);
      return {
        title: titleOf(grammar, cause),
        kind: cause.kind,
        example: findings.indexOf(example),
        labels: competingPlaces(grammar, example).map(describeLabel),
        advice: CAUSE_ADVICE[cause.kind],
        fixes: fixes.map((fix) => describeFix(grammar, fix)),
        ...(choice && { choice }),
      };
    }),
  };
}
