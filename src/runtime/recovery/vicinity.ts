// The *vicinity* of an error: a copy of the top of the graph of stacks, on which edits are tried.
// So no try costs more on a deep stack than on a shallow one, and none leaves a trace on the graph.
//
// Below the copy stands an *outline* of the rest: the stack with its loops cut out. A stack is a
// path through the automaton, so that is a stack too, and nothing that works on stacks can tell.
//
//     the stack      0 3 7 3 7 3 7 9 9 9 4
//     its outline    0 3 7 9 4
//
// It has lost how deep brackets nest, and how long a right-recursive list is. Only a try that closes
// all of the copy could notice, and so the repair that wins is tried once more on the graph itself.
import type { Front } from "../glr/fronts.js";
import { EDGE, edgesOf, newNode, newSegment, type StackNode } from "../glr/stack-graph.js";
import type { Stack } from "../lr/parser.js";
import { actions } from "../tables/parse-table.js";
import { VICINITY_SIZE } from "./bounds.js";

interface Outline {
  readonly state: number;
  readonly below: Outline | undefined;
}

/** Each is worked out once. Whoever changes a slot of the stack must cut `ofSlots` off there. */
export interface Outlines {
  readonly ofSlots: Outline[];
  readonly ofNodes: globalThis.WeakMap<StackNode, Outline>;
}

/** A copy of each front, all on one graph. */
export function vicinityOf(stack: Stack, fronts: readonly Front[], outlines: Outlines): Front[] {
  const copies = new Map<StackNode, StackNode>();
  const floors = new Map<Outline, StackNode>();
  const pending: StackNode[] = [];

  function copy(node: StackNode, isHead = false): StackNode {
    let made = copies.get(node);
    if (made) return made;
    if (node.slot !== 0 && (isHead || pending.length < VICINITY_SIZE)) {
      pending.push(node);
      made = newNode(node.state, node.scannerState);
    } else if (isHead) {
      made = newNode(node.state, node.scannerState, 0);
    } else {
      made = floorFor(outlineOf(stack, node, outlines), node);
    }
    made.nextStart = node.nextStart;
    copies.set(node, made);
    return made;
  }

  /** The symbols of an outline have no text. */
  function floorFor(outline: Outline, { scannerState }: StackNode): StackNode {
    const missing: Outline[] = [];
    for (let one: Outline | undefined = outline; one && !floors.has(one); one = one.below) {
      missing.push(one);
    }
    const level = { position: 0, token: 0, start: 0, end: 0, scannerState, nodes: [] };
    for (const one of missing.reverse()) {
      const node = newNode(one.state, scannerState, one.below ? -1 : 0);
      if (one.below) node.edges = [newSegment(EDGE, one.state, floors.get(one.below)!, level)];
      floors.set(one, node);
    }
    return floors.get(outline)!;
  }

  const copied = fronts.map((front) => {
    return { ...front, heads: front.heads.map((head) => copy(head, true)) };
  });
  for (const node of pending) {
    copies.get(node)!.edges = edgesOf(stack, node).map(({ rule, key, below, level, options }) => {
      return Object.assign(newSegment(rule, key, copy(below), level), { options });
    });
  }
  return copied;
}

/** Of several stacks below the node, that of the first. */
function outlineOf(stack: Stack, top: StackNode, { ofSlots, ofNodes }: Outlines): Outline {
  const above: StackNode[] = [];
  let node = top;
  for (; node.slot < 0 && !ofNodes.has(node); node = node.edges![0]!.below) above.push(node);
  for (let slot = ofSlots.length; slot <= node.slot; slot++) {
    ofSlots.push(outlineWith(ofSlots[slot - 1], stack.states[slot]!));
  }
  let outline = ofNodes.get(node) ?? ofSlots[node.slot]!;
  for (const one of above.reverse()) ofNodes.set(one, (outline = outlineWith(outline, one.state)));
  return outline;
}

function outlineWith(below: Outline | undefined, state: number): Outline {
  let earlier = below;
  while (earlier && earlier.state !== state) earlier = earlier.below;
  return earlier ?? { state, below };
}

/** Numbers the nodes of one vicinity, so that those with the same states below them are equal. */
export function stackNumbering(): (node: StackNode) => number {
  const ofNodes = new Map<StackNode, number>();
  const ofShapes = new Map<number | string, number>();
  return function numberOf(node: StackNode): number {
    let number = ofNodes.get(node);
    if (number !== undefined) return number;
    // Empty rules can make a cycle in the graph.
    ofNodes.set(node, -1);
    const { state, edges = [] } = node;
    const shape =
      edges.length === 1
        ? numberOf(edges[0]!.below) * actions.length + state
        : `${state} ${edges.map(({ below }) => numberOf(below)).sort()}`;
    number = ofShapes.get(shape);
    if (number === undefined) ofShapes.set(shape, (number = ofShapes.size));
    ofNodes.set(node, number);
    return number;
  };
}
