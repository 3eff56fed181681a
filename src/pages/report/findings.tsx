// A whole report: a summary by verdict, the diagnostics, and a card for each cause.
import type { VNode } from "preact";
import { counted, withCommas } from "../../base/words.js";
import { inOrderOfUrgency } from "../../report/order.js";
import { countCells, totalsOf } from "../../report/prose.js";
import type { Diagnostic, Report, Verdict } from "../../report/report.js";
import { harmless } from "../../report/style.js";
import { anchorOf, CauseCard } from "./cause.js";
import { Excerpt } from "./excerpt.js";
import type { Figures } from "./figures.js";
import { FixCard } from "./fix.js";
import { Badge, Command } from "./parts.js";

const MOST_DIAGNOSTICS = 100;

const MEANINGS: Record<Verdict, string> = {
  ambiguous: "One input has two parses.",
  "lalr-merge": "Only LALR's merging of states makes the conflict.",
  lookahead: "A few more tokens always decide.",
  unambiguous: "The two readings never both work out.",
  undecided: "The search found neither an example nor a proof.",
};

export function Findings({ report, figures }: { report: Report; figures: Figures }): VNode {
  const { urgent, minor } = inOrderOfUrgency(report);
  return (
    <>
      <p class={report.ok ? "totals fine" : "totals"}>{totalsOf(report).join(", ")}</p>
      {report.causes.length > 0 && <Verdicts report={report} />}
      {report.causes.length > 1 && <Contents report={report} />}
      <Diagnostics all={urgent} mainFile={report.file} />
      {report.causes.map((_, index) => (
        <CauseCard report={report} index={index} figures={figures.causes[index]} />
      ))}
      <Diagnostics all={minor} mainFile={report.file} />
    </>
  );
}

function Verdicts({ report: { conflicts } }: { report: Report }): VNode {
  const rows = Object.entries(MEANINGS).map(([verdict, meaning]) => {
    const cells = countCells(conflicts.filter((conflict) => conflict.verdict === verdict));
    if (cells === 0) return null;
    return (
      <li>
        <b>{withCommas(cells)}</b> <Badge kind={verdict} /> <span>{meaning}</span>
      </li>
    );
  });
  return (
    <ul class="verdicts" aria-label="Conflicts by verdict">
      {rows}
    </ul>
  );
}

function Contents({ report: { causes, conflicts } }: { report: Report }): VNode {
  return (
    <nav aria-label="Causes">
      <ol class="contents">
        {causes.map(({ title, example, fixes }, index) => (
          <li>
            <Badge kind={conflicts[example].verdict} />
            <a href={`#${anchorOf(index)}`}>{harmless(title)}</a>
            <small>
              {counted(countCells(conflicts.filter(({ cause }) => cause === index)), "conflict")}
              {fixes.length > 0 && `, ${counted(fixes.length, "fix", "fixes")}`}
            </small>
          </li>
        ))}
      </ol>
    </nav>
  );
}

function Diagnostics({ all, mainFile }: { all: readonly Diagnostic[]; mainFile: string }): VNode {
  const hidden = all.length - MOST_DIAGNOSTICS;
  return (
    <>
      {all.slice(0, MOST_DIAGNOSTICS).map((one) => diagnosticCard(one, mainFile))}
      {hidden > 0 && <p>… and {withCommas(hidden)} more; check --json lists them all.</p>}
    </>
  );
}

function diagnosticCard(diagnostic: Diagnostic, mainFile: string): VNode {
  const { severity, code, message, notes, help, fixes = [] } = diagnostic;
  const marks = [
    { label: { ...diagnostic, message: "" }, look: severity },
    ...notes.map((label) => ({ label, look: "reading-1" })),
  ];
  return (
    <article class="card">
      <h2>
        <Badge kind={severity} /> {harmless(message)} <small>{code}</small>
      </h2>
      <Excerpt marks={marks} />
      <Evidence {...diagnostic} />
      {help && (
        <p>
          <b>Help:</b> {harmless(help)}
        </p>
      )}
      {fixes.map((fix) => (
        <FixCard fix={fix} changes={fix.changes ?? []} mainFile={mainFile} />
      ))}
    </article>
  );
}

function Evidence({ example, input }: Diagnostic): VNode | null {
  const shown = example ?? input;
  if (shown === undefined) return null;
  return (
    <div class="with-button">
      <p>
        For example: <samp>{harmless(shown)}</samp>
      </p>
      {input !== undefined && (
        <Command run={(commands) => commands.tryInput(input)}>Try this input</Command>
      )}
    </div>
  );
}
