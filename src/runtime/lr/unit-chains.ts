// A grammar with one rule for each level of precedence reduces every operand through a chain of
// rules that only hand a value on. Where a chain ends depends only on the two top states and the
// next token, so it is cached, and then taken in one step.
//
// With `Sum = Product | …`, `Product = Power | …` and `Power = Atom | …`, the Atom `1` becomes a
// Sum at once in `1 + 2`, and a Product in `1 * 2`.
import { UNIT_RULES } from "../tables/linked.js";
import { actions, flagsFor, gotoAfter } from "../tables/parse-table.js";

const CHAIN_BITS = 12;

/** In each slot: the cell in which a chain begins, the state below, and the state where it ends. */
const knownChains = /* @__PURE__ */ new Int32Array(4 << CHAIN_BITS);

export const isUnitRule = /* @__PURE__ */ flagsFor(UNIT_RULES);

/** It holds only the lookup, which keeps it small enough for V8 to put in line. */
export function endOfChain(below: number, state: number, token: number): number {
  const cell = state + token;
  const slot =
    4 * (Math.imul(cell + Math.imul(below, 0x85ebca6b), 0x9e3779b1) >>> (32 - CHAIN_BITS));
  if (knownChains[slot] === cell && knownChains[slot + 1] === below) return knownChains[slot + 2]!;
  return followChain(below, state, token, slot);
}

function followChain(below: number, state: number, token: number, slot: number): number {
  knownChains[slot] = state + token;
  knownChains[slot + 1] = below;
  for (let rule; isUnitRule[(rule = ~actions[state + token]!)] === 1;) {
    state = gotoAfter(below, rule);
  }
  return (knownChains[slot + 2] = state);
}
