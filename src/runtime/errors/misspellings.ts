// Finds a keyword that a slip of the fingers has turned into a name. Such a name is often taken, so
// that the error shows later: at the `1` of `retrun 1;`, and at the `{` of `whiel (x) {`. A keyword
// is suggested only if the parse gets past the error with it.
import { advance } from "../lr/driver.js";
import { type Checkpoint, isFailure, restore, type Slots } from "../lr/parser.js";
import { NO_SEMANTICS } from "../lr/semantics.js";
import { KEYWORDS } from "../tables/linked.js";
import { quoted } from "../text/excerpt.js";
import { endOf, type Extent, sliceOf } from "../text/input.js";

/** How many symbols before the error are looked at. */
const MOST_SUSPECTS = 8;
/** Nearly every shorter name is one letter away from some keyword. */
const SHORTEST_WITH_WRONG_LETTER = 4;
const SHORTEST_WITH_SWAP = 3;

/** The end of a message about the text `found`, or "" if there is nothing to suggest. */
export function keywordHint(
  origin: Checkpoint,
  { starts, ends, top }: Slots & { readonly top: number },
  found: Extent,
): string {
  const suspects = [found];
  const earliest = origin.ends[origin.ends.length - 1]!;
  for (let slot = top; slot > Math.max(0, top - MOST_SUSPECTS); slot--) {
    if (starts[slot]! >= earliest) suspects.push({ start: starts[slot]!, end: ends[slot]! });
  }
  for (const suspect of suspects) {
    const word = sliceOf(origin.input, suspect.start, suspect.end);
    const keyword = keywordsNear(word).find((one) => getsPast(origin, suspect, one, found));
    if (keyword === undefined) continue;
    const culprit = suspect === found ? "" : ` after ${quoted(word)}`;
    return `${culprit}; did you mean ${quoted(keyword)}?`;
  }
  return "";
}

function keywordsNear(word: string): string[] {
  const near = KEYWORDS.filter(([text]) => isOneSlipFrom(word, text));
  const isKeyword = near.some(([text, ignoresCase]) => {
    return ignoresCase ? text.toLowerCase() === word.toLowerCase() : text === word;
  });
  return isKeyword || /[^\p{L}\p{N}_]/u.test(word) ? [] : near.map(([text]) => text);
}

/** Apart from case: one letter more, less or wrong, or two neighbours swapped. */
function isOneSlipFrom(word: string, keyword: string): boolean {
  if (Math.abs(word.length - keyword.length) > 1) return false;
  const [typed, meant] = [word.toLowerCase(), keyword.toLowerCase()];
  if (typed === meant) return true;
  let at = 0;
  while (typed[at] === meant[at]) at++;
  const agreeAfter = (inTyped: number, inMeant: number): boolean =>
    typed.slice(at + inTyped) === meant.slice(at + inMeant);
  const isSwap = typed[at] === meant[at + 1] && typed[at + 1] === meant[at] && agreeAfter(2, 2);
  if (isSwap) return word.length >= SHORTEST_WITH_SWAP;
  const isOneLetter = agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
  return isOneLetter && word.length >= SHORTEST_WITH_WRONG_LETTER;
}

function getsPast(origin: Checkpoint, word: Extent, keyword: string, found: Extent): boolean {
  const { input } = origin;
  const text = sliceOf(input, 0, word.start) + keyword + sliceOf(input, word.end, endOf(input));
  const changed = { ...origin, input: { ...input, text, lineStarts: undefined } };
  // An error at the end of the input has no text, and only a whole parse gets past it.
  const goal = Math.max(found.end, found.start + 1) + text.length - input.text.length;
  try {
    const outcome = advance(restore(changed), NO_SEMANTICS, goal);
    return !isFailure(outcome) || outcome.position >= goal;
  } catch {
    // A limit, or the grammar's code, has refused a text that nobody wrote.
    return false;
  }
}
