// Finds short ways from a configuration to the end of a whole parse. The reductions on the way
// uncover the rest of the left context, so an ending also gives the beginning of the input.
//
// It is a best-first search that shifts only what the kernel awaits, and so opens no new phrase.
// With `S = "(" S ")" | "x"`, from `S = "(" • S ")"` it shifts S and ")", reduces, and shifts the
// end of input. The reduction shows that a "(" came before.
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { sumBy } from "../../base/collections.js";
import { SequenceInterner } from "../../base/interner.js";
import { BucketQueue } from "../../base/queue.js";
import { END, NONE, type StateId, type SymbolId } from "../../grammar/ids.js";
import { DOT, type Step } from "./derivation.js";
import { type Configuration, pushState, reduce, startAt } from "./partial-parser.js";
import type { TokenSet } from "./pools.js";
import type { Sentence, SentenceBuilder } from "./sentences.js";
import type { TableIndex } from "./table-index.js";

export interface Ending {
  readonly initial: StateId;
  /** The steps that push the left context. */
  readonly before: readonly Step[];
  readonly after: readonly Step[];
}

interface EndingState extends Configuration {
  readonly tokens: TokenSet;
  readonly cost: number;
  readonly previous: EndingState | undefined;
  readonly step: Step | undefined;
}

/** The steps that may still be taken. A search and its caller both draw on it. */
export interface StepBudget {
  left: number;
}

const MOST_PER_SYMBOL = 30;
/** Above 1, the search ends sooner, and may miss the very shortest ending. */
const ESTIMATE_WEIGHT = 3;

/** The endings, the shorter ones first. The next token must be one of `tokens`. */
export function* endings(
  lookup: TableIndex,
  starts: readonly Configuration[],
  tokens: TokenSet,
  budget: StepBudget,
): Generator<Ending> {
  const queue = new BucketQueue<EndingState>();
  const seen = new SequenceInterner();
  const costOf = (symbol: SymbolId): number => {
    return symbol === END ? 0 : Math.min(lookup.lengths.shortest[symbol], MOST_PER_SYMBOL);
  };

  function offer(state: EndingState): void {
    const { leftContext, parser, cost } = state;
    const known = seen.sequences.length;
    if (leftContext.bottom.distance === Infinity) return;
    if (seen.intern([leftContext.bottom.id, parser.stack.id, state.tokens.id]) < known) return;
    budget.left--;
    const estimate = leftContext.bottom.distance + lookup.closingCost(parser.stack);
    // The depth counts, since empty rules can grow a stack at no other cost.
    queue.push(state, cost + parser.stack.depth + ESTIMATE_WEIGHT * estimate);
  }

  // Each state is written out field by field, since spreading one takes several times as long.
  for (const { leftContext, parser } of starts) {
    offer({ leftContext, parser, tokens, cost: 0, previous: undefined, step: undefined });
  }
  for (let previous; (previous = queue.pop()) && budget.left > 0;) {
    const { leftContext, parser, cost } = previous;
    const { options, awaited, accepts } = lookup.factsOf(parser.state);
    if (accepts) {
      yield endingOf(lookup, previous);
      continue;
    }
    for (const { action, tokens: allowed } of options) {
      const tokens = action !== SHIFT && lookup.tokens.meet(previous.tokens, allowed);
      if (!tokens) continue;
      for (const next of reduce(lookup, previous, action)) {
        const learnt = next.leftContext.symbols.slice(leftContext.symbols.length);
        offer({
          leftContext: next.leftContext,
          parser: next.parser,
          tokens,
          cost: cost + sumBy(learnt, costOf),
          previous,
          step: { reduce: action },
        });
      }
    }
    for (const symbol of awaited) {
      const target = lookup.target(parser.state, symbol);
      if (target === NONE || !lookup.tokens.meet(previous.tokens, lookup.first[symbol])) continue;
      offer({
        leftContext,
        parser: pushState(lookup, previous, target).parser,
        tokens: lookup.tokensAfter(symbol),
        cost: cost + Math.max(1, costOf(symbol)),
        previous,
        step: { shift: symbol },
      });
    }
  }
}

function endingOf(lookup: TableIndex, last: EndingState): Ending {
  const { items, states } = lookup.tables;
  // Start rule `i` is rule `i`, and begins in state `i`.
  const initial: number = items.ruleOf[states[last.parser.state].kernel[0]];
  const after: Step[] = [{ reduce: initial }];
  for (let at: EndingState | undefined = last; at?.step; at = at.previous) after.push(at.step);

  // Where the conflict is in the accepting state itself, nothing has reduced the start symbol.
  const symbols =
    last.parser.stack.depth < 2 ? [lookup.grammar.starts[initial]] : last.leftContext.symbols;
  return { initial, before: symbols.map((shift) => ({ shift })).reverse(), after: after.reverse() };
}

/** Short sentences in which the parser takes the action on the token: one for each ending. */
export function* sentencesThrough(
  lookup: TableIndex,
  builder: SentenceBuilder,
  { state, token, action }: { state: StateId; token: SymbolId; action: ParserAction },
  budget: StepBudget,
): Generator<Sentence> {
  const start = startAt(lookup, state);
  const shifts = action === SHIFT;
  const step: Step = shifts ? { shift: token } : { reduce: action };
  const tokens = shifts ? lookup.tokensAfter(token) : lookup.first[token];
  const starts = shifts
    ? [pushState(lookup, start, lookup.target(state, token))]
    : reduce(lookup, start, action);
  for (const { initial, before, after } of endings(lookup, starts, tokens, budget)) {
    const sentence = builder.sentence(initial, [[...before, DOT, step, ...after]], token);
    if (sentence) yield sentence;
  }
}
