// Makes sentences in which the parser takes a given action. It starts at that action with nothing
// known below it, makes some moves at random, and then takes the shortest way to the end. Its
// reductions choose the beginning of the sentence, as in `explain/search/endings.ts`.
//
// From the reduction `E = E "+" E •` before "*", no random move gives `1 + 2 * 3`, and a few may
// give `(1 + 2 * -3)`.
import { SHIFT } from "../automaton/precedence.js";
import type { Dice } from "../base/random.js";
import { DOT, type Step } from "../explain/search/derivation.js";
import { endings } from "../explain/search/endings.js";
import {
  type Configuration,
  pushState,
  reduce,
  startAt,
} from "../explain/search/partial-parser.js";
import type { TokenSet } from "../explain/search/pools.js";
import { type Sentence, SentenceBuilder } from "../explain/search/sentences.js";
import type { TableIndex } from "../explain/search/table-index.js";
import { END, ERROR, type RuleId, type SymbolId } from "../grammar/ids.js";
import type { Aim } from "./lockstep.js";

interface Walk {
  readonly at: Configuration;
  /** What the next token may be. */
  readonly tokens: TokenSet;
  readonly steps: readonly Step[];
}

const ENDING_BUDGET = 600;

export class AimedSentences {
  constructor(
    private readonly lookup: TableIndex,
    private readonly dice: Dice,
    private readonly builder = new SentenceBuilder(lookup),
  ) {}

  /** `size` is about the number of symbols that the random moves add. */
  through({ state, token, action }: Aim, size: number): Sentence | undefined {
    const { lookup } = this;
    const origin = { at: startAt(lookup, state), tokens: lookup.first[token], steps: [DOT] };
    let walk = action === SHIFT ? this.shift(origin, token) : this.reduce(origin, action);
    for (let left = size; walk && left > 0;) {
      const next = this.randomMove(walk);
      if (!next) break;
      // A reduction that learns nothing new is cheap, since chains of them can be long.
      const learnt = next.at.leftContext.symbols.length - walk.at.leftContext.symbols.length;
      left -= "shift" in next.steps[next.steps.length - 1] || learnt > 0 ? 1 : 0.1;
      walk = next;
    }
    if (!walk) return undefined;

    const { value: ending } = endings(lookup, [walk.at], walk.tokens, {
      left: ENDING_BUDGET,
    }).next();
    if (!ending) return undefined;
    const steps = [...ending.before, ...walk.steps, ...ending.after];
    return this.builder.sentence(ending.initial, [steps], token);
  }

  private randomMove(walk: Walk): Walk | undefined {
    const { lookup, dice } = this;
    const { state } = walk.at.parser;
    const { options, awaited } = lookup.factsOf(state);
    for (const { action, tokens: allowed } of dice.shuffled(options)) {
      const tokens = lookup.tokens.meet(walk.tokens, allowed);
      if (!tokens) continue;
      if (action !== SHIFT) return this.reduce({ ...walk, tokens }, action);

      const symbols = [...lookup.tables.states[state].symbols].filter((symbol) => {
        return (
          symbol !== END && symbol !== ERROR && lookup.tokens.meet(tokens, lookup.first[symbol])
        );
      });
      // What the kernel awaits goes on with a rule; anything else opens one more.
      const onward = dice.below(2) === 0 ? symbols.filter((one) => awaited.includes(one)) : [];
      if (symbols.length > 0) {
        return this.shift(walk, dice.pick(onward.length > 0 ? onward : symbols));
      }
    }
    return undefined;
  }

  private shift({ at, steps }: Walk, symbol: SymbolId): Walk {
    const { lookup } = this;
    return {
      at: pushState(lookup, at, lookup.target(at.parser.state, symbol)),
      tokens: lookup.tokensAfter(symbol),
      steps: [...steps, { shift: symbol }],
    };
  }

  private reduce({ at, tokens, steps }: Walk, rule: RuleId): Walk | undefined {
    const { lookup, dice } = this;
    const results = reduce(lookup, at, rule).filter(({ leftContext, parser }) => {
      const goesOn = lookup.tokens.meet(tokens, lookup.factsOf(parser.state).viable);
      return goesOn && leftContext.bottom.distance < Infinity;
    });
    if (results.length === 0) return undefined;
    return { at: dice.pick(results), tokens, steps: [...steps, { reduce: rule }] };
  }
}
