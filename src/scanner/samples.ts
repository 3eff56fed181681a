// Makes up text that the scanner reads as given tokens, so that an example can be pasted.
import { getOrAdd, memoize, range, uniqueBy } from "../base/collections.js";
import { isHooked } from "../grammar/grammar.js";
import { NONE, type StateId, type SymbolId } from "../grammar/ids.js";
import { nextState } from "./dfa.js";
import type { Scanner, ScannerDfaState } from "./scanner.js";
import { SKIPPED } from "./vocabulary.js";

/** A token, and the parser state in which it is read. */
export interface TokenInState {
  readonly state: StateId;
  readonly token: SymbolId;
}

interface Letter {
  readonly text: string;
  readonly chars: number;
}

const NAMES = "abcdefghijklmnopqrstuvwxyz";
const DIGITS = "123456789";

export class Sampler {
  private readonly texts = new Map<string, string | undefined>();

  /** One character of each class, the most readable first. Each variant starts elsewhere. */
  private readonly letters = memoize((variant: number): Letter[] => {
    const { alphabet } = this.scanner.vocabulary;
    const rotated = (text: string): string => text.slice(variant % text.length) + text;
    const pleasant = rotated(NAMES) + rotated(DIGITS) + rotated(NAMES.toUpperCase());
    const codePoints = [
      ...[...pleasant].map((letter) => letter.charCodeAt(0)),
      ...range(0x5e).map((offset) => 0x21 + offset),
      ...[0x20, 0x0a, ...alphabet.boundaries],
    ];
    const letters = codePoints.map((codePoint) => {
      return { text: String.fromCodePoint(codePoint), chars: alphabet.classOf(codePoint) };
    });
    return uniqueBy(letters, (letter) => letter.chars);
  });

  constructor(readonly scanner: Scanner) {}

  /** A shortest text that leads from a parser state's entry to a scanner state that is wanted. */
  find(
    from: StateId,
    isWanted: (state: ScannerDfaState) => boolean,
    variant = 0,
  ): string | undefined {
    const { states, entries } = this.scanner;
    const texts = new Map([[entries[from], ""]]);
    for (const [state, text] of texts) {
      if (isWanted(states[state])) return text;
      for (const letter of this.letters(variant)) {
        const next = nextState(states[state], letter.chars);
        if (next !== undefined && !texts.has(next)) texts.set(next, text + letter.text);
      }
    }
    return undefined;
  }

  /**
   * A text for each token, with the blank that must precede it. Names and numbers differ from one
   * another where they can. Gives nothing if no such text was found.
   */
  textsFor(tokens: readonly TokenInState[]): string[] | undefined {
    const uses = new Map<SymbolId, number>();
    const words: string[] = [];
    for (const tokenInState of tokens) {
      const variant = uses.get(tokenInState.token) ?? 0;
      uses.set(tokenInState.token, (variant + 1) % NAMES.length);
      const word = this.textOf(tokenInState, variant);
      if (word === undefined) return undefined;
      words.push(word);
    }

    // Working backwards, all the text that a token could run on into is known.
    const { terminals } = this.scanner.vocabulary.grammar;
    let rest = "";
    for (let i = tokens.length - 1; i >= 0; i--) {
      const touches = i === tokens.length - 1 || terminals[tokens[i + 1].token].isImmediate;
      const gaps = touches ? [""] : [" ", "", "\n", "\t"];
      const gap = gaps.find((blank) => {
        if (blank && !this.reads({ ...tokens[i + 1], token: SKIPPED }, blank, rest)) return false;
        return this.reads(tokens[i], words[i], blank + rest);
      });
      if (gap === undefined) return undefined;
      rest = words[i] + gap + rest;
      if (gap) words[i + 1] = gap + words[i + 1];
    }
    return words;
  }

  private textOf({ state, token }: TokenInState, variant: number): string | undefined {
    const { grammar } = this.scanner.vocabulary;
    const { pattern, spellings } = grammar.terminals[token];
    const entry = this.scanner.entries[state];
    // What the grammar's code would accept is not known.
    if (entry === NONE || isHooked(grammar.terminals[token])) return undefined;
    if (pattern?.kind !== "regex") {
      return spellings.find((text) => this.reads({ state, token }, text, ""));
    }
    return getOrAdd(this.texts, `${entry} ${token} ${variant}`, () => {
      return this.find(state, ({ matches }) => matches[0]?.token === token, variant);
    });
  }

  /** Whether `word` is read as the token, and nothing longer matches. */
  private reads({ state, token }: TokenInState, word: string, rest: string): boolean {
    const { states, entries, vocabulary } = this.scanner;
    let at: number | undefined = entries[state];
    let length = 0;
    let isKeyword = false;
    for (const letter of word + rest) {
      at = nextState(states[at], vocabulary.alphabet.classOf(letter.codePointAt(0)!));
      if (at === undefined) break;
      length += letter.length;
      const { matches, watchedWords } = states[at];
      if (length === word.length) {
        if (matches[0]?.token !== token) return false;
        isKeyword = matches[0].isKeyword;
      } else if (length > word.length) {
        if (matches.length > 0 || (isKeyword && watchedWords.length > 0)) return false;
      }
    }
    return length >= word.length;
  }
}
