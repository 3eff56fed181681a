// All that a grammar's scanner can match, and which of it are words and keywords.
import type { Grammar, Literal, Pattern, Regex, Terminal } from "../grammar/grammar.js";
import { END, ERROR, NONE, type SymbolId } from "../grammar/ids.js";
import * as bits from "../util/bitset.js";
import { Alphabet } from "./alphabet.js";
import { BLANKS } from "./characters.js";
import { determinize, type Dfa, matchesWhole } from "./dfa.js";
import { compilePattern } from "./nfa.js";

/** In place of a token, for a `%skip` pattern. */
export const SKIP: SymbolId = -2;

export interface Matcher {
  /** `NONE` for a pattern that only marks where words end. */
  readonly token: SymbolId;
  readonly pattern: Pattern;
  /** At equal length, the lower rank wins. */
  readonly rank: number;
  readonly dfa: Dfa;
  /** For a literal, the word matchers that match its text. */
  readonly words: readonly number[];
  readonly isKeyword: boolean;
  readonly isReserved: boolean;
}

export interface Vocabulary {
  readonly grammar: Grammar;
  readonly alphabet: Alphabet;
  readonly matchers: readonly Matcher[];
  /** The matchers of the word tokens. */
  readonly words: readonly number[];
  /** Whether the first matcher wins when both match the same text. */
  outranks(first: Matcher, second: Matcher): boolean;
}

type Entry = Pick<Matcher, "token" | "pattern" | "rank">;

const RANKS = { literal: 0, anyCase: 1, regex: 2, skip: 1_000_000_000 };

export function buildVocabulary(grammar: Grammar): Vocabulary {
  const { lexicon, terminals } = grammar;
  const entries = lexicon.readsNames ? nameEntries(grammar) : patternEntries(grammar);
  const nfas = entries.map(({ pattern }) => compilePattern(pattern));
  const nodes = nfas.flatMap((nfa) => nfa.nodes);
  const alphabet = new Alphabet(
    nodes.flatMap((node) => (node.kind === "read" ? [node.chars] : [])),
  );
  const dfas = nfas.map((nfa, index) => determinize(nfa, alphabet, entries[index].pattern.span));

  const matches = (matcher: number, { text, ignoreCase }: Literal): boolean => {
    const forms = ignoreCase ? [text, text.toLowerCase(), text.toUpperCase()] : [text];
    return forms.some((form) => matchesWhole(dfas[matcher], alphabet, form));
  };
  const lettered = terminals.flatMap(({ pattern }) => {
    return pattern?.kind === "literal" && /^\p{L}+$/u.test(pattern.text) ? [pattern] : [];
  });
  const blanks = alphabet.classesIn(BLANKS);
  const words = [...entries.keys()].filter((matcher) => {
    const { token, pattern } = entries[matcher];
    if (token < 0 || pattern.kind !== "regex") return token === NONE;
    if (lexicon.words) return lexicon.words.includes(terminals[token]);
    const readsBlanks = dfas[matcher].some(({ moves }) =>
      moves.some(({ classes }) => bits.intersects(classes, blanks)),
    );
    return !readsBlanks && lettered.some((literal) => matches(matcher, literal));
  });

  const matchers = entries.map((entry, index): Matcher => {
    const { token, pattern } = entry;
    const literal = token >= 0 && pattern.kind === "literal" ? pattern : undefined;
    const own = words.filter((word) => literal && matches(word, literal));
    const isKeyword = own.length > 0 && (lexicon.readsNames || /^\p{L}/u.test(literal!.text));
    const { reserved } = lexicon;
    const isReserved = reserved === "all" ? isKeyword : reserved.includes(terminals[token]);
    return { ...entry, dfa: dfas[index], words: own, isKeyword, isReserved };
  });

  const isDeclaredAbove = (first: Matcher, second: Matcher): boolean => {
    return lexicon.priorities.some(([winner, loser]) => {
      return winner === terminals[first.token] && loser === terminals[second.token];
    });
  };
  const outranks = (first: Matcher, second: Matcher): boolean => {
    if (isDeclaredAbove(first, second)) return true;
    return first.rank < second.rank && !isDeclaredAbove(second, first);
  };
  return { grammar, alphabet, matchers, words, outranks };
}

/** The tokens that a rule mentions. Others may serve only to name a precedence. */
export function usedTokens({ rules, terminals }: Grammar): Set<SymbolId> {
  const symbols = rules.flatMap(({ rhs, notBefore }) => [...rhs, ...notBefore]);
  return new Set(symbols.filter((id) => id < terminals.length && id !== END && id !== ERROR));
}

function patternEntries(grammar: Grammar): Entry[] {
  const used = usedTokens(grammar);
  const tokens = grammar.terminals.flatMap((terminal, token) => {
    const pattern = terminal.pattern ?? (used.has(token) && literalOf(terminal.name, terminal));
    if (!pattern) return [];
    const kind = pattern.kind === "literal" && pattern.ignoreCase ? "anyCase" : pattern.kind;
    return { token, pattern, rank: RANKS[kind] };
  });
  const skips = grammar.lexicon.skips.map((pattern) => ({
    token: SKIP,
    pattern,
    rank: RANKS.skip,
  }));
  return [...tokens, ...skips];
}

/** Every name is a keyword of a hidden word token, which makes blanks the only boundaries. */
function nameEntries({ terminals, file }: Grammar): Entry[] {
  const regex = (source: string): Regex => ({
    kind: "regex",
    source,
    flags: "",
    span: file.span(0, 0),
  });
  const names = terminals.flatMap((terminal, token) => {
    return terminal.spellings.map((text, index) => {
      return { token, pattern: literalOf(text, terminal), rank: index * terminals.length + token };
    });
  });
  return [
    ...names.filter(({ token, pattern }) => token !== END && pattern.text.trim() !== ""),
    { token: NONE, pattern: regex("\\S+"), rank: RANKS.skip },
    { token: SKIP, pattern: regex("\\s+"), rank: RANKS.skip },
  ];
}

function literalOf(text: string, { span }: Terminal): Literal {
  return { kind: "literal", text, ignoreCase: false, span };
}
