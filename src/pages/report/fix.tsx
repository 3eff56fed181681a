// A fix: what it is for, what it changes and decides, and what trying it has shown.
import type { VNode } from "preact";
import { groupBy } from "../../base/collections.js";
import { aimOf, trialOf } from "../../report/prose.js";
import type { ChangedLine, Fix, Hunk } from "../../report/report.js";
import { harmless } from "../../report/style.js";
import { type LinePart, partsOfLines } from "./changed-words.js";
import { Command, sourceText } from "./parts.js";

interface FixProps {
  readonly fix: Fix;
  readonly changes: readonly Hunk[];
  readonly mainFile: string;
}

const LOOKS = { " ": "kept", "-": "removed", "+": "added" };

export function FixCard({ fix, changes, mainFile }: FixProps): VNode {
  const { reading, edits, decisions } = fix;
  const files = [...groupBy(changes, ({ file = mainFile }) => file)];
  return (
    <div class="fix">
      <div class="with-button">
        <p>
          <b class={reading ? `reading-${reading}` : undefined}>Fix:</b> {harmless(aimOf(fix))}
          <small>Checked: {harmless(trialOf(fix))}</small>
        </p>
        <Command run={(commands) => commands.apply(edits)}>Apply this fix</Command>
      </div>
      {files.map(([file, hunks]) => (
        <div class="listing">
          <span class="place">{harmless(file)}</span>
          {hunks.map(linesOfHunk)}
        </div>
      ))}
      {decisions && (
        <p class="decisions">
          It decides:
          {decisions.map((decision) => (
            <samp>{harmless(decision)}</samp>
          ))}
        </p>
      )}
    </div>
  );
}

function linesOfHunk({ lines }: Hunk): VNode {
  const parts = partsOfLines(lines);
  return <div class="lines">{lines.map((line, index) => changedLine(line, parts[index]))}</div>;
}

function changedLine({ sign, line }: ChangedLine, parts: readonly LinePart[]): VNode {
  const Change = sign === "+" ? "ins" : "del";
  return (
    <div class={`line ${LOOKS[sign]}`}>
      <span class="number">{line}</span>
      <code>
        <b>{sign} </b>
        {parts.map(({ text, isChanged }) =>
          isChanged ? <Change>{sourceText(text)}</Change> : sourceText(text),
        )}
      </code>
    </div>
  );
}
