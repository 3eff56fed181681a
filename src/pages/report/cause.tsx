// One cause of conflicts: where, an example, the two readings, and what to do.
import type { VNode } from "preact";
import { capitalized } from "../../base/words.js";
import { DOT_SIGN } from "../../report/brackets.js";
import * as prose from "../../report/prose.js";
import type { Cause, Conflict, Report } from "../../report/report.js";
import { harmless } from "../../report/style.js";
import { ReadingChoice } from "./choice.js";
import { Excerpt } from "./excerpt.js";
import type { CauseFigures } from "./figures.js";
import { FixCard } from "./fix.js";
import { Badge, Command } from "./parts.js";
import { Railroad } from "./railroad.js";
import { StateView } from "./state.js";
import { type Reading, Readings } from "./trees.js";

export function anchorOf(cause: number): string {
  return `cause-${cause + 1}`;
}

export function CauseCard(props: { report: Report; index: number; figures: CauseFigures }): VNode {
  const { report, index, figures } = props;
  const cause = report.causes[index];
  const { title, labels, example, fixes, advice } = cause;
  const conflict = report.conflicts[example];
  const marks = prose.readingsOfLabels(conflict).map((reading, i) => ({
    label: { ...labels[i], message: `${labels[i].message} (reading ${reading + 1})` },
    look: `reading-${reading + 1}`,
  }));
  const outlook = [prose.consequence(report, conflict), ...prose.extentOfCause(report, index)];
  return (
    <article class="card" id={anchorOf(index)}>
      <h2>
        <Badge kind={conflict.verdict} /> {conflict.expected && <Badge kind="expected" />}{" "}
        {harmless(title)}
      </h2>
      <Excerpt marks={marks} />
      <Finding conflict={conflict} />
      <Readings readings={readingsOf(cause, conflict)} />
      <p class="aside">
        A box marks what only one reading has, and {DOT_SIGN} is where the parser must choose.{" "}
        {harmless(outlook.join(" "))}
      </p>
      {fixes.map((fix, i) => (
        <FixCard fix={fix} changes={figures.changes[i]} mainFile={report.file} />
      ))}
      {prose.needsAdvice(fixes) && (
        <p>
          <b>Help:</b> {advice}
        </p>
      )}
      <details>
        <summary>The rules as diagrams</summary>
        {figures.diagrams.map((diagram) => (
          <Railroad {...diagram} />
        ))}
      </details>
      <details>
        <summary>LR state {conflict.state}</summary>
        <StateView {...figures} />
      </details>
    </article>
  );
}

function Finding({ conflict }: { conflict: Conflict }): VNode {
  const { sentence, text, lookahead } = conflict;
  const [before, after] = prose.inputAround(conflict)?.map(harmless) ?? [];
  const signs = lookahead?.deciding.map((tokens, i) => {
    if (tokens.length === 0) return null;
    return (
      <li>
        reading {i + 1} if next comes <code>{harmless(prose.oneOf(tokens))}</code>
      </li>
    );
  });
  return (
    <>
      <div class="with-button">
        <p>
          {harmless(prose.verdictInWords(conflict))}{" "}
          {Boolean(sentence?.tokens.length) && (
            <samp>
              {before} <span class="dot" role="img" aria-label="here" />
              {after}
            </samp>
          )}
        </p>
        {text !== undefined && (
          <Command run={(commands) => commands.tryInput(text, sentence?.start)}>
            Try this input
          </Command>
        )}
      </div>
      {signs && <ul>{signs}</ul>}
    </>
  );
}

function readingsOf(cause: Cause, conflict: Conflict): Reading[] {
  const { actions, examples, token } = conflict;
  const areAlike = actions[0].rule === actions[1].rule;
  return prose.leadsOf(conflict).map((lead, i) => {
    const { kind, rule } = actions[i];
    const what = kind === "shift" ? token : withoutDot(rule);
    const caption = (
      <>
        <b>Reading {i + 1}</b> {capitalized(kind)} <code>{harmless(what)}</code>
        {areAlike && ` at ${harmless(prose.placeOf(actions[i]))}`}
      </>
    );
    const footer = <ReadingChoice cause={cause} conflict={conflict} reading={i + 1} />;
    return { number: i + 1, caption, lead, tree: examples[i].tree, footer };
  });
}

function withoutDot(item: string): string {
  return item.slice(0, -` ${DOT_SIGN}`.length).replace(/^\S+ ?[:=]$/, "$& (nothing)");
}
