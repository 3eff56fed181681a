// The stacks at a step, and what the scanner was offered.
import type { VNode } from "preact";
import { counted } from "../../base/words.js";
import type { TraceEvent } from "../../index.js";
import { harmless } from "../../report/style.js";
import { topOf } from "../../report/trace.js";
import type { StackView } from "./stacks.js";

const MOST_STACKS = 12;
const MOST_ENTRIES = 40;

const FATES: Partial<Record<TraceEvent["kind"], string>> = {
  fork: "new",
  split: "new",
  join: "joins",
  merge: "merges",
  die: "dies",
  accept: "accepts",
};

export function Stacks(props: { stacks: ReadonlyMap<number, StackView>; step: TraceEvent }): VNode {
  const { stacks, step } = props;
  const shown = [...stacks].filter(([number], at) => at < MOST_STACKS || number === step.stack);
  const hidden = stacks.size - shown.length;
  return (
    <>
      <h2>
        {stacks.size === 1 ? "Stack" : `${stacks.size} stacks`}{" "}
        <small>each symbol with its state, and then the token ahead</small>
      </h2>
      <ul class="stacks">
        {shown.map(([number, view]) => (
          <Stack number={number} view={view} kind={number === step.stack ? step.kind : undefined} />
        ))}
      </ul>
      {hidden > 0 && <p class="aside">… and {counted(hidden, "more stack")}</p>}
    </>
  );
}

/** `kind` is that of the step, if it is this stack's. */
function Stack(props: { number: number; view: StackView; kind?: TraceEvent["kind"] }): VNode {
  const { number, view, kind } = props;
  const [entries, isCut] = topOf(view.top, MOST_ENTRIES);
  const fate = kind && FATES[kind];
  return (
    <li class={kind} aria-current={kind !== undefined} aria-label={`Stack ${number}`}>
      <b>{number}</b>
      <div>
        {isCut && <span>…</span>}
        {entries.map(({ symbol, state }) => (
          <span class="entry">
            {harmless(symbol)}
            <sub>{state}</sub>
          </span>
        ))}
        {view.isAhead && <span class="ahead">• {harmless(view.scan.token ?? "no token")}</span>}
        {fate && <span class={`badge ${fate}`}>{fate}</span>}
      </div>
    </li>
  );
}

export function Offered({ scan }: Pick<StackView, "scan">): VNode {
  return (
    <>
      <h2>
        Offered to the scanner{" "}
        <small>
          at {scan.line}:{scan.column}
        </small>
      </h2>
      <ul class="offered" aria-label="Offered tokens">
        {scan.offered.map((token) => (
          <li class={token === scan.token ? "found" : undefined}>
            {token === scan.token && "✓ "}
            {harmless(token)}
          </li>
        ))}
      </ul>
    </>
  );
}
