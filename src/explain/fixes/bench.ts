// All that making and trying fixes needs: the grammar as it stands, and ways to build and test another.
import type { Edit } from "../../base/source.js";
import type { Build } from "../../scanner/scanner.js";
import type { Trial } from "../examples/run.js";
import type { Wish } from "../examples/wishes.js";
import type { Demonstrator } from "../search/demonstration.js";
import type { SentenceBuilder } from "../search/sentences.js";
import type { TableIndex } from "../search/table-index.js";

export interface Bench {
  readonly built: Build;
  readonly lookup: TableIndex;
  readonly builder: SentenceBuilder;
  readonly demonstrator: Demonstrator;
  readonly effort: number;
  readonly mayRebuild: boolean;
  /**
   * Gives nothing if the changed grammar has errors, or if enough have been built. `splits` lifts a
   * demand for LALR tables.
   */
  rebuild(edits: readonly Edit[], splits?: boolean): Build | undefined;
  /** How the examples fare in a grammar, by default this one. They are in the same order in each. */
  examples(built?: Build): readonly Trial[];
  wishes(built?: Build): readonly Wish[];
}
