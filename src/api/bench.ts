// Sets up the bench on which fixes are tried.
import { groupBy, lazy, sumBy } from "../base/collections.js";
import { runSamples, type Sample, type Trial } from "../explain/examples/run.js";
import { wishesOf } from "../explain/examples/wishes.js";
import type { Bench } from "../explain/fixes/bench.js";
import { Demonstrator } from "../explain/search/demonstration.js";
import { SentenceBuilder } from "../explain/search/sentences.js";
import { TableIndex } from "../explain/search/table-index.js";
import { applyEdits } from "../grammar/edits.js";
import type { Build } from "./build.js";
import { exampleParser } from "./examples.js";
import type { Options } from "./options.js";

/** Builds the grammar with new texts for some files. `splits` lifts a demand for LALR tables. */
export type Rebuild = (texts: ReadonlyMap<string, string>, splits: boolean) => Build | undefined;

/** How many transitions may be built in all, to keep large grammars quick. */
const BUDGET = 3_000_000;
/** What a state costs of that, beyond its transitions. */
const STATE_COST = 20;
const FEWEST_TRIES = 4;
const MOST_TRIES = 200;

/** Without a way to `rebuild`, no fix can be tried on it. */
export function benchFor(
  built: Build,
  options: Options,
  rebuild?: Rebuild,
  samples: readonly Sample[] = [],
): Bench {
  const { effort = 1 } = options;
  const size = sumBy(built.tables.states, ({ symbols }) => STATE_COST + symbols.length);
  let tries = Math.ceil(effort * Math.max(FEWEST_TRIES, Math.min(MOST_TRIES, BUDGET / size)));
  const lookup = lazy(() => new TableIndex(built.tables, built.scanner));
  const builder = lazy(() => new SentenceBuilder(lookup()));
  const trialsIn = (one: Build): Trial[] =>
    samples.length > 0 ? runSamples(exampleParser(one, options), samples) : [];
  const own = lazy(() => trialsIn(built));
  const examples = (one = built): Trial[] => (one === built ? own() : trialsIn(one));

  return {
    built,
    effort,
    demonstrator: new Demonstrator(built),
    get lookup() {
      return lookup();
    },
    get builder() {
      return builder();
    },
    get mayRebuild() {
      return rebuild !== undefined && tries > 0;
    },
    rebuild(edits, splits = false) {
      if (!rebuild || tries-- <= 0) return undefined;
      const byFile = [...groupBy(edits, ({ file }) => file)];
      const texts = byFile.map(([file, own]) => [file.name, applyEdits(file.text, own)] as const);
      return rebuild(new Map(texts), splits);
    },
    examples,
    wishes: (one = built) => wishesOf(one.tables.grammar, examples(one)),
  };
}
