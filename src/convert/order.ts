// Puts the rules in an order in which the parser decides as it did.
//
// The native notation keeps the alternatives of a name together, and Yacc need not. That matters
// where two rules can end in one state, since the earlier one wins. With `b: Z; a: W; b: W;`, `a`
// must go above `b`. If `b` must also stay above `a`, it is written in two pieces.
import { SHIFT } from "../automaton/precedence.js";
import type { Row, Tables } from "../automaton/tables.js";
import { getOrAdd, groupBy } from "../base/collections.js";
import { reachable } from "../base/digraph.js";
import type { DraftRule } from "../grammar/draft.js";
import type { Alternative, Nonterminal } from "../grammar/grammar.js";
import type { RuleId } from "../grammar/ids.js";
import type { Losses } from "./losses.js";

type Before = readonly [earlier: RuleId, later: RuleId];

/** `tables` are the original's, if it has any. */
export function inDecidingOrder(
  rules: readonly DraftRule[],
  tables: Tables | undefined,
  losses: Losses,
): DraftRule[] {
  const ruleOf = new Map(rules.map((rule) => [rule.alternative, rule]));
  const rivals = tables && earlierRivals(tables, losses);
  const earlierThan = ({ alternative }: DraftRule): DraftRule[] =>
    [...(rivals?.get(alternative) ?? [])].map((one) => ruleOf.get(one)!);

  // Yacc puts the rule of an inner action before its owner, and a reader expects it after.
  const tidy = ["rule", "midrule"].flatMap((kind) => rules.filter(({ lhs }) => lhs.kind === kind));
  const groups = groupBy(tidy, ({ lhs }) => lhs);
  const begun = new Set<Nonterminal>();
  const placed = new Set<DraftRule>();

  function placeGroup(lhs: Nonterminal): void {
    if (begun.has(lhs)) return;
    begun.add(lhs);
    for (const rival of groups.get(lhs)!.flatMap(earlierThan)) placeGroup(rival.lhs);
    groups.get(lhs)!.forEach(placeRule);
  }

  function placeRule(rule: DraftRule): void {
    if (placed.has(rule)) return;
    earlierThan(rule).forEach(placeRule);
    placed.add(rule);
  }

  for (const lhs of groups.keys()) placeGroup(lhs);
  return [...placed];
}

/** For each alternative, those that must stand above it. There is no circle. */
function earlierRivals(
  { grammar, states, conflicts }: Tables,
  losses: Losses,
): Map<Alternative, Set<Alternative>> {
  const rivals = new Map<Alternative, Set<Alternative>>();
  const rivalsOf = (one: Alternative): Set<Alternative> => getOrAdd(rivals, one, () => new Set());
  const tryToAdd = (pair: Before): boolean => {
    const [earlier, later] = pair.map((rule) => grammar.rules[rule].alternative);
    if (rivalsOf(later).has(earlier)) return true;
    if (reachable([earlier], rivalsOf).has(later)) return false;
    rivalsOf(later).add(earlier);
    return true;
  };

  for (const { chosen, actions } of grammar.conflicts === "yacc" ? conflicts : []) {
    for (const loser of chosen === SHIFT ? [] : actions.filter((one) => one !== chosen)) {
      // Jison may pick one rule in this state and the other in that, which no order can say.
      if (loser !== SHIFT && tryToAdd([chosen, loser])) continue;
      const what = "Jison's choice between two rules, where it depends on the state";
      losses.add(what, grammar.rules[chosen].alternative.span);
    }
  }
  states.flatMap(orderForPrecedence).forEach(tryToAdd);
  return rivals;
}

/** A shift meets the reductions in turn until it loses, so their order counts there too. */
function orderForPrecedence({ rulings, completed }: Row): Before[] {
  if (rulings.length === 0) return [];
  return completed.slice(1).map((rule, index) => [completed[index], rule]);
}
