// The search for an input with two parses: a product parser, run outward from the conflict
// (Isradisaikul and Myers, 2015). It works on whole stacks rather than on items, and on the tables
// after precedence. Both sides shift the same symbols, a nonterminal as readily as a token, and
// each reduction narrows the tokens that may come next. Equal stacks are a find.
import { SHIFT } from "../../automaton/precedence.js";
import { ERROR, NONE, type RuleId, type SymbolId } from "../../grammar/ids.js";
import { minBy } from "../../base/collections.js";
import { SequenceInterner } from "../../base/interner.js";
import { BucketQueue } from "../../base/queue.js";
import { type Ambiguity, ambiguityOf, sizeOf } from "./ambiguity.js";
import type { Atlas, Option, Pair } from "./atlas.js";
import { DOT, type Step } from "./derivation.js";
import { endings, type Meter } from "./finish.js";
import type { TokenSet } from "./pools.js";
import { type Context, moveTo, reduce, type Side, startAt } from "./sides.js";
import type { Speller } from "./spell.js";

export interface Strategy {
  /** In configurations. */
  readonly budget: number;
  /** What each of these adds to the price of a configuration. */
  readonly weights: {
    /** A symbol shifted, and a symbol of the left context. */
    readonly shift: number;
    readonly context: number;
    /** A symbol between the start of the input and that context. */
    readonly reach: number;
    /** A symbol that a side needs in order to close what it has begun. */
    readonly closing: number;
    /** A symbol of the context that only one side has reduced. */
    readonly gap: number;
    /** An earlier configuration that looked alike. It keeps the search out of recursions. */
    readonly repeat: number;
  };
  /** Whether to look inside phrases that both sides begin alike, where other conflicts may help. */
  readonly thorough: boolean;
  /** How many finds to compare, for the shortest. The default is to take the first. */
  readonly finds?: number;
}

export interface Outcome {
  readonly ambiguity?: Ambiguity;
  /** Whether every configuration was seen, which proves that there is none. */
  readonly isExhausted: boolean;
}

interface Configuration {
  readonly context: Context;
  readonly one: Side;
  readonly two: Side;
  readonly tokens: TokenSet;
  /** Which sides have made their last reduction before the next shift. */
  readonly waiting: number;
  readonly shifts: number;
  readonly previous: Configuration | undefined;
  /** How it came about: by a shift, or by a reduction on either side or both. */
  readonly shifted: SymbolId;
  readonly firstRule: RuleId;
  readonly secondRule: RuleId;
}

const [FIRST_WAITS, SECOND_WAITS] = [1, 2];
/** What it costs of the budget to look for a real input that reaches a meeting. */
const MEETING_COST = 200;
const ENDINGS_TRIED = 3;
const ENDING_BUDGET = 5_000;
const FARTHEST = 100;
const ERROR_SHIFTS = 4;

