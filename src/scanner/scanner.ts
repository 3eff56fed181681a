// The context-aware scanner (Van Wyk and Schwerdfeger, 2007): one automaton with an entry for each
// set of tokens that the parser can ask for.
import { scansIn } from "../automaton/lr0.js";
import type { Tables } from "../automaton/tables.js";
import { NONE, type SymbolId } from "../grammar/ids.js";
import * as bits from "../base/bitset.js";
import { ascending, groupBy } from "../base/collections.js";
import { SequenceInterner } from "../base/interner.js";
import type { Move } from "./dfa.js";
import { type Runner, runTogether } from "./product.js";
import {
  areRivalMarkers,
  type Matcher,
  mayDecline,
  SKIPPED,
  tokensWhere,
  type Vocabulary,
} from "./vocabulary.js";

export interface ScannerDfaState {
  readonly moves: readonly Move[];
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
  /** The entry that looks for nothing but skips. */
  readonly skipEntry: number;
}

export function buildScanner(vocabulary: Vocabulary, tables: Tables): Scanner {
  const { terminals, lexicon } = tables.grammar;
  const everything = bits.create(terminals.length).fill(-1);
  // Only the context tells the like-named tokens of two extensions apart.
  const readsAnyName = lexicon.readsNames && !terminals.some(({ extension }) => extension);
  const contexts = new SequenceInterner<bits.Bitset>();
  const contextOf = tables.states.map(({ offered }, state) => {
    if (!scansIn(tables, state)) return NONE;
    return contexts.intern(readsAnyName ? everything : offered);
  });

  const immediate = tokensWhere(tables.grammar, (token) => token.isImmediate);
  const teamFor = teamPicker(vocabulary);
  const teams: Runner[][] = [];
  const resumed: number[] = [];
  for (const offered of contexts.sequences) {
    const rest = bits.difference(offered, immediate);
    const skips = bits.isEmpty(offered) || !bits.isEmpty(rest);
    teams.push(teamFor(offered, skips));
    resumed.push(contexts.intern(rest));
  }
  const onlySkips = vocabulary.matchers.flatMap(({ token }, matcher) => {
    return token === SKIPPED ? [{ matcher, watches: false }] : [];
  });

  const { states, starts } = runTogether(vocabulary, [...teams, onlySkips]);
  return {
    vocabulary,
    states: states.map(({ moves, accepting }) => ({ moves, ...judge(vocabulary, accepting) })),
    entries: contextOf.map((context) => (context === NONE ? NONE : starts[context])),
    afterSkip: new Map([...resumed, teams.length].map((next, one) => [starts[one], starts[next]])),
    skipEntry: starts[teams.length],
  };
}

/** Where only immediate tokens can come, nothing is skipped, and the text is not cut as elsewhere. */
function teamPicker({ matchers }: Vocabulary): (offered: bits.Bitset, skips: boolean) => Runner[] {
  const byToken = groupBy(matchers.keys(), (id) => matchers[id].token);
  const onlookers = [...matchers.entries()].filter(
    ([, one]) => one.barred.length > 0 || one.isWhole,
  );
  return (offered, skips) => {
    const tokens = [...bits.members(offered), ...(skips ? [SKIPPED] : [])];
    const playing = new Set(tokens.flatMap((token) => byToken.get(token) ?? []));
    const team = new Set(playing);
    for (const id of playing) {
      if (matchers[id].isKeyword) matchers[id].words.forEach((word) => team.add(word));
    }
    for (const [id, { barred, isWhole }] of onlookers) {
      if (barred.some((word) => playing.has(word)) || (isWhole && skips)) team.add(id);
    }
    return [...team]
      .sort(ascending)
      .map((matcher) => ({ matcher, watches: !playing.has(matcher) }));
  };
}

function judge(
  vocabulary: Vocabulary,
  accepting: readonly Runner[],
): Omit<ScannerDfaState, "moves"> {
  const { matchers, words, outranks } = vocabulary;
  const offered = accepting.filter((runner) => !runner.watches).map((runner) => runner.matcher);
  // Where markers clash, one that has a prefix needs it.
  const needsPrefix = (id: number): boolean =>
    matchers[id].marks?.prefix !== undefined &&
    offered.some((other) => areRivalMarkers(matchers[id], matchers[other]));
  const playing = offered.filter((id) => !needsPrefix(id));
  const watching = accepting.filter((runner) => runner.watches).map((runner) => runner.matcher);
  const reserved = [...playing, ...watching]
    .map((id) => matchers[id])
    .filter((one) => one.isReserved);
  const firm = reserved.filter((one) => !mayDecline(vocabulary, one));
  const allowed = playing.filter((id) => !firm.some((keyword) => keyword.barred.includes(id)));

  const matches: Matcher[] = [];
  const isOpen = (): boolean => matches.every((one) => mayDecline(vocabulary, one));
  let tie: ScannerDfaState["tie"];
  for (let rest = allowed.map((id) => matchers[id]); rest.length > 0;) {
    const unbeaten = rest.filter((one) => !rest.some((other) => outranks(other, one)));
    const [best, second] = unbeaten.length > 0 ? unbeaten : rest;
    if (second && best.token !== SKIPPED && isOpen()) tie = [best.token, second.token];
    matches.push(best);
    rest = rest.filter((one) => one !== best);
  }
  // A reserved word with a guard keeps its text from the word tokens only if the guard agrees.
  for (const keyword of reserved.filter((one) => !firm.includes(one) && !matches.includes(one))) {
    const isBarred = (one: Matcher): boolean => keyword.barred.some((id) => matchers[id] === one);
    const instead = matches.find((one) => !isBarred(one) && one.hook === undefined) ?? keyword;
    const first = matches.findIndex(isBarred);
    if (first >= 0) matches.splice(first, 0, { ...instead, hook: keyword.hook });
  }
  // These have no action here. Reading one keeps it in one piece, and lets the error name it.
  if (allowed.length < playing.length && isOpen()) matches.push(firm[0]);
  if (isOpen()) matches.push(...watching.map((id) => matchers[id]).filter((one) => one.isWhole));

  const doubtful = playing.filter((id) => mayDecline(vocabulary, matchers[id]));
  const watchedWords = [...watching, ...doubtful].filter((id) => words.includes(id));
  return { matches, tie, watchedWords };
}
