// What a reader hands over: rules that point to their symbols, before anything is numbered.
import type { Span } from "../base/source.js";
import type {
  Alternative,
  GrammarSettings,
  GrammarSymbol,
  Lexicon,
  Nonterminal,
  Terminal,
} from "./grammar.js";
import { defaultValue } from "./value.js";

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export interface DraftRule {
  readonly lhs: Nonterminal;
  readonly rhs: readonly GrammarSymbol[];
  readonly spans: readonly Span[];
  readonly precedenceOf?: Terminal;
  readonly precedenceSpan?: Span;
  readonly notBefore: readonly Terminal[];
  readonly preference: number;
  readonly isExpected: boolean;
  readonly alternative: Alternative;
  readonly positions: readonly number[];
  readonly choices: ReadonlyMap<number, number>;
}

export interface Draft {
  readonly settings: GrammarSettings;
  /** Begins with the end of input and the error token. */
  readonly terminals: readonly Terminal[];
  readonly rules: readonly DraftRule[];
  readonly starts: readonly Nonterminal[];
}

export function newTerminal(name: string, span: Span): Mutable<Terminal> {
  return { kind: "terminal", name, label: name, spellings: [name], span };
}

/** The end of input and the error token, which no text spells. */
export function builtInTerminals(span: Span): [Mutable<Terminal>, Mutable<Terminal>] {
  return [
    { ...newTerminal("$end", span), label: "end of input", spellings: [] },
    { ...newTerminal("error", span), spellings: [] },
  ];
}

/** For a grammar without patterns. */
export const NAMES_FOR_TOKENS: Lexicon = {
  readsNames: true,
  skips: [],
  skippedTokens: [],
  whole: [],
  reserved: [],
  reservedIfKeyword: new Set(),
  soft: [],
  priorities: [],
};

const NO_CHOICES: ReadonlyMap<number, number> = new Map();

/** A rule that is its whole alternative, with the default value. */
export function plainRule(
  lhs: Nonterminal,
  rhs: readonly GrammarSymbol[],
  spans: readonly Span[],
  alternative: Pick<Alternative, "span"> & Partial<Alternative>,
): DraftRule {
  const positions = rhs.map((_, position) => position);
  return {
    lhs,
    rhs,
    spans,
    notBefore: [],
    preference: 0,
    isExpected: false,
    positions,
    choices: NO_CHOICES,
    alternative: {
      owner: lhs,
      whole: alternative.span,
      symbols: rhs,
      value: defaultValue(positions.map((position) => ({ kind: "symbol", position }))),
      groupActions: [],
      ...alternative,
    },
  };
}
