// Derivation trees, and the steps of an LR parser that build them. A dot marks the conflict in
// both.
import type { Grammar } from "../../grammar/grammar.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";

export const DOT = { dot: true } as const;

export type Step = { readonly shift: SymbolId } | { readonly reduce: RuleId } | typeof DOT;

export interface Leaf {
  readonly symbol: SymbolId;
}

export interface Node extends Leaf {
  readonly rule: RuleId;
  readonly children: readonly Tree[];
}

export type Tree = Leaf | Node | typeof DOT;

export interface Counterexample {
  /** The symbols on the stack below the tree. */
  readonly leftContext: readonly SymbolId[];
  readonly tree: Node;
}

export function isNode(tree: Tree): tree is Node {
  return "children" in tree;
}

/** The tree of a whole parse, up to its start rule. */
export function treeOf(grammar: Grammar, steps: readonly Step[]): Node {
  /**
   * One entry for each symbol on the stack. The dot joins the next symbol shifted, or the next node
   * made.
   */
  const slots: Tree[][] = [];
  let waiting: Tree[] = [];
  for (const step of steps) {
    if ("dot" in step) {
      waiting = [DOT];
      continue;
    }
    if ("shift" in step) {
      slots.push([...waiting, { symbol: step.shift }]);
    } else {
      const { lhs, rhs } = grammar.rules[step.reduce];
      const children = [...slots.splice(slots.length - rhs.length).flat(), ...waiting];
      slots.push([{ symbol: lhs, rule: step.reduce, children }]);
    }
    waiting = [];
  }
  return slots[0][0] as Node;
}

/** In order, with the dot. */
export function leavesOf(tree: Tree): (Leaf | typeof DOT)[] {
  const leaves: (Leaf | typeof DOT)[] = [];
  for (let pending = [tree], next; (next = pending.pop());) {
    if (!isNode(next)) leaves.push(next);
    else for (const child of next.children.toReversed()) pending.push(child);
  }
  return leaves;
}

/** Each before its children. */
export function nodesOf(tree: Tree): Node[] {
  const nodes: Node[] = [];
  for (let pending = [tree], next; (next = pending.pop());) {
    if (!isNode(next)) continue;
    nodes.push(next);
    for (const child of next.children.toReversed()) pending.push(child);
  }
  return nodes;
}

function sameTree(one: Tree, two: Tree): boolean {
  if ("dot" in one || "dot" in two) return one === two;
  if (!isNode(one) || !isNode(two)) return isNode(one) === isNode(two) && one.symbol === two.symbol;
  return (
    one.rule === two.rule &&
    one.children.length === two.children.length &&
    one.children.every((child, index) => sameTree(child, two.children[index]))
  );
}

/** The nodes from the root down to the one that holds the dot. */
export function spineOf(tree: Tree): Node[] {
  const spine: Node[] = [];
  const holdsDot = (part: Tree): boolean => {
    if (!isNode(part)) return part === DOT;
    if (!part.children.some(holdsDot)) return false;
    spine.push(part);
    return true;
  };
  holdsDot(tree);
  return spine.reverse();
}

/** Narrows two parses of one input to the innermost symbol that holds all their differences. */
export function innermost(
  grammar: Grammar,
  roots: readonly [Node, Node],
): [Counterexample, Counterexample] {
  let [one, two] = roots;
  let leftContext: readonly SymbolId[] = [];
  let found: [Counterexample, Counterexample] | undefined;
  for (;;) {
    // A tail is only a part of the user's rule.
    if (grammar.symbols[one.symbol].kind !== "tail") {
      found = [
        { leftContext, tree: one },
        { leftContext, tree: two },
      ];
    }
    const hasDot = one.children.includes(DOT) || two.children.includes(DOT);
    if (one.rule !== two.rule || hasDot) return found!;
    const differing = one.children.flatMap((child, i) =>
      sameTree(child, two.children[i]) ? [] : [i],
    );
    const [left, right] = [one.children[differing[0]], two.children[differing[0]]];
    if (differing.length !== 1 || !isNode(left) || !isNode(right)) return found!;
    leftContext = [...leftContext, ...grammar.rules[one.rule].rhs.slice(0, differing[0])];
    [one, two] = [left, right];
  }
}
