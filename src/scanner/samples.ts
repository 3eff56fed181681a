// Makes up text that the scanner reads as given tokens, so that an example can be pasted.
import { getOrAdd, lazy, memoize, range, unique, uniqueBy } from "../base/collections.js";
import { isHooked } from "../grammar/grammar.js";
import { NONE, type StateId, type SymbolId } from "../grammar/ids.js";
import { nextState } from "./dfa.js";
import { scanFrom } from "./scan.js";
import type { Scanner, ScannerDfaState } from "./scanner.js";
import { SKIPPED } from "./vocabulary.js";

/** A token, and the parser state in which it is read. */
export interface TokenInState {
  readonly state: StateId;
  readonly token: SymbolId;
  /** The states in which other parses of the same text must read it too. */
  readonly others?: readonly StateId[] | undefined;
}

export interface Letter {
  readonly text: string;
  readonly chars: number;
}

const NAMES = "abcdefghijklmnopqrstuvwxyz";
const DIGITS = "123456789";

/** ASCII, the most readable first. Each variant starts elsewhere among the letters and digits. */
export function readableCodePoints(variant: number): number[] {
  const rotated = (text: string): string => text.slice(variant % text.length) + text;
  const pleasant = rotated(NAMES) + rotated(DIGITS) + rotated(NAMES.toUpperCase());
  const letters = [...pleasant].map((letter) => letter.charCodeAt(0));
  return [...letters, ...range(0x5e).map((offset) => 0x21 + offset), 0x20, 0x0a];
}

export class Sampler {
  private readonly texts = new Map<string, string | undefined>();

  /** One character of each class, the most readable first. */
  readonly letters = memoize((variant: number): Letter[] => {
    const { alphabet } = this.scanner.vocabulary;
    const codePoints = [...readableCodePoints(variant), ...alphabet.boundaries];
    const letters = codePoints.map((codePoint) => {
      return { text: String.fromCodePoint(codePoint), chars: alphabet.classOf(codePoint) };
    });
    return uniqueBy(letters, (letter) => letter.chars);
  });

  /** What to try between two tokens, the most readable first. */
  private readonly gaps = lazy((): string[] => {
    const isSkip = ({ matches }: ScannerDfaState): boolean => matches[0]?.token === SKIPPED;
    return unique([" ", "", "\n", "\t", this.shortestText([this.scanner.skipEntry], isSkip) ?? ""]);
  });

  constructor(readonly scanner: Scanner) {}

  /** A shortest text that leads from a parser state's entry to a scanner state that is wanted. */
  find(
    from: StateId,
    isWanted: (state: ScannerDfaState) => boolean,
    variant = 0,
  ): string | undefined {
    return this.shortestText([this.scanner.entries[from]], isWanted, variant);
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
    let rest = "";
    for (let i = tokens.length - 1; i >= 0; i--) {
      const isLast = i === tokens.length - 1;
      const gap = (isLast ? [""] : this.gaps()).find((blank) => {
        if (blank && !this.reads(tokens[i + 1], blank, words[i + 1], rest)) return false;
        return this.reads(tokens[i], "", words[i], blank + (words[i + 1] ?? "") + rest);
      });
      if (gap === undefined) return undefined;
      if (!isLast) rest = (words[i + 1] = gap + words[i + 1]) + rest;
    }
    return words;
  }

  /** A shortest text that leads from each of the entries to a scanner state that is wanted. */
  private shortestText(
    entries: readonly number[],
    isWanted: (state: ScannerDfaState) => boolean,
    variant = 0,
  ): string | undefined {
    const { states } = this.scanner;
    const paths = new Map([[entries.join(), { at: entries, text: "" }]]);
    for (const { at, text } of paths.values()) {
      if (at.every((state) => isWanted(states[state]))) return text;
      for (const letter of this.letters(variant)) {
        const next = at.flatMap((state) => nextState(states[state], letter.chars) ?? []);
        if (next.length < at.length || paths.has(next.join())) continue;
        paths.set(next.join(), { at: next, text: text + letter.text });
      }
    }
    return undefined;
  }

  private textOf(tokenInState: TokenInState, variant: number): string | undefined {
    const { token } = tokenInState;
    const { grammar } = this.scanner.vocabulary;
    const { name, pattern, spellings } = grammar.terminals[token];
    const entries = this.entriesOf(tokenInState);
    // What the grammar's code would accept is not known.
    if (entries.includes(NONE) || isHooked(grammar.terminals[token])) return undefined;
    return getOrAdd(this.texts, `${entries} ${token} ${variant}`, () => {
      if (pattern?.kind === "regex") {
        return this.shortestText(entries, ({ matches }) => matches[0]?.token === token, variant);
      }
      // A Yacc token with an alias is spelled as the report's trees name it.
      const texts = grammar.notation === "yacc" ? [name, ...spellings] : spellings;
      return texts.find((text) => this.reads(tokenInState, "", text, ""));
    });
  }

  private entriesOf({ state, others = [] }: TokenInState): number[] {
    return unique([state, ...others].map((one) => this.scanner.entries[one]));
  }

  /** Whether the gap is skipped, and just `word` is then read as the token. */
  private reads(tokenInState: TokenInState, gap: string, word: string, rest: string): boolean {
    return this.entriesOf(tokenInState).every((entry) => {
      const { token, start, end, hook } = scanFrom(this.scanner, entry, gap + word + rest, 0);
      const isJustTheWord = start === gap.length && end === gap.length + word.length;
      return token === tokenInState.token && isJustTheWord && hook === undefined;
    });
  }
}
