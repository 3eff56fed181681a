// Stands in for the extensions that are not known yet.
//
// Schwerdfeger and Van Wyk (2009) argue that another extension's marker acts like any token that
// begins the same rule. That fails where precedence, `!` or an expected conflict is about those
// very tokens. So, as their section 4.2 suggests, each host rule gets one more alternative, a fresh
// token: its *placeholder*. Whatever a marker could do to this extension, the placeholder of its
// rule does.
import { computeLookaheads, type Lookaheads } from "../automaton/lookaheads.js";
import { type Automaton, buildLr0, entrySymbol } from "../automaton/lr0.js";
import { SHIFT } from "../automaton/precedence.js";
import { buildTables } from "../automaton/tables.js";
import { unique, uniqueBy } from "../base/collections.js";
import { Problems } from "../base/diagnostic.js";
import { withArticle } from "../base/words.js";
import { StatePool } from "../explain/search/pools.js";
import { assemble } from "../grammar/assemble.js";
import { newTerminal, plainRule } from "../grammar/draft.js";
import {
  type Grammar,
  nameOf,
  type Nonterminal,
  showRule,
  type Terminal,
} from "../grammar/grammar.js";
import { type Candidate, conflictsBeyondHost, hostOf } from "./candidate.js";
import type { Markers } from "./markers.js";

export type LalrAutomaton = Automaton & Lookaheads;

/** The host with and without the extension. Both have the placeholders, and number things alike. */
export interface Comparison {
  readonly candidate: Candidate;
  readonly markers: Markers;
  /** The placeholder of each host rule that an extension could add to. */
  readonly placeholders: ReadonlyMap<Nonterminal, Terminal>;
  readonly host: LalrAutomaton;
  readonly both: LalrAutomaton;
}

export function compareWithHost(candidate: Candidate, markers: Markers): Comparison {
  const { tables, extension } = candidate;
  const rules = tables.grammar.symbols.filter((symbol): symbol is Nonterminal => {
    return symbol.kind === "rule" && symbol.extension !== extension && !symbol.name.includes("<");
  });
  const placeholders = new Map(rules.map((rule) => [rule, placeholderFor(rule)]));

  // Where a placeholder has a conflict in the host alone, so would any marker: that rule is
  // *closed*.
  const trial = buildTables(hostOf(withPlaceholders(candidate, placeholders), extension));
  const conflicting = new Set(trial.conflicts.map(({ token }) => trial.grammar.terminals[token]));
  for (const [rule, placeholder] of placeholders) {
    if (conflicting.has(placeholder)) placeholders.delete(rule);
  }

  const grammar = withPlaceholders(candidate, placeholders);
  return {
    candidate,
    markers,
    placeholders,
    host: lalrOf(hostOf(grammar, extension)),
    both: lalrOf(grammar),
  };
}

/** Reports the conflicts that only another extension would bring out. */
export function checkAgainstOthers(
  { candidate, markers, placeholders, both }: Comparison,
  problems: Problems,
): void {
  for (const [marker, rule] of markers) {
    if (placeholders.has(rule)) continue;
    const message = `${rule.name} is closed to extensions: the host needs to know every token that can begin it`;
    problems.error("closed-rule", marker.span, message, {
      notes: [{ span: rule.span, message: "precedence or `!` settles a conflict before it" }],
      help: "add to another rule, which begins where the parser has no choice to make",
    });
  }
  if (problems.hasErrors) return;

  const tables = buildTables(both.grammar);
  const { grammar } = tables;
  const cells = conflictsBeyondHost(candidate, tables);
  if (cells.length === 0) return;
  const states = new StatePool(tables);
  for (const { state, token, actions } of uniqueBy(cells, (cell) => cell.actions.join())) {
    const rules = actions.filter((action) => action !== SHIFT);
    const rule =
      rules.find((one) => grammar.rules[one].alternative.extension === candidate.extension) ??
      rules[0];
    const path = states
      .shortestStackTo(state)
      .slice(1)
      .map((one) => nameOf(grammar, entrySymbol(tables, one)));
    const next = nameOf(grammar, token);
    const message = `with another extension, the parser could not tell whether ${showRule(grammar, rule)} ends before ${next}`;
    problems.error("open-conflict", grammar.rules[rule].alternative.span, message, {
      example: `${path.join(" ")} • ${next}`,
      help: "precedence and `!` settle only the tokens that they name, so end this with a token",
    });
  }
}

function placeholderFor({ name, span }: Nonterminal): Terminal {
  return { ...newTerminal(`(a marker that begins ${withArticle(name)})`, span), spellings: [] };
}

function withPlaceholders(
  { draft, tables }: Candidate,
  placeholders: Comparison["placeholders"],
): Grammar {
  const added = [...placeholders].map(([rule, placeholder]) =>
    plainRule(rule, [placeholder], [rule.span], { span: rule.span }),
  );
  const terminals = unique([...draft.terminals, ...placeholders.values()]);
  const grammar = assemble(
    { ...draft, terminals, rules: [...draft.rules, ...added] },
    new Problems(),
  )!;
  // Precedence may cut off a state here that another extension leads to.
  return { ...grammar, lr: tables.grammar.lr, keepUnreachableStates: true };
}

function lalrOf(grammar: Grammar): LalrAutomaton {
  const automaton = buildLr0(grammar);
  return { ...automaton, ...computeLookaheads(automaton) };
}
