// Refuses tables as soon as they are known to pass a limit, and blames a rule.
import { countBelow } from "../base/collections.js";
import type { Refusal } from "../base/diagnostic.js";
import { pastLimit, tooManyEntries } from "../base/limits.js";
import type { Span } from "../base/source.js";
import type { Alternative, Grammar, Rule } from "../grammar/grammar.js";
import { type ItemId, NONE, type SymbolId } from "../grammar/ids.js";
import type { Items } from "./items.js";
import type { State } from "./lr0.js";
import type { Cell } from "./tables.js";

/** A goto, or a link along which lookaheads pass, stays in memory, and so counts as many steps. */
export const STEPS_PER_LINK = 10;

export class SizeCheck {
  /** Each goto will need a set of lookaheads, which is as wide as a row of the table. */
  private gotos = 0;
  private linksOfTails = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly items: Items,
  ) {}

  /** `count` is the number of states that are known by now. */
  add({ kernel, symbols }: State, count: number): void {
    const { grammar } = this;
    const { limits, rules, terminals } = grammar;
    this.gotos += symbols.length - countBelow(symbols, terminals.length);
    const rule = rules[this.items.ruleOf[kernel[0]]];
    if (count > limits.parserStates) throw tooManyStates(grammar, rule);
    if ((count + this.gotos) * terminals.length > limits.tableEntries) {
      throw tooManyEntries(limits, culpritIn(rule));
    }
    if (grammar.lr !== "lalr") this.linksOfTails += this.linksOfTailsIn(kernel);
    if (Math.max(this.gotos, this.linksOfTails) * STEPS_PER_LINK > limits.tableSteps) {
      throw tooManySteps(grammar, rule);
    }
  }

  /**
   * After some `a` of `"a"? "a"? … "a"?`, any later tail may come next, and splitting links each to
   * all those after it. That is the cube of the options in all, which is best known beforehand.
   */
  private linksOfTailsIn(kernel: readonly ItemId[]): number {
    const { rules, symbols } = this.grammar;
    const { next, ruleOf } = this.items;
    let links = 0;
    let earlier = 0;
    let alternative: Alternative | undefined;
    for (const item of kernel) {
      if (next[item] === NONE || symbols[next[item]].kind !== "tail") continue;
      if (rules[ruleOf[item]].alternative !== alternative) earlier = 0;
      alternative = rules[ruleOf[item]].alternative;
      links += earlier++;
    }
    return links;
  }
}

export function tooManyStates({ limits }: Grammar, rule: Rule): Refusal {
  const { name, span } = culpritIn(rule);
  const message = (most: string): string => `${name} takes the parser past ${most} states`;
  return pastLimit(limits, "parserStates", span, message);
}

export function tooManySteps({ limits }: Grammar, rule: Rule): Refusal {
  const { name, span } = culpritIn(rule);
  const message = (most: string): string => `${name} takes the tables past ${most} steps`;
  const advice = "write a long run of optional parts as a repetition, and count them in an action";
  return pastLimit(limits, "tableSteps", span, message, advice);
}

/** Each token of a rule leads to a state of its own, so this is known before any state is built. */
export function checkTokenCount(grammar: Grammar): void {
  const { limits, rules, terminals } = grammar;
  const used = new Set<SymbolId>();
  for (const rule of rules) {
    for (const symbol of rule.rhs) if (symbol < terminals.length) used.add(symbol);
    if (used.size * terminals.length > limits.tableEntries) {
      throw tooManyEntries(limits, culpritIn(rule));
    }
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

/**
 * The symbol to blame. For the rule that accepts, which the user did not write, it is the start
 * symbol.
 */
function culpritIn({ alternative: { owner, symbols } }: Rule): { name: string; span: Span } {
  return owner.kind === "accept" ? symbols[0] : owner;
}
