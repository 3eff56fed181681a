// The parse tables as plain data.
import { closure, dotOf } from "../automaton/items.js";
import { SHIFT, type Winner } from "../automaton/precedence.js";
import type { Tables } from "../automaton/tables.js";
import * as bits from "../base/bitset.js";
import { lineOf } from "../base/source.js";
import {
  type ConflictPolicy,
  isTerminal,
  nameOf,
  showRule,
  type TableKind,
} from "../grammar/grammar.js";
import { NONE } from "../grammar/ids.js";

export interface TablesData {
  format: 1;
  lr: TableKind;
  conflicts: ConflictPolicy;
  terminals: string[];
  nonterminals: string[];
  /** Start rule `i` begins in state `i`; reaching the end of rule `i` accepts. */
  starts: string[];
  rules: { lhs: string; rhs: string[]; file?: string; line: number; text: string }[];
  /** The nonterminals that stand for a repetition or an option, and make no node in a tree. */
  helpers: string[];
  states: StateData[];
}

export interface StateData {
  /** The kernel, and any empty rules. */
  items: { rule: number; dot: number; text: string }[];
  shifts: { token: string; state: number }[];
  gotos: { symbol: string; state: number }[];
  reductions: { rule: number; tokens: string[] }[];
  /** The tokens with more than one action. */
  conflicts: string[];
  /** For each of those, what a parser does that does not fork: it shifts, or reduces by a rule. */
  choices: { token: string; action: "shift" | number }[];
  /** How precedence settled a shift against a reduction. */
  rulings: { token: string; rule: number; winner: Winner; reason: string }[];
}

export function describeTables({ grammar, items, states }: Tables): TablesData {
  const name = (symbol: number): string => nameOf(grammar, symbol);
  const reasonFor = (token: number, rule: number): string => {
    const operator = grammar.terminals[grammar.rules[rule].precedenceOf!];
    const [own, other] = [grammar.terminals[token].precedence!, operator.precedence!];
    if (own.level === other.level) return `%${own.associativity} ${name(token)}`;
    return `${name(token)} binds ${own.level > other.level ? "tighter" : "looser"} than ${operator.name}`;
  };
  return {
    format: 1,
    lr: grammar.lr,
    conflicts: grammar.conflicts,
    terminals: grammar.terminals.map((terminal) => terminal.name),
    nonterminals: grammar.symbols.slice(grammar.terminals.length).map((symbol) => symbol.name),
    starts: grammar.starts.map(name),
    helpers: grammar.symbols
      .filter(({ kind }) => kind === "list" || kind === "tail")
      .map((symbol) => symbol.name),
    rules: grammar.rules.map(({ lhs, rhs, alternative }, rule) => {
      return {
        lhs: name(lhs),
        rhs: rhs.map(name),
        ...(alternative.span.file !== grammar.file && { file: alternative.span.file.name }),
        line: lineOf(alternative.span),
        text: showRule(grammar, rule),
      };
    }),
    states: states.map(({ kernel, symbols, targets, reductions, conflicts, rulings }) => {
      const moves = [...symbols].map((symbol, index) => ({ symbol, state: targets[index] }));
      const shown = closure(grammar, items, kernel).filter(
        (item, i) => i < kernel.length || items.next[item] === NONE,
      );
      return {
        items: shown.map((item) => {
          const [rule, dot] = [items.ruleOf[item], dotOf(items, item)];
          return { rule, dot, text: showRule(grammar, rule, dot) };
        }),
        shifts: moves
          .filter(({ symbol }) => isTerminal(grammar, symbol))
          .map(({ symbol, state }) => ({ token: name(symbol), state })),
        gotos: moves
          .filter(({ symbol }) => !isTerminal(grammar, symbol))
          .map(({ symbol, state }) => ({ symbol: name(symbol), state })),
        reductions: reductions.map(({ rule, tokens }) => ({
          rule,
          tokens: bits.members(tokens).map(name),
        })),
        conflicts: conflicts.map(({ token }) => name(token)),
        choices: conflicts.map(({ token, chosen }) => ({
          token: name(token),
          action: chosen === SHIFT ? "shift" : chosen,
        })),
        rulings: rulings.map(({ token, rule, winner }) => ({
          token: name(token),
          rule,
          winner,
          reason: reasonFor(token, rule),
        })),
      };
    }),
  };
}
