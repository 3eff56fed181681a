// Spells the nonterminals of a parse as tokens, on the real tables. The shortest phrase by the
// rules may be one that precedence forbids, so every reduction is checked against its lookahead.
import { fitRule, lookaheadsOf } from "../../automaton/simulate.js";
import * as bits from "../../base/bitset.js";
import { memoize } from "../../base/collections.js";
import { isTerminal } from "../../grammar/grammar.js";
import { END, NONE, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";
import type { Sampler } from "../../scanner/samples.js";
import type { Step } from "./derivation.js";
import type { TableIndex } from "./table-index.js";

/** A token, and the state that shifting it leads to in the first of the parses. */
export interface Word {
  readonly token: SymbolId;
  readonly state: StateId;
}

export interface Sentence {
  readonly initial: StateId;
  /** Without the end of input. */
  readonly words: readonly Word[];
  /** How many come before the dot. */
  readonly at: number;
}

/** A symbol to spell, for several parsers at once. */
interface Slot {
  readonly symbol: SymbolId;
  readonly states: StateId[];
  /** The first token from here on must be in all of these. */
  readonly constraints: bits.Bitset[];
}

/** In place of a first token. */
const EMPTY = NONE;
const BUDGET = 20_000;
const MOST_NESTING = 1_000;
const MOST_WORDS = 10_000;

export class SentenceBuilder {
  private readonly phrases = new Map<string, readonly Word[] | undefined>();
  private budget = 0;
  private nesting = 0;

  /** The tokens with which a symbol can begin, those of its shortest phrases first. */
  private readonly firstTokens = memoize((symbol: SymbolId): SymbolId[] => {
    const { lengths, grammar } = this.lookup;
    const lengthWith = (token: SymbolId): number => lengths.startingWith(token).get(symbol)!;
    // Among equals, a name or a number reads better than a keyword.
    const isFixed = (token: SymbolId): number =>
      Number(grammar.terminals[token].pattern?.kind !== "regex");
    const tokens = bits.members(lengths.first[symbol]);
    tokens.sort((a, b) => lengthWith(a) - lengthWith(b) || isFixed(a) - isFixed(b));
    return grammar.nullable[symbol] ? [EMPTY, ...tokens] : tokens;
  });

  constructor(private readonly lookup: TableIndex) {}

  /** One input for all the parses, which must shift the same symbols; `token` follows their dot. */
  sentence(
    initial: StateId,
    parses: readonly (readonly Step[])[],
    token?: SymbolId,
  ): Sentence | undefined {
    const slots: Slot[] = [];
    let dot = 0;
    for (const steps of parses) {
      const stack = [initial];
      let index = 0;
      let constraints: bits.Bitset[] = [];
      for (const step of steps) {
        const state = stack[stack.length - 1];
        if ("dot" in step) {
          dot = index;
          constraints.push(this.lookup.first[token!].bits);
        } else if ("shift" in step) {
          const slot = (slots[index++] ??= { symbol: step.shift, states: [], constraints: [] });
          slot.states.push(state);
          slot.constraints.push(...constraints);
          constraints = [];
          stack.push(this.lookup.target(state, step.shift));
        } else if (step.reduce >= this.lookup.grammar.starts.length) {
          const { lhs, rhs } = this.lookup.grammar.rules[step.reduce];
          constraints.push(lookaheadsOf(this.lookup.tables, state, step.reduce));
          stack.length -= rhs.length;
          stack.push(this.lookup.target(stack[stack.length - 1], lhs));
        }
      }
    }

    this.budget = BUDGET;
    const parts = this.sequence(slots, END);
    const words = parts?.flat();
    if (words?.at(-1)?.token === END) words.pop();
    return words && { initial, words, at: parts!.slice(0, dot).flat().length };
  }

  /** Works from the right, since what a phrase may be depends on the token after it. */
  private sequence(
    slots: readonly Slot[],
    next: SymbolId,
    first?: SymbolId,
  ): (readonly Word[])[] | undefined {
    const parts: (readonly Word[])[] = [];
    const failed = new Set<string>();
    const fill = (index: number, following: SymbolId, isEmpty: boolean): boolean => {
      if (index < 0) return first === undefined || first === (isEmpty ? EMPTY : following);
      const key = `${index} ${following} ${isEmpty}`;
      if (failed.has(key) || this.budget-- < 0 || index > MOST_NESTING) return false;
      const { symbol, states, constraints } = slots[index];
      for (const firstToken of this.firstTokens(symbol)) {
        const isBound = first === EMPTY || (index === 0 && first !== undefined);
        if (isBound && firstToken !== EMPTY && firstToken !== first) continue;
        const token = firstToken === EMPTY ? following : firstToken;
        if (!constraints.every((set) => bits.has(set, token))) continue;
        const phrase = this.phrase(states, symbol, firstToken, following);
        if (!phrase || !fill(index - 1, token, isEmpty && firstToken === EMPTY)) continue;
        parts[index] = phrase;
        return true;
      }
      failed.add(key);
      return false;
    };
    return fill(slots.length - 1, next, true) ? parts : undefined;
  }

  /** A phrase of `symbol` from all the states, that begins with `first` and may precede `next`. */
  private phrase(
    states: readonly StateId[],
    symbol: SymbolId,
    first: SymbolId,
    next: SymbolId,
  ): readonly Word[] | undefined {
    const { grammar, tables, lengths } = this.lookup;
    if (isTerminal(grammar, symbol)) {
      return [{ token: symbol, state: this.lookup.target(states[0], symbol) }];
    }
    const key = `${states.join()} ${symbol} ${first} ${next}`;
    if (this.phrases.has(key) || this.nesting > MOST_NESTING) return this.phrases.get(key);

    const lengthOf = (rule: RuleId): number => {
      if (first !== EMPTY) return lengths.ofRule(rule, lengths.startingWith(first));
      const { rhs } = grammar.rules[rule];
      return rhs.every((part) => grammar.nullable[part]) ? rhs.length : Infinity;
    };
    const rules = grammar.rulesOf[symbol].map((rule) => ({ rule, length: lengthOf(rule) }));
    rules.sort((a, b) => a.length - b.length || 0);

    // A phrase that needs itself is no help.
    this.phrases.set(key, undefined);
    let words: Word[] | undefined;
    for (const { rule, length } of rules) {
      if (words || length > MOST_WORDS) break;
      const statesBefore = fitRule(tables, states, rule, next);
      if (!statesBefore) continue;
      const slots = grammar.rules[rule].rhs.map((part, index): Slot => {
        return { symbol: part, states: statesBefore[index], constraints: [] };
      });
      this.nesting += 1 + slots.length;
      words = this.sequence(slots, next, first)?.flat();
      this.nesting -= 1 + slots.length;
    }
    if (words || this.budget >= 0) this.phrases.set(key, words);
    else this.phrases.delete(key);
    return words;
  }
}

/** The text of each word, with the blank before it; nothing if the scanner allows none. */
export function wordsOf(sampler: Sampler, { initial, words }: Sentence): string[] | undefined {
  // Each token is read in the state that the one before it led to.
  return sampler.textsFor(
    words.map(({ token }, i) => ({ token, state: i === 0 ? initial : words[i - 1].state })),
  );
}

/** As text if there is any, else by the names of its tokens. */
export function showSentence(sampler: Sampler, sentence: Sentence): string {
  const { terminals } = sampler.scanner.vocabulary.grammar;
  const names = (): string => sentence.words.map(({ token }) => terminals[token].name).join(" ");
  return wordsOf(sampler, sentence)?.join("") ?? names();
}
