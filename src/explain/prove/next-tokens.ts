// Finds the tokens that one parser could shift next, after any number of reductions. Its stack is
// truncated on the way, so a token that is not found cannot come, but one that is found may not.
import { SHIFT } from "../../automaton/precedence.js";
import * as bits from "../../base/bitset.js";
import type { SymbolId } from "../../grammar/ids.js";
import { type Configuration, reduceTruncated, startAt } from "../search/partial-parser.js";
import type { ConflictPair, TableIndex } from "../search/table-index.js";

export interface NextTokens {
  readonly tokens: SymbolId[];
  /** False if the search gave up, so that tokens may be missing. */
  readonly isComplete: boolean;
}

const MOST_CONFIGURATIONS = 10_000;

export function nextTokens(lookup: TableIndex, starts: readonly Configuration[]): NextTokens {
  const found = bits.create(lookup.grammar.terminals.length);
  const seen = new Set<string>();
  const pending = starts.map((from) => ({ from, allowed: lookup.tokens.all }));
  for (const { from, allowed } of pending) {
    for (const option of lookup.factsOf(from.parser.state).options) {
      const tokens = lookup.tokens.meet(allowed, option.tokens);
      if (!tokens) continue;
      if (option.action === SHIFT) {
        bits.addAll(found, tokens.bits);
        continue;
      }
      for (const next of reduceTruncated(lookup, from, option.action)) {
        const key = `${next.leftContext.bottom.id} ${next.parser.stack.id} ${tokens.id}`;
        if (!seen.has(key) && seen.size < MOST_CONFIGURATIONS) {
          pending.push({ from: next, allowed: tokens });
        }
        seen.add(key);
      }
    }
  }
  return { tokens: bits.members(found), isComplete: seen.size < MOST_CONFIGURATIONS };
}

/** The index of the action, if any, that leads only to states where precedence forbids the token. */
export function deadEndOf(
  lookup: TableIndex,
  { state, token, actions }: ConflictPair,
): number | undefined {
  const index = actions.findIndex((action) => {
    if (action === SHIFT) return false;
    const reduced = reduceTruncated(lookup, startAt(lookup, state), action);
    const { tokens, isComplete } = nextTokens(lookup, reduced);
    return isComplete && !tokens.includes(token);
  });
  return index < 0 ? undefined : index;
}
