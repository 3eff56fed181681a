// The edits that are worth trying at one place, the likeliest first.
import { declinedAt, tokensAt } from "../errors/stray-tokens.js";
import type { Front } from "../glr/fronts.js";
import { indentAt } from "../scan/indentation.js";
import { CONTROL, type Scanner, skipFrom } from "../scan/scanner.js";
import { END_OF_INPUT, REJECT } from "../tables/encoding.js";
import {
  IMPLIED_TOKENS,
  INDENTATION_TOKENS,
  TOKEN_COUNT,
  TOKEN_LABELS,
  WORD_TOKENS,
} from "../tables/linked.js";
import { actions, inputTokens, ruleBodies } from "../tables/parse-table.js";
import { endOf, type Input, sliceOf } from "../text/input.js";
import { isOpener } from "./brackets.js";
import { deletion, type Edit, insertion } from "./edits.js";
import { indentIn } from "./spelling.js";

interface ByKind<T> {
  /** What is most often left out: separators and closing brackets. */
  readonly punctuation: readonly T[];
  /** With names first. */
  readonly others: readonly T[];
  readonly openers: readonly T[];
}

interface TokenKinds extends ByKind<number> {
  /** The keywords that begin a rule, such as `if`. */
  readonly leaders: globalThis.ReadonlySet<number>;
}

const LONGEST_OPEN_STRING = 1_000;
/** A string in foreign quotes; an open one, without and with the punctuation after it; a letter. */
const STRAY_PIECES = [/^(["']).*?\1/u, /^["'](?:.*[^\s,;)\]}{])?/u, /^(?:["'].*|[^])/u];

const sorted: { kinds?: TokenKinds } = {};

function tokenKinds(): TokenKinds {
  if (sorted.kinds) return sorted.kinds;
  const tokens = inputTokens().filter(
    (one) => one !== END_OF_INPUT && !IMPLIED_TOKENS.includes(one),
  );
  const isPunctuation = (token: number): boolean => /^"[,;:)\]}]"$/.test(TOKEN_LABELS[token]!);
  const isName = (token: number): number => Number(WORD_TOKENS.includes(token));
  const rest = tokens.filter((one) => !isPunctuation(one));
  const firsts = ruleBodies().flatMap((body) => (body.length > 1 ? [body[0]!] : []));
  return (sorted.kinds = {
    punctuation: tokens.filter(isPunctuation),
    others: rest.filter((one) => !isOpener(one)).sort((a, b) => isName(b) - isName(a)),
    openers: rest.filter(isOpener),
    leaders: new Set(firsts.filter((symbol) => /^"\p{L}/u.test(TOKEN_LABELS[symbol] ?? ""))),
  });
}

/** The tokens that the stacks might take. */
export function insertionsAt(scanner: Scanner, front: Front): ByKind<Edit> {
  const { punctuation, others, openers, leaders } = tokenKinds();
  const next = skipFrom(scanner, front.position);
  const isAtEnd = next >= endOf(scanner.input);
  const hasLineBreak = !isAtEnd && /[\r\n]/.test(sliceOf(scanner.input, front.position, next));
  const isLineStart = hasLineBreak && beginsIndentedLine(front);
  // A token joins the one before it, unless it belongs on the next line.
  const inserting = (token: number): Edit => {
    const isLayout = INDENTATION_TOKENS.includes(token);
    const joinsNext = isLayout
      ? !hasLineBreak
      : isLineStart || (hasLineBreak && leaders.has(token));
    return insertion(token, joinsNext ? next : front.position);
  };
  return {
    punctuation: offeredBy(front, punctuation).map(inserting),
    others: offeredBy(front, others).map(inserting),
    openers: offeredBy(front, openers).map(inserting),
  };
}

/** The tokens that could stand in the place of a deleted one. */
export function replacements(front: Front, { end }: Edit): Edit[] {
  const { punctuation, others, openers } = tokenKinds();
  const tokens = offeredBy(front, [...punctuation, ...others, ...openers]);
  return tokens.map((token) => insertion(token, end));
}

/** Whether a stretch has nothing but words, numbers and strings, all on one line. */
export function isRowOfWords(input: Input, start: number, end: number): boolean {
  const text = sliceOf(input, start, end).replace(/"[^"\r\n]*"|'[^'\r\n]*'/g, "");
  return !/[^\p{L}\p{N}_ \t]/u.test(text);
}

function offeredBy({ heads }: Front, tokens: readonly number[]): number[] {
  return tokens.filter((token) => heads.some(({ state }) => actions[state + token] !== REJECT));
}

/** Whether the grammar has `%indentation`, and the front has just taken one of its tokens. */
function beginsIndentedLine({ position, heads }: Front): boolean {
  return heads[0]!.scannerState.indentation?.at === position;
}

/** The ways to delete the next token, or the blanks by which its line is indented too far. */
export function deletionsAt(scanner: Scanner, front: Front): Edit[] {
  const { input } = scanner;
  const start = skipFrom(scanner, front.position);
  if (start >= endOf(input)) return [];
  const isOrigin = CONTROL !== null && front.position === scanner.control.origin;
  if (INDENTATION_TOKENS.length === 0 || !(isOrigin || beginsIndentedLine(front))) {
    return deletableEnds(scanner, start).map((end) => deletion(start, end));
  }

  const excess = (indentAt(scanner, start) ?? 0) - indentIn(front.heads[0]!.scannerState);
  const blanks = sliceOf(input, Math.max(front.position, start - excess), start);
  const width = /^ +$/.test(blanks)
    ? blanks.length
    : /\t*$/.exec(blanks.slice(-(excess >> 3)))![0]!.length;
  // The blanks after the first token of a line go with it, or they would indent the next one.
  const tokens = deletableEnds(scanner, start).map((end) => {
    const [after] = /^[ \t]*/.exec(sliceOf(input, end, end + LONGEST_OPEN_STRING))!;
    return deletion(start, end + after!.length);
  });
  return width > 0 ? [deletion(start - width, start), ...tokens] : tokens;
}

/** Text that is no token may be a faulty one, a string that lacks its quote, or one stray letter. */
function deletableEnds(scanner: Scanner, start: number): number[] {
  const tokens = tokensAt(scanner, start);
  const ends = tokens.map(({ end }) => end);
  if (tokens[0]!.token !== TOKEN_COUNT) return ends;
  const rest = sliceOf(scanner.input, start, start + LONGEST_OPEN_STRING);
  const pieces = STRAY_PIECES.flatMap((pattern) => pattern.exec(rest)?.[0] ?? []);
  const pieceEnds = pieces.map((piece) => start + piece.length);
  const declined = CONTROL && declinedAt(scanner, start);
  return [...new Set([...(declined ? [declined.end] : []), ...ends, ...pieceEnds])];
}
