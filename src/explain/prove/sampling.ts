// The last resort for a conflict: parse many short texts, and see whether two parses of one part
// there. It finds what the searches miss when the scanner allows only a few of their sentences.
import { SHIFT } from "../../automaton/precedence.js";
import { inputsOf } from "../../diff/inputs.js";
import { END } from "../../grammar/ids.js";
import { inPostorder } from "../../interpret/forest.js";
import { Interpreter } from "../../interpret/interpreter.js";
import { movesOf, type Parting, partingsIn, partsAt } from "../../interpret/partings.js";
import type { Build } from "../../scanner/scanner.js";
import type { Ambiguity } from "../search/ambiguity.js";
import { DOT, innermost, type Step, treeOf } from "../search/derivation.js";
import type { ConflictPair, TableIndex } from "../search/table-index.js";

/** The ambiguities that were found, among about `count` sentences. */
export function sampleAmbiguities(
  lookup: TableIndex,
  pairs: readonly ConflictPair[],
  count: number,
): Map<ConflictPair, Ambiguity> {
  const built: Build = { tables: lookup.tables, scanner: lookup.contexts!.scanner };
  const interpreter = new Interpreter(built, true);
  const aims = pairs.flatMap(({ state, token, actions }) =>
    actions.map((action) => ({ state, token, action })),
  );
  const plan = { aims, aimed: count / 2, short: count / 2, anywhere: 0, long: 0 };
  const found = new Map<ConflictPair, Ambiguity>();
  for (const { text, initial } of inputsOf(lookup, built, built, plan)) {
    const outcome = text === undefined ? undefined : interpreter.parse(text, initial);
    if (outcome?.kind !== "accepted") continue;
    const partings = partingsIn(built.tables, outcome.forest);
    for (const pair of pairs.filter((one) => !found.has(one))) {
      const parting = partings.find((one) => partsAt(one, pair));
      if (parting) found.set(pair, ambiguityAt(lookup, pair, parting, text!));
    }
    if (found.size === pairs.length) break;
  }
  return found;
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
