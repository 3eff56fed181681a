// Makes parses into a sentence, by choosing a phrase of tokens for each nonterminal that they
// shift.
//
// The sentence takes the real tables through every one of the parses. The shortest phrase by the
// rules may be one that precedence or `!` forbids, so each reduction is checked against the token
// after it. With `S = A "x"` and `A = "a" !"x" | "b" "c"`, the symbols `A "x"` become `"b" "c"
// "x"`, though "a" is shorter.
import { fitRule, lookaheadsOf } from "../../automaton/simulate.js";
import * as bits from "../../base/bitset.js";
import { memoize } from "../../base/collections.js";
import { isTerminal, type Terminal } from "../../grammar/grammar.js";
import { END, NONE, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";
import type { Sampler, TokenInState } from "../../scanner/samples.js";
import type { Step } from "./derivation.js";
import type { TableIndex } from "./table-index.js";

/** A token, and the state that shifting it leads to in the first of the parses. */
export interface SentenceToken {
  readonly token: SymbolId;
  readonly state: StateId;
  /** The states that it leads to in the other parses. */
  readonly others?: readonly StateId[];
}

export interface Sentence {
  readonly initial: StateId;
  /** Without the end of input. */
  readonly tokens: readonly SentenceToken[];
  /** How many tokens come before the dot. */
  readonly at: number;
}

/** A symbol that needs a phrase, with the state in which it begins in each of the parses. */
interface Slot {
  readonly symbol: SymbolId;
  readonly states: StateId[];
  /** The lookaheads of the reductions just before it. The next token must be in all of them. */
  readonly constraints: bits.Bitset[];
}

/** In place of a first token: the phrase is to be empty. */
const EMPTY = NONE;
const BUDGET = 20_000;
const MOST_NESTING = 1_000;
const LONGEST_PHRASE = 10_000;
/** A sentence proves more if no guard has a say in it, which is worth so many more tokens. */
const COST_OF_CODE = 4;
/** How Yacc grammars name their tokens for names and numbers. */
const PLACEHOLDER_NAME =
  /^"?(?:[a-z]{1,3}_|[tky])?(?:id|ident|identifier|name|var|variable|word|num|number|int|integer)"?$/i;

export class SentenceBuilder {
  private readonly phrases = new Map<string, readonly SentenceToken[] | undefined>();
  private budget = 0;
  private nesting = 0;

  /** The tokens with which a symbol can begin, those of its shortest phrases first. */
  private readonly firstTokens = memoize((symbol: SymbolId): SymbolId[] => {
    const { lengths, grammar } = this.lookup;
    const lengthWith = (token: SymbolId): number => lengths.startingWith(token).get(symbol)!;
    const costOf = (token: SymbolId): number => {
      const terminal = grammar.terminals[token];
      const isDoubtful = terminal.guard ?? this.lookup.contexts?.mayDependOnCode(token);
      // Not even a text can be made up for an external.
      const doubt = terminal.external ? 2 * COST_OF_CODE : isDoubtful ? COST_OF_CODE : 0;
      return lengthWith(token) + doubt + (isPlaceholder(terminal) ? 0 : 0.5);
    };
    const tokens = bits.members(lengths.first[symbol]).sort((a, b) => costOf(a) - costOf(b));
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
    const tokens = parts?.flat();
    if (tokens?.at(-1)?.token === END) tokens.pop();
    return tokens && { initial, tokens, at: parts!.slice(0, dot).flat().length };
  }

  /** Works from the right, since what a phrase may be depends on the token after it. */
  private sequence(
    slots: readonly Slot[],
    next: SymbolId,
    first?: SymbolId,
  ): (readonly SentenceToken[])[] | undefined {
    const parts: (readonly SentenceToken[])[] = [];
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
  ): readonly SentenceToken[] | undefined {
    const { grammar, tables, lengths } = this.lookup;
    if (isTerminal(grammar, symbol)) {
      const [state, ...others] = states.map((from) => this.lookup.target(from, symbol));
      return [{ token: symbol, state, others }];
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
    let tokens: SentenceToken[] | undefined;
    for (const { rule, length } of rules) {
      if (tokens || length > LONGEST_PHRASE) break;
      const statesBefore = fitRule(tables, states, rule, next);
      if (!statesBefore) continue;
      const slots = grammar.rules[rule].rhs.map((part, index): Slot => {
        return { symbol: part, states: statesBefore[index], constraints: [] };
      });
      this.nesting += 1 + slots.length;
      tokens = this.sequence(slots, next, first)?.flat();
      this.nesting -= 1 + slots.length;
    }
    if (tokens || this.budget >= 0) this.phrases.set(key, tokens);
    else this.phrases.delete(key);
    return tokens;
  }
}

/** A name or a number stands for any of its kind, and so reads better than a keyword. */
function isPlaceholder({ pattern, spellings }: Terminal): boolean {
  return pattern ? pattern.kind === "regex" : spellings.some((one) => PLACEHOLDER_NAME.test(one));
}

/** Each token is read in the states that the one before it has led to. */
export function scansOf({ initial, tokens }: Sentence): TokenInState[] {
  return tokens.map(({ token }, index) => ({
    ...(tokens[index - 1] ?? { state: initial }),
    token,
  }));
}

/** The text of each token, with the blank before it; nothing if the scanner allows none. */
export function textsOf(sampler: Sampler, sentence: Sentence): string[] | undefined {
  return sampler.textsFor(scansOf(sentence));
}

/** As text if there is any, else by the names of its tokens. */
export function showSentence(sampler: Sampler, sentence: Sentence): string {
  const { terminals } = sampler.scanner.vocabulary.grammar;
  const names = (): string => sentence.tokens.map(({ token }) => terminals[token].name).join(" ");
  return textsOf(sampler, sentence)?.join("") ?? names();
}
