// Refuses tables as soon as they are known to pass a limit, and blames a rule.
import { countBelow } from "../base/collections.js";
import type { Refusal } from "../base/diagnostic.js";
import { pastLimit } from "../base/limits.js";
import type { Span } from "../base/source.js";
import type { Grammar, Rule } from "../grammar/grammar.js";
import type { SymbolId } from "../grammar/ids.js";
import type { Items } from "./items.js";
import type { State } from "./lr0.js";
import type { Cell } from "./tables.js";

export class SizeCheck {
  /** Each goto will need a set of lookaheads, which is as wide as a row of the table. */
  private gotos = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly items: Items,
  ) {}

  /** `count` is the number of states that are known by now. */
  add({ kernel, symbols }: State, count: number): void {
    const { limits, rules, terminals } = this.grammar;
    this.gotos += symbols.length - countBelow(symbols, terminals.length);
    const rule = rules[this.items.ruleOf[kernel[0]]];
    if (count > limits.parserStates) {
      const { name, span } = culpritIn(rule);
      const message = (most: string): string => `${name} takes the parser past ${most} states`;
      throw pastLimit(limits, "parserStates", span, message);
    }
    if ((count + this.gotos) * terminals.length > limits.tableEntries) {
      throw tooManyEntries(this.grammar, rule);
    }
  }
}

/** Each token of a rule leads to a state of its own, so this is known before any state is built. */
export function checkTokenCount(grammar: Grammar): void {
  const { limits, rules, terminals } = grammar;
  const used = new Set<SymbolId>();
  for (const rule of rules) {
    for (const symbol of rule.rhs) if (symbol < terminals.length) used.add(symbol);
    if (used.size * terminals.length > limits.tableEntries) throw tooManyEntries(grammar, rule);
  }
}

/** Conflicts are counted and explained by pairs, which grow as the square of a cell's actions. */
export function checkConflictCount({ limits, rules }: Grammar, cells: readonly Cell[]): void {
  let pairs = 0;
  for (const { actions } of cells) {
    pairs += (actions.length * (actions.length - 1)) / 2;
    if (pairs <= limits.conflicts) continue;
    const { name, span } = culpritIn(rules[actions.at(-1)!]);
    const message = (most: string): string => `${name} takes the grammar past ${most} conflicts`;
    throw pastLimit(
      limits,
      "conflicts",
      span,
      message,
      "look for alternatives that match one text",
    );
  }
}

function tooManyEntries({ limits }: Grammar, rule: Rule): Refusal {
  const { name, span } = culpritIn(rule);
  const message = (most: string): string => `${name} takes the tables past ${most} entries`;
  const advice = "match many like tokens with one pattern";
  return pastLimit(limits, "tableEntries", span, message, advice);
}

/**
 * The symbol to blame. For the rule that accepts, which the user did not write, it is the start
 * symbol.
 */
function culpritIn({ alternative: { owner, symbols } }: Rule): { name: string; span: Span } {
  return owner.kind === "accept" ? symbols[0] : owner;
}
