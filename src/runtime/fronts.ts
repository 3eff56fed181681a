// Moves a graph of stacks through the text. Each branch scans in its own context, so branches may
// stand at different places.
import { ACCEPT } from "./encoding.js";
import { type Forest, newForest, NOTHING } from "./forest.js";
import { CONTROL, FORKING } from "./linked.js";
import { charge, type Meter, newMeter } from "./meter.js";
import type { Run, Situation } from "./run.js";
import { nextToken } from "./scan.js";
import {
  edgesOf,
  extentOf,
  type Level,
  newLink,
  newNode,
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

/** Where stacks have got to. */
export interface Progress {
  /** The nearest is last. */
  readonly fronts: Front[];
  /** The options of a forest for the whole text. */
  readonly accepted: Forest[];
  /** Given where the stacks may read on without bound. */
  readonly meter?: Meter | undefined;
}

export function newProgress(meter?: Meter): Progress {
  return { fronts: [], accepted: [], meter };
}

/** The same stacks, with a new meter from `position` on. A grammar without forks needs none. */
export function metered({ fronts, accepted }: Progress, position: number): Progress {
  return { fronts, accepted, meter: FORKING ? newMeter(position) : undefined };
}

/** The stack of the LR driver, as a graph. */
export function frontOf({ states, ends, situation }: Run, top: number): Front {
  return { position: ends[top]!, heads: [newNode(states[top]!, situation, top)] };
}

/** Lets each head scan, and take what it finds. Gives the levels that this makes. */
export function readOn(run: Run, { position, heads, lastEnd }: Front, progress: Progress): Level[] {
  const levels: Level[] = [];
  for (const head of heads) {
    const situation = (run.situation = head.situation);
    const token = nextToken(run, head.state, position);
    const { tokenStart: start, tokenEnd: end } = run;
    const level = levels.find((one) => {
      const isSameToken = one.token === token && one.start === start && one.end === end;
      return isSameToken && isSameSituation(one.situation, situation);
    });
    if (level) level.nodes.push(head);
    else levels.push({ position, token, start, end, situation, nodes: [head] });
  }
  for (const level of levels) takeLevel(run, level, progress, progress.fronts, lastEnd);
  return levels;
}

/** Gives the stacks a token that was not scanned. Without a place, it is empty. */
export function feed(
  run: Run,
  front: Front,
  token: number,
  start = front.position,
  end = start,
): Progress {
  const progress = newProgress();
  const { position } = front;
  for (let pending = [front], next; (next = pending.pop());) {
    for (const head of next.heads) {
      const level = { position, token, start, end, situation: head.situation, nodes: [head] };
      run.emptyCount = 0;
      takeLevel(run, level, progress, pending, front.lastEnd);
    }
  }
  return progress;
}

/** Stacks that an effect has changed go to `again`, since they have not taken the token. */
export function takeLevel(
  run: Run,
  level: Level,
  progress: Progress,
  again: Front[],
  lastEnd?: number,
): void {
  const { position, token, end, situation } = level;
  /** What is the same for several stacks is worked out once, so that they can be joined again. */
  let afterToken = CONTROL && end === position ? undefined : situation;
  let afterEffects: Map<string, Situation> | undefined;

  let steps = reduceLevel(run, level, {
    shift(node, action, decision) {
      if (end < 0) return;
      const edge = newLink(-1, action, node, level);
      edge.decision = decision;
      if (action === ACCEPT) return void progress.accepted.push(node.edges![0]!, edge);
      if (!afterToken) {
        run.situation = situation;
        CONTROL?.shiftEmpty(run, token, position);
        afterToken = run.situation;
      }
      headAt(progress.fronts, end, action, afterToken).edges!.push(edge);
    },

    effect(edge, rule) {
      const { start } = extentOf(edge);
      const key = `${rule} ${start}`;
      if (!(afterEffects ??= new Map()).has(key)) {
        run.situation = situation;
        CONTROL?.runEffect(run, rule, start, lastEnd ?? position);
        afterEffects.set(key, run.situation);
      }
      headAt(again, position, edge.key, afterEffects.get(key)!).edges!.push(edge);
      again[again.length - 1]!.lastEnd = lastEnd;
    },
  });
  if (!progress.meter) return;
  // A stack that leaves the level is compared with each head that is there already.
  for (const { heads } of progress.fronts) steps += heads.length;
  charge(run, progress.meter, level, steps);
}

function isSameSituation(one: Situation, two: Situation): boolean {
  return one.context === two.context && one.layout === two.layout;
}

function headAt(fronts: Front[], position: number, state: number, situation: Situation): StackNode {
  let index = fronts.length;
  while (index > 0 && fronts[index - 1]!.position < position) index--;
  if (index === 0 || fronts[index - 1]!.position > position) {
    fronts.splice(index++, 0, { position, heads: [] });
  }
  const { heads } = fronts[index - 1]!;
  let head = heads.find((one) => one.state === state && isSameSituation(one.situation, situation));
  if (!head) heads.push((head = newNode(state, situation)));
  return head;
}

/** The head of the only stack that is left, if there is just one. */
export function loneHead({ fronts, accepted }: Progress): StackNode | undefined {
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

/** All the edges below a node with a single path. */
export function pathDown(head: StackNode): Forest {
  let forest = NOTHING;
  for (let edge = head.edges?.[0]; edge; edge = edge.below.edges?.[0]) {
    forest = newForest([edge, forest]);
  }
  return forest;
}

/** One of the stacks below a head, as the LR driver would hold it. */
export function flatStack(run: Run, head: StackNode): Pick<Run, "states" | "starts" | "ends"> {
  const above: { state: number; start: number; end: number }[] = [];
  let node = head;
  while (node.slot < 0) {
    const edge = edgesOf(run, node)[0]!;
    above.push({ state: node.state, ...extentOf(edge) });
    node = edge.below;
  }
  above.reverse();
  const joined = (below: number[], field: "state" | "start" | "end"): number[] => {
    return below.slice(0, node.slot + 1).concat(above.map((one) => one[field]));
  };
  return {
    states: joined(run.states, "state"),
    starts: joined(run.starts, "start"),
    ends: joined(run.ends, "end"),
  };
}
