// Nonunifying examples: a stack on which both actions can be followed by the conflict's token.
// It is the lookahead-sensitive path of Isradisaikul and Myers, searched backwards and for both
// actions at once. If there is none, canonical LR(1) does not have the conflict.
import { closure, dotOf, lastItemOf } from "../../automaton/items.js";
import { entrySymbol } from "../../automaton/lr0.js";
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { type ItemId, NONE, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";
import * as bits from "../../base/bitset.js";
import { ascending, groupBy, memoize, minBy } from "../../base/collections.js";
import { BucketQueue } from "../../base/queue.js";
import type { Atlas, Pair } from "./atlas.js";
import { DOT, type Example, type Node, type Tree } from "./derivation.js";
import { Expansions } from "./expansions.js";

/** The kernel items of which one must have the token as a lookahead, or none if that is settled. */
type Debt = readonly ItemId[] | "paid";

interface Visit {
  readonly state: StateId;
  readonly debts: readonly Debt[];
  readonly steps: number;
  readonly above?: Visit;
}

/** An item on the way up from the dot, in the state at `depth` on the stack. */
interface Climb {
  readonly item: ItemId;
  readonly depth: number;
  /** Whether the token has been placed, and whether this item is the one that places it. */
  readonly isPaid: boolean;
  readonly pays: boolean;
  readonly inner?: Climb;
}

export class Contexts {
  private readonly expansions: Expansions;

  /** The items of a state, by the symbol after their dot. */
  readonly itemsBefore = memoize((state: StateId): Map<SymbolId, ItemId[]> => {
    const { grammar, items, states } = this.atlas.tables;
    return groupBy(closure(grammar, items, states[state].kernel), (item) => items.next[item]);
  });

  constructor(private readonly atlas: Atlas) {
    this.expansions = new Expansions(atlas.grammar, atlas.lengths);
  }

  /** One example for each action on one stack, if a stack allows them all. */
  shared({ state, token }: Pair, actions: readonly ParserAction[]): Example[] | undefined {
    const stack = this.stackFor(state, token, actions);
    return stack && actions.map((action) => this.example(stack, token, action));
  }

  /** Precedence may have cut off every context that has the token; then it cannot be shown. */
  separate(pair: Pair, action: ParserAction): Example {
    const [example] = this.shared(pair, [action]) ?? [];
    return example ?? this.example(this.pathTo(pair.state), NONE, action);
  }

  /** A shortest stack that ends in the state. */
  pathTo(state: StateId): StateId[] {
    const { predecessors, distances } = this.atlas.states;
    const path = [state];
    for (let at = state; distances[at] > 0 && distances[at] < Infinity; path.push(at)) {
      at = minBy(predecessors[at], (before) => distances[before])!;
    }
    return path.reverse();
  }

  private stackFor(
    start: StateId,
    token: SymbolId,
    actions: readonly ParserAction[],
  ): StateId[] | undefined {
    const { predecessors, distances } = this.atlas.states;
    const queue = new BucketQueue<Visit>();
    const seen = new Set<string>();
    const offer = (visit: Visit): void => {
      const { state, debts, steps } = visit;
      const key = `${state}:${debts.join(";")}`;
      if (
        debts.some((debt) => debt.length === 0) ||
        distances[state] === Infinity ||
        seen.has(key)
      ) {
        return;
      }
      seen.add(key);
      queue.push(visit, steps + distances[state]);
    };

    const debtOf = (rule: ParserAction): Debt =>
      rule === SHIFT ? "paid" : this.debtIn(start, [this.lastItem(rule)], token);
    offer({ state: start, debts: actions.map(debtOf), steps: 0 });
    for (let visit; (visit = queue.pop());) {
      if (visit.debts.every((debt) => debt === "paid")) {
        const stack = this.pathTo(visit.state);
        for (let at = visit.above; at; at = at.above) stack.push(at.state);
        return stack;
      }
      for (const state of predecessors[visit.state]) {
        const debts = visit.debts.map((debt) => {
          return debt === "paid"
            ? debt
            : this.debtIn(
                state,
                debt.map((item) => item - 1),
                token,
              );
        });
        offer({ state, debts, steps: visit.steps + 1, above: visit });
      }
    }
    return undefined;
  }

  private debtIn(state: StateId, debtors: readonly ItemId[], token: SymbolId): Debt {
    const { grammar, items } = this.atlas.tables;
    const kernel: ItemId[] = [];
    const all = new Set(debtors);
    for (const item of all) {
      const { lhs, notBefore } = grammar.rules[items.ruleOf[item]];
      if (notBefore.includes(token)) continue;
      if (dotOf(items, item) > 0) {
        kernel.push(item);
        continue;
      }
      for (const parent of this.itemsBefore(state).get(lhs) ?? []) {
        if (this.canBegin(parent + 1, token)) return "paid";
        if (items.restIsNullable[parent + 1]) all.add(parent);
      }
    }
    return kernel.sort(ascending);
  }

  /** Climbs from the action's item until the token has a place, in a rule that has begun. */
  private example(stack: readonly StateId[], token: SymbolId, action: ParserAction): Example {
    const { grammar, items } = this.atlas.tables;
    const depth = stack.length - 1;
    const firsts =
      action === SHIFT ? this.itemsBefore(stack[depth]).get(token)! : [this.lastItem(action)];
    const isPaid = action === SHIFT || token === NONE;
    const climbs = firsts.map((item): Climb => ({ item, depth, isPaid, pays: false }));
    const seen = new Set<string>();

    for (const climb of climbs) {
      const rule = items.ruleOf[climb.item];
      const { lhs, notBefore } = grammar.rules[rule];
      const base = climb.depth - dotOf(items, climb.item);
      const hasBegun = base < depth || action !== SHIFT || rule < grammar.starts.length;
      if (
        climb.isPaid &&
        (hasBegun || (base === 0 && lhs === grammar.starts[stack[0]])) &&
        grammar.symbols[lhs].kind !== "tail"
      ) {
        const context = stack
          .slice(1, base + 1)
          .map((state) => entrySymbol(this.atlas.tables, state));
        return { context, tree: this.treeOf(climb, token) };
      }
      if (!climb.isPaid && notBefore.includes(token)) continue;
      for (const item of this.itemsBefore(stack[base]).get(lhs) ?? []) {
        const pays = !climb.isPaid && this.canBegin(item + 1, token);
        const isPaid = climb.isPaid || pays;
        const key = `${item} ${base} ${isPaid}`;
        if (seen.has(key) || !(isPaid || items.restIsNullable[item + 1])) continue;
        seen.add(key);
        climbs.push({ item, depth: base, isPaid, pays, inner: climb });
      }
    }
    // Only in a state that nothing leads to, which `lr.keep-unreachable-state` can keep.
    return { context: [], tree: this.treeOf(climbs[0], token) };
  }

  private treeOf({ item, isPaid, pays, inner }: Climb, token: SymbolId): Node {
    const { grammar, items } = this.atlas.tables;
    const rule = items.ruleOf[item];
    const { lhs, rhs } = grammar.rules[rule];
    const dot = dotOf(items, item);
    const leaves = (symbols: readonly SymbolId[]): Tree[] => symbols.map((symbol) => ({ symbol }));
    const rest = rhs.slice(inner ? dot + 1 : dot);
    let after = leaves(rest);
    if (pays) after = this.expansions.beginningWith(rest, token);
    else if (!isPaid) after = rest.map((symbol) => this.expansions.empty(symbol));
    const middle = inner ? this.treeOf(inner, token) : DOT;
    return { symbol: lhs, rule, children: [...leaves(rhs.slice(0, dot)), middle, ...after] };
  }

  private lastItem(rule: RuleId): ItemId {
    return lastItemOf(this.atlas.grammar, this.atlas.tables.items, rule);
  }

  private canBegin(item: ItemId, token: SymbolId): boolean {
    const { next } = this.atlas.tables.items;
    for (; next[item] !== NONE; item++) {
      if (bits.has(this.atlas.lengths.first[next[item]], token)) return true;
      if (!this.atlas.grammar.nullable[next[item]]) break;
    }
    return false;
  }
}
