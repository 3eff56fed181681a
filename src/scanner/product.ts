// Runs several matchers side by side, as one deterministic automaton: the product of theirs.
//
// A state lists just the matchers that can still match, each with its own state. So runs that start
// from different sets share their states as soon as the same matchers are left. From `"if"` and
// `/[a-z]+/`, the text "if" leads to a state where both accept. But "a" leaves only the second, in
// the state that it would also have reached alone.
import * as bits from "../base/bitset.js";
import { minBy } from "../base/collections.js";
import { SequenceInterner } from "../base/interner.js";
import { tooManyStates } from "./budget.js";
import type { DfaEdge } from "./dfa.js";
import type { Vocabulary } from "./vocabulary.js";

export interface ActiveMatcher {
  readonly matcher: number;
  /** One that only watches yields no token: it shows where a word ends, or that it is reserved. */
  readonly watches: boolean;
}

export interface ProductDfaState {
  readonly moves: readonly DfaEdge[];
  readonly accepting: readonly ActiveMatcher[];
}

export interface ProductDfa {
  readonly states: readonly ProductDfaState[];
  /** The state in which each set of matchers begins. */
  readonly starts: readonly number[];
}

export function buildProduct(
  vocabulary: Vocabulary,
  startSets: readonly (readonly ActiveMatcher[])[],
): ProductDfa {
  const { matchers } = vocabulary;
  const { limits } = vocabulary.grammar;
  // A state is a flat list of pairs: an active matcher, packed into one number, and its own state.
  const lists = new SequenceInterner();
  const starts = startSets.map((startSet) => {
    return lists.intern(
      startSet.flatMap(({ matcher, watches }) => [2 * matcher + Number(watches), 0]),
    );
  });

  const states: ProductDfaState[] = [];
  for (const list of lists.sequences) {
    const steps: { active: number; move: DfaEdge }[] = [];
    const accepting: ActiveMatcher[] = [];
    for (let i = 0; i < list.length; i += 2) {
      const matcher = list[i] >> 1;
      const { moves, accepts } = matchers[matcher].dfa[list[i + 1]];
      if (accepts) accepting.push({ matcher, watches: list[i] % 2 === 1 });
      for (const move of moves) steps.push({ active: list[i], move });
    }
    const moves = bits.atoms(steps.map(({ move }) => move.classes)).map(({ set, holders }) => {
      const next: number[] = [];
      for (const index of holders) next.push(steps[index].active, steps[index].move.target);
      return { classes: set, target: lists.intern(next) };
    });
    states.push({ moves, accepting });

    if (lists.sequences.length > limits.scannerStates && list.length > 0) {
      const running = list.filter((_, i) => i % 2 === 0).map((active) => matchers[active >> 1]);
      const largest = minBy(running, ({ dfa }) => -dfa.length)!;
      throw tooManyStates(largest.pattern.span, limits);
    }
  }
  return { states, starts };
}
