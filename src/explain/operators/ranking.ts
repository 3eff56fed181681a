// What is known of a table of precedence: from the grammar's declarations, its examples, and the
// author's answers. It is a partial order on levels, closed under transitivity.
//
// Each decision between a rule and a token says which of their two levels is the tighter. If both
// group to the left, `[a + b] - c` says only that "+" is at least as tight as "-"; with `[a - b] + c`
// too they are one level. So a clash is *settled* as soon as its winner follows from the others, and
// need not be asked about.
//
// Invariant: some table makes every decision that has been taken, and keeps all that is declared.
import type { Winner } from "../../automaton/precedence.js";
import { groupBy, minBy, range, unique } from "../../base/collections.js";
import type { Associativity, Grammar, Precedence } from "../../grammar/grammar.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";
import type { Clash, Operator } from "./operators.js";
import { usualRankOf } from "./usual.js";

export interface Decision extends Pick<Clash, "rule" | "token"> {
  readonly winner: Winner;
}

/** One line of a table. */
export interface Level {
  /** The line that the grammar has for it. */
  readonly declared: Precedence | undefined;
  readonly associativity: Associativity;
  readonly operators: readonly Operator[];
}

/** A declared level, or an operator that has none. */
interface Member {
  readonly declared: Precedence | undefined;
  readonly operators: readonly Operator[];
  readonly rank: number;
  /** Whether it has rules and tokens, so that it can clash with itself. */
  readonly isTwoSided: boolean;
}

const [UNKNOWN, AT_LEAST, TIGHTER] = [0, 1, 2];
const ASSOCIATIVITY_OF = { reduce: "left", shift: "right", error: "nonassoc" } as const;

export class Ranking {
  private constructor(
    private readonly members: readonly Member[],
    private readonly ofRule: ReadonlyMap<RuleId, number>,
    private readonly ofToken: ReadonlyMap<SymbolId, number>,
    /** For each two members, how the first compares with the second. */
    private readonly order: readonly Uint8Array[],
    private readonly associativities: (Associativity | undefined)[],
  ) {}

  /** Knows only what the grammar declares. */
  static of({ terminals }: Grammar, operators: readonly Operator[]): Ranking {
    const ranked = terminals.filter(({ precedence }) => precedence);
    const levels = [...groupBy(ranked, ({ precedence }) => precedence!.level)].sort(
      ([a], [b]) => a - b,
    );
    const members = levels.map(([level, tokens]): Member => {
      const own = operators.filter(({ declared }) => declared?.level === level);
      const rank = own.at(0)?.usual.rank ?? usualRankOf(tokens) ?? -1;
      return { declared: tokens[0].precedence, operators: own, rank, isTwoSided: true };
    });
    for (const operator of operators.filter(({ declared }) => !declared)) {
      const isTwoSided = operator.rules.length > 0 && operator.tokens.length > 0;
      members.push({
        declared: undefined,
        operators: [operator],
        rank: operator.usual.rank,
        isTwoSided,
      });
    }

    const indexBy = (keysOf: (operator: Operator) => readonly number[]): Map<number, number> => {
      const entries = members.flatMap((member, index) =>
        member.operators.flatMap(keysOf).map((key) => [key, index] as const),
      );
      return new Map(entries);
    };
    const order = members.map((_, a) =>
      Uint8Array.from(members, (_, b) => {
        return a === b ? AT_LEAST : b < a && a < levels.length ? TIGHTER : UNKNOWN;
      }),
    );
    const associativities = members.map(({ declared }) =>
      declared?.associativity === "precedence" ? undefined : declared?.associativity,
    );
    const [ofRule, ofToken] = [indexBy(({ rules }) => rules), indexBy(({ tokens }) => tokens)];
    return new Ranking(members, ofRule, ofToken, order, associativities);
  }

  copy(): Ranking {
    const order = this.order.map((row) => row.slice());
    return new Ranking(this.members, this.ofRule, this.ofToken, order, [...this.associativities]);
  }

  covers({ rule, token }: Pick<Clash, "rule" | "token">): boolean {
    return this.ofRule.has(rule) && this.ofToken.has(token);
  }

  /** The members of a clash: that of its rule, and that of its token. */
  sidesOf({ rule, token }: Pick<Clash, "rule" | "token">): [number, number] {
    return [this.ofRule.get(rule)!, this.ofToken.get(token)!];
  }

  /** Gives nothing if the clash is not settled. */
  winnerOf(clash: Pick<Clash, "rule" | "token">): Winner | undefined {
    const { order, associativities } = this;
    const [a, b] = this.sidesOf(clash);
    const shared = associativities[a] === associativities[b] ? associativities[a] : undefined;
    if (order[a][b] === TIGHTER || (order[a][b] && shared === "left")) return "reduce";
    if (order[b][a] === TIGHTER || (order[b][a] && shared === "right")) return "shift";
    return order[a][b] && order[b][a] && shared === "nonassoc" ? "error" : undefined;
  }

