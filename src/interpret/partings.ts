// Where the parses of one text part. Two parses make the same moves up to some conflict, and there
// each takes another of its actions: `a + b • * c` is where one shifts "*" and the other reduces.
import { type ParserAction, SHIFT } from "../automaton/precedence.js";
import type { Tables } from "../automaton/tables.js";
import { targetOf } from "../automaton/transitions.js";
import { groupBy } from "../base/collections.js";
import { END, NONE, type StateId, type SymbolId } from "../grammar/ids.js";
import { inPostorder, type ParseTree, type Phrase, treesOf } from "./forest.js";

export interface Parting {
  readonly state: StateId;
  readonly token: SymbolId;
  /** How many moves the parses have in common. */
  readonly step: number;
  readonly actions: readonly ParserAction[];
  /** For each action, the parses that take it. */
  readonly parses: readonly (readonly ParseTree[])[];
}

export interface Move {
  readonly state: StateId;
  readonly token: SymbolId;
  /** Where that token starts in the text. */
  readonly at: number;
  readonly action: ParserAction;
}

const MOST_TREES = 64;

/** Those among the first few parses, in the order of the text along each. */
export function partingsIn(tables: Tables, forest: Phrase): Parting[] {
  return partingsAmong(tables, treesOf(forest, MOST_TREES));
}

export function partingsAmong(tables: Tables, trees: readonly ParseTree[]): Parting[] {
  if (trees.length === 1) return [];
  const partings: Parting[] = [];
  const runs = trees.map((tree) => ({ tree, moves: movesOf(tables, tree) }));
  for (let pending = [{ runs, step: 0 }], next; (next = pending.pop());) {
    const { runs, step } = next;
    if (runs.length < 2 || step === runs[0].moves.length) continue;
    // Parses that part over a soft keyword do so in the scanner, and at no conflict.
    const byToken = groupBy(runs, ({ moves }) => moves[step].token);
    if (byToken.size > 1) {
      for (const alike of byToken.values()) pending.push({ runs: alike, step });
      continue;
    }
    const branches = groupBy(runs, ({ moves }) => moves[step].action);
    for (const branch of branches.values()) pending.push({ runs: branch, step: step + 1 });
    if (branches.size === 1) continue;
    const { state, token } = runs[0].moves[step];
    const parses = [...branches.values()].map((branch) => branch.map(({ tree }) => tree));
    partings.push({ state, token, step, actions: [...branches.keys()], parses });
  }
  return partings;
}

/** Whether some parses take each of the given actions of a cell there. */
export function partsAt(
  parting: Parting,
  cell: Pick<Parting, "state" | "token" | "actions">,
): boolean {
  const isCell = parting.state === cell.state && parting.token === cell.token;
  return isCell && cell.actions.every((action) => parting.actions.includes(action));
}

/** What the parser does to make a tree of `$accept`, up to the shift of the end of input. */
export function movesOf({ states }: Tables, root: ParseTree): Move[] {
  const end = { symbol: END, start: root.end, end: root.end, rule: NONE, children: [] };
  const nodes = [...inPostorder(root.children[0]), end];
  const tokens = nodes.filter(({ rule }) => rule === NONE);
  // Start rule `i` begins in state `i`.
  const stack: StateId[] = [root.rule as number];
  let shifted = 0;
  return nodes.map(({ symbol, rule, children }) => {
    const { symbol: token, start: at } = tokens[rule === NONE ? shifted++ : shifted];
    const state = stack[stack.length - 1];
    stack.length -= children.length;
    stack.push(targetOf(states[stack[stack.length - 1]], symbol));
    return { state, token, at, action: rule === NONE ? SHIFT : rule };
  });
}
