// The search for a *unifying* counterexample, one input with two parses (Isradisaikul and Myers,
// 2015). It explores the exact product parser, cheapest state first. Unlike the paper's, it works on
// whole stacks rather than on items, and on the tables after precedence.
//
// A *meeting* is a state in which the two stacks are equal: whatever completes one parse from there
// completes the other. For `E = E "+" E | N` they meet after `E "+" E • "+" E` (see `product.ts`).
// A meeting counts only once it has become a whole input, here `N "+" N • "+" N`, that takes the
// real tables through both parses. So a reported ambiguity is always true.
import { SHIFT } from "../../automaton/precedence.js";
import { minBy } from "../../base/collections.js";
import { SequenceInterner } from "../../base/interner.js";
import { BucketQueue } from "../../base/queue.js";
import { ERROR } from "../../grammar/ids.js";
import { type Ambiguity, ambiguityOf, sizeOf } from "./ambiguity.js";
import { DOT } from "./derivation.js";
import { endings, type StepBudget } from "./endings.js";
import type { PartialParser } from "./partial-parser.js";
import {
  beginsSamePhrase,
  mayScanApart,
  ProductParser,
  type ProductState,
  stepsTo,
  waitingIn,
} from "./product.js";
import type { SentenceBuilder } from "./sentences.js";
import type { ConflictPair, TableIndex } from "./table-index.js";

export interface Strategy {
  /** In product states. */
  readonly budget: number;
  readonly weights: Weights;
  /** Whether to look inside phrases that both parsers begin alike, where other conflicts may help. */
  readonly thorough: boolean;
  /** How many ambiguities to compare, for the shortest. The default is to take the first. */
  readonly finds?: number;
}

/** What each of these adds to the cost of a product state. */
export interface Weights {
  /** A symbol shifted since the conflict. */
  readonly shift: number;
  /** A symbol of the left context. */
  readonly left: number;
  /** A symbol between the start of the input and the left context. */
  readonly reach: number;
  /** A symbol that a parser needs in order to close what it has begun. */
  readonly closing: number;
  /** A symbol of the left context that only one parser has reduced. */
  readonly gap: number;
  /** An earlier state with the same tops of the stacks. It keeps the search out of recursions. */
  readonly repeat: number;
}

export interface SearchResult {
  readonly ambiguity?: Ambiguity;
  /** Whether every product state was seen, which proves that there is no ambiguity. */
  readonly isExhausted: boolean;
}

/** What it costs of the budget to look for a real input that reaches a meeting. */
const MEETING_COST = 200;
const ENDINGS_TRIED = 3;
const ENDING_BUDGET = 5_000;
const FARTHEST = 100;
/** A state holds its left context, so a search down one endless recursion would take quadratic space. */
const SYMBOLS_PER_STEP = 32;
/** An input that depends on a guard proves nothing, so a few more are looked for. */
const WORTH_OF_DOUBTFUL = 1 / 4;
/** Nobody can type the error token, so it counts as several. */
const ERROR_LENGTH = 4;

export function findAmbiguity(
  lookup: TableIndex,
  builder: SentenceBuilder,
  pair: ConflictPair,
  strategy: Strategy,
): SearchResult {
  const agenda = new Agenda(lookup, strategy.weights);
  const found: Ambiguity[] = [];
  let wanted = strategy.finds ?? 1;
  let spentOnMeetings = 0;
  let isExhausted = true;

  const product = new ProductParser(lookup, {
    isExact: true,
    lengthOf: (symbol) => (symbol === ERROR ? ERROR_LENGTH : 1),
    mayShift(from, _, first, second) {
      // Both would parse a whole phrase alike, which shifting its nonterminal does in one step.
      const skips = !strategy.thorough && beginsSamePhrase(lookup, from, first, second);
      if (skips) isExhausted = false;
      return !skips;
    },
    visit(state) {
      if (isExhausted && mayScanApart(lookup, state)) isExhausted = false;
      agenda.add(state);
    },
  });

  product.begin(pair);
  for (let state; (state = agenda.next());) {
    const spent = agenda.spent + spentOnMeetings;
    if (spent > strategy.budget || wanted <= 0) {
      isExhausted = false;
      break;
    }
    // The parses do not differ until the first parser has made the shift that it chose.
    const owesShift = state.length === 0 && pair.actions[0] === SHIFT;
    if (owesShift || !isMeeting(lookup, state)) {
      product.expand(state);
      continue;
    }
    const budget = { left: ENDING_BUDGET };
    const ambiguity = completeMeeting(lookup, builder, pair, state, budget);
    if (ambiguity) {
      found.push(ambiguity);
      wanted -= ambiguity.dependsOn?.length ? WORTH_OF_DOUBTFUL : 1;
    }
    isExhausted = false;
    spentOnMeetings += MEETING_COST + ENDING_BUDGET - budget.left;
  }
  return { ambiguity: minBy(found, sizeOf), isExhausted };
}

