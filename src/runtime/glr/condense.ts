// Frees most of the memory of a long stretch, as long as no symbol in it has two readings.
//
// The forest of an edge holds every step that made its symbol, and through their levels the stacks
// that have died since. But the driver needs only the decisions, and a ranking of readings only the
// weights and the soft keywords. So each edge that is still alive keeps just such leaves. For a list
// without forks that is none, and two branches can read it side by side in constant memory.
import { HAS_SOFT_KEYWORDS } from "../tables/linked.js";
import { type Budget, bytesLeft } from "./budget.js";
import { applyPreferences, evaluateForest, type Forest, newForest, NOTHING } from "./forest.js";
import type { Branches } from "./fronts.js";
import { BY_KEYWORDS, BY_WEIGHTS } from "./merits.js";
import { BYTES, isSegment, type Level, type Segment, type StackNode } from "./stack-graph.js";

/** In bytes. What is dropped this soon is still young, and costs the collector next to nothing. */
const LEAST_GROWTH = 1_000_000;

export interface Condenser {
  readonly branches: Branches;
  /** The size of the graph at which to condense it next. */
  dueAt: number;
  /** What the condensed forests hold; nothing before the first time. */
  forestBytes: number | undefined;
}

export function newCondenser(branches: Branches): Condenser {
  return { branches, dueAt: leastGrowth(branches.budget), forestBytes: undefined };
}

/** Each time is put off until the graph has grown by as much as it must walk again. */
export function condenseIfDue(condenser: Condenser): void {
  const budget = condenser.branches.budget!;
  if (budget.bytes < condenser.dueAt) return;
  const graph = liveGraph(condenser.branches);
  const all = graph.edges.reduce<Forest>((rest, edge) => newForest([edge, rest]), NOTHING);

  let made = condenseForests(all);
  const needsRanking = made === undefined;
  if (needsRanking) {
    applyPreferences(all);
    made = condenseForests(all);
  }
  if (made === undefined) return void (condenser.dueAt = Infinity);

  const graphBytes = cutLoose(graph, (edge) => edge.result as Forest);
  condenser.forestBytes = (condenser.forestBytes ?? 0) + made * BYTES.decision;
  budget.bytes = graphBytes + condenser.forestBytes;
  const walked = needsRanking ? budget.bytes : graphBytes;
  condenser.dueAt = budget.bytes + walked + leastGrowth(budget);
}

/** For a client that needs no forest at all. If it is due, gives what is left of the graph. */
export function dropForestsIfDue(condenser: Condenser): LiveGraph | undefined {
  const budget = condenser.branches.budget!;
  if (budget.bytes < condenser.dueAt) return undefined;
  const graph = liveGraph(condenser.branches);
  budget.bytes = cutLoose(graph, () => NOTHING);
  condenser.dueAt = 2 * budget.bytes + leastGrowth(budget);
  return graph;
}

function leastGrowth(budget: Budget | undefined): number {
  return Math.min(LEAST_GROWTH, bytesLeft(budget) / 4);
}

/** The stacks that have not died. */
export interface LiveGraph {
  readonly nodes: Set<StackNode>;
  readonly edges: readonly Segment[];
}

/** Cuts every link from the graph to what has died, and gives its own size. */
function cutLoose({ nodes, edges }: LiveGraph, forestFor: (edge: Segment) => Forest): number {
  for (const edge of edges) {
    if (edge.options.length > 0) edge.options = [NOTHING, forestFor(edge)];
    edge.older = undefined;
    detach(edge.level);
  }
  for (const node of nodes) node.level = node.newest = undefined;
  return edges.length * (BYTES.level + BYTES.node);
}

function liveGraph({ fronts }: Branches): LiveGraph {
  const nodes = new Set(fronts.flatMap(({ heads }) => heads));
  const edges: Segment[] = [];
  for (const node of nodes) {
    for (const edge of node.edges ?? []) {
      nodes.add(edge.below);
      edges.push(edge);
    }
  }
  return { nodes, edges };
}

/** The same for each time, so that what has been condensed is not walked again. */
const CONDENSED = {};

/** Makes each part's `result` its condensed form. Counts the new parts, unless one is ambiguous. */
function condenseForests(root: Forest): number | undefined {
  let made = 0;
  const condensed = (forest: Forest): Forest | undefined => {
    const { options } = forest;
    if (options.length === 0) return condensedLeaf(forest);
    const left = options[0]!.result as Forest | undefined;
    const right = options[1]!.result as Forest | undefined;
    if (options.length > 2 || !left || !right) return undefined;
    if (left === NOTHING || right === NOTHING) return left === NOTHING ? right : left;
    if (!isSegment(forest)) return forest;
    made++;
    return newForest([left, right]);
  };
  return evaluateForest(root, condensed, CONDENSED) && made;
}

/** A copy that holds on to no stack, or `NOTHING` if the leaf has no say. */
function condensedLeaf(leaf: Forest): Forest {
  if (!isSegment(leaf)) return leaf;
  const { decision, rule, level } = leaf;
  if (HAS_SOFT_KEYWORDS && BY_KEYWORDS.ofLeaf(leaf).count > 0) {
    return Object.assign(newForest([]), { decision, level: detach({ ...level, nodes: [] }) });
  }
  const hasSay = decision !== 0 || BY_WEIGHTS.ofLeaf(leaf).sum !== 0;
  return hasSay ? Object.assign(newForest([]), { decision, rule }) : NOTHING;
}

function detach(level: Level): Level {
  level.nodes.length = 0;
  level.rereaders = undefined;
  return level;
}

/** The forest of one reading, with nothing but its decisions, which come last first. */
export function forestOf(decisions: readonly number[]): Forest {
  return decisions.reduce((rest, decision) => {
    const leaf = Object.assign(newForest([]), { decision });
    return rest === NOTHING ? leaf : newForest([leaf, rest]);
  }, NOTHING);
}
