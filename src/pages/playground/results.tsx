// The tabs beside the editors: the report on the grammar, and the input's tree, value and steps.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { withCommas } from "../../base/words.js";
import type { Report } from "../../index.js";
import { unexplained } from "../../report/prose.js";
import { Findings } from "../report/findings.js";
import { type Commands, CommandsContext } from "../report/parts.js";
import { LONGEST_VALUE, type Range, type RunResult } from "../worker/protocol.js";
import type { Job } from "./job.js";
import type { Subject } from "./spotlights.js";
import { StepsPanel } from "./steps-panel.js";
import { Tabs } from "./tabs.js";
import { TreePanel, whyOverruled } from "./tree-panel.js";

export type Tab = "Report" | "Tree" | "Value" | "Steps";

interface ResultsProps {
  readonly check: Job<"check">;
  readonly run: Job<"run">;
  readonly commands: Commands;
  readonly tab: Tab;
  readonly onTab: (tab: Tab) => void;
  readonly reading: number;
  readonly onReading: (reading: number) => void;
  readonly step: number;
  readonly onStep: (step: number) => void;
  readonly cursor: Range | undefined;
  readonly onPoint: (subject: Subject | undefined) => void;
}

const LACKS = {
  "grammar has errors": "The grammar has errors. The report lists them.",
  Jison:
    "A Jison parser with a lexer gives only a value. Convert the grammar to see trees and steps.",
};

export function Results(props: ResultsProps): VNode {
  const { check, run, commands, tab, onTab, step, onStep, onPoint } = props;
  // A large report is drawn once, and not again at each key.
  const findings = useMemo(() => check.answer && <Findings {...check.answer} />, [check.answer]);
  const { lack, parsed } = run.answer ?? {};

  function panel(): VNode {
    if (tab === "Report") {
      if (!findings) return <p class="empty">{check.failure ?? "Checking the grammar…"}</p>;
      return (
        <div class="report" tabIndex={0}>
          {findings}
        </div>
      );
    }
    if (tab === "Value" && (parsed || lack === "Jison")) return <Value job={run} />;
    if (!parsed) return <p class="empty">{lack ? LACKS[lack] : (run.failure ?? "Parsing…")}</p>;
    if (tab === "Tree") return <TreePanel {...props} parsed={parsed} />;
    return <StepsPanel steps={parsed.steps} index={step} onMove={onStep} onPoint={onPoint} />;
  }

  const count = check.answer && countRemarks(check.answer.report);
  return (
    <Tabs
      tabs={{ Report: count, Tree: undefined, Value: undefined, Steps: undefined }}
      current={tab}
      onChoose={onTab}
      isStale={!(tab === "Report" ? check : run).isFresh}
    >
      <CommandsContext.Provider value={commands}>{panel()}</CommandsContext.Provider>
    </Tabs>
  );
}

function countRemarks(report: Report): number {
  const unexpected = report.causes.filter(({ example }) => !report.conflicts[example].expected);
  return unexpected.length + unexplained(report).length;
}

function Value({ job }: { job: Job<"run"> }): VNode {
  const { value, parsed } = job.answer!;
  if (value === undefined) return <p class="empty">{whyNoValue(job, job.answer!)}</p>;
  return (
    <div class="value" tabIndex={0}>
      {parsed?.count === 0 && <p class="aside">This is the value of the repaired input.</p>}
      {parsed?.errors.length === 0 && parsed.overruled && (
        <p class="aside">{whyOverruled(parsed)}</p>
      )}
      <pre>{value}</pre>
      {value.length > LONGEST_VALUE && (
        <p class="aside">Only the first {withCommas(LONGEST_VALUE)} characters are shown.</p>
      )}
    </div>
  );
}

function whyNoValue({ stage }: Job<"run">, { parsed }: RunResult): string {
  if (parsed && parsed.count > 1) {
    return "An ambiguous input has no value: parse throws AmbiguityError. Its parses are under Tree.";
  }
  return stage ? "Running the actions…" : "There is no value. The errors are under the input.";
}
