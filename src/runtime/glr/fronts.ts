// Moves a graph of stacks through the text. Each stack scans for itself, so stacks may cut the text
// differently, and stand at different places. Those at one place are a *front*.
//
// The nearest front is always read first, so all the stacks that reach a place have got there, and
// have been joined, before any goes on. If one branch reads `>>` as one token and another as two,
// the first waits at offset 2 until the second has read its other `>`.
import { copyOf, type Parser, type Slots, type Stack } from "../lr/parser.js";
import { CONTROL, needsInput, nextToken, NO_END, type ScannerState } from "../scan/scanner.js";
import { mayBeWord, wordInstead } from "../scan/soft-keywords.js";
import { ACCEPT } from "../tables/encoding.js";
import { HAS_SOFT_KEYWORDS, TOKEN_COUNT } from "../tables/linked.js";
import { type Budget, bytesLeft, charge } from "./budget.js";
import { type Forest, newForest, NOTHING } from "./forest.js";
import {
  addEdge,
  EDGE,
  edgesOf,
  type Exits,
  extentOf,
  type Level,
  newNode,
  newSegment,
  reduceLevel,
  type StackNode,
} from "./stack-graph.js";

/** The stacks that are about to scan, all at one place in the text. */
export interface Front {
  readonly position: number;
  readonly heads: StackNode[];
  /** Where the last token ended, if recovery has dropped text since. */
  lastEnd?: number | undefined;
}

/** All the stacks that are alive. */
export interface Branches {
  /** The nearest is last. */
  readonly fronts: Front[];
  /** The options of a forest for the whole text. */
  readonly accepted: Forest[];
  /** The levels of the front that was read last. */
  levels: readonly Level[];
  /** Given where the stacks may read on without bound. */
  budget: Budget | undefined;
}

export function branchesAt(fronts: Front[], budget?: Budget): Branches {
  return { fronts, accepted: [], levels: [], budget };
}

export function isAlive({ fronts, accepted }: Branches): boolean {
  return fronts.length + accepted.length > 0;
}

export function nearestFront({ fronts }: Branches): Front | undefined {
  return fronts[fronts.length - 1];
}

/** The driver's stack, as a graph. */
export function frontOf({ stack, scanner }: Parser): Front {
  const { states, ends, top } = stack;
  return { position: ends[top]!, heads: [newNode(states[top]!, scanner.state, top)] };
}

/**
 * Lets each head of the nearest front scan, and take what it finds. Gives that front; or nothing,
 * if none is left, or if a scan needs more input, in which case nothing has changed.
 */
export function readFront(parser: Parser, branches: Branches): Front | undefined {
  const front = nearestFront(branches);
  if (!front) return undefined;
  const { scanner } = parser;
  const { position } = front;
  const levels: Level[] = [];
  for (const head of front.heads) {
    const scannerState = (scanner.state = head.scannerState);
    const token = nextToken(scanner, head.state, position);
    if (needsInput(scanner)) return undefined;
    const { tokenStart: start, tokenEnd: end } = scanner;
    const level = levels.find((one) => {
      const isSameToken = one.token === token && one.start === start && one.end === end;
      return isSameToken && isSameState(one.scannerState, scannerState);
    });
    if (level) level.nodes.push(head);
    else levels.push({ position, token, start, end, scannerState, nodes: [head] });
  }

  if (HAS_SOFT_KEYWORDS) levels.push(...levels.flatMap((level) => wordLevels(parser, level)));
  branches.fronts.pop();
  branches.levels = levels;
  for (const level of levels) takeLevel(parser, level, branches, branches.fronts, front.lastEnd);
  return front;
}

/** The levels in which the heads of this one read its soft keyword as a word. */
export function wordLevels({ scanner }: Parser, level: Level): Level[] {
  const headsByWord = new Map<number, StackNode[]>();
  for (const head of level.nodes.filter(({ state }) => mayBeWord(state, level.token))) {
    scanner.state = level.scannerState;
    const word = wordInstead(scanner, head.state, level.position, level);
    if (word !== TOKEN_COUNT) headsByWord.set(word, [...(headsByWord.get(word) ?? []), head]);
  }
  return [...headsByWord].map(([token, heads]) => {
    return { ...level, token, nodes: [...heads], rereaders: heads };
  });
}

/** Gives the stacks a token that was not scanned. Without a place, it is empty. */
export function feed(
  parser: Parser,
  front: Front,
  token: number,
  start = front.position,
  end = start,
): Branches {
  const branches = branchesAt([]);
  const { position } = front;
  for (let pending = [front], next; (next = pending.pop());) {
    for (const head of next.heads) {
      const level = { position, token, start, end, scannerState: head.scannerState, nodes: [head] };
      if (CONTROL) parser.scanner.control.emptyCount = 0;
      takeLevel(parser, level, branches, pending, front.lastEnd);
    }
  }
  return branches;
}

