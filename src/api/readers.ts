// Reads texts as a grammar's parser would, for examples and for `diff`. The tables are interpreted
// where that is enough. Where a guard, an external or indentation has a say, the real module is loaded.
import { lazy } from "../base/collections.js";
import { type Grammar, hasScannerControl } from "../grammar/grammar.js";
import { NONE } from "../grammar/ids.js";
import type { ParseTree } from "../interpret/forest.js";
import { Interpreter } from "../interpret/interpreter.js";
import { type Reader, readerOn, type Readings } from "../interpret/readings.js";
import type { ConcreteTree } from "../runtime/api.js";
import type { Build } from "./build.js";
import { ownParser } from "./load.js";
import type { Options } from "./options.js";

export function readerFor(built: Build, { run = false, modules = {} }: Options): Reader {
  const { grammar } = built.tables;
  const interpreted = readerOn(new Interpreter(built));
  const loaded = lazy(() => moduleReader(built, modules));
  return (text, initial, most) => {
    const readings = interpreted(text, initial, most);
    if (readings.kind !== "unknown" || (!run && hasScanningCode(grammar))) return readings;
    return loaded()(text, initial, most);
  };
}

/** Indentation controls the scanner too, but is no code of the user's. */
export function hasScanningCode(grammar: Grammar): boolean {
  const terminals = grammar.terminals.filter(({ isLayout }) => !isLayout);
  return hasScannerControl({ ...grammar, terminals });
}

function moduleReader(built: Build, modules: NonNullable<Options["modules"]>): Reader {
  const { grammar } = built.tables;
  const { rules, starts, symbols, terminals } = grammar;
  const tokens = new Map(terminals.map(({ name }, token) => [name, token]));
  const treeOf = (root: ConcreteTree, into: ParseTree[]): void => {
    const pending = [{ node: root, into }];
    for (const { node, into } of pending) {
      const rule = "children" in node ? Number(node.symbol) : NONE;
      const symbol = rule === NONE ? tokens.get(node.symbol)! : rules[rule].lhs;
      const children: ParseTree[] = [];
      into.push({ symbol, start: node.start, end: node.end, rule, children });
      for (const child of "children" in node ? node.children : []) {
        pending.push({ node: child, into: children });
      }
    }
  };

  let parser;
  try {
    const only = ["parseForest", "ParseError"];
    const runsCode = hasScanningCode(grammar);
    parser = ownParser(built, { runsCode, only, numbersRules: true }).load(modules);
  } catch (thrown) {
    return () => ({ kind: "unknown", thrown });
  }
  const { parseForest, ParseError } = parser;

  return (text, initial, most): Readings => {
    try {
      const trees: ParseTree[] = [];
      for (const tree of parseForest(text, { start: symbols[starts[initial]].name }).trees()) {
        const children: ParseTree[] = [];
        treeOf(tree, children);
        const root = { symbol: rules[initial].lhs, start: 0, end: text.length, rule: initial };
        if (trees.push({ ...root, children }) === most) break;
      }
      return { kind: "accepted", trees };
    } catch (thrown) {
      if (thrown instanceof ParseError) {
        return { kind: "rejected", at: thrown.offset, isForbidden: false };
      }
      // A limit says nothing about the text, and is no fault of the grammar's code.
      const isLimit = thrown instanceof RangeError && "limit" in thrown;
      return isLimit ? { kind: "unknown" } : { kind: "unknown", thrown };
    }
  };
}
