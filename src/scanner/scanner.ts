// The context-aware scanner (Van Wyk and Schwerdfeger, 2007). It looks only for the tokens that the
// parser can use next. Each such set is a *scanner context*, and has its own entry into one
// automaton.
//
// From an entry, the longest match wins, and each state lists its matches best first. With `S =
// "if" NAME`, the text "if if" is the keyword and then a name, since only NAME is offered for the
// second. But "iffy" is an error, and not "if" and "fy": where a keyword is offered, its word token
// *watches*, to show that the word goes on.
import { scansIn } from "../automaton/lr0.js";
import type { Tables } from "../automaton/tables.js";
import * as bits from "../base/bitset.js";
import { ascending, groupBy } from "../base/collections.js";
import { SequenceInterner } from "../base/interner.js";
import { NONE, type SymbolId } from "../grammar/ids.js";
import type { DfaEdge } from "./dfa.js";
import { type ActiveMatcher, buildProduct } from "./product.js";
import {
  areClashingMarkers,
  type Matcher,
  mayDecline,
  SKIPPED,
  tokensWhere,
  type Vocabulary,
} from "./vocabulary.js";

export interface ScannerDfaState {
  readonly moves: readonly DfaEdge[];
  /** What the text so far can be read as, best first. */
  readonly matches: readonly Matcher[];
  /** The word tokens that match here but may not be read. Each rules out its shorter keywords. */
  readonly watchedWords: readonly number[];
  /** Two tokens of which neither outranks the other: a lexical conflict. */
  readonly tie?: readonly [SymbolId, SymbolId];
}

export interface Scanner {
  readonly vocabulary: Vocabulary;
  readonly states: readonly ScannerDfaState[];
  /** For each parser state, where scanning begins; `NONE` if no token is ever read in it. */
  readonly entries: readonly number[];
  /** For each entry, the one to go on with after a skip. It lacks the immediate tokens. */
  readonly afterSkip: ReadonlyMap<number, number>;
  /** For each entry that offers a soft keyword and a word for it: the same without soft keywords. */
  readonly withoutSoft: ReadonlyMap<number, number>;
  /** The entry that looks for nothing but skips. */
  readonly skipEntry: number;
}

/** All that is built from a grammar. */
export interface Build {
  readonly tables: Tables;
  readonly scanner: Scanner;
}

/** Gives nothing for a grammar whose input is token names, and so does not build its scanner. */
export function textScanner(built: Build): Scanner | undefined {
  return built.tables.grammar.lexicon.readsNames ? undefined : built.scanner;
}

export function buildScanner(vocabulary: Vocabulary, tables: Tables): Scanner {
  const { terminals, lexicon } = tables.grammar;
  const everything = bits.create(terminals.length).fill(-1);
  // Where input is token names, any name is read anywhere, unless there are extensions: two of
  // those may have tokens of one name, which only the scanner context tells apart.
  const readsAnyName = lexicon.readsNames && !terminals.some(({ extension }) => extension);
  const scannerContexts = new SequenceInterner<bits.Bitset>();
  const scannerContextOf = tables.states.map(({ offered }, state) => {
    if (!scansIn(tables, state)) return NONE;
    return scannerContexts.intern(readsAnyName ? everything : offered);
  });

  const withoutSoft = [...scannerContexts.sequences].flatMap((offered, id) => {
    const rest = withoutSoftKeywords(vocabulary, offered);
    return rest ? [[id, scannerContexts.intern(rest)]] : [];
  });

  const immediate = tokensWhere(tables.grammar, (token) => token.isImmediate);
  const matchersFor = matcherPicker(vocabulary);
  const startSets: ActiveMatcher[][] = [];
  // For each scanner context, the one after a skip. It may be new; the loop then comes to it too.
  const resumed: number[] = [];
  for (const offered of scannerContexts.sequences) {
    const rest = bits.difference(offered, immediate);
    const skips = bits.isEmpty(offered) || !bits.isEmpty(rest);
    startSets.push(matchersFor(offered, skips));
    resumed.push(scannerContexts.intern(rest));
  }
  const onlySkips = vocabulary.matchers.flatMap(({ token }, matcher) => {
    return token === SKIPPED ? [{ matcher, watches: false }] : [];
  });

  const { states, starts } = buildProduct(vocabulary, [...startSets, onlySkips]);
  return {
    vocabulary,
    states: states.map(({ moves, accepting }) => ({
      moves,
      ...rankMatches(vocabulary, accepting),
    })),
    entries: scannerContextOf.map((id) => (id === NONE ? NONE : starts[id])),
    afterSkip: new Map(
      [...resumed, startSets.length].map((next, one) => [starts[one], starts[next]]),
    ),
    withoutSoft: new Map(withoutSoft.map(([one, other]) => [starts[one], starts[other]])),
    skipEntry: starts[startSets.length],
  };
}