/** The product states that are still to be expanded, the cheapest first. Each is taken only once. */
class Agenda {
  spent = 0;
  private added = 0;
  private readonly queue = new BucketQueue<ProductState>();
  private readonly seen = new SequenceInterner();
  /** States that differ only below the tops of their stacks share an id here, and a count. */
  private readonly tops = new SequenceInterner();
  private readonly repeats: number[] = [];

  constructor(
    private readonly lookup: TableIndex,
    private readonly weights: Weights,
  ) {}

  next(): ProductState | undefined {
    return this.queue.pop();
  }

  add(state: ProductState): void {
    const { lookup, weights } = this;
    const { tokens, length } = state;
    const { bottom, symbols } = state.one.leftContext;
    const one = state.one.parser;
    const two = state.two.parser;
    const gap = one.popped - two.popped;
    const flags = 2 * waitingIn(state) + Math.sign(length);

    // What both parsers have popped has no bearing on what follows.
    const key = [bottom.id, one.stack.id, two.stack.id, tokens.id, flags, gap];
    for (let i = Math.min(one.popped, two.popped); i < symbols.length; i++) key.push(symbols[i]);
    if (this.seen.intern(key) < this.added) return;
    this.added++;
    this.spent += 1 + Math.floor(symbols.length / SYMBOLS_PER_STEP);

    const closing = Math.max(lookup.closingCost(one.stack), lookup.closingCost(two.stack));
    const tops = this.tops.intern([bottom.id, one.state, two.state, tokens.id, flags]);
    const repeats = (this.repeats[tops] = (this.repeats[tops] ?? -1) + 1);
    const size =
      weights.shift * length +
      weights.left * symbols.length +
      weights.reach * Math.min(bottom.distance, FARTHEST);
    const distance =
      weights.closing * closing + weights.gap * Math.abs(gap) + weights.repeat * repeats;
    this.queue.push(state, haveEqualStacks(one, two) ? size : size + distance);
  }
}

function isMeeting(lookup: TableIndex, { one, two }: ProductState): boolean {
  if (haveEqualStacks(one.parser, two.parser)) return true;
  return lookup.factsOf(one.parser.state).accepts && lookup.factsOf(two.parser.state).accepts;
}

export function haveEqualStacks(one: PartialParser, two: PartialParser): boolean {
  return one.stack === two.stack && one.popped === two.popped;
}

/** Makes a meeting into a whole input that both parses take on the real tables, if it can. */
function completeMeeting(
  lookup: TableIndex,
  builder: SentenceBuilder,
  pair: ConflictPair,
  meeting: ProductState,
  budget: StepBudget,
): Ambiguity | undefined {
  const apart = stepsTo(meeting);
  let tried = 0;
  for (const { initial, before, after } of endings(lookup, [meeting.two], meeting.tokens, budget)) {
    const parses = apart.map((steps) => [...before, DOT, ...steps, ...after]);
    const ambiguity = ambiguityOf(lookup, builder, pair, initial, parses);
    if (ambiguity) return ambiguity;
    if (++tried === ENDINGS_TRIED) break;
  }
  return undefined;
}
