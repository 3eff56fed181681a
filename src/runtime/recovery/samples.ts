// Texts for tokens, found in the scanner's own automaton, so that a module holds no table of them.
import { SKIP, TOKEN_COLUMN } from "../tables/encoding.js";
import { SKIP_ROW, TOKEN_LABELS } from "../tables/linked.js";
import {
  candidatesIn,
  moveOn,
  moves,
  scannerTable,
  wideCodePoints,
} from "../tables/scanner-table.js";

/** These come first, so that a name is `x` and a number is `0`. */
const PLAINEST_LETTERS = 'xabcdefghijklmnopqrstuvwyz0123456789X "';

const knownSamples = /* @__PURE__ */ new Map<string, string | undefined>();

/** The text that a token's label quotes, as `"if"` and `"select"i` do. */
export function literalOf(token: number): string | undefined {
  const [, quoted] = /^(".+")i?$/.exec(TOKEN_LABELS[token] ?? "") ?? [];
  if (quoted === undefined) return undefined;
  try {
    return JSON.parse(quoted) as string;
  } catch {
    // A label is any text, and need not escape what it quotes.
    return quoted.slice(1, -1);
  }
}

/** A shortest text that the token's pattern reads from an entry. Its guard has not been asked. */
export function sampleOf(entry: number, token: number): string | undefined {
  const key = `${entry} ${token}`;
  if (!knownSamples.has(key)) knownSamples.set(key, shortestMatch(entry, token));
  return knownSamples.get(key);
}

/** What to put between two tokens: a space, if the grammar skips that. */
export function sampleBlank(): string {
  return sampleOf(SKIP_ROW * scannerTable.width, SKIP) ?? "";
}

function shortestMatch(entry: number, token: number): string | undefined {
  const letters = new Set([...PLAINEST_LETTERS].map((letter) => letter.charCodeAt(0)));
  for (let code = 0x21; code < 0x7f; code++) letters.add(code);
  for (const code of [0x0a, 0x09, ...wideCodePoints(), 0x7f]) letters.add(code);
  for (let code = 0; code < 0x20; code++) letters.add(code);

  const texts = new Map([[entry, ""]]);
  for (const [state, text] of texts) {
    for (const letter of letters) {
      const next = Math.abs(moveOn(state, letter));
      if (next === 0 || (texts.has(next) && next !== entry)) continue;
      const longer = text + globalThis.String.fromCodePoint(letter);
      if (mayMatch(next, token)) return longer;
      texts.set(next, longer);
    }
  }
  return undefined;
}

/** A match counts if all that come before it have a guard, which may decline. */
function mayMatch(state: number, token: number): boolean {
  const candidates = candidatesIn(state) ?? [];
  for (let i = 1; i < candidates.length; i += 3) {
    if (candidates[i] === token) return true;
    if (candidates[i + 2] === 0) break;
  }
  return moves[state + TOKEN_COLUMN] === token;
}
