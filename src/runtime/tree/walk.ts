// Goes over the nodes of a value, however deep it is.
import { NODE_LABELS } from "../tables/linked.js";

/** What `walk` calls for each node. If `enter` returns `false`, the node's children are left out. */
export interface Visitor<Node> {
  enter?(node: Node, parent: Node | null): unknown;
  leave?(node: Node, parent: Node | null): unknown;
}

/** A function for each type of a node. */
export type Cases<Node extends { type: string }, Result> = {
  [Type in Node["type"]]: (node: Node & { type: Type }) => Result;
};

interface Visit<Node> {
  readonly node: Node;
  readonly parent: Node | null;
  isEntered: boolean;
}

export function walkNodes<Node>(root: unknown, visitor: Visitor<Node>): void {
  const labelsByType = new Map(NODE_LABELS);
  const pending: Visit<Node>[] = [];
  const seen = new Set<object>();
  const schedule = (values: unknown[], parent: Node | null): void => {
    for (const node of nodesIn(values, labelsByType, seen)) {
      pending.push({ node: node as Node, parent, isEntered: false });
    }
  };

  schedule([root], null);
  for (let visit; (visit = pending.pop());) {
    const { node, parent } = visit;
    if (visit.isEntered) {
      visitor.leave?.(node, parent);
      continue;
    }
    visit.isEntered = true;
    pending.push(visit);
    if (visitor.enter?.(node, parent) === false) continue;
    const fields = node as { [label: string]: unknown; type: string };
    schedule(
      (labelsByType.get(fields.type) ?? []).map((label) => fields[label]),
      node,
    );
  }
}

/** The outermost nodes in some values, the last in the text first. Actions may have made cycles. */
function nodesIn(
  values: unknown[],
  types: ReadonlyMap<unknown, unknown>,
  seen: Set<object>,
): object[] {
  const nodes: { start: number }[] = [];
  while (values.length > 0) {
    const value = values.pop();
    if (typeof value !== "object" || value === null) continue;
    if ("type" in value && "start" in value && types.has(value.type)) {
      nodes.push(value as { start: number });
    } else if (!seen.has(value)) {
      seen.add(value);
      const isCollection = value instanceof Map || value instanceof Set;
      for (const member of isCollection ? value.values() : Object.values(value)) {
        values.push(member);
      }
    }
  }
  return nodes.sort((a, b) => b.start - a.start);
}

export function matchNode<Node extends { type: string }, Result>(
  node: Node,
  cases: Cases<Node, Result>,
): Result {
  if (!Object.prototype.hasOwnProperty.call(cases, node.type)) {
    throw new TypeError(`match has no case for a node of type ${node.type}`);
  }
  return cases[node.type as Node["type"]](node);
}
