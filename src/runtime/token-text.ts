// The text of tokens. Inputs repeat their names and keys, so a short text is looked up before it is
// copied. That spares the collector, and lets the engine hash each property key only once.

const RECENT_TEXTS = 4096;
/** Engines copy texts up to this length. A longer one points into the input, and would keep it alive. */
const LONGEST_COPY = 12;

const recentTexts: string[] = Array(RECENT_TEXTS).fill("");

export function tokenText(text: string, start: number, end: number): string {
  const length = end - start;
  if (length <= 0) return "";
  if (length === 1 || length > LONGEST_COPY) return text.slice(start, end);
  const ends = text.charCodeAt(start) * 131 + text.charCodeAt(end - 1) * 31;
  const slot =
    (ends + text.charCodeAt(start + (length >> 1)) * 7 + length * 521) & (RECENT_TEXTS - 1);

  const known = recentTexts[slot]!;
  if (known.length === length) {
    let matched = 0;
    while (matched < length && known.charCodeAt(matched) === text.charCodeAt(start + matched))
      matched++;
    if (matched === length) return known;
  }
  return (recentTexts[slot] = text.slice(start, end));
}
