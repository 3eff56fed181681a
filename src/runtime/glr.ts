// The GLR driver. From a fork it runs ahead on every branch, building a forest and running no
// action, until a single stack is left. Each branch scans in its own context, so branches may
// stand at different places in the text.
import { ambiguityError } from "./ambiguity.js";
import { ACCEPT, REJECT } from "./encoding.js";
import { applyPreferences, decisionsOf, type Forest, newForest, NOTHING } from "./forest.js";
import { MAY_LOOP } from "./linked.js";
import { peek } from "./peek.js";
import type { Forking, Impasse, Run } from "./run.js";
import { scan } from "./scan.js";
import { type Level, newLink, newNode, reduceLevel, type StackNode } from "./stack-graph.js";
import { actions, ENTRY_COLUMN } from "./tables.js";

/** The nodes that a shift has just made, all at one place in the text. */
interface Front {
  readonly position: number;
  readonly heads: StackNode[];
}

export const glr: Forking = {
  decide(run, top, token, start, end) {
    const obvious = run.choose || MAY_LOOP ? REJECT : peek(run, top, token, end);
    if (obvious !== REJECT) return obvious;

    const nodes = [newNode(run.states[top]!, top)];
    const outcome = explore(run, { position: run.ends[top]!, token, start, end, nodes });
    if ("position" in outcome) return outcome;
    run.decisions = run.choose ? run.choose(outcome) : onlyParse(run, outcome);
    return run.decisions.pop()!;
  },

  beThorough(run) {
    run.choose = (forest) => decisionsOf(forest, () => 0)!;
  },

  probe: (run, top) => shiftTest(run, [newNode(run.states[top]!, top)]),
};

function onlyParse(run: Run, forest: Forest): number[] {
  const giveUp = (): number => -1;
  let decisions = decisionsOf(forest, giveUp);
  if (decisions) return decisions;
  applyPreferences(forest);
  decisions = decisionsOf(forest, giveUp);
  if (decisions) return decisions;
  throw ambiguityError(run);
}

function explore(run: Run, first: Level): Forest | Impasse {
  /** The nearest is last. */
  const fronts: Front[] = [];
  const accepted: Forest[] = [];
  let impasse: Impasse = { position: first.position, start: first.start };
  let furthest: Front | undefined;

  function shift(node: StackNode, action: number, decision: number): void {
    const level = node.level!;
    const edge = newLink(-1, action, node, level);
    edge.decision = decision;
    if (action === ACCEPT) accepted.push(node.edges![0]!, edge);
    else headAt(fronts, level.end, action).edges!.push(edge);
  }

  reduceLevel(run, first, shift);
  for (let front; (front = fronts.pop());) {
    const { heads, position } = front;
    const isAlone = heads.length === 1 && fronts.length === 0 && accepted.length === 0;
    if (isAlone && isLinear(heads[0]!)) return pathDown(heads[0]!);
    const levels = levelsOf(run, front);
    for (const level of levels) reduceLevel(run, level, shift);
    impasse = { position, start: levels.reduce((most, { start }) => Math.max(most, start), 0) };
    furthest = front;
  }
  if (accepted.length > 0) return newForest(accepted);
  return furthest ? { ...impasse, canShift: shiftTest(run, furthest.heads) } : impasse;
}

function headAt(fronts: Front[], position: number, state: number): StackNode {
  let index = fronts.length;
  while (index > 0 && fronts[index - 1]!.position < position) index--;
  if (index === 0 || fronts[index - 1]!.position > position) {
    fronts.splice(index++, 0, { position, heads: [] });
  }
  const { heads } = fronts[index - 1]!;
  let head = heads.find((candidate) => candidate.state === state);
  if (!head) heads.push((head = newNode(state)));
  return head;
}

/** Scans for each head, and groups those that find the same token. */
function levelsOf(run: Run, { position, heads }: Front): Level[] {
  const levels: Level[] = [];
  for (const head of heads) {
    const token = scan(run, actions[head.state + ENTRY_COLUMN]!, position);
    const { tokenStart: start, tokenEnd: end } = run;
    const level = levels.find((one) => one.token === token && one.start === start);
    if (level) level.nodes.push(head);
    else levels.push({ position, token, start, end, nodes: [head] });
  }
  return levels;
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
function pathDown(head: StackNode): Forest {
  let forest = NOTHING;
  for (let edge = head.edges?.[0]; edge; edge = edge.below.edges?.[0]) {
    forest = newForest([edge, forest]);
  }
  return forest;
}

function shiftTest(run: Run, heads: readonly StackNode[]): (token: number) => boolean {
  return (token) => {
    let shifts = false;
    const level = { position: 0, token, start: 0, end: 0, nodes: [...heads] };
    reduceLevel(run, level, () => (shifts = true));
    return shifts;
  };
}
