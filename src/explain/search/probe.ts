// Short whole inputs that take the parser through a given state.
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import type { StateId, SymbolId } from "../../grammar/ids.js";
import type { Atlas } from "./atlas.js";
import { DOT, type Step } from "./derivation.js";
import { endings, type Meter } from "./finish.js";
import { moveTo, type Position, reduce, startAt } from "./sides.js";
import type { Sentence, Speller } from "./spell.js";

/** One sentence for each way to go on after taking the action on the token. */
export function* sentencesThrough(
  atlas: Atlas,
  speller: Speller,
  { state, token, action }: { state: StateId; token: SymbolId; action: ParserAction },
  meter: Meter,
): Generator<Sentence> {
  const { context, side } = startAt(atlas, state);
  const shifts = action === SHIFT;
  const step: Step = shifts ? { shift: token } : { reduce: action };
  const tokens = shifts ? atlas.tokensAfter(token) : atlas.first[token];
  const starts: Position[] = shifts
    ? [{ context, side: moveTo(atlas, side, atlas.target(state, token)) }]
    : reduce(atlas, context, side, action);

  for (const { initial, before, after } of endings(atlas, starts, tokens, meter)) {
    const sentence = speller.sentence(initial, [[...before, DOT, step, ...after]], token);
    if (sentence) yield sentence;
  }
}
