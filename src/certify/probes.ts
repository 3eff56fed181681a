// Stands in for the extensions that are not known yet.
//
// The paper argues that another extension's marker acts like any token that begins the same rule.
// That fails where precedence, `!` or an expected conflict is about those very tokens. So, as its
// section 4.2 suggests, each host rule gets one more alternative, a fresh token: its *probe*.
// Whatever a marker could do to this extension, the probe of its rule does.
import { computeLookaheads, type Lookaheads } from "../automaton/lookaheads.js";
import { type Automaton, buildLr0, entrySymbol } from "../automaton/lr0.js";
import { SHIFT } from "../automaton/precedence.js";
import { buildTables, type Cell, type Tables } from "../automaton/tables.js";
import { Atlas } from "../explain/search/atlas.js";
import { Contexts } from "../explain/search/contexts.js";
import { rivalriesIn } from "../lint/expectation.js";
import { assemble } from "../grammar/assemble.js";
import { Problems } from "../base/diagnostic.js";
import { newTerminal, plainRule } from "../grammar/draft.js";
import {
  type Alternative,
  type Extension,
  type Grammar,
  nameOf,
  type Nonterminal,
  showRule,
  type Terminal,
} from "../grammar/grammar.js";
import { unique, uniqueBy } from "../base/collections.js";
import { withArticle } from "../base/words.js";
import type { Candidate } from "../api/certify.js";
import type { Markers } from "./markers.js";

export type LalrAutomaton = Automaton & Lookaheads;

/** Host and extension with the probes, and the host alone with them. Both number things alike. */
export interface Study {
  readonly candidate: Candidate;
  readonly markers: Markers;
  /** The probe of each host rule that an extension could add to. */
  readonly probes: ReadonlyMap<Nonterminal, Terminal>;
  readonly host: LalrAutomaton;
  readonly both: LalrAutomaton;
}

export function withProbes(candidate: Candidate, markers: Markers): Study {
  const { tables, extension } = candidate;
  const rules = tables.grammar.symbols.filter((symbol): symbol is Nonterminal => {
    return symbol.kind === "rule" && symbol.extension !== extension && !symbol.name.includes("<");
  });
  const probes = new Map(rules.map((rule) => [rule, probeFor(rule)]));

  // Where a probe has a conflict in the host alone, so would any marker: that rule is closed.
  const trial = buildTables(hostOf(probed(candidate, probes), extension));
  const troubled = new Set(trial.conflicts.map(({ token }) => trial.grammar.terminals[token]));
  for (const [rule, probe] of probes) if (troubled.has(probe)) probes.delete(rule);

  const grammar = probed(candidate, probes);
  return {
    candidate,
    markers,
    probes,
    host: lalrOf(hostOf(grammar, extension)),
    both: lalrOf(grammar),
  };
}

/** The conflicts of host and extension that the host does not have alone. */
export function conflictsBeyondHost({ tables, extension }: Candidate, of: Tables = tables): Cell[] {
  if (of.conflicts.length === 0) return [];
  const ids = new Map<Alternative, number>();
  const host = buildTables(hostOf(tables.grammar, extension));
  const known = new Set(host.conflicts.flatMap(rivalriesIn(host, ids)));
  const rivalriesOf = rivalriesIn(of, ids);
  return of.conflicts.filter((cell) => rivalriesOf(cell).some((one) => !known.has(one)));
}

/** Reports the conflicts that only another extension would bring out. */
export function checkAgainstOthers(
  { candidate, markers, probes, both }: Study,
  problems: Problems,
): void {
  for (const [marker, rule] of markers) {
    if (probes.has(rule)) continue;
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
  const contexts = cells.length > 0 ? new Contexts(new Atlas(tables)) : undefined;
  for (const { state, token, actions } of uniqueBy(cells, (cell) => cell.actions.join())) {
    const rules = actions.filter((action) => action !== SHIFT);
    const rule =
      rules.find((one) => grammar.rules[one].alternative.extension === candidate.extension) ??
      rules[0];
    const path = contexts!
      .pathTo(state)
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

function probeFor({ name, span }: Nonterminal): Terminal {
  return { ...newTerminal(`(a marker that begins ${withArticle(name)})`, span), spellings: [] };
}

function probed({ draft, tables }: Candidate, probes: Study["probes"]): Grammar {
  const added = [...probes].map(([rule, probe]) =>
    plainRule(rule, [probe], [rule.span], { span: rule.span }),
  );
  const terminals = unique([...draft.terminals, ...probes.values()]);
  const grammar = assemble(
    { ...draft, terminals, rules: [...draft.rules, ...added] },
    new Problems(),
  )!;
  // Precedence may cut off a state here that another extension leads to.
  return { ...grammar, lr: tables.grammar.lr, keepUnreachableStates: true };
}

/** The extension's rules keep their numbers, but nothing leads to them. */
function hostOf(grammar: Grammar, extension: Extension): Grammar {
  const isHosts = (rule: number): boolean =>
    grammar.rules[rule].alternative.extension !== extension;
  return { ...grammar, rulesOf: grammar.rulesOf.map((rules) => rules.filter(isHosts)) };
}

function lalrOf(grammar: Grammar): LalrAutomaton {
  const automaton = buildLr0(grammar);
  return { ...automaton, ...computeLookaheads(automaton) };
}
