// Proof by counting. Two parses of one text part on one stack and end on one. So between the two
// points, each parser pushes any transition as many times more than it pops it as the other does.
// A path of the approximate product on which that does not balance is no pair of parses.
//
// To rule out all paths at once, each transition gets a weight, such that the first parser's stack
// ends up heavier on every path. With `S = "a" S "a" | "a"`, the parser that ends an S early closes
// one level with each "a", while the other opens one. If each opening "a" weighs 1, the other is
// ahead from then on: however late it turns, it closes no faster.
//
// The weights are found by cutting planes (Kelley, 1960). A linear program proposes some, the search
// for a lightest path finds a path or a cycle that refutes them, and that becomes its next
// constraint. Only the last search, which is in integers, is the proof.
import { type Constraint, solve } from "yalps";
import { emptyLists, getOrAdd, sumBy } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";

export interface Edge {
  readonly to: number;
  /** The counters that it raises by one, and those that it lowers. */
  readonly gains: readonly number[];
  readonly losses: readonly number[];
}

export interface WeighedGraph {
  readonly roots: readonly number[];
  readonly goals: readonly number[];
  /** Those from each vertex. */
  readonly edges: readonly (readonly Edge[])[];
}

/** By the counter. One that is missing weighs nothing. */
type Weights = ReadonlyMap<number, number>;

/** Edges that weigh too little: a path must weigh at least 1, and a cycle at least 0. */
interface Refutation {
  readonly edges: readonly Edge[];
  readonly least: number;
}

/** The program's solutions are fractions with small denominators, and this makes them integers. */
const SCALE = 5_040;
const MOST_ROUNDS = 60;

/** Whether it is proved that no path from a root to a goal leaves every counter at 0. */
export function neverBalances(whole: WeighedGraph, budget: { left: number }): boolean {
  const graph = towardGoals(whole);
  const refutations: Refutation[] = [];
  let weights: Weights | undefined = new Map();
  while (weights && refutations.length < MOST_ROUNDS && budget.left > 0) {
    const refutation = refute(graph, weights, budget);
    if (!refutation) return true;
    refutations.push(refutation);
    weights = propose(refutations);
  }
  return false;
}

/** Without the edges from which no goal can be reached. Cycles among those mean nothing. */
function towardGoals({ roots, goals, edges }: WeighedGraph): WeighedGraph {
  const sources = emptyLists<number>(edges.length);
  for (const [from, own] of edges.entries()) for (const { to } of own) sources[to].push(from);
  const kept = reachable(goals, (vertex) => sources[vertex]);
  return { roots, goals, edges: edges.map((own) => own.filter(({ to }) => kept.has(to))) };
}

/** Bellman and Ford's search, which now and then looks for a cycle among the best edges so far. */
function refute(
  { roots, goals, edges }: WeighedGraph,
  weights: Weights,
  budget: { left: number },
): Refutation | undefined {
  const weightOf = (counter: number): number => weights.get(counter) ?? 0;
  const distances = edges.map(() => Infinity);
  const best: ({ from: number; edge: Edge } | undefined)[] = edges.map(() => undefined);
  for (const root of roots) distances[root] = 0;

  const trace = (start: number): Refutation => {
    const path: Edge[] = [];
    const seenAt = new Map<number, number>();
    for (let vertex = start, step; (step = best[vertex]); vertex = step.from) {
      if (seenAt.has(vertex)) return { edges: path.slice(seenAt.get(vertex)), least: 0 };
      seenAt.set(vertex, path.length);
      path.push(step.edge);
    }
    return { edges: path, least: 1 };
  };

  for (let changed = new Set(roots); changed.size > 0;) {
    const next = new Set<number>();
    for (const from of changed) {
      budget.left -= edges[from].length / 16;
      for (const edge of edges[from]) {
        const through =
          distances[from] + sumBy(edge.gains, weightOf) - sumBy(edge.losses, weightOf);
        if (through >= distances[edge.to]) continue;
        distances[edge.to] = through;
        best[edge.to] = { from, edge };
        next.add(edge.to);
      }
    }
    const light = goals.find((goal) => distances[goal] < 1);
    if (light !== undefined) return trace(light);
    const [any] = next;
    const found = any === undefined ? undefined : trace(any);
    if (found?.least === 0) return found;
    changed = next;
  }
  return undefined;
}

/** The smallest weights that none of these refutes, if there are any. */
function propose(refutations: readonly Refutation[]): Weights | undefined {
  const constraints = new Map<number, Constraint>();
  const columns = new Map<number, Map<number, number>>();
  for (const [row, { edges, least }] of refutations.entries()) {
    constraints.set(row, { min: least });
    const add = (counter: number, amount: number): void => {
      const column = getOrAdd(columns, counter, () => new Map());
      column.set(row, (column.get(row) ?? 0) + amount);
    };
    for (const { gains, losses } of edges) {
      for (const counter of gains) add(counter, 1);
      for (const counter of losses) add(counter, -1);
    }
  }

  // The program's variables cannot be negative, so each weight is the difference of two.
  const SIZE = -1;
  const variables = [...columns].flatMap(([counter, column]) =>
    [1, -1].map((sign) => {
      const entries = [...column].map(([row, amount]) => [row, sign * amount] as const);
      return [{ counter, sign }, new Map([...entries, [SIZE, 1]])] as const;
    }),
  );
  const solution = solve({ direction: "minimize", objective: SIZE, constraints, variables });
  if (solution.status !== "optimal") return undefined;
  return new Map(
    solution.variables.map(([{ counter, sign }, value]) => [
      counter,
      sign * Math.round(SCALE * value),
    ]),
  );
}
