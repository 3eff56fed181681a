// The shapes of a grammar's nodes. Alternatives that share a node name share all its labels.
import type { Alternative, Grammar } from "../grammar/grammar.js";
import { type NodeValue, subvaluesOf, type Value } from "../grammar/value.js";
import { getOrAdd, unique } from "../base/collections.js";
import { reachable } from "../base/digraph.js";

export interface NodeShape {
  readonly labels: string[];
  readonly uses: { readonly alternative: Alternative; readonly node: NodeValue }[];
}

export type NodeShapes = ReadonlyMap<string, NodeShape>;

export function alternativesOf({ rules, starts }: Grammar): Alternative[] {
  return unique(rules.slice(starts.length).map((rule) => rule.alternative));
}

/** Every part of an alternative's value, with the actions that run for their effect alone. */
function valuesIn({ value, groupActions }: Alternative): Set<Value> {
  return reachable<Value>([value, ...groupActions.map(({ action }) => action)], subvaluesOf);
}

export function nodeShapes(grammar: Grammar): NodeShapes {
  const shapes = new Map<string, NodeShape>();
  for (const alternative of alternativesOf(grammar)) {
    for (const node of valuesIn(alternative)) {
      if (node.kind !== "node") continue;
      const { labels, uses } = getOrAdd(shapes, node.name, () => ({ labels: [], uses: [] }));
      labels.push(...[...node.labels.keys()].filter((label) => !labels.includes(label)));
      uses.push({ alternative, node });
    }
  }
  return shapes;
}
