// Frees most of the memory of a long stretch, as long as no symbol in it has two readings.
//
// The forest of an edge holds every step that made its symbol, and through their levels the stacks
// that have died since. But the driver needs only the decisions, and a ranking of readings only the
// weights and the soft keywords. So each edge that is still alive keeps just such leaves. For a list
// without forks that is none, and two branches can read it side by side in constant memory.
import { HAS_SOFT_KEYWORDS } from "../tables/linked.js";
import { applyPreferences, evaluateForest, type Forest, newForest, NOTHING } from "./forest.js";
import type { Front } from "./fronts.js";
import { BY_KEYWORDS, BY_WEIGHTS } from "./merits.js";
import { BYTES, isSegment, type Level, type Segment } from "./stack-graph.js";

/** Gives the bytes that are still held; or nothing, if some symbol is ambiguous, and so all are. */
export function condense(fronts: readonly Front[]): number | undefined {
  const nodes = new Set(fronts.flatMap(({ heads }) => heads));
  const edges: Segment[] = [];
  let all = NOTHING;
  for (const node of nodes) {
    for (const edge of node.edges ?? []) {
      nodes.add(edge.below);
      edges.push(edge);
      all = newForest([edge, all]);
    }
  }

  let bytes = edges.length * (BYTES.level + BYTES.node);
  applyPreferences(all);
  const isUnambiguous = evaluateForest(all, (forest): Forest | undefined => {
    const { options } = forest;
    if (options.length === 0) return condensedLeaf(forest);
    const [left, right] = options.map((half) => half.result as Forest | undefined);
    if (options.length > 2 || !left || !right) return undefined;
    if (left === NOTHING || right === NOTHING) return left === NOTHING ? right : left;
    bytes += BYTES.segment;
    return isSegment(forest) ? newForest([left, right]) : forest;
  });
  if (!isUnambiguous) return undefined;

  for (const edge of edges) {
    if (edge.options.length > 0) edge.options = [NOTHING, edge.result as Forest];
    edge.older = undefined;
    detach(edge.level);
  }
  for (const node of nodes) node.level = node.newest = undefined;
  return bytes;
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
