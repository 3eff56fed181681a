// Recognises the usual reasons for a conflict, from the shape of its two examples. A diagnosis is a
// guess that picks the title and the fixes to try; no verdict depends on it.
//
// For instance, if each of two rules is inside the other in one of the trees, as in `E "+" E • "*"
// E`, precedence is missing. `grammars/conflicts` has a small grammar for most kinds.
import { SHIFT } from "../../automaton/precedence.js";
import { ascending, groupBy, minBy, unique } from "../../base/collections.js";
import { sameSequence } from "../../base/interner.js";
import type { Grammar, Rule } from "../../grammar/grammar.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";
import { derivationCycles } from "../../grammar/recursion.js";
import type { Finding } from "../prove/verdicts.js";
import {
  DOT,
  isNode,
  leavesOf,
  type Node,
  nodesOf,
  spineOf,
  type Tree,
} from "../search/derivation.js";

export type CauseKind =
  | "merged-states"
  | "duplicate"
  | "empty-item"
  | "cycle"
  | "precedence"
  | "dangling"
  | "nested-lists"
  | "no-boundary"
  | "same-text"
  | "mid-rule-action"
  | "empty-rule"
  | "trailing-separator"
  | "other";

export interface Diagnosis {
  readonly kind: CauseKind;
  /** The symbols that it is about, the culprit first. */
  readonly subjects: readonly SymbolId[];
  /** Conflicts with the same key have one cause. */
  readonly key: string;
}

function diagnosis(kind: CauseKind, ...subjects: SymbolId[]): Diagnosis {
  const isAboutEmptiness = kind === "empty-item" || kind === "empty-rule";
  return {
    kind,
    subjects,
    key: isAboutEmptiness ? `empty ${subjects[0]}` : `${kind} ${subjects.join()}`,
  };
}

export function diagnoser(grammar: Grammar, all: readonly Finding[]): (one: Finding) => Diagnosis {
  const { rules, symbols } = grammar;
  const cyclic = new Set(derivationCycles(grammar).flatMap((uses) => uses.map(({ rule }) => rule)));
  const conflictsOf = groupBy(
    all.flatMap(({ actions }) => actions),
    (action) => action,
  );
  // Of several empty rules, the one that is in most conflicts is the likeliest culprit.
  const busiestEmptyRule = (candidates: readonly RuleId[]): RuleId | undefined => {
    const empty = candidates.filter((rule) => rules[rule].rhs.length === 0);
    return minBy(empty, (rule) => -(conflictsOf.get(rule)?.length ?? 0));
  };

  /** An ambiguity that goes round a cycle of rules, with nothing else in it but empty symbols. */
  function diagnoseLoop({ examples }: Finding, reduced: readonly RuleId[]): Diagnosis | undefined {
    const nodes = examples.flatMap(({ tree }) => nodesOf(tree));
    const loop = nodes.find((node) => cyclic.has(node.rule) && isPadding(node));
    const empty = busiestEmptyRule(reduced);
    const isInvolved = empty !== undefined || reduced.some((rule) => cyclic.has(rule));
    if (!loop || !isInvolved) return undefined;
    const filler = empty ?? busiestEmptyRule(nodesOf(loop).map(({ rule }) => rule));
    if (filler === undefined || loop.children.length <= 1) return diagnosis("cycle", loop.symbol);
    return diagnosis("empty-item", rules[filler].lhs, loop.symbol);
  }

  function diagnoseEmptyRule({ verdict }: Finding, empty: RuleId): Diagnosis {
    const { lhs } = rules[empty];
    const list = [...cyclic]
      .map((rule) => rules[rule])
      .find(({ rhs }) => rhs.length > 1 && rhs.includes(lhs));
    if (list && list.lhs !== lhs && verdict === "ambiguous") {
      return diagnosis("empty-item", lhs, list.lhs);
    }
    return diagnosis(symbols[lhs].kind === "midrule" ? "mid-rule-action" : "empty-rule", lhs);
  }

  return (finding) => {
    const { verdict, actions } = finding;
    const reduced = actions.filter((action) => action !== SHIFT);
    const owners = unique(reduced.map((rule) => rules[rule].lhs)).sort(ascending);
    if (verdict === "lalr-merge") return diagnosis("merged-states", ...owners);
    const [first, second] = reduced.map((rule) => rules[rule].rhs);
    if (second && owners.length === 1 && sameSequence(first, second)) {
      return diagnosis("duplicate", ...owners);
    }

    const empty = busiestEmptyRule(reduced);
    if (verdict === "ambiguous") {
      const loop = diagnoseLoop(finding, reduced);
      if (loop) return loop;
      const shape = ambiguityShape(grammar, finding);
      if (shape.kind === "dangling" || empty === undefined) return shape;
    }
    if (empty !== undefined) return diagnoseEmptyRule(finding, empty);
    const list = listWithTrailingSeparator(grammar, finding);
    if (list !== undefined) return diagnosis("trailing-separator", list);
    return diagnosis("other", ...owners);
  };
}

