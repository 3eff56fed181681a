// Turns the numbers of the tables into the names and places of a trace.
import { decode, REJECT } from "./encoding.js";
import {
  HELPER_NAMES,
  OTHER_FILES,
  RULE_LINES,
  RULE_SYMBOLS,
  SYMBOL_NAMES,
  TOKEN_COUNT,
  TRACE_DATA,
} from "./linked.js";
import { lineAndColumn } from "./parse-error.js";
import { tokensOfInputs } from "./probe.js";
import type { Run } from "./run.js";
import { extentOf, type Level, type Link, type StackNode } from "./stack-graph.js";
import { tokensAt } from "./stray-text.js";
import { actions, parserTables } from "./tables.js";
import type { TraceEntry, TraceEvent } from "./trace-event.js";
import type { Move } from "./trace-moves.js";

type RulePlace = (TraceEvent & { kind: "reduce" })["place"];

/** A stack, and what it holds. */
export interface Holder {
  readonly stack: number;
  readonly top: TraceEntry | null;
}

/** What has been told so far, and what is needed to tell more. */
export interface Story {
  /** The first stack to reach each node, and the first to push each edge. */
  readonly nodes: Map<StackNode, Holder>;
  readonly edges: Map<Link, Holder & { readonly top: TraceEntry; readonly move: Move }>;
  readonly newStack: () => number;
  readonly places: readonly RulePlace[];
  readonly offeredIn: (state: number) => readonly string[];
}

export function beginStory(): Story {
  const { number, list } = decode(TRACE_DATA);
  const places = list((rule): RulePlace => {
    const [file, line] = [OTHER_FILES[number() - 1], RULE_LINES[rule]!];
    const place = { line, column: number(), endLine: line + number(), endColumn: number() };
    return file === undefined ? place : { file, ...place };
  });
  const idle = new Map(list(() => [number() * parserTables.width, list(number)]));

  const offers = new Map<number, readonly string[]>();
  const offeredIn = (state: number): readonly string[] => {
    const isOffered = (token: number): boolean =>
      actions[state + token] !== REJECT || idle.get(state)?.includes(token) === true;
    if (!offers.has(state)) offers.set(state, tokensOfInputs().filter(isOffered).map(symbolName));
    return offers.get(state)!;
  };
  let stacks = 0;
  return { nodes: new Map(), edges: new Map(), newStack: () => ++stacks, places, offeredIn };
}

function symbolName(symbol: number): string {
  return SYMBOL_NAMES[symbol] || HELPER_NAMES.find(([helper]) => helper === symbol)![1];
}

export function scanning(story: Story, run: Run, head: StackNode, level: Level): TraceEvent {
  const { token, start } = level;
  const isFound = token < TOKEN_COUNT && level.end >= 0;
  // Cutting a token out of text that matched none must not disturb the parse.
  const end = isFound ? level.end : tokensAt({ ...run }, start)[0]!.end;
  return {
    kind: "scan",
    ...story.nodes.get(head)!,
    offered: story.offeredIn(head.state),
    token: isFound ? symbolName(token) : null,
    text: run.text.slice(start, end),
    start,
    end,
    ...lineAndColumn(run, start),
  };
}

export function entryAfter({ nodes }: Story, { rule, pushed }: Move): TraceEntry {
  return {
    symbol: symbolName(rule < 0 ? pushed.level.token : RULE_SYMBOLS[rule]!),
    ...extentOf(pushed),
    state: pushed.key / parserTables.width,
    below: nodes.get(pushed.below)!.top,
  };
}

export function reduction(story: Story, stack: number, top: TraceEntry, move: Move): TraceEvent {
  const symbols = move.popped.map((edge) => story.edges.get(edge)!.top.symbol);
  return { kind: "reduce", stack, top, symbols, place: story.places[move.rule]! };
}
