// Proves that taking an action out of the tables loses no sentence: every parse that needs it can be
// rotated into one that takes the other action there. This is the *safety* of Afroozeh et al. (2013).
//
// Where a shift wins over a rule, the rest that begins with the token moves from an outer rule to the
// inner one. That needs an outer rule that can do without the rest, and an inner one that can take it:
//
//   if a then [if b then c] else d      becomes      if a then [if b then c else d]
//   [a + b] * c                         becomes      a + [b * c]
//
// Where the rule wins, all that its last operand could go on with moves out, around the rule:
//
//   a * [b + c]                         becomes      [a * b] + c
//
// A rotation keeps the tokens, and leaves all to the left of the conflict as it was. So rotating at
// each removed action, from left to right, ends in a parse that the new tables have.
import { dotOf } from "../../automaton/items.js";
import type { Ruling } from "../../automaton/precedence.js";
import * as bits from "../../base/bitset.js";
import { emptyLists, getOrAdd, memoize, unique } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";
import { effectOf, type Grammar } from "../../grammar/grammar.js";
import { END, type ItemId, type RuleId, type SymbolId } from "../../grammar/ids.js";
import type { TableIndex } from "../search/table-index.js";

/** A symbol in a rule, with what stands before and after it. */
interface Use {
  readonly rule: RuleId;
  /** Up to and with the symbol. */
  readonly before: readonly SymbolId[];
  readonly rest: readonly SymbolId[];
}

export interface Rotation {
  /** The nonterminals whose nodes it moves, or lies within. */
  readonly touched: ReadonlySet<SymbolId>;
  /** The tokens that the scanner may look for after it, and not before. */
  readonly offered: bits.Bitset;
  /** Those that can come at the places where it does. */
  readonly following: bits.Bitset;
}

export class Rotations {
  private readonly grammar: Grammar;
  private readonly uses: Use[][];
  private readonly bodies: Set<string>;
  private readonly withEffects: Set<SymbolId>;
  private readonly known = new Map<string, Rotation | null>();

  /** The symbols that can end with a given one, and that one. */
  private readonly enders = memoize((symbol: SymbolId): Set<SymbolId> => {
    return reachable([symbol], (inner) => {
      const last = this.uses[inner].filter(({ rest }) => this.isNullable(rest));
      return last.map(({ rule }) => this.grammar.rules[rule].lhs);
    });
  });

  /** The uses of those symbols, by each token that can come next in them. */
  private readonly usesAround = memoize((symbol: SymbolId): Map<SymbolId, Use[]> => {
    const byToken = new Map<SymbolId, Use[]>();
    for (const use of [...this.enders(symbol)].flatMap((one) => this.uses[one])) {
      for (const token of bits.members(this.firstOf(use.rest))) {
        getOrAdd(byToken, token, () => []).push(use);
      }
    }
    return byToken;
  });

  /** Whether a phrase of the symbol can begin with something empty, and then go on. */
  private readonly mayBeginEmptily = memoize((symbol: SymbolId): boolean => {
    const { rules, rulesOf, nullable } = this.grammar;
    const bodiesOf = (one: SymbolId): (readonly SymbolId[])[] =>
      rulesOf[one].map((rule) => rules[rule].rhs);
    const corners = reachable([symbol], (one) => bodiesOf(one).flatMap((rhs) => rhs.slice(0, 1)));
    return [...corners].flatMap(bodiesOf).some((rhs) => rhs.length > 1 && nullable[rhs[0]]);
  });

  constructor(private readonly lookup: TableIndex) {
    const { rules, symbols } = (this.grammar = lookup.grammar);
    this.uses = emptyLists(symbols.length);
    rules.forEach(({ rhs }, rule) => {
      rhs.forEach((symbol, index) => {
        if (symbol < this.grammar.terminals.length) return;
        this.uses[symbol].push({
          rule,
          before: rhs.slice(0, index + 1),
          rest: rhs.slice(index + 1),
        });
      });
    });
    const effects = rules.filter((_, rule) => effectOf(this.grammar, rule));
    this.withEffects = new Set(effects.map(({ lhs }) => lhs));
    this.bodies = new Set(rules.map(({ rhs }, rule) => `${this.headOf(rule)} ${rhs}`));
  }

  /** The left side of a rule; or, if that is only ever the whole of another symbol, that one. */
  headOf(rule: RuleId): SymbolId {
    const { lhs } = this.grammar.rules[rule];
    const [use, ...others] = this.uses[lhs];
    const isOnlyAName = use && others.length === 0 && use.before.length + use.rest.length === 1;
    return isOnlyAName ? this.grammar.rules[use.rule].lhs : lhs;
  }

  /** The rotation that makes a ruling safe in a state with that kernel, if there is one. */
  past({ rule, token, winner }: Ruling, kernel: readonly ItemId[]): Rotation | null {
    if (winner === "error") return null;
    const key = winner === "shift" ? `${rule} ${token}` : `${rule}: ${kernel}`;
    return getOrAdd(this.known, key, () => {
      return (
        (winner === "shift" ? this.forShift(rule, token) : this.forReduce(rule, kernel)) ?? null
      );
    });
  }

