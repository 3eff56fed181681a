// The evidence that a conflict is ambiguous: one input, and two parses of it.
import { ERROR, type StateId, type SymbolId } from "../../grammar/ids.js";
import { type Counterexample, innermost, leavesOf, type Step, treeOf } from "./derivation.js";
import { scansOf, type Sentence, type SentenceBuilder } from "./sentences.js";
import type { ConflictPair, TableIndex } from "./table-index.js";

export interface Ambiguity {
  readonly examples: readonly [Counterexample, Counterexample];
  readonly sentence: Sentence;
  /** The two whole parses. */
  readonly parses: readonly (readonly Step[])[];
  /** The input, cut at the conflict, if the two parses read it as different tokens. */
  readonly text?: readonly [before: string, after: string];
  /** The tokens whose code must let the input through. With any, nothing is proved. */
  readonly dependsOn?: readonly SymbolId[];
}

/** Gives nothing unless one input takes the real tables and the scanner through both parses. */
export function ambiguityOf(
  { grammar, contexts }: TableIndex,
  builder: SentenceBuilder,
  { token }: ConflictPair,
  initial: StateId,
  parses: readonly (readonly Step[])[],
): Ambiguity | undefined {
  const sentence = builder.sentence(initial, parses, token);
  if (!sentence) return undefined;
  // No text spells `error`, though recovery gives it.
  const needsText = contexts && !sentence.tokens.some(({ token }) => token === ERROR);
  const dependsOn = needsText ? contexts.codeBehind(scansOf(sentence), sentence.tokens.at(-1)) : [];
  if (!dependsOn) return undefined;
  const [one, two] = parses.map((steps) => treeOf(grammar, steps));
  return { examples: innermost(grammar, [one, two]), sentence, parses, dependsOn };
}

const DOUBTFUL_SIZE = 100;

/** How much there is to read in the examples. The smallest are the ones to show. */
export function sizeOf({
  examples,
  sentence,
  dependsOn,
}: Pick<Ambiguity, "examples"> & Partial<Ambiguity>): number {
  const leaves = examples.map(({ tree }) => leavesOf(tree).length);
  const length = sentence?.tokens.length ?? examples[0].leftContext.length;
  return 4 * Math.max(...leaves) + length + (dependsOn?.length ? DOUBTFUL_SIZE : 0);
}
