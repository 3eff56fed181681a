// Concrete trees: every token and every rule of the user's, and no action run.
import { RULE_SYMBOLS, SYMBOL_NAMES } from "../tables/linked.js";
import { NO_SLOT, type Semantics } from "../lr/semantics.js";
import { ruleLengths } from "../tables/parse-table.js";
import { tokenTextIn } from "../text/token-text.js";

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

/** @public All the parses of a text. */
export interface ParseForest {
  /** A `bigint`, or `Infinity` if the text meets a cycle of the grammar. */
  readonly count: bigint | number;
  /** The concrete trees, each built when it is asked for. */
  trees(): IterableIterator<ConcreteNode>;
}

export const TREE_SEMANTICS: Semantics = {
  skipsUnitRulesAbove: NO_SLOT,

  shift(token, { scanner, stack }, at, end): ConcreteToken {
    const start = stack.starts[at]!;
    const text = tokenTextIn(scanner.input, start, end);
    return { symbol: SYMBOL_NAMES[token]!, start, end, text };
  },

  // A helper has no name, and its value is the array of its children.
  reduce(rule, { stack }, at, end): ConcreteNode | ConcreteTree[] {
    const { values, starts } = stack;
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