  /** Gives nothing unless a shift of the token can always stand in for the end of the rule. */
  private forShift(rule: RuleId, token: SymbolId): Rotation | undefined {
    const { lhs, rhs } = this.grammar.rules[rule];
    const last = rhs[rhs.length - 1];
    const touched = this.enders(lhs);
    const outer = this.usesAround(lhs).get(token) ?? [];
    const takesRest = ({ rest }: Use): boolean => {
      const isDirect = !this.mayBeginEmptily(rest[0]) && !bits.has(this.firstOf(rest, 1), token);
      if (rest[0] !== token && !isDirect) return false;
      if (this.hasBody(this.headOf(rule), [...rhs, ...rest])) return true;
      return rhs.length > 0 ? this.hasBody(last, [last, ...rest]) : `${rest}` === `${lhs}`;
    };
    if (token === END || !outer.every((use) => this.canEndAt(use) && takesRest(use))) {
      return undefined;
    }

    if (!this.lookup.contexts) return this.rotation([...touched, last], [], []);

    // The rest is now scanned inside the rules that it has moved into, which may go on in other ways.
    const around = [...touched].flatMap((symbol) => this.uses[symbol]);
    const homes = unique(outer.map((use) => use.before[use.before.length - 1]));
    const between = [...touched].filter((one) => homes.some((home) => this.enders(one).has(home)));
    const ways = [last, ...between].flatMap((symbol) => this.uses[symbol] ?? []);
    const isTailOfHome = (use: Use): boolean =>
      homes.length === 1 && use.before.length === 1 && this.headOf(use.rule) === homes[0];
    const further = ways.filter((use) => {
      if (use.before.length === 1) return !isTailOfHome(use);
      return between.some((symbol) => this.hasBody(symbol, use.before)) || this.canEndAt(use);
    });
    const isUniform =
      unique(outer.map((use) => `${this.headOf(use.rule)} ${use.before}`)).length < 2;
    return this.rotation([...touched, last], isUniform ? further : undefined, [...around, ...ways]);
  }

  /** Gives nothing unless the end of the rule can always stand in for a shift in that kernel. */
  private forReduce(rule: RuleId, kernel: readonly ItemId[]): Rotation | undefined {
    const { items } = this.lookup.tables;
    const { rhs } = this.grammar.rules[rule];
    const operand = rhs[rhs.length - 1];
    const isTail = (item: ItemId): boolean =>
      dotOf(items, item) === 1 &&
      items.next[item] >= 0 &&
      this.headOf(items.ruleOf[item]) === operand;
    const end = items.firstOf[rule] + rhs.length;
    if (rhs.length < 2 || this.headOf(rule) !== operand) return undefined;
    if (!kernel.every((item) => item === end || isTail(item))) return undefined;

    // Outside the rule, a token that goes on with the operand may go on with another rule as well.
    const uses = this.uses[operand];
    const tails = uses.filter(
      (use) => use.before.length === 1 && this.headOf(use.rule) === operand,
    );
    const leads = this.firstOfAll(tails);
    const isUniform = uses.every((use) => {
      return tails.includes(use) || !bits.intersects(this.firstOf(use.rest), leads);
    });
    return this.rotation([...this.enders(operand)], isUniform ? [] : undefined, uses);
  }

  /** Without `further`, any token may be offered anywhere. */
  private rotation(
    symbols: readonly SymbolId[],
    further: readonly Use[] | undefined,
    around: readonly Use[],
  ): Rotation | undefined {
    const { tokens } = this.lookup;
    // Effects would run in another order.
    if (symbols.some((symbol) => this.withEffects.has(symbol))) return undefined;
    return {
      touched: new Set(symbols),
      offered: further ? this.firstOfAll(further) : tokens.all.bits,
      following: further ? this.firstOfAll(around) : tokens.all.bits,
    };
  }

  /** Whether the rule could do without what follows the symbol. */
  private canEndAt({ rule, before, rest }: Use): boolean {
    const head = this.headOf(rule);
    return this.isNullable(rest) || `${before}` === `${head}` || this.hasBody(head, before);
  }

  private hasBody(head: SymbolId, rhs: readonly SymbolId[]): boolean {
    return this.bodies.has(`${head} ${rhs}`);
  }

  private isNullable(symbols: readonly SymbolId[]): boolean {
    return symbols.every((symbol) => this.grammar.nullable[symbol]);
  }

  /** The tokens with which the symbols can begin, but for those that the first `skipped` give. */
  private firstOf(symbols: readonly SymbolId[], skipped = 0): bits.Bitset {
    const first = bits.create(this.grammar.terminals.length);
    for (const [index, symbol] of symbols.entries()) {
      if (index >= skipped) bits.addAll(first, this.lookup.lengths.first[symbol]);
      if (!this.grammar.nullable[symbol]) break;
    }
    return first;
  }

  private firstOfAll(uses: readonly Use[]): bits.Bitset {
    return uses.map(({ rest }) => this.firstOf(rest)).reduce(bits.union, this.firstOf([]));
  }
}
