// The graph-structured stack (Tomita, 1985), and all reductions on it before one token.
//
// Each path from a head down to the bottom is the stack of one LR parser. Stacks that are in the
// same state after the same text share a node, and stacks with the same past share what is below.
// With `E = E "+" E | "n"`, after `n+n+` the node for the second "+" has two edges:
//
//     0 ←─ E ←─ "+" ←─ E ←─ "+"        shifted it, with `n+n` still open
//     0 ←───────── E ←───────┘         reduced `n+n` first
//
// A reduction goes down the graph one edge at a time, and those that reach a node with the same
// part of a rule done are joined, as in BRNGLR (Scott, Johnstone and Economopoulos, 2007). That
// bounds the work by the cube of the input. A reduction waits at a node that can still gain edges,
// which makes empty rules, hidden left recursion and cycles come out right.
import type { Stack } from "../lr/parser.js";
import type { ScannerState } from "../scan/scanner.js";
import { decisionToRead, mayBeWord } from "../scan/soft-keywords.js";
import { ACCEPT, REJECT } from "../tables/encoding.js";
import { HAS_SOFT_KEYWORDS } from "../tables/linked.js";
import {
  actions,
  branchesOf,
  gotoAfter,
  hasEffect,
  isFork,
  ruleLengths,
} from "../tables/parse-table.js";
import type { Extent } from "../text/input.js";
import { type Forest, NOTHING } from "./forest.js";

export interface StackNode {
  readonly state: number;
  /** Its slot on the driver's stack, or -1. A node with a slot gets its edge from `edgesOf`. */
  readonly slot: number;
  edges: Segment[] | undefined;
  readonly scannerState: ScannerState;
  /** Where the next symbol starts. */
  nextStart: number;
  /** The level in which it can gain edges, and the reductions that must then follow them. */
  level: Level | undefined;
  waiting: Segment[] | undefined;
  /** The newest of the segments down to it. Those of one level form a chain. */
  newest: Segment | undefined;
  /** Whether a single path leads down from it, once that is known. */
  isLinear: boolean | undefined;
}

/**
 * The text from a node up to a level, with the ways to derive it. An *edge* is one symbol, and
 * `key` is the state above it. A *partial reduction* is the end of a rule, and `key` is the number
 * of symbols that it has still to pop.
 */
export interface Segment extends Forest {
  readonly key: number;
  readonly below: StackNode;
  readonly level: Level;
  older: Segment | undefined;
}

/** The nodes that have read the same text, see the same token next, and share a scanner state. */
export interface Level {
  readonly position: number;
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly scannerState: ScannerState;
  readonly nodes: StackNode[];
  /** If the token is a word in place of a soft keyword: the nodes that have scanned it so. */
  rereaders?: readonly StackNode[] | undefined;
}

/** What becomes of the stacks that leave a level. */
export interface Exits {
  /** `decision` is 0 outside a fork. */
  shift(node: StackNode, action: number, decision: number): void;
  /** The edge of a rule with an effect. Its stack must scan again. */
  effect(edge: Segment, rule: number): void;
}

/** The `rule` of an edge. One that a rule with an effect has made has `EDGE - 1 - rule` instead. */
export const EDGE = -1;

export function newNode(state: number, scannerState: ScannerState, slot = -1): StackNode {
  return {
    state,
    slot,
    edges: slot > 0 ? undefined : [],
    scannerState,
    nextStart: 0,
    level: undefined,
    waiting: undefined,
    newest: undefined,
    isLinear: undefined,
  };
}

export function newSegment(rule: number, key: number, below: StackNode, level: Level): Segment {
  const older = below.newest?.level === level ? below.newest : undefined;
  return (below.newest = {
    options: [],
    decision: 0,
    rule,
    visit: undefined,
    result: undefined,
    key,
    below,
    level,
    older,
  });
}

export function isSegment(forest: Forest): forest is Segment {
  return "below" in forest;
}

/** The text of an edge. A token's edge has no options, and belongs to the level that saw it next. */
export function extentOf({ below, level, options }: Segment): Extent {
  const end = options.length === 0 ? level.end : level.position;
  return { start: Math.min(below.nextStart, end), end };
}

function findSegment(
  rule: number,
  key: number,
  below: StackNode,
  level: Level,
): Segment | undefined {
  let segment = below.newest;
  if (segment?.level !== level) return undefined;
  while (segment && (segment.key !== key || segment.rule !== rule)) segment = segment.older;
  return segment;
}

/** The graph stands on the driver's stack, and turns a slot into a node when it gets there. */
export function edgesOf(stack: Stack, node: StackNode): Segment[] {
  if (node.edges) return node.edges;
  const { slot, state, scannerState } = node;
  const below = newNode(stack.states[slot - 1]!, scannerState, slot - 1);
  below.nextStart = stack.starts[slot]!;
  const position = stack.ends[slot]!;
  const level = node.level ?? { position, token: 0, start: 0, end: 0, scannerState, nodes: [] };
  const edge = newSegment(EDGE, state, below, level);
  addOption(edge, NOTHING, NOTHING);
  return (node.edges = [edge]);
}

