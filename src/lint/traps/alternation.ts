// Finds alternatives of a pattern that an earlier one hides, and an order in which none does. A
// pattern takes the first alternative that matches, as `RegExp` does, where Lex and most
// specifications mean the longest.
//
// An alternative is *hidden* if the pattern, with that alternative alone in its group, matches a
// text that the real pattern cuts short. In `/\d+|0x[\da-f]+/`, the second alone matches "0x1", of
// which the real pattern takes "0". In `/\w+|\d+/` the second is idle, but no text is cut short.
// Since both automata keep lazy quantifiers lazy, those are never blamed.
import type { AST } from "@eslint-community/regexpp";
import { range } from "../../base/collections.js";
import type { Regex } from "../../grammar/grammar.js";
import type { Dfa } from "../../scanner/dfa.js";
import type { Automata } from "./automata.js";

/** The numbers are indices of alternatives. */
export interface Hiding {
  readonly hidden: number;
  /** The pattern with only the hidden alternative, and a text of it that is cut short. */
  readonly alone: Dfa;
  readonly text: string;
  /** The one that cuts it short; -1 if no single one does. */
  readonly winner: number;
}

const MOST_PASSES = 3;

/** The alternatives of a whole pattern, or of one of its groups. */
export class Alternation {
  /** For each alternative, the pattern with only that one. Empty if they are too large to build. */
  private readonly alone: readonly Dfa[];

  constructor(
    private readonly automata: Automata,
    readonly regex: Regex,
    private readonly flags: string,
    readonly alternatives: readonly AST.Alternative[],
  ) {
    const dfas = alternatives.map((_, index) => this.only([index]));
    this.alone = dfas.every((dfa) => dfa !== undefined) ? dfas : [];
  }

  /** With the alternatives in the given order. */
  hidingsIn(order = range(this.alone.length)): Hiding[] | undefined {
    const whole = order.length > 0 ? this.only(order) : undefined;
    if (!whole) return undefined;
    return order.slice(1).flatMap((hidden) => {
      const alone = this.alone[hidden];
      const text = this.automata.textOf(alone, whole);
      if (text === undefined) return [];
      const winner = order.find((other) => this.cutsShort(other, text)) ?? -1;
      return winner >= 0 && this.isSpecialCase(winner, hidden)
        ? []
        : [{ hidden, alone, text, winner }];
    });
  }

  /** Moves each hidden alternative just before the first that cuts its text short, until none is. */
  orderThatWorks(): number[] | undefined {
    const order = range(this.alone.length);
    for (let pass = 0; pass <= MOST_PASSES; pass++) {
      const hidings = this.hidingsIn(order);
      if (!hidings) return undefined;
      if (hidings.length === 0) return order;
      for (const { hidden, text } of hidings) {
        order.splice(order.indexOf(hidden), 1);
        const winner = order.findIndex((other) => this.cutsShort(other, text));
        order.splice(Math.max(winner, 0), 0, hidden);
      }
    }
    return undefined;
  }

  /**
   * In `/#\[.*?\]|#.+/s`, each cuts some texts of the other short, whichever comes first. Then the
   * one that needs more text is a special case, and rightly stands before the general one.
   */
  private isSpecialCase(first: number, second: number): boolean {
    const { automata, alone } = this;
    const [own, other] = [first, second].map((index) => automata.textOf(alone[index])?.length ?? 0);
    const swapped = own > other ? this.only([second, first]) : undefined;
    return swapped !== undefined && automata.textOf(alone[first], swapped) !== undefined;
  }

  private cutsShort(index: number, text: string): boolean {
    const length = this.automata.lengthOfMatch(this.alone[index], text);
    return length > 0 && length < text.length;
  }

  /**
   * The pattern with just some of the alternatives, in the given order. The groups around them keep
   * only the alternative that leads here, so that each fault is blamed on one group.
   */
  private only(indices: readonly number[]): Dfa | undefined {
    const { source } = this.regex;
    let text = indices.map((index) => this.alternatives[index].raw).join("|");
    let group = this.alternatives[0].parent;
    while (group.parent) {
      const element = group.parent.type === "Quantifier" ? group.parent : group;
      const sequence = element.parent as AST.Alternative;
      const before = source.slice(sequence.start, group.alternatives[0].start);
      const after = source.slice(group.alternatives.at(-1)!.end, sequence.end);
      text = before + text + after;
      group = sequence.parent;
    }
    return this.automata.of(this.regex, this.flags, text);
  }
}
