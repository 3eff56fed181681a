// Refuses an automaton as soon as it has grown past a limit, and blames a rule of its newest state.
import type { Grammar } from "../grammar/grammar.js";
import { pastLimit } from "../grammar/limits.js";
import { countBelow } from "../util/collections.js";
import type { Items } from "./items.js";
import type { State } from "./lr0.js";

export class SizeCheck {
  /** Each will need a set of lookaheads, which is as wide as a row of the table. */
  private gotos = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly items: Items,
  ) {}

  /** `count` is the number of states that are known by now. */
  add({ kernel, symbols }: State, count: number): void {
    const { limits, rules, terminals } = this.grammar;
    this.gotos += symbols.length - countBelow(symbols, terminals.length);
    const { owner, symbols: parts } = rules[this.items.ruleOf[kernel[0]]].alternative;
    // The user did not write the rule that accepts, but did write its first symbol.
    const { name, span } = owner.kind === "accept" ? parts[0] : owner;
    if (count > limits.parserStates) {
      const message = (most: string): string => `${name} takes the parser past ${most} states`;
      throw pastLimit(limits, "parserStates", span, message);
    }
    if ((count + this.gotos) * terminals.length > limits.tableEntries) {
      const message = (most: string): string => `${name} takes the tables past ${most} entries`;
      const advice = "match many like tokens with one pattern";
      throw pastLimit(limits, "tableEntries", span, message, advice);
    }
  }
}
