// All that a grammar's scanner can match, and which of it are words and keywords.
import {
  type Grammar,
  isHooked,
  type Literal,
  type Pattern,
  type Regex,
  type Terminal,
} from "../grammar/grammar.js";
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
  /** The token that it is or skips, if that has a guard or an external. */
  readonly hook?: SymbolId;
  /** At equal length, the lower rank wins. */
  readonly rank: number;
  readonly dfa: Dfa;
  /** For a literal, the word matchers that match its text. */
  readonly words: readonly number[];
  readonly isKeyword: boolean;
  readonly isReserved: boolean;
  readonly isWhole: boolean;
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

type Entry = Pick<Matcher, "token" | "pattern" | "hook" | "rank">;

const RANKS = { literal: 0, anyCase: 3, regex: 6, skip: 1_000_000_000 };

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
    const isWhole = lexicon.whole.includes(terminals[token]);
    return { ...entry, dfa: dfas[index], words: own, isKeyword, isReserved, isWhole };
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

/** Whether a guard may refuse what the pattern has matched. */
export function mayDecline({ grammar }: Vocabulary, { hook }: Matcher): boolean {
  return hook !== undefined && grammar.terminals[hook].guard !== undefined;
}

/** The tokens that a rule mentions. Others may serve only to name a precedence. */
export function usedTokens({ rules, terminals }: Grammar): Set<SymbolId> {
  const symbols = rules.flatMap(({ rhs, notBefore }) => [...rhs, ...notBefore]);
  return new Set(symbols.filter((id) => id < terminals.length && id !== END && id !== ERROR));
}

export function tokensWhere(
  { terminals }: Grammar,
  test: (token: Terminal) => unknown,
): bits.Bitset {
  return bits.of(
    terminals.length,
    [...terminals.keys()].filter((token) => test(terminals[token])),
  );
}

function patternEntries(grammar: Grammar): Entry[] {
  const { terminals, lexicon } = grammar;
  const used = usedTokens(grammar);
  const hookOf = (token: SymbolId): SymbolId | undefined =>
    isHooked(terminals[token]) ? token : undefined;
  // Of two that are alike, the more particular wins: guarded ones in their order, then an immediate.
  const placeOf = (token: SymbolId): number => {
    const { guard, isImmediate } = terminals[token];
    return guard ? token / terminals.length : isImmediate ? 1 : 2;
  };

  const tokens = terminals.flatMap((terminal, token) => {
    const spellsItself = used.has(token) && !isHooked(terminal);
    const pattern = terminal.pattern ?? (spellsItself && literalOf(terminal.name, terminal));
    if (!pattern) return [];
    const kind = pattern.kind === "literal" && pattern.ignoreCase ? "anyCase" : pattern.kind;
    return { token, pattern, hook: hookOf(token), rank: RANKS[kind] + placeOf(token) };
  });
  const named = lexicon.skippedTokens.map((terminal) => {
    const token = terminals.indexOf(terminal);
    const rank = RANKS.skip + placeOf(token);
    return { token: SKIP, pattern: terminal.pattern!, hook: hookOf(token), rank };
  });
  const skips = lexicon.skips.map((pattern) => ({ token: SKIP, pattern, rank: RANKS.skip + 2 }));
  return [...tokens, ...named, ...skips];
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
