// The extension that is to be certified, and its host without it.
import { distinctConflictsIn } from "../automaton/conflicts.js";
import { buildTables, type Cell, type Tables } from "../automaton/tables.js";
import type { Draft } from "../grammar/draft.js";
import type { Alternative, Extension, Grammar } from "../grammar/grammar.js";
import type { Part } from "../read/compose/parts.js";
import type { Build } from "../scanner/scanner.js";

/** An extension, built as `%with` would add it to its host. */
export interface Candidate extends Build {
  readonly extension: Extension;
  readonly parts: readonly Part[];
  readonly draft: Draft;
}

/** The conflicts of host and extension that the host does not have alone. */
export function conflictsBeyondHost({ tables, extension }: Candidate, of: Tables = tables): Cell[] {
  if (of.conflicts.length === 0) return [];
  const ids = new Map<Alternative, number>();
  const host = buildTables(hostOf(tables.grammar, extension));
  const known = new Set(host.conflicts.flatMap(distinctConflictsIn(host, ids)));
  const distinctIn = distinctConflictsIn(of, ids);
  return of.conflicts.filter((cell) => distinctIn(cell).some((one) => !known.has(one)));
}

/** The extension's rules keep their numbers, but nothing leads to them. */
export function hostOf(grammar: Grammar, extension: Extension): Grammar {
  const isHosts = (rule: number): boolean =>
    grammar.rules[rule].alternative.extension !== extension;
  return { ...grammar, rulesOf: grammar.rulesOf.map((rules) => rules.filter(isHosts)) };
}
