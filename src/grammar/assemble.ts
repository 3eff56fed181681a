// Turns a reader's draft into a grammar: drops the rules that no input can use, and numbers the
// rest.
//
// Afterwards every nonterminal derives some tokens, and can be reached from a start rule. The order
// matters. In `S = "a" | A B`, `A = "b"`, `B = B "c"`, B never ends, so `S = A B` goes; only then
// is A out of reach.
import { emptyLists, getOrAdd, groupBy, unique } from "../base/collections.js";
import type { Problems } from "../base/diagnostic.js";
import { type Draft, type DraftRule, plainRule } from "./draft.js";
import type { Grammar, GrammarSymbol, Nonterminal, Rule } from "./grammar.js";
import type { RuleId, SymbolId } from "./ids.js";

export function assemble(draft: Draft, problems: Problems): Grammar | undefined {
  const useful = usefulRules(draft, problems);
  if (!useful) return undefined;

  const { terminals, starts } = draft;
  const accept: Nonterminal = { kind: "accept", name: "$accept", span: starts[0].span };
  const acceptRules = starts.map((start) => {
    const { span } = start;
    return plainRule(accept, [start, terminals[0]], [span, span], { span });
  });
  const drafts = [...acceptRules, ...useful];

  const symbols = [...terminals, ...unique(drafts.map((rule) => rule.lhs))];
  const ids = new Map<GrammarSymbol, SymbolId>(symbols.map((symbol, id) => [symbol, id]));
  const idOf = (symbol: GrammarSymbol): SymbolId => ids.get(symbol)!;
  const rules = drafts.map((rule): Rule => ({
    lhs: idOf(rule.lhs),
    rhs: rule.rhs.map(idOf),
    spans: rule.spans,
    precedenceOf: rule.precedenceOf && idOf(rule.precedenceOf),
    precedenceSpan: rule.precedenceSpan,
    notBefore: rule.notBefore.map(idOf),
    preference: rule.preference,
    isExpected: rule.isExpected,
    alternative: rule.alternative,
    positions: rule.positions,
    choices: rule.choices,
  }));

  const rulesOf = emptyLists<RuleId>(symbols.length);
  rules.forEach((rule, id) => rulesOf[rule.lhs].push(id));
  const nullable = deriving(drafts, "nothing");
  return {
    ...draft.settings,
    draft,
    symbols,
    terminals,
    rules,
    rulesOf,
    starts: starts.map(idOf),
    nullable: symbols.map((symbol) => nullable.has(symbol)),
  };
}

function usefulRules(draft: Draft, problems: Problems): DraftRule[] | undefined {
  const productive = deriving(draft.rules, "tokens");
  for (const token of draft.terminals) productive.add(token);
  const finite = draft.rules.filter((rule) => rule.rhs.every((symbol) => productive.has(symbol)));
  const used = usedSymbols(draft.starts, finite);
  const mentioned =
    finite.length === draft.rules.length ? used : usedSymbols(draft.starts, draft.rules);

  for (const symbol of unique(draft.rules.map((rule) => rule.lhs))) {
    if (symbol.kind !== "rule") continue;
    const { name, span } = symbol;
    if (!productive.has(symbol)) {
      problems.add({
        severity: draft.starts.includes(symbol) ? "error" : "warning",
        code: "unproductive-rule",
        span,
        message: `${name} matches no input: each of its alternatives needs a rule that never ends`,
        help: "give the recursion an alternative at which it can stop",
      });
    } else if (span.file !== draft.settings.file) {
      // Another file may serve other grammars too.
      continue;
    } else if (!mentioned.has(symbol)) {
      problems.warn("unused-rule", span, `${name} is never used`, {
        help: "use it, remove it, or name it in %start",
      });
    } else if (!used.has(symbol)) {
      problems.warn("unused-rule", span, `${name} is used only where no input can match`);
    }
  }
  if (!draft.starts.every((start) => productive.has(start))) return undefined;
  return finite.filter((rule) => used.has(rule.lhs));
}

function usedSymbols(
  starts: readonly Nonterminal[],
  rules: readonly DraftRule[],
): Set<GrammarSymbol> {
  const rulesOf = groupBy<DraftRule, GrammarSymbol>(rules, (rule) => rule.lhs);
  const used = new Set<GrammarSymbol>(starts);
  for (const symbol of used) {
    rulesOf.get(symbol)?.forEach(({ rhs }) => rhs.forEach((part) => used.add(part)));
  }
  return used;
}

/**
 * The nonterminals that derive a string of tokens, or those that derive the empty string. Each rule
 * counts its symbols that are not yet known to, which keeps the time linear.
 */
export function deriving(
  rules: readonly DraftRule[],
  what: "tokens" | "nothing",
): Set<GrammarSymbol> {
  const withTokens = what === "tokens";
  const uses = new Map<GrammarSymbol, number[]>();
  const missing = rules.map(({ rhs }, index) => {
    let count = 0;
    for (const symbol of rhs) {
      if (symbol.kind === "terminal" && !withTokens) return Infinity;
      if (symbol.kind === "terminal") continue;
      getOrAdd(uses, symbol, () => []).push(index);
      count++;
    }
    return count;
  });
  const found = new Set<GrammarSymbol>(
    rules.filter((_, index) => missing[index] === 0).map(({ lhs }) => lhs),
  );
  for (const symbol of found) {
    for (const index of uses.get(symbol) ?? []) {
      if (--missing[index] === 0) found.add(rules[index].lhs);
    }
  }
  return found;
}
