// The steps from a grammar's conflicts to their part of the report, in order.
import type { Cell } from "../automaton/tables.js";
import { groupByCause } from "../explain/causes/causes.js";
import { fixFinder, type Rebuild } from "../explain/fixes/trial.js";
import { reachVerdicts, shortenExample } from "../explain/prove/verdicts.js";
import { NonunifyingSearch } from "../explain/search/nonunifying.js";
import { SentenceBuilder } from "../explain/search/sentences.js";
import { TableIndex } from "../explain/search/table-index.js";
import { describeConflict, describeLabel } from "../report/describe.js";
import { describeFix } from "../report/fixes.js";
import type { Report } from "../report/report.js";
import { CAUSE_ADVICE, competingPlaces, titleOf } from "../report/titles.js";
import { Sampler } from "../scanner/samples.js";
import type { Build } from "./build.js";
import type { Options } from "./options.js";

export type Explanations = Pick<Report, "conflicts" | "causes">;

/** Verdicts, then causes, then fixes. Without a way to `rebuild`, it looks for no fixes. */
export function explain(
  built: Build,
  options: Options,
  { cells, expected, rebuild }: { cells: readonly Cell[]; expected: boolean; rebuild?: Rebuild },
): Explanations {
  const { effort = 1, onProgress } = options;
  const { grammar } = built.tables;
  const lookup = new TableIndex(built.tables);
  const searches = {
    lookup,
    builder: new SentenceBuilder(lookup),
    nonunifying: new NonunifyingSearch(lookup),
  };
  const found = reachVerdicts(searches, cells, effort, (done, total) =>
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

  const fixesFor = rebuild && effort > 0 ? fixFinder(built, rebuild, effort) : () => [];
  const sampler = new Sampler(built.scanner);
  return {
    conflicts: findings.map((one) =>
      describeConflict(grammar, sampler, one, { cause: causeOf.get(one)!, expected }),
    ),
    causes: causes.map((cause, done) => {
      onProgress?.({ phase: "trying fixes", done, total: causes.length });
      return {
        title: titleOf(grammar, cause),
        kind: cause.kind,
        example: findings.indexOf(cause.findings[0]),
        labels: competingPlaces(grammar, cause.findings[0]).map(describeLabel),
        advice: CAUSE_ADVICE[cause.kind],
        fixes: fixesFor(cause).map((fix) => describeFix(grammar, fix)),
      };
    }),
  };
}