export function unify(atlas: Atlas, speller: Speller, pair: Pair, strategy: Strategy): Outcome {
  const { weights } = strategy;
  const queue = new BucketQueue<Configuration>();
  const seen = new SequenceInterner();
  const looks = new SequenceInterner();
  const lookalikes: number[] = [];
  let isComplete = true;
  let steps = 0;
  const found: Ambiguity[] = [];

  function offer(next: Configuration): void {
    const { context, one, two, tokens, waiting, shifts } = next;
    const gap = one.taken - two.taken;
    const flags = 2 * waiting + Math.sign(shifts);
    const key = [context.bottom.id, one.stack.id, two.stack.id, tokens.id, flags, gap];
    for (let i = Math.min(one.taken, two.taken); i < context.symbols.length; i++) {
      key.push(context.symbols[i]);
    }
    const known = seen.sequences.length;
    if (seen.intern(key) < known) return;
    steps++;

    const closing = Math.max(atlas.closingCost(one.stack), atlas.closingCost(two.stack));
    const length =
      weights.shift * shifts +
      weights.context * context.symbols.length +
      weights.reach * Math.min(context.bottom.distance, FARTHEST);
    const look = looks.intern([context.bottom.id, one.state, two.state, tokens.id, flags]);
    const repeats = (lookalikes[look] = (lookalikes[look] ?? -1) + 1);
    const distance =
      weights.closing * closing + weights.gap * Math.abs(gap) + weights.repeat * repeats;
    queue.push(next, gap === 0 && one.stack === two.stack ? length : length + distance);
  }

  /** Both sides reduce at once where they can, which avoids trying every interleaving. */
  function reduceBoth(from: Configuration, first: RuleId, second: RuleId, tokens: TokenSet): void {
    const waiting = (first === NONE ? FIRST_WAITS : 0) | (second === NONE ? SECOND_WAITS : 0);
    for (const one of reduce(atlas, from.context, from.one, first)) {
      const left = atlas.tokens.meet(tokens, atlas.about(one.side.state).viable);
      for (const two of left ? reduce(atlas, one.context, from.two, second) : []) {
        const both = atlas.tokens.meet(left!, atlas.about(two.side.state).viable);
        if (!both) continue;
        offer({
          context: two.context,
          one: one.side,
          two: two.side,
          tokens: both,
          waiting,
          shifts: from.shifts,
          previous: from,
          shifted: NONE,
          firstRule: first,
          secondRule: second,
        });
      }
    }
  }

  function shiftBoth(from: Configuration, tokens: TokenSet): void {
    const rows = [from.one, from.two].map(({ state }) => atlas.tables.states[state].symbols);
    const symbols =
      from.shifts === 0 ? [pair.token] : rows[rows[0].length < rows[1].length ? 0 : 1];
    for (const symbol of symbols) {
      const first = atlas.target(from.one.state, symbol);
      const second = atlas.target(from.two.state, symbol);
      if (first === NONE || second === NONE || !atlas.tokens.meet(tokens, atlas.first[symbol])) {
        continue;
      }
      // Both would parse a whole phrase alike, which shifting its nonterminal does in one step.
      if (first === second && from.shifts > 0 && !strategy.thorough && atlas.about(first).isFresh) {
        isComplete = false;
        continue;
      }
      offer({
        context: from.context,
        one: moveTo(atlas, from.one, first),
        two: moveTo(atlas, from.two, second),
        tokens: atlas.tokensAfter(symbol),
        waiting: 0,
        shifts: from.shifts + (symbol === ERROR ? ERROR_SHIFTS : 1),
        previous: from,
        shifted: symbol,
        firstRule: NONE,
        secondRule: NONE,
      });
    }
  }

  const optionsOf = (side: Side, waits: number): readonly Option[] => {
    const { options } = atlas.about(side.state);
    return waits ? options.slice(0, 1) : options;
  };

  const { context, side } = startAt(atlas, pair.state);
  const tokens = atlas.first[pair.token];
  const origin = {
    context,
    one: side,
    two: side,
    tokens,
    waiting: 0,
    shifts: 0,
    previous: undefined,
  };
  const [first, second] = pair.actions.map((action) => (action === SHIFT ? NONE : action));
  reduceBoth(
    { ...origin, shifted: NONE, firstRule: NONE, secondRule: NONE },
    first,
    second,
    tokens,
  );

  for (let from; (from = queue.pop());) {
    if (steps > strategy.budget || found.length === (strategy.finds ?? 1)) {
      isComplete = false;
      break;
    }
    const { one, two, waiting } = from;
    const mustShift = from.shifts === 0 && first === NONE;
    const bothAccept = atlas.about(one.state).accepts && atlas.about(two.state).accepts;
    const areEqual = one.stack === two.stack && one.taken === two.taken;
    if ((areEqual || bothAccept) && !mustShift) {
      const meter = { left: ENDING_BUDGET };
      const ambiguity = realize(atlas, speller, pair, from, meter);
      if (ambiguity) found.push(ambiguity);
      isComplete = false;
      steps += MEETING_COST + ENDING_BUDGET - meter.left;
      continue;
    }
    for (const left of optionsOf(one, waiting & FIRST_WAITS)) {
      const some = atlas.tokens.meet(from.tokens, left.tokens);
      for (const right of some ? optionsOf(two, waiting & SECOND_WAITS) : []) {
        const both = atlas.tokens.meet(some!, right.tokens);
        if (!both) continue;
        if (left.rule === NONE && right.rule === NONE) shiftBoth(from, both);
        else reduceBoth(from, left.rule, right.rule, both);
      }
    }
  }
  return { ambiguity: minBy(found, sizeOf), isExhausted: isComplete };
}

/** Makes a meeting into a whole input that both parses take on the real tables, if it can. */
function realize(
  atlas: Atlas,
  speller: Speller,
  pair: Pair,
  meeting: Configuration,
  meter: Meter,
): Ambiguity | undefined {
  const apart: Step[][] = [[], []];
  for (let at: Configuration | undefined = meeting; at; at = at.previous) {
    if (at.shifted !== NONE) apart.forEach((steps) => steps.unshift({ shift: at!.shifted }));
    if (at.firstRule !== NONE) apart[0].unshift({ reduce: at.firstRule });
    if (at.secondRule !== NONE) apart[1].unshift({ reduce: at.secondRule });
  }

  let tried = 0;
  const position = { context: meeting.context, side: meeting.two };
  for (const { initial, before, after } of endings(atlas, [position], meeting.tokens, meter)) {
    const parses = apart.map((steps) => [...before, DOT, ...steps, ...after]);
    const ambiguity = ambiguityOf(atlas, speller, pair, initial, parses);
    if (ambiguity) return ambiguity;
    if (++tried === ENDINGS_TRIED) break;
  }
  return undefined;
}