/** Gives nothing unless one of them competes with a word token. */
function withoutSoftKeywords(
  { grammar, matchers }: Vocabulary,
  offered: bits.Bitset,
): bits.Bitset | undefined {
  if (grammar.lexicon.soft.length === 0) return undefined;
  const isOffered = ({ token }: Matcher): boolean => token >= 0 && bits.has(offered, token);
  const soft = matchers.filter((one) => one.isSoft && isOffered(one));
  if (!soft.some(({ words }) => words.some((word) => isOffered(matchers[word])))) return undefined;
  const tokens = soft.map(({ token }) => token);
  return bits.difference(offered, bits.of(grammar.terminals.length, tokens));
}

/**
 * Picks the matchers of a scanner context: those of its tokens, and those that must watch them.
 * `skips` is false where only immediate tokens can come. There `%whole` does not hold either.
 */
function matcherPicker({
  matchers,
}: Vocabulary): (offered: bits.Bitset, skips: boolean) => ActiveMatcher[] {
  const byToken = groupBy(matchers.keys(), (id) => matchers[id].token);
  const watchable = [...matchers.entries()].filter(
    ([, one]) => one.barred.length > 0 || one.isWhole,
  );
  return (offered, skips) => {
    const tokens = [...bits.members(offered), ...(skips ? [SKIPPED] : [])];
    const readable = new Set(tokens.flatMap((token) => byToken.get(token) ?? []));
    const startSet = new Set(readable);
    for (const id of readable) {
      if (matchers[id].isKeyword) matchers[id].words.forEach((word) => startSet.add(word));
    }
    for (const [id, { barred, isWhole }] of watchable) {
      if (barred.some((word) => readable.has(word)) || (isWhole && skips)) startSet.add(id);
    }
    return [...startSet]
      .sort(ascending)
      .map((matcher) => ({ matcher, watches: !readable.has(matcher) }));
  };
}

/** Orders the matchers that accept in one state. The runtime takes the first whose guard agrees. */
function rankMatches(
  vocabulary: Vocabulary,
  accepting: readonly ActiveMatcher[],
): Omit<ScannerDfaState, "moves"> {
  const { matchers, words, outranks } = vocabulary;
  const offered = accepting.filter((active) => !active.watches).map((active) => active.matcher);
  // Where the markers of two extensions match the same text, one that has a prefix needs it.
  const needsPrefix = (id: number): boolean =>
    matchers[id].marks?.prefix !== undefined &&
    offered.some((other) => areClashingMarkers(matchers[id], matchers[other]));
  const readable = offered.filter((id) => !needsPrefix(id));
  const watching = accepting.filter((active) => active.watches).map((active) => active.matcher);
  const reserved = [...readable, ...watching]
    .map((id) => matchers[id])
    .filter((one) => one.isReserved);
  const unguarded = reserved.filter((one) => !mayDecline(vocabulary, one));
  const allowed = readable.filter(
    (id) => !unguarded.some((keyword) => keyword.barred.includes(id)),
  );

  const matches: Matcher[] = [];
  // Whether all the matches so far may be declined, so that a further one can matter.
  const mayAllDecline = (): boolean => matches.every((one) => mayDecline(vocabulary, one));
  let tie: ScannerDfaState["tie"];
  for (let rest = allowed.map((id) => matchers[id]); rest.length > 0;) {
    const unbeaten = rest.filter((one) => !rest.some((other) => outranks(other, one)));
    const [best, second] = unbeaten.length > 0 ? unbeaten : rest;
    if (second && best.token !== SKIPPED && mayAllDecline()) tie = [best.token, second.token];
    matches.push(best);
    rest = rest.filter((one) => one !== best);
  }
  // A reserved word with a guard keeps its text from the word tokens only if the guard agrees.
  const guardedKeywords = reserved.filter(
    (one) => !unguarded.includes(one) && !matches.includes(one),
  );
  for (const keyword of guardedKeywords) {
    const isBarred = (one: Matcher): boolean => keyword.barred.some((id) => matchers[id] === one);
    const instead = matches.find((one) => !isBarred(one) && one.hook === undefined) ?? keyword;
    const first = matches.findIndex(isBarred);
    if (first >= 0) matches.splice(first, 0, { ...instead, hook: keyword.hook });
  }
  // A reserved word or a `%whole` token may have no action here. Reading it all the same keeps it
  // in one piece, and lets the error name it.
  if (allowed.length < readable.length && mayAllDecline()) matches.push(unguarded[0]);
  if (mayAllDecline()) {
    matches.push(...watching.map((id) => matchers[id]).filter((one) => one.isWhole));
  }

  const guarded = readable.filter((id) => mayDecline(vocabulary, matchers[id]));
  const watchedWords = [...watching, ...guarded].filter((id) => words.includes(id));
  return { matches, tie, watchedWords };
}
