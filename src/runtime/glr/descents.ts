// Remembers where a long run of reductions, a *descent*, ends, as Leo (1991) does for Earley's
// parser. Right recursion would otherwise make forks quadratic.
//
// With `S = "i" S | "i" S "e" S | "x"`, each "e" of `ixeixeixe…` is a fork. The branch that reduces
// goes down through all the arms before it, and only at the bottom finds that no "e" can come. The
// next such branch soon stands where this one stood, and goes straight to the bottom.
import type { Stack } from "../lr/parser.js";
import { simulateReduction, stateOf } from "../lr/simulation.js";
import { ACCEPT } from "../tables/encoding.js";
import { actions, hasEffect, isFork } from "../tables/parse-table.js";

/** Fewer slots than this are quicker to go down again than to remember. */
export const DEEP = 16;

/** The driver's stack up to the slot `kept`, with one state on top. */
export interface Landing {
  readonly kept: number;
  readonly state: number;
}

interface Shortcut {
  /** What the landing's slot held. One that has been popped and filled again holds another pair. */
  readonly state: number;
  readonly end: number;
  readonly foot: Landing;
}

/** For each stack, by a landing and a token. */
const shortcuts = /* @__PURE__ */ new globalThis.WeakMap<Stack, Map<number, Shortcut>>();

/** The last landing before the reductions on a token end, or come to a fork or an effect. */
export function footOfDescent(stack: Stack, from: Landing, token: number): Landing {
  const { states, ends, top } = stack;
  if (!shortcuts.has(stack)) shortcuts.set(stack, new Map());
  const known = shortcuts.get(stack)!;
  const keyOf = ({ kept, state }: Landing): number => kept * actions.length + state + token;

  // Only the first landing in each block of slots is looked up, and noted.
  const noted: Landing[] = [];
  let foot = from;
  const simulation = { stack, kept: from.kept, pushed: 1 };
  states[top + 1] = from.state;
  for (let action; isPlainReduction((action = actions[stateOf(simulation) + token]!));) {
    const state = simulateReduction(simulation, ~action);
    if (simulation.pushed > 1) continue;
    const { kept } = simulation;
    const entersBlock = Math.floor(kept / DEEP) < Math.floor(foot.kept / DEEP);
    foot = { kept, state };
    // A slot that ends where the parser stands could be filled again with no further text.
    if (!entersBlock || ends[kept] === ends[top]) continue;
    const shortcut = known.get(keyOf(foot));
    if (shortcut && shortcut.end === ends[kept] && shortcut.state === states[kept]) {
      foot = shortcut.foot;
      break;
    }
    noted.push(foot);
  }
  for (const landing of noted) {
    known.set(keyOf(landing), { state: states[landing.kept]!, end: ends[landing.kept]!, foot });
  }
  return foot;
}

function isPlainReduction(action: number): boolean {
  return action < ACCEPT && !isFork(action) && hasEffect[~action] !== 1;
}
