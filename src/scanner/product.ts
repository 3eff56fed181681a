// Runs several matchers side by side, as one deterministic automaton. Runs that start from
// different sets of matchers share a state as soon as the same ones are left.
import * as bits from "../base/bitset.js";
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
  /** The state in which each team begins. */
  readonly starts: readonly number[];
}

export function buildProduct(
  vocabulary: Vocabulary,
  startSets: readonly (readonly ActiveMatcher[])[],
): ProductDfa {
  const { matchers } = vocabulary;
  const { limits } = vocabulary.grammar;
  // A state is a flat list of pairs: a runner, packed into one number, and its own state.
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
      throw tooManyStates(
        running.sort((a, b) => b.dfa.length - a.dfa.length)[0].pattern.span,
        limits,
      );
    }
  }
  return { states, starts };
}
