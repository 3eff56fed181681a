// The context-aware scanner (Van Wyk and Schwerdfeger, 2007): one automaton with an entry for each
// set of tokens that the parser can ask for.
import { entrySymbol } from "../automaton/lr0.js";
import type { Tables } from "../automaton/tables.js";
import { isTerminal } from "../grammar/grammar.js";
import { NONE, type SymbolId } from "../grammar/ids.js";
import * as bits from "../util/bitset.js";
import { SequenceInterner } from "../util/interner.js";
import type { Move } from "./dfa.js";
import { type Runner, runTogether } from "./product.js";
import { type Matcher, SKIP, type Vocabulary } from "./vocabulary.js";

export interface ScannerState {
  readonly moves: readonly Move[];
  /** What the text so far can be read as, best first. */
  readonly matches: readonly Matcher[];
  /** The word tokens that match here but are not offered. Each rules out its shorter keywords. */
  readonly watchedWords: readonly number[];
  /** Two tokens of which neither outranks the other: a lexical conflict. */
  readonly tie?: readonly [SymbolId, SymbolId];
}

export interface Scanner {
  readonly vocabulary: Vocabulary;
  readonly states: readonly ScannerState[];
  /** For each parser state, where scanning begins; `NONE` if no token is ever read in it. */
  readonly entries: readonly number[];
}

export function buildScanner(vocabulary: Vocabulary, tables: Tables): Scanner {
  const { grammar } = tables;
  const everything = bits.create(grammar.terminals.length).fill(-1);
  const contexts = new SequenceInterner<bits.Bitset>();
  const contextOf = tables.states.map(({ offered }, state) => {
    // A token is read just after a shift, and kept through the reductions that follow.
    if (!isTerminal(grammar, entrySymbol(tables, state))) return NONE;
    return contexts.intern(grammar.lexicon.readsNames ? everything : offered);
  });

  const teams = contexts.sequences.map((offered) => teamFor(vocabulary, offered));
  const { states, starts } = runTogether(vocabulary, teams);
  return {
    vocabulary,
    states: states.map(({ moves, accepting }) => ({ moves, ...judge(vocabulary, accepting) })),
    entries: contextOf.map((context) => (context === NONE ? NONE : starts[context])),
  };
}

function teamFor({ matchers }: Vocabulary, offered: bits.Bitset): Runner[] {
  const plays = matchers.map(
    ({ token }) => token === SKIP || (token >= 0 && bits.has(offered, token)),
  );
  const watched = new Set<number>();
  matchers.forEach(({ words, isKeyword, isReserved }, id) => {
    if (isKeyword && plays[id]) words.forEach((word) => watched.add(word));
    if (isReserved && words.some((word) => plays[word])) watched.add(id);
  });
  return matchers.flatMap((_, matcher) => {
    return plays[matcher] || watched.has(matcher) ? [{ matcher, watches: !plays[matcher] }] : [];
  });
}

function judge(vocabulary: Vocabulary, accepting: readonly Runner[]): Omit<ScannerState, "moves"> {
  const { matchers, words, outranks } = vocabulary;
  const playing = accepting.filter((runner) => !runner.watches).map((runner) => runner.matcher);
  const watching = accepting.filter((runner) => runner.watches).map((runner) => runner.matcher);
  const reserved = [...playing, ...watching]
    .map((id) => matchers[id])
    .filter((one) => one.isReserved);
  const allowed = playing.filter((id) => !reserved.some((keyword) => keyword.words.includes(id)));

  const matches: Matcher[] = [];
  let tie: ScannerState["tie"];
  for (let rest = allowed.map((id) => matchers[id]); rest.length > 0;) {
    const unbeaten = rest.filter((one) => !rest.some((other) => outranks(other, one)));
    const [best, second] = unbeaten.length > 0 ? unbeaten : rest;
    if (matches.length === 0 && second && best.token !== SKIP) tie = [best.token, second.token];
    matches.push(best);
    rest = rest.filter((one) => one !== best);
  }
  // Reading the reserved word, which has no action here, lets the error name it.
  if (allowed.length === 0 && playing.length > 0) matches.push(reserved[0]);
  return { matches, tie, watchedWords: watching.filter((id) => words.includes(id)) };
}
