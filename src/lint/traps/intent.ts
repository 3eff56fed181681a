// What the examples of a grammar say is meant. One that shows a trap at work, and holds, silences
// the warning. One that fails does not, since the warning may be just what explains it.
import { buildTables } from "../../automaton/tables.js";
import { unique } from "../../base/collections.js";
import { attempt, Problems } from "../../base/diagnostic.js";
import { assemble } from "../../grammar/assemble.js";
import type { Example } from "../../grammar/examples.js";
import type { Grammar } from "../../grammar/grammar.js";
import { type ParseTree, preferred, treeOf } from "../../interpret/forest.js";
import { Interpreter, type Outcome } from "../../interpret/interpreter.js";
import { findPreemptions } from "../../scanner/preemptions.js";
import { type Build, buildScanner } from "../../scanner/scanner.js";
import { buildVocabulary } from "../../scanner/vocabulary.js";

/** A `%reject` that holds. */
export interface Rejection {
  readonly text: string;
  /** Parses another text from the same rule. */
  readonly parse: (text: string) => Outcome;
}

/** A parse of a text. Its ids are those of `grammar`. */
export interface Parse {
  readonly grammar: Grammar;
  readonly text: string;
  readonly tree: ParseTree;
}

/** An `%example` that parses, and the texts of its `has`. */
export interface Grouping extends Parse {
  readonly parts: readonly string[];
}

export interface Intent {
  readonly rejections: readonly Rejection[];
  readonly groupings: readonly Grouping[];
}

export function statedIntent(built: Build): Intent {
  const examples = built.tables.grammar.examples?.filter(({ kind }) => kind !== "files") ?? [];
  const interpreter = new Interpreter(withStarts(built, examples) ?? built);
  const { grammar } = interpreter.built.tables;
  const rejections: Rejection[] = [];
  const groupings: Grouping[] = [];
  for (const { kind, start, text, parts } of examples) {
    const initial = start ? grammar.starts.indexOf(grammar.symbols.indexOf(start)) : 0;
    if (initial < 0) continue;
    const parse = (other: string): Outcome => interpreter.parse(other, initial);
    const outcome = parse(text);
    if (kind === "reject" && outcome.kind === "rejected") rejections.push({ text, parse });
    if (kind === "example" && outcome.kind === "accepted") {
      const tree = treeOf(preferred(grammar, outcome.forest) ?? outcome.forest, () => 0);
      groupings.push({ grammar, text, tree, parts: parts.map((part) => part.text.trim()) });
    }
  }
  return { rejections, groupings };
}

/** The grammar with the rule of each example as a further start, if any is not one yet. */
function withStarts({ tables }: Build, examples: readonly Example[]): Build | undefined {
  const { draft, lr, conflicts } = tables.grammar;
  const starts = unique([...draft.starts, ...examples.flatMap(({ start }) => start ?? [])]);
  if (starts.length === draft.starts.length) return undefined;
  const ignored = new Problems();
  return attempt(ignored, () => {
    const assembled = assemble({ ...draft, starts }, ignored);
    if (!assembled) return undefined;
    const vocabulary = buildVocabulary({ ...assembled, lr, conflicts });
    const preemptions = lr === "ielr" ? findPreemptions(vocabulary) : undefined;
    const extended = buildTables(vocabulary.grammar, preemptions);
    return { tables: extended, scanner: buildScanner(vocabulary, extended) };
  });
}
