// Reads one token of a text with the scanner's automaton, as a generated parser would. It runs none
// of the grammar's code: where that would have a say, the token is not known.
import * as bits from "../base/bitset.js";
import { type Grammar, isHooked } from "../grammar/grammar.js";
import { END, NONE, type SymbolId } from "../grammar/ids.js";
import { nextState } from "./dfa.js";
import type { Scanner } from "./scanner.js";
import { SKIPPED } from "./vocabulary.js";

export interface Scanned {
  /** `NONE` for text that is no token here. */
  readonly token: SymbolId;
  readonly start: number;
  readonly end: number;
  /** The token whose guard or external would be asked about this match. */
  readonly hook?: SymbolId | undefined;
}

/** The next token that is not skipped, from an entry of the automaton. */
export function scanFrom(scanner: Scanner, entry: number, text: string, position: number): Scanned {
  for (;;) {
    if (position >= text.length) return { token: END, start: position, end: position };
    const match = longestMatch(scanner, entry, text, position);
    if (match.token !== SKIPPED || match.hook !== undefined) return match;
    entry = scanner.afterSkip.get(entry)!;
    position = match.end;
  }
}

/** One token or skip. */
export function longestMatch(
  scanner: Scanner,
  entry: number,
  text: string,
  start: number,
): Scanned {
  const { states, vocabulary } = scanner;
  const trail: { state: number; end: number }[] = [];
  for (let state: number | undefined = entry, end = start; end < text.length;) {
    const codePoint = text.codePointAt(end)!;
    state = nextState(states[state], vocabulary.alphabet.classOf(codePoint));
    if (state === undefined) break;
    end += codePoint > 0xffff ? 2 : 1;
    trail.push({ state, end });
  }

  // A keyword does not match where its word token would match more.
  const longerWords = new Set<number>();
  for (const { state, end } of trail.reverse()) {
    const { matches, watchedWords } = states[state];
    const match = matches.find(({ isKeyword, words }) => {
      return !isKeyword || !words.some((word) => longerWords.has(word));
    });
    if (match) return { token: match.token, start, end, hook: match.hook };
    for (const word of watchedWords) longerWords.add(word);
  }
  return { token: NONE, start, end: start };
}

/** The tokens that code or indentation supplies with no pattern, so that the automaton lacks them. */
export function patternlessTokens({ terminals }: Grammar): bits.Bitset {
  const tokens = [...terminals.keys()].filter((id) => !terminals[id].pattern);
  return bits.of(
    terminals.length,
    tokens.filter((id) => isHooked(terminals[id])),
  );
}
