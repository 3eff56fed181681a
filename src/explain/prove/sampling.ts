// The last resort for a conflict: parse many short texts, and see whether two parses of one part
// there. It finds what the searches miss when the scanner allows only a few of their sentences.
import { SHIFT } from "../../automaton/precedence.js";
import { memoize } from "../../base/collections.js";
import { Dice } from "../../base/random.js";
import { inputsOf } from "../../diff/inputs.js";
import { END } from "../../grammar/ids.js";
import { inPostorder, preferred, variantsOf } from "../../interpret/forest.js";
import { Interpreter } from "../../interpret/interpreter.js";
import { movesOf, type Parting, partingsAmong, partsAt } from "../../interpret/partings.js";
import type { Build } from "../../scanner/scanner.js";
import type { Ambiguity } from "../search/ambiguity.js";
import { DOT, innermost, type Step, treeOf } from "../search/derivation.js";
import type { ConflictPair, TableIndex } from "../search/table-index.js";
import { type AcceptedText, AcceptedTexts } from "./accepted-texts.js";
import type { Tabulation } from "./tabulation.js";
import { takenAt } from "./useful-actions.js";

/** The last texts that are derived have this many random choices. */
const LARGEST_SIZE = 12;
const MOST_VARIANTS = 24;

/** The ambiguities that were found, among about `count` texts. */
export function sampleAmbiguities(
  lookup: TableIndex,
  tabulation: Tabulation | undefined,
  pairs: readonly ConflictPair[],
  count: number,
): Map<ConflictPair, Ambiguity> {
  const built: Build = { tables: lookup.tables, scanner: lookup.contexts!.scanner };
  const interpreter = new Interpreter(built, true);
  const hasSoftKeywords = lookup.grammar.lexicon.soft.length > 0;
  const open = new Set(pairs);
  const found = new Map<ConflictPair, Ambiguity>();
  const texts = tabulation
    ? derivedTexts(tabulation, open, count)
    : spelledSentences(lookup, built, pairs, count);
  for (const { text, initial } of texts) {
    const outcome = interpreter.parse(text, initial);
    if (outcome.kind !== "accepted") continue;
    // Long texts often have parses that differ in a soft keyword, between which the parser decides.
    const standing = hasSoftKeywords ? preferred(lookup.grammar, outcome.forest) : undefined;
    const trees = variantsOf(standing ?? outcome.forest, MOST_VARIANTS);
    const partings = partingsAmong(built.tables, trees);
    for (const pair of open) {
      const parting = partings.find((one) => partsAt(one, pair));
      if (!parting) continue;
      found.set(pair, ambiguityAt(lookup, pair, parting, text));
      open.delete(pair);
    }
    if (open.size === 0) break;
  }
  return found;
}

/** They are aimed at each conflict in turn, for as long as it is open. */
function* derivedTexts(
  tabulation: Tabulation,
  open: ReadonlySet<ConflictPair>,
  count: number,
): Generator<AcceptedText> {
  const dice = new Dice();
  const texts = new AcceptedTexts(tabulation, dice);
  const aimsOf = memoize((pair: ConflictPair) => takenAt(tabulation, pair));
  const seen = new Set<string>();
  for (let index = 0; index < count; index++) {
    const aims = aimsOf([...open][index % open.size]);
    if (aims.length === 0) continue;
    const derived = texts.through(dice.pick(aims), (LARGEST_SIZE * index) / count);
    if (!seen.has(derived.text)) yield derived;
    seen.add(derived.text);
  }
}

/** For a grammar that is too large to tabulate. The scanner may read some of these otherwise. */
function* spelledSentences(
  lookup: TableIndex,
  built: Build,
  pairs: readonly ConflictPair[],
  count: number,
): Generator<AcceptedText> {
  const aims = pairs.flatMap(({ state, token, actions }) =>
    actions.map((action) => ({ state, token, action })),
  );
  const plan = { aims, aimed: count / 2, short: count / 2, anywhere: 0, long: 0 };
  for (const { text, initial } of inputsOf(lookup, built, built, plan)) {
    if (text !== undefined) yield { text, initial };
  }
}

function ambiguityAt(
  { tables, grammar }: TableIndex,
  pair: ConflictPair,
  parting: Parting,
  text: string,
): Ambiguity {
  const trees = pair.actions.map((action) => parting.parses[parting.actions.indexOf(action)][0]);
  const initial: number = trees[0].rule;
  const moves = trees.map((tree) => movesOf(tables, tree));
  const parses = moves.map((own) => {
    const steps = own.map(({ action, token }): Step => {
      return action === SHIFT ? { shift: token } : { reduce: action };
    });
    return [...steps.toSpliced(parting.step, 0, DOT), { reduce: initial }];
  });

  // Each move is made in the state that the one before it has led to.
  const tokens = moves[0].flatMap(({ action, token }, index) => {
    return action === SHIFT && token !== END ? [{ token, state: moves[0][index + 1].state }] : [];
  });
  const at = moves[0].slice(0, parting.step).filter(({ action }) => action === SHIFT).length;
  const leaves = inPostorder(trees[0]).filter(({ rule }) => rule < 0);
  const cut = leaves[at - 1]?.end ?? 0;
  const [one, two] = parses.map((steps) => treeOf(grammar, steps));
  return {
    examples: innermost(grammar, [one, two]),
    sentence: { initial, tokens, at },
    parses,
    text: [text.slice(0, cut), text.slice(cut)],
  };
}
