// What the pages show beside a report: diffs, diagrams and states. It is plain data, so that a worker
// can send it.
import { build, type BuildOptions } from "../../api/build.js";
import { groupBy } from "../../base/collections.js";
import { Problems } from "../../base/diagnostic.js";
import type { Fix, Report } from "../../report/report.js";
import { describeTables, type StateData } from "../../report/tables.js";
import { diagramsOf, type RuleDiagram } from "./diagrams.js";
import { diffOf, type FileDiff } from "./diff.js";

export interface Figures {
  /** The start rules. There are none if the grammar has errors. */
  readonly starts: readonly string[];
  /** One for each cause of the report. */
  readonly causes: readonly CauseFigures[];
}

export interface CauseFigures {
  /** For each fix, what it does to each file. */
  readonly diffs: readonly (readonly FileDiff[])[];
  readonly diagrams: readonly RuleDiagram[];
  readonly state: StateData;
  /** The text of the rules that the state mentions, by their number. */
  readonly rules: ReadonlyMap<number, string>;
}

/** The report must be that of this source and these options. */
export function figuresFor(source: string, options: BuildOptions, report: Report): Figures {
  const tables = build(source, options, new Problems())?.tables;
  if (!tables) return { starts: [], causes: [] };

  const examples = report.causes.map(({ example }) => report.conflicts[example]);
  const states = examples.map(({ state }) => tables.states[state]);
  const data = describeTables({ ...tables, states });
  const textOf = (file: string): string => {
    return [...tables.grammar.otherFiles!.keys()].find(({ name }) => name === file)!.text;
  };
  const diffsOf = ({ edits }: Fix): FileDiff[] =>
    [...groupBy(edits, ({ file }) => file)].map(([file, own]) => {
      return file === undefined
        ? diffOf(report.file, source, own)
        : diffOf(file, textOf(file), own);
    });
  const causes = report.causes.map(({ fixes, labels }, index): CauseFigures => {
    const state = data.states[index];
    return {
      diffs: fixes.map(diffsOf),
      diagrams: diagramsOf(tables.grammar, examples[index], labels),
      state,
      rules: new Map(state.items.map(({ rule }) => [rule, data.rules[rule].text])),
    };
  });
  return { starts: data.starts, causes };
}
