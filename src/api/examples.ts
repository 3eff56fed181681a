// Gathers the texts of a grammar's examples, and builds a parser that can start from their rules.
import type { Problems } from "../base/diagnostic.js";
import type { ExampleParser, Sample } from "../explain/examples/run.js";
import type { Example } from "../grammar/examples.js";
import type { Grammar } from "../grammar/grammar.js";
import { withExampleStarts } from "../interpret/example-starts.js";
import type { Build } from "./build.js";
import type { Options } from "./options.js";
import { readerFor } from "./readers.js";

export const FAILED_EXAMPLE = "failed-example";

export interface Samples {
  readonly samples: readonly Sample[];
  /** How many `%examples` could not be looked up, for want of a way to find files. */
  readonly unlisted: number;
}

export function samplesOf(
  { examples = [], file }: Grammar,
  options: Options,
  problems: Problems,
): Samples {
  const { findFiles, readFile } = options;
  const filesOf = (example: Example): Sample[] => {
    try {
      const names = findFiles!(example.text, file.name);
      if (names.length === 0) throw new Error(`no file matches ${example.text}`);
      return names.map((name) => {
        const text = readFile?.(name);
        if (text === undefined) throw new Error(`there is no file ${name}`);
        return { example, text, file: name };
      });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      problems.error(FAILED_EXAMPLE, example.textSpan, message);
      return [];
    }
  };
  const samples = examples.flatMap((example) => {
    if (example.kind !== "files") return [{ example, text: example.text }];
    return findFiles ? filesOf(example) : [];
  });
  const unlisted = findFiles ? 0 : examples.filter(({ kind }) => kind === "files").length;
  return { samples, unlisted };
}

export function exampleParser(original: Build, options: Options): ExampleParser {
  const built = withExampleStarts(original);
  return { built, read: readerFor(built, options) };
}
