// The parse table, unpacked once, as the module loads, and what its cells mean. It is dense, so
// that a step is one lookup, and a state is the offset of its row.
import { decode } from "./encoding.js";
import {
  EFFECT_RULES,
  PARSER_DATA,
  RULE_COUNT,
  RULE_DATA,
  TOKEN_COUNT,
  TOKEN_LABELS,
} from "./linked.js";
import { scannerTable } from "./scanner-table.js";
import { unpackParser } from "./unpack-parser.js";

/** Holds the state in which the scanner begins, in each row where the parser reads a token. */
export const ENTRY_COLUMN = TOKEN_COUNT + 1;

export const parseTable = unpackParser(PARSER_DATA, ENTRY_COLUMN, scannerTable.width);

// The hot loops read these as constants, which lets the engine compile their addresses in.
export const actions = parseTable.actions;
export const ruleLengths = parseTable.ruleLengths;
const gotoColumns = parseTable.gotoColumns;
export const hasEffect = /* @__PURE__ */ flagsFor(EFFECT_RULES);

export function isFork(cell: number): boolean {
  return ~cell >= RULE_COUNT;
}

/** The actions that a fork offers. */
export function branchesOf(fork: number): readonly number[] {
  return parseTable.forks[~fork - RULE_COUNT]!;
}

/** The state that a reduction leads to, once it has popped its symbols off the state `below`. */
export function gotoAfter(below: number, rule: number): number {
  return actions[below + gotoColumns[rule]!]!;
}

/** 1 for each of these rules, and 0 for the others. */
export function flagsFor(rules: readonly number[]): Uint8Array {
  const flags = new Uint8Array(RULE_COUNT);
  for (const rule of rules) flags[rule] = 1;
  return flags;
}

/** The tokens that an input can hold, and its end. */
export function inputTokens(): number[] {
  return [...TOKEN_LABELS.keys()].filter((token) => TOKEN_LABELS[token]);
}

const unpacked: { bodies?: number[][] } = {};

/** The symbols of each rule. Parsing does not need them, so they are unpacked on first use. */
export function ruleBodies(): readonly (readonly number[])[] {
  const { number, list } = decode(RULE_DATA);
  return (unpacked.bodies ??= list(() => list(number)));
}