/** Whether the edge shows no derivation: the driver had the symbol already, or it is condensed. */
export function isFromStack({ options }: Forest): boolean {
  return options[0] === NOTHING;
}

/** The time that something takes, and the memory that it keeps. */
export interface Work {
  steps: number;
  bytes: number;
}

/** A partial reduction takes about this many times as long as following an edge. */
const STEPS_PER_REDUCTION = 16;
/** About what V8 takes for each, with its arrays. A slot becomes a node, an edge and a level. */
export const BYTES = { option: 17, segment: 150, level: 280, node: 300, slot: 400, decision: 220 };

/** Makes every reduction of a level, unless that takes more than `mostBytes`. */
export function reduceLevel(stack: Stack, level: Level, exits: Exits, mostBytes: number): Work {
  const { nodes, token } = level;
  const pending: Segment[] = [];
  let steps = 0;
  let bytes = BYTES.level;
  for (const node of nodes) {
    node.level = level;
    node.nextStart = level.start;
    edgesOf(stack, node);
  }

  for (const node of nodes) {
    bytes += BYTES.node;
    const cell = actions[node.state + token]!;
    if (cell === REJECT) continue;
    const fork = isFork(cell) ? branchesOf(cell) : undefined;
    for (let i = 0; i < (fork ? fork.length : 1); i++) {
      const action = fork ? fork[i]! : cell;
      let decision = fork ? action : 0;
      if (HAS_SOFT_KEYWORDS && mayBeWord(node.state, token)) decision = action;
      if (HAS_SOFT_KEYWORDS && level.rereaders?.includes(node)) {
        decision = decisionToRead(token, action);
      }
      if (action >= ACCEPT) {
        exits.shift(node, action, decision);
      } else {
        const reduction = newSegment(~action, ruleLengths[~action]!, node, level);
        reduction.decision = decision;
        pending.push(reduction);
      }
    }
    for (let reduction; (reduction = pending.pop());) {
      const { key, below } = reduction;
      if (key > 0 && !below.edges) bytes += BYTES.slot;
      if (key === 0) pushSymbol(reduction, pending, exits);
      else popSymbol(stack, reduction, pending);
      const followed = key === 0 ? 0 : below.edges!.length;
      steps += STEPS_PER_REDUCTION + followed;
      bytes += BYTES.segment + (key === 0 ? BYTES.segment : BYTES.option * followed);
      if (bytes > mostBytes) return { steps, bytes };
    }
  }
  for (const node of nodes) node.waiting = undefined;
  return { steps, bytes };
}

function popSymbol(stack: Stack, reduction: Segment, pending: Segment[]): void {
  const node = reduction.below;
  for (const edge of edgesOf(stack, node)) followEdge(reduction, edge, pending);
  if (node.level === reduction.level) (node.waiting ??= []).push(reduction);
}

function followEdge(reduction: Segment, edge: Segment, pending: Segment[]): void {
  const { rule, key, level } = reduction;
  let longer = findSegment(rule, key - 1, edge.below, level);
  if (!longer) pending.push((longer = newSegment(rule, key - 1, edge.below, level)));
  addOption(longer, edge, reduction);
}

// Most nodes have one edge, and most segments one option. A push would make room for 17 items.
export function addEdge(node: StackNode, edge: Segment): void {
  if (node.edges!.length === 0) node.edges = [edge];
  else node.edges!.push(edge);
}

function addOption(segment: Segment, left: Forest, right: Forest): void {
  if (segment.options.length === 0) segment.options = [left, right];
  else segment.options.push(left, right);
}

/** Ends a reduction that has popped all its symbols, with the edge of the symbol that it makes. */
function pushSymbol(reduction: Segment, pending: Segment[], exits: Exits): void {
  const { rule, below, level } = reduction;
  const state = gotoAfter(below.state, rule);
  // Rules with effects may lead to different scanner states, so each has an edge of its own.
  const kind = hasEffect[rule] === 1 ? EDGE - 1 - rule : EDGE;
  const known = findSegment(kind, state, below, level);
  const edge = known ?? newSegment(kind, state, below, level);
  addOption(edge, reduction, NOTHING);
  if (known) return;
  if (kind !== EDGE) return exits.effect(edge, rule);

  let node = level.nodes.find((candidate) => candidate.state === state);
  if (!node) {
    level.nodes.push((node = newNode(state, level.scannerState)));
    node.level = level;
    node.nextStart = level.start;
  }
  addEdge(node, edge);
  for (const waiting of node.waiting ?? []) followEdge(waiting, edge, pending);
}
