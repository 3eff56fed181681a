// Algorithms on directed graphs: components, cycles, reachability, and the closure of sets.
import * as bits from "./bitset.js";

/** For each vertex, the vertices that its edges lead to. */
export type Graph = readonly (readonly number[])[];

/**
 * The strongly connected components, each after all those that it leads to (Tarjan, 1972).
 * The search keeps its own stack, since a chain of rules may be longer than the call stack.
 */
export function components(graph: Graph): number[][] {
  const DONE = graph.length + 1;
  const entered = new Int32Array(graph.length);
  const lowest = new Int32Array(graph.length);
  const nextEdge = new Int32Array(graph.length);
  const open: number[] = [];
  const path: number[] = [];
  const result: number[][] = [];

  for (let root = 0; root < graph.length; root++) {
    if (entered[root] === 0) path.push(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (entered[vertex] === 0) entered[vertex] = lowest[vertex] = open.push(vertex);
      if (nextEdge[vertex] < graph[vertex].length) {
        const target = graph[vertex][nextEdge[vertex]];
        if (entered[target] === 0) {
          path.push(target);
        } else {
          lowest[vertex] = Math.min(lowest[vertex], lowest[target]);
          nextEdge[vertex]++;
        }
        continue;
      }
      path.pop();
      if (lowest[vertex] === entered[vertex]) {
        const component = open.splice(entered[vertex] - 1);
        for (const member of component) lowest[member] = DONE;
        result.push(component);
      }
    }
  }
  return result;
}

/** The components that hold a cycle. */
export function cycles(graph: Graph): number[][] {
  return components(graph).filter((one) => one.length > 1 || graph[one[0]].includes(one[0]));
}

/** Grows each set by the sets of all vertices that it reaches: DeRemer and Pennello's "digraph". */
export function closeOver(graph: Graph, sets: readonly bits.Bitset[]): void {
  for (const component of components(graph)) {
    const total = sets[component[0]];
    for (const vertex of component) {
      if (sets[vertex] !== total) bits.addAll(total, sets[vertex]);
      for (const target of graph[vertex]) bits.addAll(total, sets[target]);
    }
    for (let i = 1; i < component.length; i++) bits.addAll(sets[component[i]], total);
  }
}

/** All that can be reached from `roots`, in breadth-first order. */
export function reachable<T>(roots: Iterable<T>, successors: (from: T) => Iterable<T>): Set<T> {
  const seen = new Set(roots);
  for (const from of seen) {
    for (const to of successors(from)) seen.add(to);
  }
  return seen;
}
