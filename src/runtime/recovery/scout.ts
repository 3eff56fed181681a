// Finds the next error. A scout runs ahead on a stack of its own, and a second parser follows, but
// stops a little short of where the scout has failed, since a repair may have to begin there.
//
// The scout then starts again from the follower. The two stacks differ only in the slots that one
// of them has written since, so just those are copied, however deep the stacks are.
import { advance } from "../lr/driver.js";
import {
  ACCEPTED,
  type Checkpoint,
  isFailure,
  type Parser,
  positionOf,
  restore,
} from "../lr/parser.js";
import type { Semantics, ValueMaker } from "../lr/semantics.js";
import { CONTROL } from "../scan/scanner.js";
import { FURTHEST_BACK } from "./bounds.js";
import type { Outlines } from "./vicinity.js";

export interface Scouting {
  readonly follower: Parser;
  /** All that changes the follower's stack must go through these. */
  readonly semantics: Semantics;
  /** Those of the follower's stack. */
  readonly outlines: Outlines;
  /**
   * Takes the follower near to the next error, or to `stopAt`, and gives the end of the last token
   * that the scout has taken. Gives nothing if the text ends first.
   */
  readonly approach: (stopAt: number) => number | undefined;
}

/** The tokens that are scanned again when a repair is spelled lie before the first edit. */
const TOKENS_SHORT = FURTHEST_BACK + 3;

export function scoutingFrom(origin: Checkpoint): Scouting {
  const follower = restore(origin);
  let scout = restore(origin);
  const outlines: Outlines = { ofSlots: [], ofNodes: new globalThis.WeakMap() };
  let lowestWritten = 0;
  const noteSlot: ValueMaker = (_key, _parser, at) => {
    if (at < lowestWritten) lowestWritten = at;
    return null;
  };
  const noteOwnSlot: ValueMaker = (key, parser, at, end) => {
    if (at < outlines.ofSlots.length) outlines.ofSlots.length = at;
    return noteSlot(key, parser, at, end);
  };
  const semantics = { shift: noteOwnSlot, reduce: noteOwnSlot, skipsUnitRulesAbove: 0 };

  function recallScout(): void {
    const { states, starts, ends, top } = follower.stack;
    for (let slot = Math.min(lowestWritten, top); slot <= top; slot++) {
      scout.stack.states[slot] = states[slot]!;
      scout.stack.starts[slot] = starts[slot]!;
      scout.stack.ends[slot] = ends[slot]!;
    }
    // It is a new stack to `peek`, which remembers what it has seen on one.
    scout = { ...scout, stack: { ...scout.stack, top }, decisions: [] };
    lowestWritten = top;
    scout.scanner.state = follower.scanner.state;
    if (CONTROL) scout.scanner.control.emptyCount = 0;
  }

  /** A ring of the last places at which the follower could stop: ends of tokens, inside no fork. */
  const stops: number[] = Array(TOKENS_SHORT).fill(0);
  let oldest = 0;
  const shift: ValueMaker = (token, parser, at, end) => {
    if (parser.decisions.length === 0 && parser.stack.starts[at] !== end) {
      stops[oldest] = end;
      if (++oldest === TOKENS_SHORT) oldest = 0;
    }
    return noteSlot(token, parser, at, end);
  };
  const ofScout = { shift, reduce: noteSlot, skipsUnitRulesAbove: 0 };

  function approach(stopAt: number): number | undefined {
    recallScout();
    stops.fill(positionOf(follower));
    const outcome = advance(scout, ofScout, stopAt);
    if (outcome === ACCEPTED) return undefined;
    advance(follower, semantics, stops[oldest]);
    return isFailure(outcome) ? outcome.position : positionOf(scout);
  }
  return { follower, semantics, outlines, approach };
}
