// Runs a grammar's `%example`, `%examples` and `%reject`.
import type { Example, ExamplePart } from "../../grammar/examples.js";
import { initialOf } from "../../interpret/example-starts.js";
import type { ParseTree } from "../../interpret/forest.js";
import { bracketsOf, type Reader, type Readings } from "../../interpret/readings.js";
import type { Build } from "../../scanner/scanner.js";

/** One text to parse: that of a directive, or one of the files that it names. */
export interface Sample {
  readonly example: Example;
  readonly text: string;
  readonly file?: string;
}

/** A parser that can start from the rule of each example. */
export interface ExampleParser {
  readonly built: Build;
  readonly read: Reader;
}

export interface Trial {
  readonly sample: Sample;
  /** `unknown` if it depends on code that may not run. */
  readonly status: "holds" | "fails" | "unknown";
  readonly readings: Readings;
  /** What has parsed it. */
  readonly built: Build;
}

/** Enough to find the reading that an example means, among those of six operators in a row. */
const MOST_READINGS = 200;

export function runSamples(parser: ExampleParser, samples: readonly Sample[]): Trial[] {
  const { built } = parser;
  return samples.map((sample): Trial => {
    const { example, text, file } = sample;
    const initial = initialOf(built.tables.grammar, example);
    const readings: Readings =
      initial === undefined
        ? { kind: "rejected", at: 0, isForbidden: false }
        : parser.read(text, initial, file === undefined ? MOST_READINGS : 2);
    if (readings.kind === "unknown") {
      return { sample, readings, built, status: "thrown" in readings ? "fails" : "unknown" };
    }

    const trees = readings.kind === "accepted" ? readings.trees : [];
    const holds =
      example.kind === "reject"
        ? trees.length === 0
        : trees.length === 1 && missingParts(built, sample, trees[0]).length === 0;
    return { sample, readings, built, status: holds ? "holds" : "fails" };
  });
}

/** The `has` of an example for which a parse has no node. */
export function missingParts({ tables }: Build, sample: Sample, tree: ParseTree): ExamplePart[] {
  const { example, text } = sample;
  const brackets = example.parts.length > 0 ? bracketsOf(tables.grammar, tree, true) : [];
  return example.parts.filter((part) => {
    const named = brackets.filter(({ name }) => part.name === undefined || part.name === name);
    return !named.some(({ start, end }) => text.slice(start, end).trim() === part.text.trim());
  });
}

/** Whether an example says which reading is meant, and not just that there is to be one. */
export function saysWhatIsMeant({ kind, parts }: Example): boolean {
  return kind === "reject" || parts.length > 0;
}
