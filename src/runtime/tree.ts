// Concrete trees: every token and every rule of the user's, and no action run.
import { RULE_SYMBOLS, SYMBOL_NAMES } from "./linked.js";
import type { Semantics } from "./run.js";
import { ruleLengths } from "./tables.js";
import { tokenText } from "./token-text.js";

/** @public A token of a concrete tree. */
export interface ConcreteToken {
  symbol: string;
  start: number;
  end: number;
  text: string;
}

/** @public A rule of a concrete tree. Options, groups and repetitions make no node of their own. */
export interface ConcreteNode {
  symbol: string;
  start: number;
  end: number;
  children: ConcreteTree[];
}

/** @public A node or a token. */
export type ConcreteTree = ConcreteNode | ConcreteToken;

export const TREE_SEMANTICS: Semantics = {
  skipsUnitRules: false,

  shift(token, { text, starts }, at, end): ConcreteToken {
    const start = starts[at]!;
    return { symbol: SYMBOL_NAMES[token]!, start, end, text: tokenText(text, start, end) };
  },

  // A helper has no name, and its value is the array of its children.
  reduce(rule, { values, starts }, at, end): ConcreteNode | ConcreteTree[] {
    let children: ConcreteTree[] = [];
    for (let slot = at; slot < at + ruleLengths[rule]!; slot++) {
      const value = values[slot] as ConcreteTree | ConcreteTree[];
      if (!Array.isArray(value)) children.push(value);
      else if (slot === at) children = value;
      else for (const child of value) children.push(child);
    }
    const symbol = SYMBOL_NAMES[RULE_SYMBOLS[rule]!]!;
    return symbol === "" ? children : { symbol, start: Math.min(starts[at]!, end), end, children };
  },
};
