// The steps of a parse in words, for `parse --trace` and for the playground.
import { listed } from "../base/words.js";
import type { TraceEntry, TraceEvent } from "../runtime/trace/event.js";
import { harmless, type Style, widthOf } from "./style.js";

type Scan = TraceEvent & { kind: "scan" };

const MOST_OFFERED = 8;
const MOST_SYMBOLS = 8;
const LONGEST_TEXT = 30;
const DETAIL_WIDTH = 48;

/** What follows the event's kind. */
export function detailOf(event: TraceEvent): string {
  switch (event.kind) {
    case "scan":
      return `${foundBy(event)} at ${event.line}:${event.column}`;
    case "shift":
      return `${event.top.symbol}, to state ${event.top.state}`;
    case "reduce": {
      const { top, symbols, place } = event;
      const line = place.file ? `${place.file}:${place.line}` : `line ${place.line}`;
      return `${top.symbol} = ${symbols.join(" ") || "(nothing)"}  (${line})`;
    }
    case "fork":
      return `from stack ${event.other}, at a conflict`;
    case "split":
      return `from stack ${event.other}, below where they joined`;
    case "join":
      return `stack ${event.other}, which is in the same state`;
    case "merge":
      return `into stack ${event.other}: two readings of ${event.top!.symbol}`;
    case "die":
      return "with no action for what comes next";
    case "accept":
      return "the input";
  }
}

function foundBy({ token, text }: Scan): string {
  const quoted = JSON.stringify(clipped(text, LONGEST_TEXT));
  if (token === null) return `no match for ${text === "" ? "the end of input" : quoted}`;
  return text === "" || token === quoted ? token : `${token} ${quoted}`;
}

/** At most so many letters, and a sign if there were more. */
export function clipped(text: string, most: number): string {
  const letters = [...text.slice(0, 2 * most + 2)];
  return letters.length > most ? `${letters.slice(0, most).join("")}…` : text;
}

/** The top of a stack, the lowest first, and whether there is more below. */
export function topOf(top: TraceEntry | null, most: number): [TraceEntry[], isCut: boolean] {
  const entries: TraceEntry[] = [];
  let entry = top;
  for (; entry && entries.length < most; entry = entry.below) entries.unshift(entry);
  return [entries, entry !== null];
}

/**
 * A line for each event: its stack, what it does, and then what was offered or what the stack
 * holds.
 */
export function* traceLines(events: Iterable<TraceEvent>, style: Style): Generator<string> {
  const paints: Partial<Record<TraceEvent["kind"], Style["good"]>> = {
    fork: style.warning,
    split: style.warning,
    die: style.error,
    accept: style.good,
  };
  for (const event of events) {
    const kind = (paints[event.kind] ?? style.strong)(event.kind.padEnd(6));
    const detail = harmless(detailOf(event));
    const gap = " ".repeat(Math.max(0, DETAIL_WIDTH - widthOf(detail)));
    const aside = style.faint(`│ ${harmless(asideOf(event))}`.trimEnd());
    yield `${`${event.stack}`.padStart(2)}  ${kind}  ${detail}${gap}  ${aside}\n`;
  }
}

function asideOf(event: TraceEvent): string {
  if (event.kind === "scan") return `offered ${listed(event.offered, "and", MOST_OFFERED)}`;
  const [entries, isCut] = topOf(event.top, MOST_SYMBOLS);
  return [...(isCut ? ["…"] : []), ...entries.map(({ symbol }) => symbol)].join(" ");
}
