// Two scanners on one text, each in a context of its own: all the ways in which they can cut it.
//
// They read character by character, and each may end its token wherever it has a match. The longest
// match wins, so a token that has ended leaves a *ghost*: its automaton runs on, and the text may not
// let it match again. If one context offers ">>" and the other ">", there are these moves:
//
//   text    the first     the second
//   >       goes on       ends ">", and scans again in the context after that
//   >       ends ">>"     ends ">"
//
// Invariant: whatever two real scanners do is among the moves. A guard is taken to answer either way.
import { ascending, getOrAdd, unique } from "../base/collections.js";
import { END, NONE, type SymbolId } from "../grammar/ids.js";
import { nextState } from "./dfa.js";
import type { Sampler } from "./samples.js";
import { longestMatch } from "./scan.js";
import type { Scanner, ScannerDfaState } from "./scanner.js";
import { type Matcher, SKIPPED } from "./vocabulary.js";

/** Where one scanner stands. */
export interface ScanPosition {
  /** A state of the automaton, or `NONE` if a token has ended and the parser has yet to take it. */
  readonly state: number;
  /** The entry from which the token that it is in has begun. It is `state` between tokens. */
  readonly entry: number;
  /** Twice the state of each, and one more for that of a keyword. */
  readonly ghosts: readonly number[];
}

/** Some text, at whose end at least one of the two has a token. The other may have `NONE`. */
export interface JointMove {
  readonly text: string;
  readonly tokens: readonly [SymbolId, SymbolId];
  readonly positions: readonly [ScanPosition, ScanPosition];
}

/** A token that one scanner has found, and the ghosts that the text after it must not wake. */
export interface NextToken {
  readonly token: SymbolId;
  /** The shortest that it can be read from, skips included. */
  readonly text: string;
  readonly ghosts: readonly number[];
}

export interface JointMoves {
  readonly moves: readonly JointMove[];
  /** False if an external has a say, so that moves may be missing. */
  readonly isComplete: boolean;
}

interface Advance {
  readonly position: ScanPosition;
  readonly token: SymbolId;
  readonly isExternal?: boolean;
}

export function keyOfPosition({ state, entry, ghosts }: ScanPosition): string {
  return `${state} ${state === entry ? "" : entry} ${ghosts}`;
}

export class SideBySide {
  /** The pairs of positions that have been visited, for callers with a budget. */
  steps = 0;
  private readonly scanner: Scanner;
  private readonly known = new Map<string, JointMoves>();
  /** Whether a blank is skipped between any two tokens. */
  private readonly skipsBlanks: boolean;

  constructor(private readonly sampler: Sampler) {
    const { scanner } = sampler;
    this.scanner = scanner;
    this.skipsBlanks =
      longestMatch(scanner, scanner.skipEntry, " ", 0).token === SKIPPED &&
      !scanner.vocabulary.grammar.terminals.some(({ isImmediate }) => isImmediate);
  }

  movesFrom(one: ScanPosition, two: ScanPosition): JointMoves {
    const key = `${keyOfPosition(one)};${keyOfPosition(two)}`;
    return getOrAdd(this.known, key, () => this.explore(key, [one, two]));
  }

  /** What one scanner can find from an entry: the moves in which it agrees with itself. */
  nextTokens(entry: number, ghosts: readonly number[]): NextToken[] {
    const position = { state: entry, entry, ghosts };
    return this.movesFrom(position, position)
      .moves.filter(({ tokens }) => tokens[0] === tokens[1])
      .map(({ text, tokens, positions }) => ({
        token: tokens[0],
        text,
        ghosts: positions[0].ghosts,
      }));
  }

