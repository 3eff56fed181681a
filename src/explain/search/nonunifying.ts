// The search for *nonunifying* counterexamples: one stack on which each action of a conflict can be
// followed by its token. It is the lookahead-sensitive path of Isradisaikul and Myers (2015),
// searched backwards and for both actions at once.
//
// Going down the stack, each reduction has a *pending lookahead*: the items of which one must have
// the token after it. It is *satisfied* in a state where such an item is followed by the token
// itself. If no stack satisfies both, canonical LR(1) does not have the conflict. In
//
//   S = "a" A "x" | "a" B "y" | "b" A "y" | "b" B "x" ;   A = "c" ;   B = "c" ;
//
// LALR has a conflict on "x" after "c". One state down, "a" satisfies only A, and "b" only B. So
// the conflict comes from merging, and each action gets a stack of its own.
import { closure, dotOf, lastItemOf } from "../../automaton/items.js";
import { entrySymbol } from "../../automaton/lr0.js";
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import * as bits from "../../base/bitset.js";
import { ascending, groupBy, memoize } from "../../base/collections.js";
import { BucketQueue } from "../../base/queue.js";
import { type ItemId, NONE, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";
import { type Counterexample, DOT, type Node, type Tree } from "./derivation.js";
import { Expansions } from "./expansions.js";
import type { ConflictPair, TableIndex } from "./table-index.js";

/**
 * The kernel items of which one must have the token as a lookahead. With none left, it cannot come.
 */
type PendingLookahead = readonly ItemId[] | "satisfied";

/** A state on the way down the stack, with what is pending for each action. */
interface Visit {
  readonly state: StateId;
  readonly pending: readonly PendingLookahead[];
  readonly steps: number;
  readonly above?: Visit;
}

/** An item in the state at `depth` on the stack, with the items inside it that lead to the dot. */
interface ItemPath {
  readonly item: ItemId;
  readonly depth: number;
  /** Whether this item or one inside it has the token after the dot. */
  readonly isSatisfied: boolean;
  /** Whether the token comes from the rest of this very item. */
  readonly supplies: boolean;
  readonly inner?: ItemPath;
}

export class NonunifyingSearch {
  private readonly expansions: Expansions;

  /** The items of a state, by the symbol after their dot. */
  private readonly itemsBefore = memoize((state: StateId): Map<SymbolId, ItemId[]> => {
    const { grammar, items, states } = this.lookup.tables;
    return groupBy(closure(grammar, items, states[state].kernel), (item) => items.next[item]);
  });

  constructor(private readonly lookup: TableIndex) {
    this.expansions = new Expansions(lookup.grammar, lookup.lengths);
  }

  /** One example for each action on one stack, if a stack allows them all. */
  shared(
    { state, token }: ConflictPair,
    actions: readonly ParserAction[],
  ): Counterexample[] | undefined {
    const stack = this.stackFor(state, token, actions);
    return stack && actions.map((action) => this.example(stack, token, action));
  }

  /**
   * An example for one action alone. It lacks the token if precedence has cut off every stack for
   * it.
   */
  separate(pair: ConflictPair, action: ParserAction): Counterexample {
    const [example] = this.shared(pair, [action]) ?? [];
    return example ?? this.example(this.lookup.states.shortestStackTo(pair.state), NONE, action);
  }

  /** A shortest stack on which all the actions can be followed by the token. */
  private stackFor(
    start: StateId,
    token: SymbolId,
    actions: readonly ParserAction[],
  ): StateId[] | undefined {
    const { predecessors, distances } = this.lookup.states;
    const queue = new BucketQueue<Visit>();
    const seen = new Set<string>();
    const offer = (visit: Visit): void => {
      const { state, pending, steps } = visit;
      const key = `${state}:${pending.join(";")}`;
      const isHopeless = pending.some((lookahead) => lookahead.length === 0);
      if (isHopeless || distances[state] === Infinity || seen.has(key)) return;
      seen.add(key);
      queue.push(visit, steps + distances[state]);
    };

    const pendingFor = (rule: ParserAction): PendingLookahead =>
      rule === SHIFT ? "satisfied" : this.pendingIn(start, [this.lastItem(rule)], token);
    offer({ state: start, pending: actions.map(pendingFor), steps: 0 });
    for (let visit; (visit = queue.pop());) {
      if (visit.pending.every((lookahead) => lookahead === "satisfied")) {
        const stack = this.lookup.states.shortestStackTo(visit.state);
        for (let at = visit.above; at; at = at.above) stack.push(at.state);
        return stack;
      }
      for (const state of predecessors[visit.state]) {
        const pending = visit.pending.map((lookahead) => {
          if (lookahead === "satisfied") return lookahead;
          const beforeTheShift = lookahead.map((item) => item - 1);
          return this.pendingIn(state, beforeTheShift, token);
        });
        offer({ state, pending, steps: visit.steps + 1, above: visit });
      }
    }
    return undefined;
  }

  /** Traces items that need the token as a lookahead back to the kernel of their state. */
  private pendingIn(state: StateId, needy: readonly ItemId[], token: SymbolId): PendingLookahead {
    const { grammar, items } = this.lookup.tables;
    const kernel: ItemId[] = [];
    const all = new Set(needy);
    for (const item of all) {
      const { lhs, notBefore } = grammar.rules[items.ruleOf[item]];
      if (notBefore.includes(token)) continue;
      if (dotOf(items, item) > 0) {
        kernel.push(item);
        continue;
      }
      for (const parent of this.itemsBefore(state).get(lhs) ?? []) {
        if (this.canBegin(parent + 1, token)) return "satisfied";
        if (items.restIsNullable[parent + 1]) all.add(parent);
      }
    }
    return kernel.sort(ascending);
  }

  /**
   * Goes outward from the item of the action, until a rule holds the token and begins before the
   * dot.
   */
  private example(
    stack: readonly StateId[],
    token: SymbolId,
    action: ParserAction,
  ): Counterexample {
    const { grammar, items } = this.lookup.tables;
    const depth = stack.length - 1;
    const firsts =
      action === SHIFT ? this.itemsBefore(stack[depth]).get(token)! : [this.lastItem(action)];
    const isSatisfied = action === SHIFT || token === NONE;
    const paths = firsts.map((item): ItemPath => ({ item, depth, isSatisfied, supplies: false }));
    const seen = new Set<string>();

    for (const path of paths) {
      const rule = items.ruleOf[path.item];
      const { lhs, notBefore } = grammar.rules[rule];
      const base = path.depth - dotOf(items, path.item);
      const hasBegun = base < depth || action !== SHIFT || rule < grammar.starts.length;
      if (
        path.isSatisfied &&
        (hasBegun || (base === 0 && lhs === grammar.starts[stack[0]])) &&
        grammar.symbols[lhs].kind !== "tail"
      ) {
        const leftContext = stack
          .slice(1, base + 1)
          .map((state) => entrySymbol(this.lookup.tables, state));
        return { leftContext, tree: this.treeOf(path, token) };
      }
      if (!path.isSatisfied && notBefore.includes(token)) continue;
      for (const item of this.itemsBefore(stack[base]).get(lhs) ?? []) {
        const supplies = !path.isSatisfied && this.canBegin(item + 1, token);
        const isSatisfied = path.isSatisfied || supplies;
        const key = `${item} ${base} ${isSatisfied}`;
        if (seen.has(key) || !(isSatisfied || items.restIsNullable[item + 1])) continue;
        seen.add(key);
        paths.push({ item, depth: base, isSatisfied, supplies, inner: path });
      }
    }
    // Only in a state that nothing leads to, which `lr.keep-unreachable-state` can keep.
    return { leftContext: [], tree: this.treeOf(paths[0], token) };
  }

  private treeOf({ item, isSatisfied, supplies, inner }: ItemPath, token: SymbolId): Node {
    const { grammar, items } = this.lookup.tables;
    const rule = items.ruleOf[item];
    const { lhs, rhs } = grammar.rules[rule];
    const dot = dotOf(items, item);
    const leaves = (symbols: readonly SymbolId[]): Tree[] => symbols.map((symbol) => ({ symbol }));
    const rest = rhs.slice(inner ? dot + 1 : dot);
    let after = leaves(rest);
    if (supplies) after = this.expansions.beginningWith(rest, token);
    else if (!isSatisfied) after = rest.map((symbol) => this.expansions.empty(symbol));
    const middle = inner ? this.treeOf(inner, token) : DOT;
    return { symbol: lhs, rule, children: [...leaves(rhs.slice(0, dot)), middle, ...after] };
  }

  private lastItem(rule: RuleId): ItemId {
    return lastItemOf(this.lookup.grammar, this.lookup.tables.items, rule);
  }

  private canBegin(item: ItemId, token: SymbolId): boolean {
    const { next } = this.lookup.tables.items;
    for (; next[item] !== NONE; item++) {
      if (bits.has(this.lookup.lengths.first[next[item]], token)) return true;
      if (!this.lookup.grammar.nullable[next[item]]) break;
    }
    return false;
  }
}
