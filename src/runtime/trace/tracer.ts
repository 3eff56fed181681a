// What a trace has reported so far, and the names and places that its events are made of.
import { tokensAt } from "../errors/stray-tokens.js";
import type { LiveGraph } from "../glr/condense.js";
import { extentOf, type Level, type Segment, type StackNode } from "../glr/stack-graph.js";
import { NO_END, type Scanner } from "../scan/scanner.js";
import { decode, REJECT } from "../tables/encoding.js";
import {
  HELPER_NAMES,
  OTHER_FILES,
  RULE_LINES,
  RULE_SYMBOLS,
  SYMBOL_NAMES,
  TOKEN_COUNT,
  TRACE_DATA,
} from "../tables/linked.js";
import { actions, inputTokens, parseTable } from "../tables/parse-table.js";
import { lineAndColumn, sliceOf } from "../text/input.js";
import type { TraceEntry, TraceEvent } from "./event.js";
import type { Move } from "./moves.js";

type RulePlace = (TraceEvent & { kind: "reduce" })["place"];

/** The number of a stack in the trace, and what it holds. */
export interface NumberedStack {
  readonly stack: number;
  readonly top: TraceEntry | null;
}

export interface Tracer {
  /** The first stack to reach each node, and the first to push each edge. */
  readonly nodes: Map<StackNode, NumberedStack>;
  readonly edges: Map<Segment, NumberedStack & { readonly top: TraceEntry; readonly move: Move }>;
  readonly newStack: () => number;
  readonly places: readonly RulePlace[];
  readonly offeredIn: (state: number) => readonly string[];
}

export function newTracer(): Tracer {
  const { number, list } = decode(TRACE_DATA);
  const places = list((rule): RulePlace => {
    const [file, line] = [OTHER_FILES[number() - 1], RULE_LINES[rule]!];
    const place = { line, column: number(), endLine: line + number(), endColumn: number() };
    return file === undefined ? place : { file, ...place };
  });
  // The tokens that the scanner looks for in a state, though the parser has no action for them.
  const idle = new Map(list(() => [number() * parseTable.width, list(number)]));

  const offers = new Map<number, readonly string[]>();
  const offeredIn = (state: number): readonly string[] => {
    const isOffered = (token: number): boolean =>
      actions[state + token] !== REJECT || idle.get(state)?.includes(token) === true;
    if (!offers.has(state)) offers.set(state, inputTokens().filter(isOffered).map(symbolName));
    return offers.get(state)!;
  };
  let stacks = 0;
  return { nodes: new Map(), edges: new Map(), newStack: () => ++stacks, places, offeredIn };
}

/** Forgets all that has left the stacks, so that a long trace takes no more memory than they do. */
export function keepOnly({ nodes, edges }: Tracer, alive: LiveGraph): void {
  for (const node of nodes.keys()) if (!alive.nodes.has(node)) nodes.delete(node);
  const kept = alive.edges.map((edge) => edges.get(edge)!);
  edges.clear();
  for (const { stack, top, move } of kept) {
    edges.set(move.pushed, {
      stack,
      top,
      move: { ...move, origin: move.pushed.below, popped: [] },
    });
  }
}

function symbolName(symbol: number): string {
  return SYMBOL_NAMES[symbol] || HELPER_NAMES.find(([helper]) => helper === symbol)![1];
}

export function scanEvent(
  tracer: Tracer,
  scanner: Scanner,
  head: StackNode,
  level: Level,
): TraceEvent {
  const { token, start } = level;
  const isFound = token < TOKEN_COUNT && level.end !== NO_END;
  // Cutting a token out of text that matched none must not disturb the parse.
  const end = isFound ? level.end : tokensAt({ ...scanner }, start)[0]!.end;
  return {
    kind: "scan",
    ...tracer.nodes.get(head)!,
    offered: tracer.offeredIn(head.state),
    token: isFound ? symbolName(token) : null,
    text: sliceOf(scanner.input, start, end),
    start,
    end,
    ...lineAndColumn(scanner.input, start),
  };
}

export function entryAfter({ nodes }: Tracer, { rule, pushed }: Move): TraceEntry {
  return {
    symbol: symbolName(rule < 0 ? pushed.level.token : RULE_SYMBOLS[rule]!),
    ...extentOf(pushed),
    state: pushed.key / parseTable.width,
    below: nodes.get(pushed.below)!.top,
  };
}

export function reduceEvent(
  tracer: Tracer,
  stack: number,
  top: TraceEntry,
  move: Move,
): TraceEvent {
  const symbols = move.popped.map((edge) => tracer.edges.get(edge)!.top.symbol);
  return { kind: "reduce", stack, top, symbols, place: tracer.places[move.rule]! };
}