  private explore(key: string, positions: JointMove["positions"]): JointMoves {
    const paths = new Map([[key, { positions, text: "" }]]);
    const moves = new Map<string, JointMove>();
    const keyOf = (two: JointMove["positions"]): string => two.map(keyOfPosition).join(";");
    const add = (move: JointMove): unknown =>
      getOrAdd(moves, `${move.tokens} ${keyOf(move.positions)}`, () => move);
    let isComplete = true;

    for (const { positions, text } of paths.values()) {
      this.steps++;
      if (positions.every(({ state, entry }) => state === entry)) {
        add({ text, tokens: [END, END], positions: [ENDED, ENDED] });
      }
      for (const letter of this.sampler.letters(0)) {
        const [firsts, seconds] = positions.map((one) => this.advance(one, letter.chars));
        for (const first of firsts) {
          for (const second of seconds) {
            const next = [first.position, second.position] as const;
            const tokens = [first.token, second.token] as const;
            // Two scanners that ask the same external at the same place get the same end.
            const isAlike = positions[0].state === positions[1].state;
            if ((first.isExternal || second.isExternal) && !isAlike) isComplete = false;
            if (tokens.some((token) => token !== NONE)) {
              add(this.separated({ text: text + letter.text, tokens, positions: next }));
            } else {
              getOrAdd(paths, keyOf(next), () => ({ positions: next, text: text + letter.text }));
            }
          }
        }
      }
    }
    return { moves: [...moves.values()], isComplete };
  }

  /** Where both have ended a token, a blank can lay the ghosts, and many moves become one. */
  private separated(move: JointMove): JointMove {
    if (!this.skipsBlanks || move.tokens.includes(NONE)) return move;
    const blank = this.scanner.vocabulary.alphabet.classOf(" ".charCodeAt(0));
    const ghosts = move.positions.flatMap((position) => position.ghosts);
    const isLaid = this.ghostsAfter(ghosts, blank)?.length === 0;
    return isLaid ? { ...move, text: `${move.text} `, positions: [ENDED, ENDED] } : move;
  }

  /** What one scanner can do with a character: go on with its token, or end it there. */
  private advance({ state: from, entry, ghosts: before }: ScanPosition, chars: number): Advance[] {
    const { states, afterSkip, vocabulary } = this.scanner;
    const state = nextState(states[from], chars);
    const ghosts = state === undefined ? undefined : this.ghostsAfter(before, chars);
    if (state === undefined || !ghosts) return [];

    const { moves, matches } = states[state];
    const goesOn = moves.length > 0;
    const sure = matches.findIndex((match) => isSure(states[state], match));
    const ends = (sure < 0 ? matches : matches.slice(0, sure + 1)).map((match): Advance => {
      const isExternal = vocabulary.grammar.terminals[match.hook ?? NONE]?.external !== undefined;
      const own = goesOn && !isExternal ? [2 * state + Number(match.isKeyword)] : [];
      const next = match.token === SKIPPED ? afterSkip.get(entry)! : NONE;
      return {
        position: { state: next, entry: next, ghosts: unique([...ghosts, ...own]).sort(ascending) },
        token: match.token === SKIPPED ? NONE : match.token,
        isExternal,
      };
    });
    return goesOn ? [{ position: { state, entry, ghosts }, token: NONE }, ...ends] : ends;
  }

  /** Gives nothing if one of them would match, so that its token did not end where it was said to. */
  private ghostsAfter(ghosts: readonly number[], chars: number): number[] | undefined {
    const { states } = this.scanner;
    const left: number[] = [];
    for (const ghost of ghosts) {
      const state = nextState(states[ghost >> 1], chars);
      if (state === undefined) continue;
      const { matches, watchedWords } = states[state];
      // With several word tokens, the one that goes on need not be that of the keyword.
      const isVetoed =
        ghost % 2 === 1 && watchedWords.length === this.scanner.vocabulary.words.length;
      if (isVetoed || matches.some((match) => isSure(states[state], match))) return undefined;
      left.push(2 * state + (ghost % 2));
    }
    return unique(left).sort(ascending);
  }
}

const ENDED: ScanPosition = { state: NONE, entry: NONE, ghosts: [] };

/** Whether no other match can count in its place: after a guard, a longer word or `%soft`. */
function isSure({ watchedWords }: ScannerDfaState, match: Matcher): boolean {
  const { hook, isKeyword, isSoft, words } = match;
  return (
    hook === undefined &&
    !isSoft &&
    !(isKeyword && words.some((word) => watchedWords.includes(word)))
  );
}
