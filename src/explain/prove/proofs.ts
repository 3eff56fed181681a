// Proofs that the two actions of a conflict cannot both lead to a parse of one input.
//
// They explore the approximate product parser, which can do all that the two real parsers can, and
// more. So if it runs out of states before it accepts, no input has both parses. The converse does
// not hold: a proof that fails says nothing.
//
// With `S = A "x" "y" | B "x" "z"`, `A = "a"` and `B = "a"`, there is a conflict on "x" after "a".
// Both parsers shift the "x". Then one needs "y" and the other "z", so there is no further state:
// one more token always decides. With `"x"+` in place of each "x", no number of tokens is enough,
// but the product soon repeats its states, and so still proves that there is no ambiguity.
//
// All of these give up where the two parsers could read the same text as different tokens. That is
// left to `text-graph.ts`.
import { minBy, pairs } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";
import { SequenceInterner } from "../../base/interner.js";
import { isTerminal } from "../../grammar/grammar.js";
import type { StateId, SymbolId } from "../../grammar/ids.js";
import type { Configuration } from "../search/partial-parser.js";
import {
  beginsSamePhrase,
  mayScanApart,
  ProductParser,
  type ProductPolicy,
  type ProductState,
  stepsTo,
  waitingIn,
} from "../search/product.js";
import type { ConflictPair, TableIndex } from "../search/table-index.js";
import { nextTokens } from "./next-tokens.js";

/** How further tokens settle a conflict. */
export interface DecidingLookahead {
  /** A longest run of tokens that both actions allow. It begins with the conflict's own. */
  readonly common: readonly SymbolId[];
  /** For each action, the tokens that it allows after those. */
  readonly deciding: readonly [SymbolId[], SymbolId[]];
}

const MOST_LOOKAHEAD = 12;
/** Coming to a known state again is cheap, but among many operators it is nearly all that happens. */
const VISITS_PER_STATE = 16;

/** Gives nothing unless there is a bound on the tokens that both parsers can read. */
export function proveLookahead(
  lookup: TableIndex,
  pair: ConflictPair,
  budget: number,
): DecidingLookahead | undefined {
  const exploration = new Exploration(lookup, {
    countsTokens: true,
    mayShift: (_, symbol) => isTerminal(lookup.grammar, symbol),
  });
  exploration.begin(pair);
  if (!exploration.diesOut(budget, MOST_LOOKAHEAD)) return undefined;

  const furthest = minBy(exploration.states, ({ length }) => -length);
  if (!furthest || furthest.length === 0) return undefined;
  const [steps] = stepsTo(furthest);
  const common = steps.flatMap((step) => ("shift" in step ? [step.shift] : []));
  const [first, second] = [furthest.one, furthest.two].map((one) => nextTokens(lookup, [one]));
  return { common, deciding: [first.tokens, second.tokens] };
}

/** Follows both parsers token by token, however far they go together. */
export function proveByTokens(lookup: TableIndex, pair: ConflictPair, budget: number): boolean {
  const exploration = new Exploration(lookup, {
    countsTokens: false,
    mayShift: (_, symbol) => isTerminal(lookup.grammar, symbol),
  });
  exploration.begin(pair);
  return exploration.diesOut(budget);
}

/**
 * Passes a phrase that both parsers begin alike as one nonterminal, so that nesting in it costs no
 * precision (after Schmitz, 2007). The two can part inside the phrase only at another conflict, so
 * each conflict that it can reach must be proved harmless as well.
 */
export function proveByPhrases(lookup: TableIndex, pair: ConflictPair, budget: number): boolean {
  const { states } = lookup.tables;
  const covered = new Set<StateId>();
  const uncoveredTargets = (state: StateId): StateId[] =>
    [...states[state].targets].filter((target) => !covered.has(target));

  function addConflictsFrom(start: StateId): void {
    if (covered.has(start)) return;
    for (const state of reachable([start], uncoveredTargets)) {
      covered.add(state);
      for (const { token, actions } of states[state].conflicts) {
        for (const two of pairs(actions)) exploration.begin({ state, token, actions: two });
      }
    }
  }

  const exploration = new Exploration(lookup, {
    countsTokens: false,
    mayShift(from, _, first, second) {
      const skips = beginsSamePhrase(lookup, from, first, second);
      if (skips) addConflictsFrom(first);
      return !skips;
    },
  });
  exploration.begin(pair);
  return exploration.diesOut(budget);
}

interface ExplorationOptions extends Pick<ProductPolicy, "mayShift"> {
  /** Whether states that are alike, but have read more or fewer tokens, are kept apart. */
  readonly countsTokens: boolean;
}

/** The states of the approximate product, breadth first. */
class Exploration {
  readonly states: ProductState[] = [];
  private readonly seen = new SequenceInterner();
  private readonly product: ProductParser;
  private visits = 0;
  private mayScanApart = false;

  constructor(
    private readonly lookup: TableIndex,
    { countsTokens, mayShift }: ExplorationOptions,
  ) {
    this.product = new ProductParser(lookup, {
      isExact: false,
      lengthOf: () => 1,
      mayShift,
      visit: (state) => this.add(state, countsTokens ? state.length : Math.sign(state.length)),
    });
  }

  begin(pair: ConflictPair): void {
    this.product.begin(pair);
  }

  /** Whether the states run out within the budget, with none that accepts or has read too much. */
  diesOut(budget: number, longest = Infinity): boolean {
    const accepts = ({ parser }: Configuration): boolean =>
      this.lookup.factsOf(parser.state).accepts;
    for (const state of this.states) {
      const spent = Math.max(this.states.length, this.visits / VISITS_PER_STATE);
      if (spent > budget || state.length > longest) return false;
      if (accepts(state.one) || accepts(state.two) || this.mayScanApart) return false;
      this.product.expand(state);
    }
    return !this.mayScanApart;
  }

  private add(state: ProductState, length: number): void {
    const { one, two, tokens } = state;
    const key = [
      one.leftContext.bottom.id,
      one.parser.stack.id,
      two.leftContext.bottom.id,
      two.parser.stack.id,
      tokens.id,
      waitingIn(state),
      length,
    ];
    this.visits++;
    this.mayScanApart ||= mayScanApart(this.lookup, state);
    if (this.seen.intern(key) === this.states.length) this.states.push(state);
  }
}
