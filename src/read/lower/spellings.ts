// Where input is token names, they may be written as for a Yacc file. So one input serves a Yacc
// grammar and its conversion.
import type { Mutable } from "../../grammar/draft.js";
import type { Terminal } from "../../grammar/grammar.js";
import { characterName } from "../../grammar/yacc-quotes.js";

/** Adds `'+'` for "+", and a token's label. A spelling that is another token's stays so. */
export function addYaccSpellings(terminals: readonly Mutable<Terminal>[]): void {
  const taken = new Set(terminals.flatMap(({ spellings }) => spellings));
  for (const token of terminals.filter(({ spellings }) => spellings.length > 0)) {
    const added = yaccSpellingsOf(token).filter((text) => !taken.has(text));
    for (const text of added) taken.add(text);
    token.spellings = [...token.spellings, ...added];
  }
}

function yaccSpellingsOf({ pattern, label, spellings }: Terminal): string[] {
  if (pattern?.kind === "literal") {
    const { text } = pattern;
    return [JSON.stringify(text), ...([...text].length === 1 ? [characterName(text)] : [])];
  }
  if (spellings.includes(label)) return [];
  return [JSON.stringify(label), ...(/^\S+$/.test(label) ? [label] : [])];
}
