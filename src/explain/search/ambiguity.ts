// The evidence that a conflict is ambiguous: one input, and two parses of it.
import type { StateId } from "../../grammar/ids.js";
import { type Counterexample, innermost, leavesOf, type Step, treeOf } from "./derivation.js";
import type { Sentence, SentenceBuilder } from "./sentences.js";
import type { ConflictPair, TableIndex } from "./table-index.js";

export interface Ambiguity {
  readonly examples: readonly [Counterexample, Counterexample];
  readonly sentence: Sentence;
  /** The two whole parses. */
  readonly parses: readonly (readonly Step[])[];
}

/** Gives nothing unless one input takes the real tables through both parses. */
export function ambiguityOf(
  { grammar }: TableIndex,
  builder: SentenceBuilder,
  { token }: ConflictPair,
  initial: StateId,
  parses: readonly (readonly Step[])[],
): Ambiguity | undefined {
  const sentence = builder.sentence(initial, parses, token);
  if (!sentence) return undefined;
  const [one, two] = parses.map((steps) => treeOf(grammar, steps));
  return { examples: innermost(grammar, [one, two]), sentence, parses };
}

/** How much there is to read in the examples. The smallest are the ones to show. */
export function sizeOf({
  examples,
  sentence,
}: Pick<Ambiguity, "examples"> & Partial<Ambiguity>): number {
  const leaves = examples.map(({ tree }) => leavesOf(tree).length);
  return 4 * Math.max(...leaves) + (sentence?.tokens.length ?? examples[0].leftContext.length);
}
