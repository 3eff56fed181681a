// What the examples of a grammar say is meant. One that shows a trap at work, and holds, silences
// the warning. One that fails does not, since the warning may be just what explains it.
import type { Grammar } from "../../grammar/grammar.js";
import { initialOf, withExampleStarts } from "../../interpret/example-starts.js";
import { type ParseTree, preferred, treeOf } from "../../interpret/forest.js";
import { Interpreter, type Outcome } from "../../interpret/interpreter.js";
import type { Build } from "../../scanner/scanner.js";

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
  const interpreter = new Interpreter(withExampleStarts(built));
  const { grammar } = interpreter.built.tables;
  const rejections: Rejection[] = [];
  const groupings: Grouping[] = [];
  for (const example of examples) {
    const { kind, text, parts } = example;
    const initial = initialOf(grammar, example);
    if (initial === undefined) continue;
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
