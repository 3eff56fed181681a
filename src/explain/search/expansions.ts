// The shallowest derivations that make a symbol empty, or bring a token to its front. A nonunifying
// example needs them to show the conflict's token right after the dot.
import * as bits from "../../base/bitset.js";
import { lazy } from "../../base/collections.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";
import type { PhraseLengths } from "../../grammar/shortest.js";
import { isNode, type Tree } from "./derivation.js";

/** Some symbols, of which the one at `index` is to supply the first token. */
interface Descent {
  readonly symbols: readonly SymbolId[];
  readonly index: number;
  readonly via?: { readonly rule: RuleId; readonly outer: Descent };
}

const MOST_NODES = 10_000;

export class Expansions {
  private readonly emptyTrees = lazy(() => {
    const trees = new Map<SymbolId, Tree>();
    for (let known = -1; known < trees.size;) {
      known = trees.size;
      this.grammar.rules.forEach(({ lhs, rhs }, rule) => {
        if (trees.has(lhs) || !rhs.every((symbol) => trees.has(symbol))) return;
        trees.set(lhs, { symbol: lhs, rule, children: rhs.map((symbol) => trees.get(symbol)!) });
      });
    }
    return trees;
  });

  constructor(
    private readonly grammar: Grammar,
    private readonly lengths: PhraseLengths,
  ) {}

  empty(symbol: SymbolId): Tree {
    const tree = this.emptyTrees().get(symbol)!;
    // Its parts are shared, so written out it can be exponentially large.
    const nodes = [tree];
    for (const node of nodes) {
      if (isNode(node) && nodes.push(...node.children) > MOST_NODES) {
        throw new RangeError("too large");
      }
    }
    return tree;
  }

  /** A tree for each symbol, such that the first leaf of them all is the token. */
  beginningWith(symbols: readonly SymbolId[], token: SymbolId): Tree[] {
    const { rules, rulesOf, nullable } = this.grammar;
    const descents: Descent[] = [];
    const seen = new Set<SymbolId>();
    const enter = (row: readonly SymbolId[], via?: Descent["via"]): void => {
      for (const [index, symbol] of row.entries()) {
        const isNew = !seen.has(symbol) && bits.has(this.lengths.first[symbol], token);
        if (isNew) descents.push({ symbols: row, index, via });
        seen.add(symbol);
        if (!nullable[symbol]) break;
      }
    };

    enter(symbols);
    let next = 0;
    for (let symbol; (symbol = descents[next].symbols[descents[next].index]) !== token; next++) {
      for (const rule of rulesOf[symbol]) enter(rules[rule].rhs, { rule, outer: descents[next] });
    }

    let tree: Tree = { symbol: token };
    for (let at = descents[next]; ; at = at.via.outer) {
      const children: Tree[] = at.symbols.map((symbol, index) => {
        return index < at.index ? this.empty(symbol) : index === at.index ? tree : { symbol };
      });
      if (!at.via) return children;
      tree = { symbol: rules[at.via.rule].lhs, rule: at.via.rule, children };
    }
  }
}
