// Finds a short way from a position to the end of a whole parse, and so a whole left context too.
import { END, NONE, type StateId, type SymbolId } from "../../grammar/ids.js";
import { SequenceInterner } from "../../base/interner.js";
import { BucketQueue } from "../../base/queue.js";
import type { Atlas } from "./atlas.js";
import type { Step } from "./derivation.js";
import type { TokenSet } from "./pools.js";
import { moveTo, type Position, reduce } from "./sides.js";

export interface Ending {
  readonly initial: StateId;
  /** The steps that push the left context. */
  readonly before: readonly Step[];
  readonly after: readonly Step[];
}

interface Progress extends Position {
  readonly tokens: TokenSet;
  readonly cost: number;
  readonly previous?: Progress;
  readonly step?: Step;
}

/** Steps that may still be taken. */
export interface Meter {
  left: number;
}

const MOST_PER_SYMBOL = 30;

/** The next token must be one of `tokens`. */
export function* endings(
  atlas: Atlas,
  starts: readonly Position[],
  tokens: TokenSet,
  meter: Meter,
): Generator<Ending> {
  const queue = new BucketQueue<Progress>();
  const seen = new SequenceInterner();
  const costOf = (symbol: SymbolId): number => {
    return symbol === END ? 0 : Math.min(atlas.lengths.shortest[symbol], MOST_PER_SYMBOL);
  };

  function offer(progress: Progress): void {
    const { context, side, cost } = progress;
    const known = seen.sequences.length;
    if (context.bottom.distance === Infinity) return;
    if (seen.intern([context.bottom.id, side.stack.id, progress.tokens.id]) < known) return;
    meter.left--;
    // Empty rules can grow a stack at no other cost.
    queue.push(
      progress,
      cost + side.stack.depth + 3 * (context.bottom.distance + atlas.closingCost(side.stack)),
    );
  }

  for (const start of starts) offer({ ...start, tokens, cost: 0 });
  for (let previous; (previous = queue.pop()) && meter.left > 0;) {
    const { context, side, cost } = previous;
    const { options, awaited, accepts } = atlas.about(side.state);
    if (accepts) {
      yield endingOf(atlas, previous);
      continue;
    }
    for (const { rule, tokens: allowed } of options) {
      const tokens = rule === NONE ? null : atlas.tokens.meet(previous.tokens, allowed);
      for (const next of tokens ? reduce(atlas, context, side, rule) : []) {
        const learnt = next.context.symbols.slice(context.symbols.length);
        const total = learnt.reduce((sum, symbol) => sum + costOf(symbol), cost);
        offer({ ...next, tokens: tokens!, cost: total, previous, step: { reduce: rule } });
      }
    }
    for (const symbol of awaited) {
      const target = atlas.target(side.state, symbol);
      if (target === NONE || !atlas.tokens.meet(previous.tokens, atlas.first[symbol])) continue;
      offer({
        context,
        side: moveTo(atlas, side, target),
        tokens: atlas.tokensAfter(symbol),
        cost: cost + Math.max(1, costOf(symbol)),
        previous,
        step: { shift: symbol },
      });
    }
  }
}

function endingOf(atlas: Atlas, last: Progress): Ending {
  const { items, states } = atlas.tables;
  // Start rule `i` is rule `i`, and begins in state `i`.
  const initial: number = items.ruleOf[states[last.side.state].kernel[0]];
  const after: Step[] = [{ reduce: initial }];
  for (let at: Progress | undefined = last; at?.step; at = at.previous) after.push(at.step);

  // Where the conflict is in the accepting state itself, nothing has reduced the start symbol.
  const symbols =
    last.side.stack.depth < 2 ? [atlas.grammar.starts[initial]] : last.context.symbols;
  return { initial, before: symbols.map((shift) => ({ shift })).reverse(), after: after.reverse() };
}
