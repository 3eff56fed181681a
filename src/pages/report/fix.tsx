// A fix: what it is for, what it changes, and what trying it has shown.
import type { VNode } from "preact";
import { aimOf, trialOf } from "../../report/prose.js";
import type { Fix } from "../../report/report.js";
import { harmless } from "../../report/style.js";
import type { DiffLine, FileDiff } from "./diff.js";
import { Command, Scroller, sourceText } from "./parts.js";

const LOOKS = { " ": "kept", "-": "removed", "+": "added" };

export function FixCard({ fix, diffs }: { fix: Fix; diffs: readonly FileDiff[] }): VNode {
  return (
    <div class="fix">
      <div class="with-button">
        <p>
          <b>Fix:</b> {harmless(aimOf(fix))}
          <small>Checked: {harmless(trialOf(fix))}</small>
        </p>
        <Command run={(commands) => commands.apply(fix)}>Apply this fix</Command>
      </div>
      {diffs.map(({ file, hunks }) => (
        <div class="listing">
          <span class="place">{harmless(file)}</span>
          <Scroller>
            {hunks.map((lines) => (
              <div class="lines">{lines.map(lineOfDiff)}</div>
            ))}
          </Scroller>
        </div>
      ))}
    </div>
  );
}

function lineOfDiff({ sign, number, parts }: DiffLine): VNode {
  const Change = sign === "+" ? "ins" : "del";
  return (
    <div class={`line ${LOOKS[sign]}`}>
      <span class="number">{number}</span>
      <code>
        <b>{sign} </b>
        {parts.map(({ text, isChanged }) =>
          isChanged ? <Change>{sourceText(text)}</Change> : sourceText(text),
        )}
      </code>
    </div>
  );
}
