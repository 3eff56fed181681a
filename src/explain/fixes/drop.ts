// Fixes that take a way of deriving something out of the grammar, where another way is left.
import { sameSequence } from "../../base/interner.js";
import { type Span, textOf } from "../../base/source.js";
import { removal, replacement } from "../../grammar/edits.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";
import type { DiagnosedCause } from "../causes/causes.js";
import { DOT, leavesOf, nodesOf } from "../search/derivation.js";
import type { Proposal } from "./proposal.js";

/**
 * Removes a rule that one example uses alone, for symbols that the other derives without it. That
 * leaves the other reading. The rule of the second example comes first.
 */
export function droppingRedundantRule(grammar: Grammar, cause: DiagnosedCause): Proposal[] {
  const [{ examples, actions, text }] = cause.findings;
  const trees = examples.map(({ tree }) => tree);
  const leaves = leavesOf(trees[0]).flatMap((leaf) => ("symbol" in leaf ? [leaf.symbol] : []));
  const isCopy = cause.kind === "duplicate" && sameText(grammar, actions[0], actions[1]);
  return [1, 0].flatMap((index) => {
    const { rule, children } = trees[index];
    const isWhole =
      sameSequence(grammar.rules[rule].rhs, leaves) &&
      children.length === leaves.length + Number(children.includes(DOT));
    const isUsedByOther = nodesOf(trees[1 - index]).some((node) => node.rule === rule);
    const isPreferred = grammar.rules[rule].preference > 0;
    if (text || !isWhole || isUsedByOther || isPreferred) return [];
    return dropping(grammar, rule).map((one) => {
      return { ...one, keepsRules: true, reading: 2 - index, needsChoice: !isCopy };
    });
  });
}

/** An alternative that makes a node, or that spells out several tokens, was written on purpose. */
export function dropsSomethingMeant({ rules, terminals }: Grammar, proposal: Proposal): boolean {
  if (proposal.change.kind !== "remove-rule" || !proposal.needsChoice) return false;
  const { rhs, alternative } = rules[proposal.change.rule];
  const tokens = rhs.filter((symbol) => symbol < terminals.length);
  return ["node", "action"].includes(alternative.value.kind) || tokens.length > 3;
}

/** `("a"? ","?)?` can be absent in two ways, and needs no `?` of its own. */
export function droppingRedundantOption(
  grammar: Grammar,
  { findings }: DiagnosedCause,
): Proposal[] {
  const span = redundantOption(grammar, findings[0].actions);
  if (!span) return [];
  const edits = [{ ...span, start: span.end - 1, text: "" }];
  const change = { kind: "remove-option", span } as const;
  return [{ change, edits, keepsRules: true, needsChoice: true }];
}

/** The `?` that one of two rules of an alternative leaves out, and the other takes with nothing in it. */
export function redundantOption({ rules }: Grammar, actions: readonly RuleId[]): Span | undefined {
  const [first, second] = actions.map((action) => rules[action]);
  if (!first || first.alternative !== second.alternative) return undefined;
  if (!sameSequence(first.positions, second.positions)) return undefined;
  const differing = [...first.choices].filter(([choice, branch]) => {
    return second.choices.has(choice) && second.choices.get(choice) !== branch;
  });
  const spans = differing.flatMap(([choice]) => first.alternative.choiceSpans?.[choice] ?? []);
  return spans.find((one) => textOf(one).endsWith("?"));
}

/** Removes the empty alternative of a symbol: alone, or else letting a list of it be empty instead. */
export function* droppingEmptyRule(grammar: Grammar, symbol: SymbolId): Generator<Proposal> {
  const { rules, rulesOf, symbols } = grammar;
  const empty = rulesOf[symbol].find((rule) => rules[rule].rhs.length === 0);
  const [alone] = empty === undefined ? [] : dropping(grammar, empty);
  if (!alone) return;
  yield alone;

  const list = symbols.find(
    ({ kind, name }) => kind === "list" && name === `${symbols[symbol].name}+`,
  );
  if (!list || !textOf(list.span).endsWith("+")) return;
  const sign = replacement({ ...list.span, start: list.span.end - 1 }, "*");
  const change = { kind: "move-emptiness", rule: empty!, list: list.span } as const;
  yield { ...alone, change, edits: [...alone.edits, sign] };
}

function dropping(grammar: Grammar, rule: RuleId): Proposal[] {
  const { alternative, choices } = grammar.rules[rule];
  // With options, the alternative stands for other rules as well.
  const edit =
    choices.size === 0 && alternative.owner.kind === "rule" ? removal(alternative) : undefined;
  if (!edit) return [];
  const change = { kind: "remove-rule", rule } as const;
  return [{ change, edits: [edit], keepsRules: false, needsChoice: true }];
}

function sameText({ rules }: Grammar, ...two: RuleId[]): boolean {
  const [first, second] = two.map((rule) =>
    textOf(rules[rule].alternative.whole).replace(/\s+/g, " "),
  );
  return first === second;
}
