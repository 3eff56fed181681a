// The scanner as plain data, for a driver in another language.
import * as bits from "../base/bitset.js";
import { isHooked, nameOf } from "../grammar/grammar.js";
import { NONE } from "../grammar/ids.js";
import { CODE_POINTS } from "../scanner/characters.js";
import type { Scanner } from "../scanner/scanner.js";
import { SKIPPED } from "../scanner/vocabulary.js";

export interface ScannerData {
  /** Each class of characters, as ranges of code points that include both ends. */
  classes: [number, number][][];
  /** Where scanning begins in each state of the parser; `null` if that reads no token. */
  entries: (number | null)[];
  states: ScannerStateData[];
  /** The tokens that also depend on the grammar's code, which a driver must supply. */
  needCode: string[];
}

export interface ScannerStateData {
  moves: { classes: number[]; state: number }[];
  /** What the text so far can be, best first. A token of `null` is text to skip. */
  matches: { token: string | null; unlessWords: number[] }[];
  /** The words that end here. They rule out a shorter match that has one in its `unlessWords`. */
  words: number[];
  /** In an entry: the one to go on with after a skip. */
  afterSkip?: number;
}

export function describeScanner({ vocabulary, states, entries, afterSkip }: Scanner): ScannerData {
  const { grammar, alphabet } = vocabulary;
  const classes = Array.from({ length: alphabet.size }, (): [number, number][] => []);
  alphabet.boundaries.forEach((from, index) => {
    const end = alphabet.boundaries[index + 1] ?? CODE_POINTS;
    classes[alphabet.classes[index]].push([from, end - 1]);
  });
  return {
    classes,
    entries: entries.map((entry) => (entry === NONE ? null : entry)),
    states: states.map(({ moves, matches, watchedWords }, id) => ({
      moves: moves.map((move) => ({ classes: bits.members(move.classes), state: move.target })),
      matches: matches
        .filter(({ token }) => token !== NONE)
        .map(({ token, isKeyword, words }) => ({
          token: token === SKIPPED ? null : nameOf(grammar, token),
          unlessWords: isKeyword ? [...words] : [],
        })),
      words: [...watchedWords],
      ...(afterSkip.has(id) && { afterSkip: afterSkip.get(id) }),
    })),
    needCode: grammar.terminals.filter(isHooked).map(({ name }) => name),
  };
}