/** Whether at most one child covers any text. */
function isPadding({ children }: Node): boolean {
  const isEmpty = (tree: Tree): boolean => leavesOf(tree).every((leaf) => leaf === DOT);
  return children.filter((child) => !isEmpty(child)).length <= 1;
}

function ambiguityShape(grammar: Grammar, { actions, examples }: Finding): Diagnosis {
  const root = examples[0].tree.symbol;
  const [one, two] = examples.map(({ tree }) => withoutUnitRules(tree));
  const holds = (outer: Node, rule: RuleId): boolean => {
    return spineOf(outer).some((node, depth) => depth > 0 && node.rule === rule);
  };

  // The rule that takes the token is inside in one tree, and outside in the other.
  if (actions[0] === SHIFT && holds(one, two.rule)) {
    const endsWithIt = dotIndex(one) === one.children.length - 1;
    if (dotIndex(two) === 0 && holds(two, one.rule)) return diagnosis("precedence", root);
    if (dotIndex(two) > 0 && (endsWithIt || one.rule === two.rule)) {
      return diagnosis("dangling", root);
    }
  }

  const list = [one, two].find((node) => node.symbol === root && isList(grammar.rules[node.rule]));
  const inner = dotHolder(one);
  if (list && inner && inner.symbol !== root && isList(grammar.rules[inner.rule])) {
    return diagnosis("nested-lists", root, inner.symbol);
  }
  const widths = (node: Node): number[] =>
    node.children.map((child) => leavesOf(child).filter((leaf) => leaf !== DOT).length);
  const movesBoundary =
    one.rule === two.rule ? !sameSequence(widths(one), widths(two)) : list !== undefined;
  return diagnosis(movesBoundary ? "no-boundary" : "same-text", root);
}

/** The list, if the token can be its separator in one example, and follow its end in the other. */
function listWithTrailingSeparator(
  grammar: Grammar,
  { token, examples }: Finding,
): SymbolId | undefined {
  const holders = examples
    .flatMap(({ tree }) => nodeAfterDot(tree) ?? [])
    .map(({ rule }) => grammar.rules[rule]);
  const list = holders.find(({ lhs, rhs }) => {
    return rhs.length === 3 && rhs[1] === token && (rhs[0] === lhs) !== (rhs[2] === lhs);
  });
  const other = holders.find((rule) => rule.lhs !== list?.lhs);
  if (!list || !other) return undefined;
  const follows = other.rhs.some((symbol, i) => symbol === list.lhs && other.rhs[i + 1] === token);
  const isOptional = other.rhs.length === 1 && grammar.nullable[other.lhs];
  return follows || isOptional ? list.lhs : undefined;
}

/** `L = L X` or `L = X L`, with nothing between the items. */
function isList({ lhs, rhs }: Rule): boolean {
  return rhs.length === 2 && (rhs[0] === lhs) !== (rhs[1] === lhs);
}

export function withoutUnitRules(node: Node): Node {
  const [only] = node.children;
  return node.children.length === 1 && isNode(only) ? withoutUnitRules(only) : node;
}

/** Which child holds the dot. */
export function dotIndex({ children }: Node): number {
  return children.findIndex((child) => child === DOT || spineOf(child).length > 0);
}

/** The innermost node around the dot that has something before it. */
function dotHolder(tree: Node): Node | undefined {
  return spineOf(tree).findLast((node) => dotIndex(node) > 0);
}

/** The node that has the first leaf after the dot as a child. */
function nodeAfterDot(tree: Node): Node | undefined {
  let isPastDot = false;
  const search = (node: Node): Node | undefined => {
    for (const child of node.children) {
      const found = isNode(child) ? search(child) : isPastDot ? node : undefined;
      if (found) return found;
      isPastDot ||= child === DOT;
    }
    return undefined;
  };
  return search(tree);
}
