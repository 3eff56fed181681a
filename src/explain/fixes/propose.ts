// The changes that might cure a cause, the most welcome first.
import { SHIFT } from "../../automaton/precedence.js";
import { unique } from "../../base/collections.js";
import { sameSequence } from "../../base/interner.js";
import { textOf } from "../../base/source.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";
import type { DiagnosedCause } from "../causes/causes.js";
import { DOT, leavesOf, nodesOf } from "../search/derivation.js";
import { newLines, removal } from "../../grammar/edits.js";
import { inlining } from "./inline.js";
import { readingProposals } from "./pick-reading.js";
import type { Change, Proposal } from "./proposal.js";

export function proposalsFor(grammar: Grammar, cause: DiagnosedCause): Proposal[] {
  const [{ verdict, actions }] = cause.findings;
  if (cause.kind === "merged-states") return splitting(grammar);
  if (verdict !== "ambiguous") {
    const rules = cause.findings.flatMap((one) => one.actions).filter((action) => action !== SHIFT);
    const owners = unique(rules.map((rule) => grammar.rules[rule].lhs));
    const choices = owners.length > 1 ? [...owners.map((owner) => [owner]), owners] : [owners];
    return choices.flatMap((symbols) => inlining(grammar, symbols));
  }

  const isCopy = cause.kind === "duplicate" && sameText(grammar, actions[0], actions[1]);
  const redundant = redundantRules(grammar, cause).flatMap(({ rule, reading }) =>
    dropping(grammar, rule, true).map((one) => ({ ...one, reading, needsChoice: !isCopy })),
  );
  const picking = readingProposals(grammar, cause);
  if (cause.kind === "empty-item") {
    return [...redundant, ...droppingEmptyRule(grammar, cause.subjects[0]), ...picking];
  }
  if (cause.kind === "empty-rule") {
    // In the family of the rankings, it is tried only if none of them works.
    const lastResort = droppingEmptyRule(grammar, cause.subjects[0]).map((one): Proposal => ({
      ...one,
      family: "rank",
    }));
    return [...redundant, ...picking, ...lastResort];
  }
  return [...redundant, ...picking];
}

function droppingEmptyRule(grammar: Grammar, symbol: SymbolId): Proposal[] {
  const empty = grammar.rulesOf[symbol].find((rule) => grammar.rules[rule].rhs.length === 0);
  return empty === undefined ? [] : dropping(grammar, empty, false);
}

function splitting(grammar: Grammar): Proposal[] {
  if (grammar.notation !== "yacc") return [];
  const line = "%define lr.type ielr";
  const given = /%define\s+lr\.type\s+"?lalr"?/.exec(grammar.file.text);
  const edit = given
    ? { ...grammar.file.span(given.index, given.index + given[0].length), text: line }
    : newLines(grammar.file, grammar.directivesAt, [line]);
  const change: Change = { kind: "split-states", directive: line };
  return [{ change, edits: [edit], keepsLanguage: true, needsChoice: false, family: "split" }];
}

/**
 * The rules that one example uses alone, for symbols that the other derives without them. Removing
 * one leaves the other reading. The rule of the second example comes first.
 */
function redundantRules(
  grammar: Grammar,
  { findings }: DiagnosedCause,
): { rule: RuleId; reading: number }[] {
  const trees = findings[0].examples.map(({ tree }) => tree);
  const leaves = leavesOf(trees[0]).flatMap((leaf) => ("symbol" in leaf ? [leaf.symbol] : []));
  return [1, 0].flatMap((index) => {
    const { rule, children } = trees[index];
    const isWhole =
      sameSequence(grammar.rules[rule].rhs, leaves) &&
      children.length === leaves.length + Number(children.includes(DOT));
    const isUsedByOther = nodesOf(trees[1 - index]).some((node) => node.rule === rule);
    return isWhole && !isUsedByOther ? [{ rule, reading: 2 - index }] : [];
  });
}

function dropping(grammar: Grammar, rule: RuleId, keepsLanguage: boolean): Proposal[] {
  const { alternative, choices } = grammar.rules[rule];
  // With options, the alternative stands for other rules as well.
  const edit =
    choices.size === 0 && alternative.owner.kind === "rule" ? removal(alternative) : undefined;
  if (!edit) return [];
  const change: Change = { kind: "remove-rule", rule };
  return [{ change, edits: [edit], keepsLanguage, needsChoice: true, family: "drop" }];
}

function sameText({ rules }: Grammar, ...two: RuleId[]): boolean {
  const [first, second] = two.map((rule) =>
    textOf(rules[rule].alternative.whole).replace(/\s+/g, " "),
  );
  return first === second;
}
