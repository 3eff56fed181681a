// What the pages show beside a report: diagrams and states. It is plain data, so that a worker can
// send it.
import { type Build, build, type BuildOptions } from "../../api/build.js";
import { Problems } from "../../base/diagnostic.js";
import type { Grammar } from "../../grammar/grammar.js";
import { hunksOf } from "../../report/changes.js";
import type { Fix, Hunk, Report } from "../../report/report.js";
import { describeTables, type StateData } from "../../report/tables.js";
import { diagramsOf, type RuleDiagram } from "./diagrams.js";

export interface Figures {
  /** The start rules. There are none if the grammar has errors. */
  readonly starts: readonly string[];
  /** One for each cause of the report. */
  readonly causes: readonly CauseFigures[];
}

export interface CauseFigures {
  /** The lines that each fix changes. */
  readonly changes: readonly (readonly Hunk[])[];
  readonly diagrams: readonly RuleDiagram[];
  readonly state: StateData;
  /** The text of the rules that the state mentions, by their number. */
  readonly rules: ReadonlyMap<number, string>;
}

/** The report must be that of this source and these options, and so must `built`. */
export function figuresFor(
  source: string,
  options: BuildOptions,
  report: Report,
  built: Build | undefined = build(source, options, new Problems()),
): Figures {
  const tables = built?.tables;
  if (!tables) return { starts: [], causes: [] };

  const examples = report.causes.map(({ example }) => report.conflicts[example]);
  const states = examples.map(({ state }) => tables.states[state]);
  const data = describeTables({ ...tables, states });
  const causes = report.causes.map(({ fixes, labels }, index): CauseFigures => {
    const state = data.states[index];
    return {
      changes: fixes.map((fix) => fix.changes ?? changesOf(tables.grammar, fix)),
      diagrams: diagramsOf(tables.grammar, examples[index], labels),
      state,
      rules: new Map(state.items.map(({ rule }) => [rule, data.rules[rule].text])),
    };
  });
  return { starts: data.starts, causes };
}

/** A stored report may have only the edits. */
function changesOf({ file: main, otherFiles }: Grammar, { edits }: Fix): Hunk[] {
  const others = [...(otherFiles?.keys() ?? [])];
  const placed = edits.map((edit) => {
    return { ...edit, file: others.find(({ name }) => name === edit.file) ?? main };
  });
  return hunksOf(main, placed);
}
