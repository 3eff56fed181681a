// Says under the input whether it parses, and lists its errors.
import type { VNode } from "preact";
import { capitalized, counted } from "../../base/words.js";
import { harmless } from "../../report/style.js";
import type { Range, RunResult } from "../worker/protocol.js";
import type { Job } from "./job.js";
import { faultsOf } from "./marks.js";
import { howMany, whyOverruled } from "./tree-panel.js";

const MOST_FAULTS = 50;

export function InputStatus({ job }: { job: Job<"run"> }): VNode {
  const [look, text] = job.failure ? ["bad", "Stopped"] : verdictOn(job.answer ?? {});
  return <Status stage={job.stage} look={look} text={text} />;
}

function verdictOn(outcome: RunResult): [look: string, text: string] {
  const { lack, parsed } = outcome;
  const faults = faultsOf(outcome).length;
  if (lack === "grammar has errors") return ["", "Waiting for the grammar"];
  if (faults > 0) return ["bad", counted(faults, "error")];
  if (parsed && parsed.count > 1) return ["doubtful", `Ambiguous: ${howMany(parsed.count)} parses`];
  if (parsed?.overruled?.by === "default") return ["doubtful", "Accepted, by settling a conflict"];
  return ["fine", "Accepted"];
}

export function Status(props: { stage: string | undefined; look: string; text: string }): VNode {
  const { stage, look, text } = props;
  return (
    <span role="status" class={`status ${stage ? "busy" : look}`}>
      {stage ? `${capitalized(stage)}…` : text}
    </span>
  );
}

export function Faults(props: { job: Job<"run">; onJump: (to: Range) => void }): VNode | null {
  const { job, onJump } = props;
  const faults = faultsOf(job.answer ?? {});
  if (faults.length === 0 && !job.failure) return null;
  const parsed = job.answer?.parsed;
  const hidden = faults.length - MOST_FAULTS;
  return (
    <ul class="faults" aria-label="Errors in the input" tabIndex={0}>
      {job.failure && <li>{harmless(capitalized(job.failure))}</li>}
      {faults.slice(0, MOST_FAULTS).map(({ message, place, repair }) => (
        <li>
          {place && (
            <button class="place" onClick={() => job.isFresh && onJump({ ...place })}>
              {place.line}:{place.column}
            </button>
          )}
          {place ? harmless(message) : <pre>{message.split("\n").map(harmless).join("\n")}</pre>}
          {repair && <small> Repair: {harmless(repair)}</small>}
        </li>
      ))}
      {parsed?.count === 0 && parsed.overruled && <li>{whyOverruled(parsed)}</li>}
      {hidden > 0 && <li>… and {counted(hidden, "more error")}</li>}
    </ul>
  );
}
