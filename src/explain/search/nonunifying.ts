// Nonunifying examples: a stack on which both actions can be followed by the conflict's token.
// It is the lookahead-sensitive path of Isradisaikul and Myers, searched backwards and for both
// actions at once. If there is none, canonical LR(1) does not have the conflict.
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

/** The kernel items of which one must have the token as a lookahead, or none if that is settled. */
type PendingLookahead = readonly ItemId[] | "satisfied";

interface Visit {
  readonly state: StateId;
  readonly pending: readonly PendingLookahead[];
  readonly steps: number;
  readonly above?: Visit;
}

/** An item on the way up from the dot, in the state at `depth` on the stack. */
interface ItemPath {
  readonly item: ItemId;
  readonly depth: number;
  /** Whether the token has been placed, and whether this item is the one that places it. */
  readonly isSatisfied: boolean;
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

  /** Precedence may have cut off every context that has the token; then it cannot be shown. */
  separate(pair: ConflictPair, action: ParserAction): Counterexample {
    const [example] = this.shared(pair, [action]) ?? [];
    return example ?? this.example(this.lookup.states.shortestStackTo(pair.state), NONE, action);
  }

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
      if (
        pending.some((lookahead) => lookahead.length === 0) ||
        distances[state] === Infinity ||
        seen.has(key)
      ) {
        return;
      }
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
          return lookahead === "satisfied"
            ? lookahead
            : this.pendingIn(
                state,
                lookahead.map((item) => item - 1),
                token,
              );
        });
        offer({ state, pending, steps: visit.steps + 1, above: visit });
      }
    }
    return undefined;
  }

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

  /** Climbs from the action's item until the token has a place, in a rule that has begun. */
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
