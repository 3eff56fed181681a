// The actions that the parse of some text really takes. Precedence and `!` remove actions, and the
// scanner cannot give every token after every other, so much of a table may be of no use. Without
// skips and with a `">>"` on offer, no text reads as `">" ">"`, and all that follows those is dead.
import type { Row, Tables } from "../../automaton/tables.js";
import * as bits from "../../base/bitset.js";
import { groupBy } from "../../base/collections.js";
import type { NextToken } from "../../scanner/side-by-side.js";
import type { ConflictPair } from "../search/table-index.js";
import { keyOfNext, type Link, type Tabulation, type Taken } from "./tabulation.js";

/** The tables with only those actions. The states keep their numbers. */
export function usefulTables(tables: Tables, { taken, links }: Tabulation): Tables {
  const takenIn = groupBy(taken, ({ state }) => state);
  const linksFrom = groupBy(links, ({ below }) => below.state);
  const states = tables.states.map((row, state) => {
    return usefulRow(row, takenIn.get(state) ?? [], linksFrom.get(state) ?? []);
  });
  return { ...tables, states };
}

function usefulRow(row: Row, taken: readonly Taken[], links: readonly Link[]): Row {
  const targets = new Set(links.map(({ above }) => above.state));
  const reductions = row.reductions.map(({ rule, tokens: all }) => {
    const tokens = bits.emptyLike(all);
    for (const { next, action } of taken) if (action === rule) bits.add(tokens, next.token);
    return { rule, tokens };
  });
  return {
    ...row,
    symbols: row.symbols.filter((_, index) => targets.has(row.targets[index])),
    targets: row.targets.filter((target) => targets.has(target)),
    reductions,
  };
}

/** The facts that a parse takes one of a conflict's two actions. */
export function takenAt({ taken }: Tabulation, { state, token, actions }: ConflictPair): Taken[] {
  return taken.filter((one) => {
    return one.state === state && one.next.token === token && actions.includes(one.action);
  });
}

/** The ways to have scanned a conflict's token, after which each of its actions leads to a parse. */
export function arrivalsAt(tabulation: Tabulation, pair: ConflictPair): NextToken[] {
  const ways = groupBy(takenAt(tabulation, pair), ({ next }) => keyOfNext(next));
  return [...ways.values()].filter((both) => both.length === 2).map(([{ next }]) => next);
}
