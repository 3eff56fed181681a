// The graph-structured stack (Tomita, 1985), and all reductions on it before one token.
//
// A reduction walks down the graph one edge at a time, and walks that reach a node with the same
// part of a rule done are joined, as in BRNGLR (Scott, Johnstone and Economopoulos, 2007). That
// bounds the work by the cube of the input. A walk waits at a node that can still gain edges,
// which makes empty rules, hidden left recursion and cycles come out right.
import { ACCEPT, REJECT } from "./encoding.js";
import { type Forest, NOTHING } from "./forest.js";
import { RULE_COUNT } from "./linked.js";
import type { Run, Situation } from "./run.js";
import { actions, gotoColumns, hasEffect, parserTables, ruleLengths } from "./tables.js";

export interface StackNode {
  readonly state: number;
  /** Its slot on the LR driver's stack, or -1. Such a node gets its edge only when it is needed. */
  readonly slot: number;
  edges: Link[] | undefined;
  readonly situation: Situation;
  /** Where the next symbol starts. */
  nextStart: number;
  /** The level in which it can gain edges, and the walks that must then follow them. */
  level: Level | undefined;
  waiting: Link[] | undefined;
  /** The newest of the links down to it. Those of one level form a chain. */
  newest: Link | undefined;
  /** Whether a single path leads down from it, once that is known. */
  isLinear: boolean | undefined;
}

/**
 * A stretch from a node up to a level. An *edge* is one symbol, and `key` is the state above it.
 * A *walk* is the end of a rule, and `key` is the number of symbols still to go.
 */
export interface Link extends Forest {
  readonly key: number;
  readonly below: StackNode;
  readonly level: Level;
  readonly older: Link | undefined;
}

/** The nodes that have read the same text, see the same token next, and share a situation. */
export interface Level {
  readonly position: number;
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly situation: Situation;
  readonly nodes: StackNode[];
}

/** What becomes of the stacks that leave a level. */
export interface Exits {
  /** `decision` is 0 outside a fork. */
  shift(node: StackNode, action: number, decision: number): void;
  /** The edge of a rule with an effect. Its stack must scan again. */
  effect(edge: Link, rule: number): void;
}

export function newNode(state: number, situation: Situation, slot = -1): StackNode {
  return {
    state,
    slot,
    edges: slot > 0 ? undefined : [],
    situation,
    nextStart: 0,
    level: undefined,
    waiting: undefined,
    newest: undefined,
    isLinear: undefined,
  };
}

export function newLink(rule: number, key: number, below: StackNode, level: Level): Link {
  const older = below.newest?.level === level ? below.newest : undefined;
  const [visit, result] = [undefined, undefined];
  return (below.newest = {
    options: [],
    decision: 0,
    rule,
    visit,
    result,
    key,
    below,
    level,
    older,
  });
}

/** The text of an edge. A token's edge has no options, and belongs to the level that saw it next. */
export function extentOf({ below, level, options }: Link): { start: number; end: number } {
  const end = options.length === 0 ? level.end : level.position;
  return { start: Math.min(below.nextStart, end), end };
}

function findLink(rule: number, key: number, below: StackNode, level: Level): Link | undefined {
  let link = below.newest;
  if (link?.level !== level) return undefined;
  while (link && (link.key !== key || link.rule !== rule)) link = link.older;
  return link;
}

export function edgesOf(run: Run, node: StackNode): Link[] {
  if (node.edges) return node.edges;
  const { slot, state, situation } = node;
  const below = newNode(run.states[slot - 1]!, situation, slot - 1);
  below.nextStart = run.starts[slot]!;
  const position = run.ends[slot]!;
  const level = node.level ?? { position, token: 0, start: 0, end: 0, situation, nodes: [] };
  const edge = newLink(-1, state, below, level);
  addOption(edge, NOTHING, NOTHING);
  return (node.edges = [edge]);
}

/** A walk takes about so many times the memory and the time of following one more edge. */
const WALK_STEPS = 16;

/** Makes every reduction of a level. Gives the number of steps that this took. */
export function reduceLevel(run: Run, level: Level, exits: Exits): number {
  const { nodes, token } = level;
  const walks: Link[] = [];
  let steps = 0;
  for (const node of nodes) {
    node.level = level;
    node.nextStart = level.start;
    node.waiting = undefined;
    edgesOf(run, node);
  }

  for (const node of nodes) {
    const entry = actions[node.state + token]!;
    if (entry === REJECT) continue;
    const fork = ~entry >= RULE_COUNT ? parserTables.forks[~entry - RULE_COUNT]! : undefined;
    for (let i = 0; i < (fork ? fork.length : 1); i++) {
      const action = fork ? fork[i]! : entry;
      if (action >= ACCEPT) {
        exits.shift(node, action, fork ? action : 0);
      } else {
        const walk = newLink(~action, ruleLengths[~action]!, node, level);
        walk.decision = fork ? action : 0;
        walks.push(walk);
      }
    }
    for (let walk; (walk = walks.pop());) {
      if (walk.key === 0) complete(walk, walks, exits);
      else proceed(run, walk, walks);
      steps += WALK_STEPS + (walk.key === 0 ? 0 : walk.below.edges!.length);
    }
  }
  return steps;
}

function proceed(run: Run, walk: Link, walks: Link[]): void {
  const node = walk.below;
  for (const edge of edgesOf(run, node)) follow(walk, edge, walks);
  if (node.level === walk.level) (node.waiting ??= []).push(walk);
}

function follow(walk: Link, edge: Link, walks: Link[]): void {
  const { rule, key, level } = walk;
  let longer = findLink(rule, key - 1, edge.below, level);
  if (!longer) walks.push((longer = newLink(rule, key - 1, edge.below, level)));
  addOption(longer, edge, walk);
}

function addOption(link: Link, left: Forest, right: Forest): void {
  // Most links have one option, and a push onto an empty array makes room for eight.
  if (link.options.length === 0) link.options = [left, right];
  else link.options.push(left, right);
}

function complete(walk: Link, walks: Link[], exits: Exits): void {
  const { rule, below, level } = walk;
  const state = actions[below.state + gotoColumns[rule]!]!;
  // Rules with effects may lead to different situations, so each has an edge of its own.
  const kind = hasEffect[rule] === 1 ? -2 - rule : -1;
  const known = findLink(kind, state, below, level);
  const edge = known ?? newLink(kind, state, below, level);
  addOption(edge, walk, NOTHING);
  if (known) return;
  if (kind < -1) return exits.effect(edge, rule);

  let node = level.nodes.find((candidate) => candidate.state === state);
  if (!node) {
    level.nodes.push((node = newNode(state, level.situation)));
    node.level = level;
    node.nextStart = level.start;
  }
  node.edges!.push(edge);
  for (const waiting of node.waiting ?? []) follow(waiting, edge, walks);
}