  /** Takes a decision, unless no table could make it beside the others. */
  decide(decision: Decision): boolean {
    const { order, members, associativities } = this;
    const { winner } = decision;
    const [a, b] = this.sidesOf(decision);
    const wanted = ASSOCIATIVITY_OF[winner];
    const known = this.winnerOf(decision);
    if (known) return known === winner;
    if (a === b) return Boolean((associativities[a] = wanted));

    if (winner === "error") {
      if ([a, b].some((one) => (associativities[one] ?? wanted) !== wanted)) return false;
      associativities[a] = associativities[b] = wanted;
      this.relate(a, b, AT_LEAST);
      this.relate(b, a, AT_LEAST);
      return true;
    }
    // Whether two may share a level depends on how they group, so that cannot stay open.
    for (const one of [a, b].filter((member) => members[member].isTwoSided)) {
      associativities[one] ??= members[one].operators[0].usual.associativity;
    }
    const [tighter, looser] = winner === "reduce" ? [a, b] : [b, a];
    const mayShare = associativities[a] === wanted && associativities[b] === wanted;
    if (order[looser][tighter] && !mayShare) return false;
    this.relate(tighter, looser, mayShare ? AT_LEAST : TIGHTER);
    return true;
  }

  /** Takes all the decisions, or else gives false, and is then of no more use. */
  decideAll(decisions: readonly Decision[]): boolean {
    const sides = decisions.map((decision) => this.sidesOf(decision));
    // Two operators that each give way to the other share a level, and that tells how they group.
    const groupings = decisions.flatMap(({ winner }, index) => {
      const [a, b] = sides[index];
      const isMutual = (other: Decision, i: number): boolean =>
        other.winner === winner && sides[i][0] === b && sides[i][1] === a;
      return decisions.some(isMutual) ? [{ member: a, winner }] : [];
    });
    for (const { member, winner } of groupings) {
      this.associativities[member] ??= ASSOCIATIVITY_OF[winner];
    }
    return decisions.every((decision) => this.decide(decision));
  }

  usualWinnerOf(clash: Pick<Clash, "rule" | "token">): Winner {
    const [a, b] = this.sidesOf(clash);
    const [ofRule, ofToken] = [
      this.members[a].operators.find(({ rules }) => rules.includes(clash.rule))!.usual,
      this.members[b].operators.find(({ tokens }) => tokens.includes(clash.token))!.usual,
    ];
    if (ofRule.rank !== ofToken.rank) return ofRule.rank > ofToken.rank ? "reduce" : "shift";
    const grouping = this.associativities[a] ?? this.associativities[b] ?? ofRule.associativity;
    return grouping === "right" ? "shift" : "reduce";
  }

  /** Settles the rest as usual, where it can. Near operators go first, so that they stay together. */
  complete(clashes: readonly Clash[]): this {
    const distanceOf = (clash: Clash): number => {
      const [a, b] = this.sidesOf(clash);
      return a === b ? -1 : Math.abs(this.members[a].rank - this.members[b].rank);
    };
    for (const [, alike] of [...groupBy(clashes, distanceOf)].sort(([a], [b]) => a - b)) {
      for (const clash of alike.filter((one) => !this.winnerOf(one))) {
        const winner = this.usualWinnerOf(clash);
        const other = winner === "shift" ? "reduce" : "shift";
        if (!this.decide({ ...clash, winner })) this.decide({ ...clash, winner: other });
      }
    }
    return this;
  }

  get size(): number {
    return this.members.length;
  }

  isDeclared(member: number): boolean {
    return this.members[member].declared !== undefined;
  }

  associativityOf(member: number): Associativity | undefined {
    return this.associativities[member];
  }

  /** How many members are known to be looser than this one. */
  heightOf(member: number): number {
    return this.order[member].filter((relation) => relation === TIGHTER).length;
  }

  /** A table that makes all the decisions, loosest first. Where they are silent, it is as usual. */
  levels(): Level[] {
    const { members, order, associativities } = this;
    const left = new Set(range(members.length));
    const levels: number[][] = [];
    while (left.size > 0) {
      const isLoosest = (a: number): boolean => [...left].every((b) => !order[a][b] || order[b][a]);
      const next = minBy([...left].filter(isLoosest), (one) => members[one].rank)!;
      const equals = [...left].filter((other) => order[next][other]);
      equals.forEach((one) => left.delete(one));
      // Prefixes never clash with one another, nor do postfixes, so neighbours can share a line.
      const isLike = (one: number): boolean =>
        !members[one].declared &&
        !members[one].isTwoSided &&
        !associativities[one] &&
        members[one].operators[0].fixity === members[next].operators[0]?.fixity;
      const last = levels.at(-1);
      if (last && [...last, ...equals].every(isLike)) last.push(...equals);
      else levels.push(equals);
    }
    return levels.map((level) => ({
      declared: members[level[0]].declared,
      associativity: associativities[level[0]] ?? "precedence",
      operators: unique(level.flatMap((one) => members[one].operators)),
    }));
  }

  private relate(tighter: number, looser: number, relation: number): void {
    const { order } = this;
    const below = order[looser].slice();
    for (const row of order.filter((one) => one[tighter] !== UNKNOWN)) {
      const least = Math.max(row[tighter], relation);
      below.forEach((further, other) => {
        if (further !== UNKNOWN) row[other] = Math.max(row[other], least, further);
      });
    }
  }
}
