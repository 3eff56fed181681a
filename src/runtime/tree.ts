// Concrete trees: every token and every rule of the user's, and no action run.
import { RULE_SYMBOLS, SYMBOL_NAMES, TOKEN_COUNT } from "./linked.js";
import type { Reducer, Semantics } from "./run.js";
import { ruleLengths } from "./tables.js";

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

let concrete: Semantics | undefined;

export function treeSemantics(): Semantics {
  return (concrete ??= {
    onShift: SYMBOL_NAMES.slice(0, TOKEN_COUNT).map(leafMaker),
    onReduce: RULE_SYMBOLS.map((symbol, rule) =>
      nodeMaker(SYMBOL_NAMES[symbol]!, ruleLengths[rule]!),
    ),
  });
}

function leafMaker(symbol: string): Reducer {
  return ({ text, starts }, at, end) => {
    const start = starts[at]!;
    return { symbol, start, end, text: text.slice(start, end) };
  };
}

/** A helper has no name, and its value is the array of its children. */
function nodeMaker(symbol: string, length: number): Reducer {
  return ({ values, starts }, at, end) => {
    let children: ConcreteTree[] = [];
    for (let slot = at; slot < at + length; slot++) {
      const value = values[slot] as ConcreteTree | ConcreteTree[];
      if (!Array.isArray(value)) children.push(value);
      else if (slot === at) children = value;
      else for (const child of value) children.push(child);
    }
    return symbol === "" ? children : { symbol, start: Math.min(starts[at]!, end), end, children };
  };
}