/** Stacks that an effect has changed go to `again`, since they have not taken the token. */
export function takeLevel(
  { stack, scanner }: Parser,
  level: Level,
  branches: Branches,
  again: Front[],
  lastEnd?: number,
): void {
  const { position, token, end, scannerState } = level;
  /** What is the same for several stacks is worked out once, so that they can be joined again. */
  let afterToken = CONTROL && end === position ? undefined : scannerState;
  let afterEffects: Map<string, ScannerState> | undefined;

  const exits: Exits = {
    shift(node, action, decision) {
      if (end === NO_END) return;
      const edge = newSegment(EDGE, action, node, level);
      edge.decision = decision;
      if (action === ACCEPT) return void branches.accepted.push(node.edges![0]!, edge);
      if (!afterToken) {
        scanner.state = scannerState;
        CONTROL?.shiftEmpty(scanner, token, position);
        afterToken = scanner.state;
      }
      addEdge(headAt(branches.fronts, end, action, afterToken), edge);
    },

    effect(edge, rule) {
      const { start } = extentOf(edge);
      const key = `${rule} ${start}`;
      if (!(afterEffects ??= new Map()).has(key)) {
        scanner.state = scannerState;
        CONTROL?.runEffect(scanner, rule, start, lastEnd ?? position);
        afterEffects.set(key, scanner.state);
      }
      addEdge(headAt(again, position, edge.key, afterEffects.get(key)!), edge);
      again[again.length - 1]!.lastEnd = lastEnd;
    },
  };

  const work = reduceLevel(stack, level, exits, bytesLeft(branches.budget));
  // A stack that leaves the level is compared with each head that is there already.
  for (const { heads } of branches.fronts) work.steps += heads.length;
  charge(branches.budget, scanner.input, level, work);
}

export function isSameState(one: ScannerState, two: ScannerState): boolean {
  return one.context === two.context && one.indentation === two.indentation;
}

function headAt(
  fronts: Front[],
  position: number,
  state: number,
  scannerState: ScannerState,
): StackNode {
  let index = fronts.length;
  while (index > 0 && fronts[index - 1]!.position < position) index--;
  if (index === 0 || fronts[index - 1]!.position > position) {
    fronts.splice(index++, 0, { position, heads: [] });
  }
  const { heads } = fronts[index - 1]!;
  let head = heads.find(
    (one) => one.state === state && isSameState(one.scannerState, scannerState),
  );
  if (!head) heads.push((head = newNode(state, scannerState)));
  return head;
}

/** The head of the only stack that is left, if there is just one. */
export function loneHead({ fronts, accepted }: Branches): StackNode | undefined {
  if (fronts.length !== 1 || accepted.length > 0) return undefined;
  const { heads } = fronts[0]!;
  return heads.length === 1 && isLinear(heads[0]!) ? heads[0] : undefined;
}

function isLinear(head: StackNode): boolean {
  const unknown: StackNode[] = [];
  let node = head;
  while (node.isLinear === undefined && node.edges?.length === 1) {
    unknown.push(node);
    node = node.edges[0]!.below;
  }
  const result = node.isLinear ?? !node.edges?.length;
  for (const above of unknown) above.isLinear = result;
  return result;
}

/** The forest of all that has been read, once one stack is left or the text has been accepted. */
export function finalForest(branches: Branches): Forest | undefined {
  const { fronts, accepted } = branches;
  if (fronts.length === 0) return accepted.length > 0 ? newForest(accepted) : undefined;
  const head = loneHead(branches);
  if (!head) return undefined;
  let forest = NOTHING;
  for (let edge = head.edges?.[0]; edge; edge = edge.below.edges?.[0]) {
    forest = newForest([edge, forest]);
  }
  return forest;
}

/** One of the stacks below a head, as the driver would hold it. */
export function slotsBelow(stack: Stack, head: StackNode): Slots {
  const above: { state: number; start: number; end: number }[] = [];
  let node = head;
  while (node.slot < 0) {
    const edge = edgesOf(stack, node)[0]!;
    above.push({ state: node.state, ...extentOf(edge) });
    node = edge.below;
  }
  const slots = copyOf(stack, node.slot + 1);
  for (const { state, start, end } of above.reverse()) {
    slots.states.push(state);
    slots.starts.push(start);
    slots.ends.push(end);
  }
  return slots;
}
