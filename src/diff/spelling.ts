// Writes a sentence of tokens as texts: plainly, and in the ways that could make a scanner read it
// otherwise. `NAME ">" ">"` is plainly `a > >`, but also `a>>`, and `if > >` where "if" is a keyword.
//
// A text need not be read as the tokens that it was made from. Each is given to both parsers anyway.
import { getOrAdd, memoize, uniqueBy } from "../base/collections.js";
import type { Dice } from "../base/random.js";
import { NONE, type SymbolId } from "../grammar/ids.js";
import { matchesWhole, nextState } from "../scanner/dfa.js";
import { buildProduct } from "../scanner/product.js";
import { Sampler } from "../scanner/samples.js";
import { longestMatch } from "../scanner/scan.js";
import type { Scanner } from "../scanner/scanner.js";
import { SKIPPED } from "../scanner/vocabulary.js";

/** A sentence as the texts of its tokens, and what is skipped before each. */
export interface Spelled {
  readonly tokens: readonly SymbolId[];
  readonly words: string[];
  readonly gaps: string[];
}

const MOST_SAMPLES = 3_000;

/** A shortest text for each state in which the automaton of all the grammar's patterns accepts. */
export function lexemesOf(scanner: Scanner): string[] {
  const { vocabulary } = scanner;
  const all = vocabulary.matchers.map((_, matcher) => ({ matcher, watches: false }));
  const { states } = buildProduct(vocabulary, [all]);
  const letters = new Sampler(scanner).letters(0);
  const texts = new Map([[0, ""]]);
  const lexemes: string[] = [];
  for (const [state, text] of texts) {
    for (const letter of texts.size < MOST_SAMPLES ? letters : []) {
      const next = nextState(states[state], letter.chars);
      if (next === undefined) continue;
      // A loop is taken once, since another grammar may not have it.
      const isNew = !texts.has(next) || (next === state && letter.text === text.at(-1));
      if (isNew && states[next].accepting.length > 0) lexemes.push(text + letter.text);
      if (!texts.has(next)) texts.set(next, text + letter.text);
    }
  }
  return lexemes;
}

export class Speller {
  private readonly sampler: Sampler;
  private readonly gaps: readonly string[];
  private readonly known = new Map<SymbolId, string[]>();

  /** How many of the grammar's patterns match a text. */
  private readonly matchersOf = memoize((text: string): number => {
    const { matchers, alphabet } = this.scanner.vocabulary;
    return matchers.filter(({ dfa }) => matchesWhole(dfa, alphabet, text)).length;
  });

  /** `lexemes` are the texts worth trying, of this grammar and of the one that it is compared with. */
  constructor(
    private readonly scanner: Scanner,
    private readonly lexemes: readonly string[],
    private readonly dice: Dice,
  ) {
    this.sampler = new Sampler(scanner);
    const skipped = [" ", "\n", ...lexemes].filter((text) => {
      const { token, end } = longestMatch(scanner, scanner.skipEntry, text, 0);
      return token === SKIPPED && end === text.length;
    });
    this.gaps = [...new Set([...skipped, ""])];
  }

  /** Whether a sentence has other texts than the plain one that are worth trying. */
  get hasVariants(): boolean {
    return !this.scanner.vocabulary.grammar.lexicon.readsNames;
  }

  /** Gives nothing if one of the tokens has no text. */
  plainly(tokens: readonly SymbolId[]): Spelled | undefined {
    const { terminals } = this.scanner.vocabulary.grammar;
    const words = tokens.map((token) => this.textsOf(token)[0]);
    if (words.some((word) => word === undefined)) return undefined;
    const gaps = tokens.map((token, index) => {
      return index === 0 || terminals[token].isImmediate ? "" : this.gaps[0];
    });
    return { tokens, words, gaps };
  }

  /** With no gaps; with one token spelled as one of `suspects` is; and then `count` at random. */
  *variants(plain: Spelled, suspects: readonly string[], count: number): Generator<Spelled> {
    const { dice } = this;
    const { tokens, words, gaps } = plain;
    if (!this.hasVariants) return;
    const tight = gaps.map(() => "");
    yield { tokens, words, gaps: tight };

    const swaps = tokens.flatMap((token, index) => {
      const texts = suspects.filter((text) => this.textsOf(token).includes(text, 1));
      return texts.map((text) => words.with(index, text));
    });
    for (const swapped of dice.shuffled(swaps).slice(0, 2 * count)) {
      yield { tokens, words: swapped, gaps };
    }

    for (let left = count; left > 0; left--) {
      const choices = [gaps[1] ?? "", "", "", dice.pick(this.gaps)];
      yield {
        tokens,
        words: words.map((word, i) => (dice.below(2) ? word : dice.pick(this.textsOf(tokens[i])))),
        gaps: [...gaps, ""].map((gap) => (gap === "" && dice.below(8) ? "" : dice.pick(choices))),
      };
    }
  }

  textOf({ tokens, words, gaps }: Spelled): string {
    const { terminals } = this.scanner.vocabulary.grammar;
    let text = "";
    let indent = "";
    let isLineStart = false;
    tokens.forEach((token, index) => {
      const { name, isLayout } = terminals[token];
      if (!isLayout) text += (isLineStart ? `\n${indent}` : gaps[index]) + words[index];
      else if (name !== "NEWLINE") indent = name === "INDENT" ? `${indent}  ` : indent.slice(2);
      isLineStart = Boolean(isLayout);
    });
    return text + (gaps[tokens.length] ?? "");
  }

  /** The first is one that no other pattern matches, if there is such. */
  textsOf(token: SymbolId): string[] {
    return getOrAdd(this.known, token, () => {
      const { grammar, matchers, alphabet } = this.scanner.vocabulary;
      const { name, pattern, spellings, guard, isLayout } = grammar.terminals[token];
      if (grammar.notation === "yacc") return spellings.includes(name) ? [name] : [];
      if (isLayout || (guard && !pattern)) return ["\n", ""];
      if (pattern?.kind !== "regex") {
        const forms = pattern?.ignoreCase ? [pattern.text.toUpperCase()] : [];
        return [...spellings.slice(0, 1), ...forms];
      }
      const own = matchers.findIndex((matcher) => matcher.token === token);
      const reserved = matchers
        .filter(({ hook, barred }) => hook === undefined && barred.includes(own))
        .map((keyword) => grammar.terminals[keyword.token].spellings[0]);
      const isRead = (text: string): boolean =>
        matchesWhole(matchers[own].dfa, alphabet, text) && !reserved.includes(text);
      const state = this.scanner.entries.findIndex((entry) => entry !== NONE);
      const usual = this.sampler.find(state, ({ matches }) => matches[0]?.token === token) ?? [];
      const texts = [usual, this.lexemes].flat().filter(isRead);
      const plain = texts.find((text) => this.matchersOf(text) === 1) ?? [];
      return uniqueBy([plain, texts].flat(), String);
    });
  }
}
