// Counts, lists and articles in English, for messages.

/** "1 conflict", "1,024 conflicts". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${withCommas(count)} ${count === 1 ? noun : plural}`;
}

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "a, b and c"; past `most` words, "a, b and 7 more". */
export function listed(words: readonly string[], conjunction = "and", most = 6): string {
  const shown =
    words.length > most ? [...words.slice(0, most - 1), `${words.length - most + 1} more`] : words;
  if (shown.length < 2) return shown.join("");
  return `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown[shown.length - 1]}`;
}

/** "a Stmt", "an Expr", 'an "else"'. */
export function withArticle(noun: string): string {
  return `${/^["']?(?:[aeio]|un|[fhlmnrsx]$)/i.test(noun) ? "an" : "a"} ${noun}`;
}

/** One UTF-16 unit as JavaScript and JSON escape it. */
export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** At most so many characters of a text, and an ellipsis if it has more. */
export function shortened(text: string, most: number): string {
  const kept = [...text.slice(0, 2 * most)].slice(0, most).join("");
  return kept.length < text.length ? `${kept}…` : text;
}

/** A text as a message shows it: as a string with escapes, if some of it could not be seen. */
export function quoted(text: string): string {
  const isPlain = text !== "" && text === text.trim() && !/[`\p{C}]| {2}/u.test(text);
  return isPlain ? `\`${text}\`` : JSON.stringify(text);
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
