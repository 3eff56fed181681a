// How an input of token names must change, for the converted grammar to read the same tokens.
import { getOrAdd } from "../base/collections.js";
import type { Draft } from "../grammar/draft.js";
import type { Terminal } from "../grammar/grammar.js";
import type { NativeTokens } from "./tokens.js";

export type Respelling = readonly [old: string, now: string];

export function respellingsOf(
  original: Draft,
  converted: Draft,
  tokens: NativeTokens,
): Respelling[] {
  if (original.settings.jison?.lexer) return [];
  const byName = new Map(converted.terminals.map((token) => [token.name, token]));
  const { readsNames } = converted.settings.lexicon;
  const readAs = tokensBySpelling(converted.terminals, readsNames ? Infinity : 1);

  return [...tokensBySpelling(original.terminals, Infinity)].flatMap(([old, token]) => {
    const { name, pattern, isUsed } = tokens.get(token) ?? {};
    const key = name ?? (pattern?.kind === "literal" ? JSON.stringify(pattern.text) : "");
    const counterpart = byName.get(key);
    if (!isUsed || !counterpart || readAs.get(old) === counterpart) return [];
    const now = counterpart.spellings.find((text) => readAs.get(text) === counterpart);
    return now === undefined ? [] : [[old, now] as const];
  });
}

/** As the scanner ranks them: every token's first spelling, then every second one, up to `most`. */
function tokensBySpelling(terminals: readonly Terminal[], most: number): Map<string, Terminal> {
  const ranked = terminals
    .flatMap((token) => token.spellings.slice(0, most).map((text, rank) => ({ token, text, rank })))
    .filter(({ text }) => most === 1 || text.trim() !== "")
    .sort((a, b) => a.rank - b.rank);
  const tokens = new Map<string, Terminal>();
  for (const { token, text } of ranked) getOrAdd(tokens, text, () => token);
  return tokens;
}
