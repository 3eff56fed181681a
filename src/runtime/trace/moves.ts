// Reads off the graph of stacks what was done in one level. The drivers report nothing as they go,
// so tracing costs them nothing.
import type { Branches } from "../glr/fronts.js";
import type { Level, Segment, StackNode } from "../glr/stack-graph.js";

/** A shift, or a reduction along one path. */
export interface Move {
  /** The node whose action it is. */
  readonly origin: StackNode;
  /** Negative for a shift. */
  readonly rule: number;
  /** The edges that it pops, the lowest first, and the one that it pushes. */
  readonly popped: readonly Segment[];
  readonly pushed: Segment;
  /** Where that leads. Accepting leads nowhere. */
  readonly target: StackNode | undefined;
}

export function movesIn(level: Level, { fronts, accepted }: Branches): Move[] {
  const targets = [...level.nodes, ...fronts.flatMap(({ heads }) => heads)];
  const ends = accepted.filter((_, index) => index % 2 === 1) as Segment[];
  const madeHere = (edge: Segment): boolean => edge.level === level;
  return [
    ...targets.flatMap((node) => node.edges!.filter(madeHere).flatMap((one) => movesTo(node, one))),
    ...ends.filter(madeHere).flatMap((edge) => movesTo(undefined, edge)),
  ];
}

function movesTo(target: StackNode | undefined, pushed: Segment): Move[] {
  const made: Move[] = [];
  const followUp = (reduction: Segment, popped: readonly Segment[]): void => {
    const { below, rule, options } = reduction;
    if (options.length === 0) made.push({ origin: below, rule, popped, pushed, target });
    for (let i = 0; i < options.length; i += 2) {
      followUp(options[i + 1] as Segment, [...popped, options[i] as Segment]);
    }
  };
  if (pushed.options.length === 0) followUp(pushed, []);
  for (let i = 0; i < pushed.options.length; i += 2) followUp(pushed.options[i] as Segment, []);
  return made;
}

/** The nodes that are still on a stack when the level is over. */
export function lastingNodes(level: Level, made: readonly Move[]): Set<StackNode> {
  const leaving = made.filter(({ target }) => target?.level !== level);
  const lasting = new Set(leaving.map(({ pushed }) => pushed.below));
  for (const node of lasting) {
    if (node.level === level) node.edges!.forEach(({ below }) => lasting.add(below));
  }
  return lasting;
}

/** Holds each move back until all that it builds on has been reported. */
export interface Agenda {
  isReported(part: StackNode | Segment): boolean;
  readonly waitingFor: Map<StackNode | Segment, Move[]>;
}

/** The moves that can be reported now. The others are kept. */
export function admit({ isReported, waitingFor }: Agenda, candidates: readonly Move[]): Move[] {
  const ready: Move[] = [];
  for (const move of candidates) {
    const missing = [move.origin, ...move.popped].find((part) => !isReported(part));
    if (!missing) ready.push(move);
    else if (waitingFor.has(missing)) waitingFor.get(missing)!.push(move);
    else waitingFor.set(missing, [move]);
  }
  return ready;
}

/** The moves that had to wait only for this part, which has just been reported. */
export function release(agenda: Agenda, part: StackNode | Segment): Move[] {
  const waiting = agenda.waitingFor.get(part) ?? [];
  agenda.waitingFor.delete(part);
  return admit(agenda, waiting);
}
