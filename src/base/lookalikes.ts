// Characters that come with pasted text, and look like others or like nothing.
import { groupBy } from "./collections.js";
import type { Problems } from "./diagnostic.js";
import type { SourceFile } from "./source.js";
import { counted, shortened, unicodeEscape } from "./words.js";

const QUOTES = /[‘-‟«»‹›´′″]/;
const NAMES = new Map([
  ["\u00a0", "a no-break space"],
  ["\u2007", "a no-break space"],
  ["\u202f", "a no-break space"],
  ["\u00ad", "a soft hyphen"],
  ["\u200b", "a zero-width space"],
  ["\u2060", "a zero-width space"],
  ["\ufeff", "a zero-width space"],
]);

/** The invisible characters that a reader would accept, as a blank or inside a token's text. */
export const UNSEEN = new RegExp(`[${[...NAMES.keys()].join("")}]`, "g");

/** Text as a message can show it. If it begins with what cannot be seen, that is named instead. */
export function visibly(text: string, quote = ""): string {
  const [first = ""] = text;
  if (!/[\p{C}\p{Z}]/u.test(first) || first === " ") return quote + shortened(text, 30) + quote;
  const code = first.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return `${NAMES.get(first) ?? "an invisible character"} (U+${code})`;
}

/** What to write instead, if the text has any. */
export function adviceOnLookalikes(text: string): string | undefined {
  if (QUOTES.test(text)) return `use straight quotes: " or '`;
  if (/(?! )\p{Zs}/u.test(text)) return "write a plain space";
  return /\p{Cf}/u.test(text) ? "delete the invisible character" : undefined;
}

/** One warning for each kind of character, since a pasted text may have one in every blank. */
export function warnOfUnseen(
  file: SourceFile,
  offsets: Iterable<number>,
  problems: Problems,
): void {
  for (const [character, [first, ...others]] of groupBy(offsets, (offset) => file.text[offset])) {
    const more = others.length > 0 ? `, and in ${counted(others.length, "more place")}` : "";
    const escape = unicodeEscape(character);
    const message = `there is ${visibly(character)} here${more}`;
    const help = `${adviceOnLookalikes(character)}; where a token must match it, write ${escape}`;
    problems.warn("unseen-character", file.span(first, first + 1), message, { help });
  }
}
