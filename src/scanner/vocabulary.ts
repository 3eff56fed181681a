// All that a grammar's scanner can match. Each pattern becomes a *matcher*: its automaton, and what
// decides between it and others on the same text.
//
// A *word token* is a pattern for names, such as `/[a-z]+/`. A *keyword* is a literal that begins
// with a letter and that a word token matches too, such as "if". A keyword never matches a part of
// a longer word. If it is *reserved*, the word token never reads it either. If it is *soft*, the parser
// tries the word token too.
import * as bits from "../base/bitset.js";
import type { Span } from "../base/source.js";
import {
  type Extension,
  type Grammar,
  isHooked,
  type Literal,
  type Pattern,
  type Regex,
  type Terminal,
} from "../grammar/grammar.js";
import { END, ERROR, NONE, type SymbolId } from "../grammar/ids.js";
import { Alphabet } from "./alphabet.js";
import { ScannerBudget } from "./budget.js";
import { BLANKS, complement } from "./characters.js";
import { determinize, type Dfa, matchesWhole } from "./dfa.js";
import { compilePattern } from "./nfa.js";

/** In place of a token, for a `%skip` pattern. */
export const SKIPPED: SymbolId = -2;

export interface Matcher {
  /** `NONE` for a pattern that only marks where words end. */
  readonly token: SymbolId;
  readonly pattern: Pattern;
  /** The token whose code has a say in this match: its own, or the one that `%skip` names. */
  readonly hook?: SymbolId;
  /** At equal length, the lower rank wins. */
  readonly rank: number;
  readonly dfa: Dfa;
  /** For a literal, the word matchers that match its text. */
  readonly words: readonly number[];
  /** For a reserved word, those of its word matchers that may not read it. */
  readonly barred: readonly number[];
  /** For a marker, its extension, unless this is the spelling with a prefix. */
  readonly marks?: Extension;
  readonly isKeyword: boolean;
  readonly isReserved: boolean;
  readonly isSoft: boolean;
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

type MatcherSpec = Pick<Matcher, "token" | "pattern" | "hook" | "rank" | "marks">;

const RANKS = { literal: 0, anyCase: 3, regex: 6, skip: 1_000_000_000 };

export function buildVocabulary(grammar: Grammar): Vocabulary {
  const { lexicon, limits, terminals } = grammar;
  const specs = lexicon.readsNames ? nameSpecs(grammar) : patternSpecs(grammar);
  // Only the regular expressions share a budget: a literal has no more states than characters.
  const shared = new ScannerBudget(limits);
  const budgets = specs.map(({ pattern }) =>
    pattern.kind === "regex" ? shared : new ScannerBudget(limits),
  );
  const nfas = specs.map(({ pattern }, index) => compilePattern(pattern, budgets[index]));
  const nodes = nfas.flatMap((nfa) => nfa.nodes);
  const alphabet = new Alphabet(
    nodes.flatMap((node) => (node.kind === "read" ? [node.chars] : [])),
  );
  const dfas = nfas.map((nfa, index) =>
    determinize(nfa, alphabet, specs[index].pattern.span, budgets[index]),
  );

  const matches = (matcher: number, { text, ignoreCase }: Literal): boolean => {
    const forms = ignoreCase ? [text, text.toLowerCase(), text.toUpperCase()] : [text];
    return forms.some((form) => matchesWhole(dfas[matcher], alphabet, form));
  };
  const alphabetic = terminals.flatMap(({ pattern }) => {
    return pattern?.kind === "literal" && /^\p{L}+$/u.test(pattern.text) ? [pattern] : [];
  });
  const blanks = alphabet.classesIn(BLANKS);
  // Without `%word`, a word token is a pattern that matches a literal of letters, and no blank.
  const words = [...specs.keys()].filter((matcher) => {
    const { token, pattern } = specs[matcher];
    if (token < 0 || pattern.kind !== "regex") return token === NONE;
    const declared = lexicon.words?.filter((word) => word.extension === terminals[token].extension);
    if (declared?.length) return declared.includes(terminals[token]);
    const readsBlanks = readsAny(dfas[matcher], blanks);
    return !readsBlanks && alphabetic.some((literal) => matches(matcher, literal));
  });

  const ownerOf = (matcher: number): Extension | undefined =>
    terminals[specs[matcher].token]?.extension;
  const matchers = specs.map((spec, index): Matcher => {
    const { token, pattern } = spec;
    const literal = token >= 0 && pattern.kind === "literal" ? pattern : undefined;
    const { extension } = terminals[token] ?? {};
    // The word tokens of an extension make no keywords in its host, and an extension reserves words
    // only against its own word tokens.
    const isOwn = (word: number): boolean =>
      extension?.bases.includes(ownerOf(word)!) ?? !ownerOf(word);
    const own = words.filter(
      (word) => literal && (!ownerOf(word) || isOwn(word)) && matches(word, literal),
    );
    const isKeyword = own.length > 0 && (lexicon.readsNames || /^\p{L}/u.test(literal!.text));
    const isDeclared =
      lexicon.reserved.includes(terminals[token]) ||
      (isKeyword && lexicon.reservedIfKeyword.has(terminals[token]));
    const barred = isDeclared ? own.filter(isOwn) : [];
    const isReserved = isDeclared && (!extension || barred.length > 0);
    const isSoft = isKeyword && lexicon.soft.includes(terminals[token]);
    const isWhole = lexicon.whole.includes(terminals[token]);
    return {
      ...spec,
      dfa: dfas[index],
      words: own,
      barred,
      isKeyword,
      isReserved,
      isSoft,
      isWhole,
    };
  });

  const isDeclaredAbove = (first: Matcher, second: Matcher): boolean => {
    return lexicon.priorities.some(([winner, loser]) => {
      return winner === terminals[first.token] && loser === terminals[second.token];
    });
  };
  const outranks = (first: Matcher, second: Matcher): boolean => {
    if (isDeclaredAbove(first, second)) return true;
    if (isDeclaredAbove(second, first) || areClashingMarkers(first, second)) return false;
    // Inside an extension, its own tokens come before the markers of others.
    const innerExtension = !first.marks && terminals[first.token]?.extension;
    const isForeignMarker = innerExtension && second.marks && second.marks !== innerExtension;
    return first.rank < second.rank || (first.rank === second.rank && Boolean(isForeignMarker));
  };
  return { grammar, alphabet, matchers, words, outranks };
}

/** Nothing but a prefix can settle which of two extensions a text begins. */
export function areClashingMarkers({ marks: first }: Matcher, { marks: second }: Matcher): boolean {
  return first !== undefined && second !== undefined && first !== second;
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

/** Whether anything but blanks can be skipped. */
export function hasComments({ alphabet, matchers }: Vocabulary): boolean {
  const visible = alphabet.classesIn(complement(BLANKS));
  return matchers.some(({ token, hook, dfa }) => {
    return token === SKIPPED && (hook !== undefined || readsAny(dfa, visible));
  });
}

function readsAny(dfa: Dfa, some: bits.Bitset): boolean {
  return dfa.some(({ moves }) => moves.some(({ classes }) => bits.intersects(classes, some)));
}

function patternSpecs(grammar: Grammar): MatcherSpec[] {
  const { terminals, lexicon } = grammar;
  const used = usedTokens(grammar);
  const hookOf = (token: SymbolId): SymbolId | undefined =>
    isHooked(terminals[token]) ? token : undefined;
  // Between two patterns of one kind, those with a guard win, in their order, and then an immediate
  // one.
  const tieBreakOf = (token: SymbolId): number => {
    const { guard, isImmediate } = terminals[token];
    return guard ? token / terminals.length : isImmediate ? 1 : 2;
  };

  const tokens = terminals.flatMap((terminal, token) => {
    const spellsItself = used.has(token) && !isHooked(terminal);
    const pattern =
      terminal.pattern ?? (spellsItself && literalOf(terminal.spellings[0], terminal));
    if (!pattern) return [];
    const kind = pattern.kind === "literal" && pattern.ignoreCase ? "anyCase" : pattern.kind;
    const spec = { token, pattern, hook: hookOf(token), rank: RANKS[kind] + tieBreakOf(token) };
    if (!terminal.isMarker) return spec;
    return [{ ...spec, marks: terminal.extension }, ...prefixed(spec, terminal.extension!)];
  });
  const named = lexicon.skippedTokens.map((terminal) => {
    const token = terminals.indexOf(terminal);
    const rank = RANKS.skip + tieBreakOf(token);
    return { token: SKIPPED, pattern: terminal.pattern!, hook: hookOf(token), rank };
  });
  const skips = lexicon.skips.map((pattern) => ({ token: SKIPPED, pattern, rank: RANKS.skip + 2 }));
  return [...tokens, ...named, ...skips];
}

/** `sql::select`, and a hidden word token that keeps it from matching in `sql::selection`. */
function prefixed(spec: MatcherSpec, { prefix }: Extension): MatcherSpec[] {
  if (prefix === undefined) return [];
  const { pattern } = spec;
  if (pattern.kind === "regex") {
    return [
      {
        ...spec,
        pattern: regexOf(`${prefix}::(?:${pattern.source})`, pattern.span, pattern.flags),
      },
    ];
  }
  const word = regexOf(`${prefix}::\\p{ID_Continue}+`, pattern.span, "i");
  return [
    { ...spec, pattern: { ...pattern, text: `${prefix}::${pattern.text}` } },
    { token: NONE, pattern: word, rank: RANKS.skip },
  ];
}

/**
 * For input that is token names. Each is a keyword of a hidden word token, so only blanks end it.
 */
function nameSpecs({ terminals, file }: Grammar): MatcherSpec[] {
  const regex = (source: string): Regex => regexOf(source, file.span(0, 0));
  const names = terminals.flatMap((terminal, token) => {
    return terminal.spellings.map((text, index) => {
      const marks = terminal.isMarker && index === 0 ? terminal.extension : undefined;
      return {
        token,
        pattern: literalOf(text, terminal),
        rank: index * terminals.length + token,
        marks,
      };
    });
  });
  return [
    ...names.filter(({ token, pattern }) => token !== END && pattern.text.trim() !== ""),
    { token: NONE, pattern: regex("\\S+"), rank: RANKS.skip },
    { token: SKIPPED, pattern: regex("\\s+"), rank: RANKS.skip },
  ];
}

function regexOf(source: string, span: Span, flags = ""): Regex {
  return { kind: "regex", source, flags, span };
}

function literalOf(text: string, { span }: Terminal): Literal {
  return { kind: "literal", text, ignoreCase: false, span };
}
