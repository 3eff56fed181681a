// The parse tables. `buildTables` lists the steps: the LR(0) automaton, its lookaheads, splitting,
// and precedence. A *cell* is a state and a token, and a *conflict* is a cell with several actions
// left.
import * as bits from "../base/bitset.js";
import { sumBy } from "../base/collections.js";
import type { Grammar } from "../grammar/grammar.js";
import { NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import type { Preemptions } from "./inadequacies.js";
import { jisonsChoice, reductionsInJisonOrder } from "./jison-order.js";
import { computeLookaheads } from "./lookaheads.js";
import { type Automaton, buildLr0, type State } from "./lr0.js";
import { type ParserAction, type Ruling, settle, SHIFT } from "./precedence.js";
import { checkConflictCount } from "./size.js";
import { keepReachable, splitCanonically, splitWhereNeeded } from "./split.js";
import type { TokenSets } from "./token-sets.js";
import { targetOf } from "./transitions.js";

export interface Reduction {
  readonly rule: RuleId;
  readonly tokens: bits.Bitset;
}

/**
 * A state with its actions. What precedence removed is gone, but all actions of a conflict stay.
 */
export interface Row extends State {
  readonly reductions: readonly Reduction[];
  /** What the scanner looks for here. A token stays in it when precedence forbids it. */
  readonly offered: bits.Bitset;
  readonly rulings: readonly Ruling[];
  readonly conflicts: readonly Omit<Cell, "state">[];
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}

/** A place in the tables with more than one action. */
export interface Cell {
  readonly state: StateId;
  readonly token: SymbolId;
  readonly actions: readonly ParserAction[];
  /** The one that is taken where the parser does not fork. */
  readonly chosen: ParserAction;
}

export interface Tables extends Automaton<Row> {
  readonly conflicts: readonly Cell[];
  /** As Bison counts them. */
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}

export function buildTables(grammar: Grammar, preemptions?: Preemptions): Tables {
  const lr0 = buildLr0(grammar);
  const lalr = computeLookaheads(lr0);
  let automaton = lr0;
  if (grammar.lr === "ielr") automaton = splitWhereNeeded(lr0, lalr, preemptions);
  if (grammar.lr === "canonical") automaton = splitCanonically(lr0, lalr);
  const { sets, ofState } = automaton === lr0 ? lalr : computeLookaheads(automaton);

  const orders = grammar.jison && reductionsInJisonOrder(automaton);
  const rows = automaton.states.map((state, id) =>
    buildRow(grammar, sets, state, ofState[id], orders?.[id]),
  );
  // Where precedence has removed a shift, its target may be out of reach.
  const mayHaveOrphans = rows.some((row, id) => row.targets !== automaton.states[id].targets);
  const prunes = mayHaveOrphans && !grammar.keepUnreachableStates;
  const states = prunes ? keepReachable(rows, grammar.starts.length) : rows;
  const conflicts = states.flatMap((row, state) =>
    row.conflicts.map((cell) => ({ state, ...cell })),
  );
  checkConflictCount(grammar, conflicts);
  return {
    ...automaton,
    states,
    conflicts,
    shiftReduce: sumBy(states, (row) => row.shiftReduce),
    reduceReduce: sumBy(states, (row) => row.reduceReduce),
  };
}

function buildRow(
  grammar: Grammar,
  sets: TokenSets,
  state: State,
  lookaheads: readonly bits.Bitset[],
  jisonOrder: readonly RuleId[] | undefined,
): Row {
  const { kernel, completed } = state;
  let { symbols, targets } = state;
  const own = sets.addOwn(sets.empty(), state);
  const offered = sets.toScan(lookaheads.reduce(bits.union, own));
  const reductions = state.completed.map((rule, index) => {
    return { rule, tokens: sets.withoutShadows(lookaheads[index]) };
  });
  const claims = [sets.withoutShadows(own), ...reductions.map((one) => one.tokens)];
  const contested = reductions.length === 0 ? [] : bits.members(bits.overlap(claims));

  const rulings: Ruling[] = [];
  const conflicts: Omit<Cell, "state">[] = [];
  const lostShifts = new Set<SymbolId>();
  let shiftReduce = 0;
  let reduceReduce = 0;
  for (const token of contested) {
    const competing = actionsOf({ symbols, targets, reductions }, token);
    const settlement = settle(grammar, token, competing);
    const { left, isError } = settlement;
    const actions = isError ? [] : left;
    rulings.push(...settlement.rulings);
    if (actions.length > 1) {
      const chosen = jisonOrder ? jisonsChoice(grammar, token, competing, jisonOrder) : actions[0];
      conflicts.push({ token, actions, chosen });
    }
    if (actions[0] !== SHIFT) lostShifts.add(token);
    for (const { rule, tokens } of reductions) {
      if (!actions.includes(rule)) bits.remove(tokens, token);
    }
    const rules = left.filter((action) => action !== SHIFT).length;
    if (left[0] === SHIFT && rules > 0) shiftReduce++;
    reduceReduce += Math.max(0, rules - 1);
  }

  if (lostShifts.size > 0) {
    targets = targets.filter((_, index) => !lostShifts.has(symbols[index]));
    symbols = symbols.filter((symbol) => !lostShifts.has(symbol));
  }
  return {
    kernel,
    completed,
    symbols,
    targets,
    reductions,
    offered,
    rulings,
    conflicts,
    shiftReduce,
    reduceReduce,
  };
}

/** What the generated parser does on a token. */
export function takenOn(grammar: Grammar, row: Row, token: SymbolId): readonly ParserAction[] {
  const actions = actionsOf(row, token);
  if (grammar.conflicts !== "yacc" || actions.length < 2) return actions;
  return [row.conflicts.find((cell) => cell.token === token)!.chosen];
}

export function actionsOf(
  row: Pick<Row, "symbols" | "targets" | "reductions">,
  token: SymbolId,
): ParserAction[] {
  const actions = targetOf(row, token) === NONE ? [] : [SHIFT];
  for (const { rule, tokens } of row.reductions) {
    if (bits.has(tokens, token)) actions.push(rule);
  }
  return actions;
}
