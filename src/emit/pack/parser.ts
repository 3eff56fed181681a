// Packs the parse tables for `unpackParser` in the runtime. A row is a few sets of symbols, each
// with one action; rows share their sets, so the text stays small though the table is dense.
import { targetOf } from "../../automaton/transitions.js";
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { type Row, type Tables, takenOn } from "../../automaton/tables.js";
import type { Grammar } from "../../grammar/grammar.js";
import { END, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";
import { derivationCycles, hasHiddenLeftRecursion } from "../../grammar/recursion.js";
import * as bits from "../../base/bitset.js";
import { ascending, countBelow, emptyLists, groupBy } from "../../base/collections.js";
import { SequenceInterner } from "../../base/interner.js";
import { Encoder, SetPool } from "./encoder.js";

export interface PackedParser {
  readonly data: string;
  /** Of a row, and the column of each symbol in it. */
  readonly width: number;
  readonly columns: readonly number[];
  readonly hasForks: boolean;
  readonly mayLoop: boolean;
}

// Codes of actions: even for a transition, odd for a reduction or a fork.
const USUAL_TARGET = 0;
const moveTo = (state: StateId): number => 2 * state;
const reduceBy = (rule: RuleId): number => 2 * rule + 1;
const ACCEPT = reduceBy(0);

/** Each row also holds its number of `entries`, which tells the driver how to get a token there. */
export function packParser(tables: Tables, entries: readonly number[]): PackedParser {
  const { grammar, items, states } = tables;
  const columns = assignColumns(tables);
  const width = columns.reduce((most, column) => Math.max(most, column)) + 1;
  const usual = usualTargets(tables);
  const mayLoop = loopingRules(grammar);
  const forks = new SequenceInterner();
  const sets = new SetPool();

  function codeOf(row: Row, token: SymbolId, action: ParserAction): number {
    if (action !== SHIFT) return reduceBy(action);
    const target = targetOf(row, token);
    const accepts = token === END && items.ruleOf[states[target].kernel[0]] < grammar.starts.length;
    return accepts ? ACCEPT : moveTo(target);
  }

  function cellCode(row: Row, token: SymbolId): number {
    const taken = takenOn(grammar, row, token);
    const codes = taken.map((action) => codeOf(row, token, action));
    const isFork = taken.length > 1 || mayLoop.has(taken[0]);
    return isFork ? reduceBy(grammar.rules.length + forks.intern(codes)) : codes[0];
  }

  /** Pairs of an action and a set of symbols. Where they overlap, the later one counts. */
  function segmentsOf(row: Row): number[] {
    const { symbols, targets, reductions, conflicts } = row;
    const segments = reductions.flatMap(({ rule, tokens }) => [
      reduceBy(rule),
      sets.addBits(tokens),
    ]);
    const ordinary = bits.create(grammar.symbols.length);
    for (let i = 0; i < symbols.length; i++) {
      if (targets[i] === usual[symbols[i]]) bits.add(ordinary, symbols[i]);
      else segments.push(moveTo(targets[i]), sets.addOne(symbols[i]));
    }
    if (!bits.isEmpty(ordinary)) segments.push(USUAL_TARGET, sets.addBits(ordinary));
    if (conflicts.length === 0 && symbols[0] !== END && mayLoop.size === 0) return segments;

    const special = new Set(conflicts.map(({ token }) => token));
    if (symbols[0] === END) special.add(END);
    for (const { rule, tokens } of reductions) {
      if (mayLoop.has(rule)) bits.members(tokens).forEach((token) => special.add(token));
    }
    for (const [code, tokens] of groupBy([...special].sort(ascending), (token) =>
      cellCode(row, token),
    )) {
      segments.push(code, sets.add(tokens));
    }
    return segments;
  }

  const rows = states.map(segmentsOf);
  const out = new Encoder();
  out.number(width);
  out.numbers(columns);
  out.numbers(usual.map(moveTo));
  out.numbers(grammar.rules.map((rule) => rule.rhs.length));
  out.numbers(grammar.rules.map((rule) => columns[rule.lhs]));
  out.list(forks.sequences, (codes) => out.numbers(codes));
  sets.writeTo(out);
  out.list(rows, (segments, state) => {
    out.number(entries[state]);
    out.number(segments.length / 2);
    segments.forEach(out.number);
  });
  const hasForks = forks.sequences.length > 0;
  return { data: out.text, width, columns, hasForks, mayLoop: mayLoop.size > 0 };
}

export function packRuleBodies({ rules }: Grammar): string {
  const out = new Encoder();
  out.list(rules, ({ rhs }) => out.numbers(rhs));
  return out.text;
}

/** A goto is looked up only where it exists, so nonterminals that never meet share a column. */
function assignColumns({ grammar, states }: Tables): number[] {
  const terminalCount = grammar.terminals.length;
  const statesOf = emptyLists<StateId>(grammar.symbols.length);
  states.forEach(({ symbols }, state) => {
    for (const symbol of symbols.subarray(countBelow(symbols, terminalCount))) {
      statesOf[symbol].push(state);
    }
  });
  const taken: bits.Bitset[] = [];
  return statesOf.map((own, symbol) => {
    if (symbol < terminalCount) return symbol;
    let index = taken.findIndex((column) => !own.some((state) => bits.has(column, state)));
    if (index < 0) index = taken.push(bits.create(states.length)) - 1;
    for (const state of own) bits.add(taken[index], state);
    // The columns for bad text and for the scanner's entry come in between.
    return terminalCount + 2 + index;
  });
}

/** For each symbol, the state that it leads to most often. */
function usualTargets({ grammar, states }: Tables): StateId[] {
  const arrivals = new Int32Array(states.length);
  const usual = grammar.symbols.map(() => 0);
  for (const { symbols, targets } of states) {
    for (let i = 0; i < symbols.length; i++) {
      if (++arrivals[targets[i]] > arrivals[usual[symbols[i]]]) usual[symbols[i]] = targets[i];
    }
  }
  return usual;
}

/** Where these are reduced, the LR driver could go round for ever. GLR cannot. */
function loopingRules(grammar: Grammar): Set<RuleId> {
  const cyclic = derivationCycles(grammar).flatMap((cycle) => cycle.map((use) => use.rule));
  if (!hasHiddenLeftRecursion(grammar)) return new Set(cyclic);
  const empty = [...grammar.rules.keys()].filter((rule) => grammar.rules[rule].rhs.length === 0);
  return new Set([...cyclic, ...empty]);
}
