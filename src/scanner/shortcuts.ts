// Finds the tokens that a few comparisons can read, in place of the automaton. Most punctuation,
// names and strings are a first character, a run of like ones, and perhaps a closing one.
//
// A shortcut either reads just what the automaton would, in every state that takes its token, or is
// *unsure* and leaves the token to the automaton. For `/[0-9]+(\.[0-9]+)?/` it is: a digit, and any
// more digits; then the token ends, unless a "." comes; after that, a digit and any more. If the
// "." has no digit after it, the shortcut is unsure.
import type { Tables } from "../automaton/tables.js";
import * as bits from "../base/bitset.js";
import { groupBy, memoize, range, unique } from "../base/collections.js";
import { sameSequence } from "../base/interner.js";
import { NONE, type SymbolId } from "../grammar/ids.js";
import type { Scanner } from "./scanner.js";
import { SKIPPED } from "./vocabulary.js";

/** Sorted codes of ASCII characters. `BEYOND_ASCII` stands for all others at once. */
export type Codes = readonly number[];
export const BEYOND_ASCII = 128;

/** How a token goes on from one state of the automaton. */
export interface ShortcutPath {
  /** The characters that loop in this state. */
  readonly repeated: Codes;
  /** The one edge to another state that the shortcut follows, if any. */
  readonly onward: { readonly codes: Codes; readonly path: ShortcutPath } | undefined;
  /** The other characters that may continue the token; all, if the token cannot end here. */
  readonly unsure: Codes | "all";
}

export interface Shortcut {
  readonly token: SymbolId;
  readonly first: Codes;
  readonly path: ShortcutPath;
}

export interface Shortcuts {
  /** What is skipped, one character at a time, wherever a token is read. */
  readonly blanks: Codes;
  /** Each holds in every state that has an action on its token. No two share a first character. */
  readonly tokens: readonly Shortcut[];
}

/** The edges of one state of the automaton, by character. */
interface Moves {
  /** The next state for each code. */
  readonly targets: readonly number[];
  readonly repeated: Codes;
  /**
   * The edges to other states. A character beyond ASCII may be two units long, so it is never one.
   */
  readonly steps: readonly (readonly [target: number, codes: Codes])[];
}

/**
 * The edges that a shortcut may follow after the first: enough for a signed number with a fraction.
 */
const MOST_STEPS = 3;
/** In place of a target: the characters beyond ASCII do not all lead to one. */
const MIXED = -2;
const ASCII = range(BEYOND_ASCII);

export function findShortcuts(tables: Tables, scanner: Scanner): Shortcuts {
  const movesOf = memoize((state: number) => movesByCode(scanner, state));
  const keyOf = memoize((path: ShortcutPath | undefined) => JSON.stringify(path ?? null));

  const claimed = new Set<number>();
  const tokens = entriesByToken(tables, scanner).flatMap((entries, token): Shortcut[] => {
    const pathFrom = pathFinder(scanner, movesOf, token);
    const pathAfter = (code: number): ShortcutPath | undefined => {
      const paths = unique(entries.map((entry) => pathFrom(movesOf(entry).targets[code])));
      return unique(paths.map(keyOf)).length === 1 ? paths[0] : undefined;
    };
    const codes = ASCII.filter((code) => !claimed.has(code) && pathAfter(code));
    codes.forEach((code) => claimed.add(code));
    return [...groupBy(codes, (code) => keyOf(pathAfter(code))).values()]
      .sort((a, b) => b.length - a.length)
      .map((first) => ({ token, first, path: pathAfter(first[0])! }));
  });

  const entries = unique(scanner.entries).filter((entry) => entry !== NONE);
  const isBlank = (code: number): boolean =>
    entries.every((entry) => movesOf(entry).targets[code] === blanksAt(scanner, entry));
  return { blanks: ASCII.filter(isBlank), tokens };
}

/**
 * The state, one edge from an entry, that skips a run of blanks just as it would skip each alone.
 */
export function blanksAt({ states, afterSkip }: Scanner, entry: number): number | undefined {
  if (afterSkip.get(entry) !== entry) return undefined;
  return states[entry].moves.find(({ target, classes }) => {
    const { matches, moves } = states[target];
    const [loop] = moves;
    const onlyLoops = moves.length === 1 && loop.target === target;
    const isSkip = matches[0]?.token === SKIPPED && matches[0].hook === undefined;
    return isSkip && onlyLoops && sameSequence(loop.classes, classes);
  })?.target;
}

/** For each token, the entries of the states that have an action on it. */
function entriesByToken({ grammar, states }: Tables, { entries }: Scanner): number[][] {
  const takers = grammar.terminals.map(() => new Set<number>());
  states.forEach(({ symbols, reductions }, state) => {
    if (entries[state] === NONE) return;
    const taken = [...symbols, ...reductions.flatMap(({ tokens }) => bits.members(tokens))];
    for (const symbol of taken) takers[symbol]?.add(entries[state]);
  });
  return takers.map((own) => [...own]);
}

function movesByCode({ vocabulary: { alphabet }, states }: Scanner, state: number): Moves {
  const { moves } = states[state];
  const targetOn = (one: number): number =>
    moves.find(({ classes }) => bits.has(classes, one))?.target ?? NONE;
  const others = alphabet.classes.filter((_, stretch) => {
    return (alphabet.boundaries[stretch + 1] ?? Infinity) > BEYOND_ASCII;
  });
  const beyond = unique(unique(others).map(targetOn));
  const ascii = ASCII.map((code) => targetOn(alphabet.classOf(code)));
  const targets = [...ascii, beyond.length === 1 ? beyond[0] : MIXED];
  return {
    targets,
    repeated: [...targets.keys()].filter((code) => targets[code] === state),
    steps: [...groupBy(ASCII, (code) => ascii[code])].filter(([target]) => target !== state),
  };
}

/** Gives a way to read `token` from a state on. Of several, it prefers one into a loop. */
function pathFinder(
  { states }: Scanner,
  movesOf: (state: number) => Moves,
  token: SymbolId,
): (from: number) => ShortcutPath | undefined {
  const known = new Map<string, ShortcutPath | undefined>();
  function follow(state: number, stepsLeft: number, hasMatched: boolean): ShortcutPath | undefined {
    if (state === NONE || stepsLeft < 0) return undefined;
    const key = [state, stepsLeft, hasMatched].join();
    if (!known.has(key)) known.set(key, pathAt(state, stepsLeft, hasMatched));
    return known.get(key);
  }

  function pathAt(state: number, stepsLeft: number, hasMatched: boolean): ShortcutPath | undefined {
    const [match] = states[state].matches;
    if (match && match.token !== token) return undefined;
    const { targets, repeated, steps } = movesOf(state);
    // If this loop ended without a match, the automaton would read the whole run a second time.
    if (!match && hasMatched && repeated.length > 0) return undefined;

    const ways = steps.flatMap(([target, codes]) => {
      const path = follow(target, stepsLeft - 1, hasMatched || !!match);
      return path ? [{ codes, path }] : [];
    });
    const onward = ways.find(({ path }) => path.repeated.length > 0) ?? ways.at(0);
    if (!match) return onward && { repeated, onward, unsure: "all" };
    const unsure = [...targets.keys()].filter((code) => {
      return targets[code] !== NONE && targets[code] !== state && !onward?.codes.includes(code);
    });
    return { repeated, onward, unsure };
  }
  return (from) => follow(from, MOST_STEPS, false);
}
