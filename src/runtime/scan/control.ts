// Scanner control: where the grammar's own code has a say in what the next token is.
//
// Guards and externals only read. All that they can depend on is the text and the `ScannerState`,
// which changes only as the parser acts, so every branch of a GLR parse scans as if it were alone.
//
// The next token is the first of these that there is: an immediate external, a token of
// indentation, another external without a pattern, the longest match, an implied token.
import { ACCEPT, REJECT } from "../tables/encoding.js";
import {
  EFFECT_RULES,
  HAS_SOFT_KEYWORDS,
  HOOKED_TOKENS,
  IMMEDIATE_EXTERNALS,
  IMPLIED_TOKENS,
  INDENTATION_TOKENS,
  LATER_EXTERNALS,
  SYMBOL_NAMES,
  TOKEN_COUNT,
  WORD_TOKENS,
} from "../tables/linked.js";
import { actions, ENTRY_COLUMN } from "../tables/parse-table.js";
import { endOf } from "../text/input.js";
import { errorAt } from "../text/parse-error.js";
import { isValid, noteCutOff } from "./built-ins.js";
import { indentAt, indentationAfter, indentationToken, mayEndLine } from "./indentation.js";
import {
  type Control,
  DECLINED,
  needsInput,
  NO_END,
  scan,
  type Scanner,
  UNCLOSED,
} from "./scanner.js";
import { mayBeWord, wordInstead } from "./soft-keywords.js";

/** A piece of the grammar's code, picked by `key`, about the text from `start` to `end`. */
type Hook = (key: number, scanner: Scanner, start: number, end: number) => unknown;

/** The first two are keyed by a token, and the last by a rule. */
export declare const GUARD: Hook;
export declare const EXTERNAL: Hook;
export declare const EFFECT: Hook;

/** Past this many empty tokens in one place, and one more for each character so far, none is real. */
const MOST_EMPTY_TOKENS = 10_000;

const OVERRULES_PATTERNS =
  IMMEDIATE_EXTERNALS.length + LATER_EXTERNALS.length + INDENTATION_TOKENS.length > 0;

/** The tokens whose matches can depend on `$context`. A guard may reserve a word. */
const CONTEXT_DEPENDENT_TOKENS = [
  ...HOOKED_TOKENS,
  ...IMMEDIATE_EXTERNALS,
  ...LATER_EXTERNALS,
  ...IMPLIED_TOKENS,
  ...WORD_TOKENS,
];

export const scannerControl: Control = {
  newState: (origin) => ({
    origin,
    parserState: 0,
    askedToken: 0,
    askedAt: 0,
    emptyAt: 0,
    emptyCount: 0,
    pretendedNext: undefined,
    waivesGuards: false,
    unclosedToken: undefined,
  }),

  nextToken(scanner, parserState, position) {
    scanner.control.parserState = parserState;
    const match = scan(scanner, actions[parserState + ENTRY_COLUMN]!, position);
    // A scan that needs input finds no token.
    const isPlain = !OVERRULES_PATTERNS && !(HAS_SOFT_KEYWORDS && mayBeWord(parserState, match));
    if (isPlain && actions[parserState + match] !== REJECT) return match;
    return tokenBesideMatch(scanner, match);
  },

  endOfMatch(scanner, token, start, end) {
    if (!agrees(scanner, token, start, end)) return DECLINED;
    const found = externalEnd(scanner, token, start, end);
    if (found === undefined) scanner.control.unclosedToken = token;
    return found ?? UNCLOSED;
  },

  shiftEmpty(scanner, token, position) {
    const { control, input, state } = scanner;
    control.emptyCount = control.emptyAt === position ? control.emptyCount + 1 : 1;
    control.emptyAt = position;
    if (control.emptyCount > MOST_EMPTY_TOKENS + position) {
      const reason = `the token ${SYMBOL_NAMES[token]} matches the empty text here again and again`;
      throw errorAt(input, position, position, reason);
    }
    if (!INDENTATION_TOKENS.includes(token)) return;
    const indentation = indentationAfter(scanner, token, position);
    scanner.state = { context: state.context, indentation };
  },

  runEffect(scanner, rule, start, end) {
    const context = EFFECT(rule, scanner, Math.min(start, end), end);
    if (context !== scanner.state.context) {
      scanner.state = { context, indentation: scanner.state.indentation };
    }
  },
};

/** The next token, where that need not be the match. It stands apart to keep `nextToken` small. */
function tokenBesideMatch(scanner: Scanner, match: number): number {
  const { parserState } = scanner.control;
  if (HAS_SOFT_KEYWORDS && mayBeWord(parserState, match)) {
    // The word's guard may have to wait for more text, and only here can a parser do that.
    const place = { start: scanner.tokenStart, end: scanner.tokenEnd };
    const word = wordInstead(scanner, parserState, scanner.gapStart, place);
    if (!isValid(scanner, match)) match = word;
  }
  if (needsInput(scanner)) return tokenBeforeCutOff(scanner);

  let token = OVERRULES_PATTERNS ? overrulingToken(scanner, scanner.tokenStart) : undefined;
  token ??= isValid(scanner, match) ? match : (lastResort(scanner) ?? match);
  return needsInput(scanner) ? TOKEN_COUNT : token;
}

/** A line has ended as soon as its line break is there, whatever is still to come after that. */
function tokenBeforeCutOff(scanner: Scanner): number {
  if (INDENTATION_TOKENS.length === 0 || !mayEndLine(scanner)) return TOKEN_COUNT;
  if (IMMEDIATE_EXTERNALS.some((token) => isValid(scanner, token))) return TOKEN_COUNT;

  const { gapStart } = scanner;
  scanner.cutOffs = [];
  if (indentAt(scanner, scanner.tokenStart) === undefined) {
    // The next chunk may hold that line break, even if it completes no token.
    noteCutOff(scanner);
    return TOKEN_COUNT;
  }
  placeToken(scanner, gapStart, gapStart);
  return INDENTATION_TOKENS[0]!;
}

/** A token of indentation or an external without a pattern, which come before any match. */
export function overrulingToken(scanner: Scanner, start: number): number | undefined {
  const immediate = firstExternal(scanner, IMMEDIATE_EXTERNALS, scanner.gapStart);
  if (immediate !== undefined) return immediate;

  const token = INDENTATION_TOKENS.length > 0 ? indentationToken(scanner, start) : undefined;
  if (token === undefined) return firstExternal(scanner, LATER_EXTERNALS, start);
  if (isValid(scanner, token)) placeToken(scanner, start, start);
  return token;
}

function firstExternal(
  scanner: Scanner,
  tokens: readonly number[],
  start: number,
): number | undefined {
  for (const token of tokens) {
    if (!isValid(scanner, token) || !agrees(scanner, token, start, start)) continue;
    const end = externalEnd(scanner, token, start, start);
    if (end === undefined) continue;
    placeToken(scanner, start, end);
    return token;
  }
  return undefined;
}

/** An empty token stands at the end of the one before it, and takes up nothing that was skipped. */
function placeToken(scanner: Scanner, start: number, end: number): void {
  scanner.tokenStart = start === end ? scanner.gapStart : start;
  scanner.tokenEnd = start === end ? scanner.gapStart : end;
}

/** Asks the token's guard. Its external, if it has one, is asked straight after. */
function agrees(scanner: Scanner, token: number, start: number, end: number): boolean {
  const { control } = scanner;
  control.askedToken = token;
  control.askedAt = start;
  return control.waivesGuards || !!GUARD(token, scanner, start, end);
}

function externalEnd(
  scanner: Scanner,
  token: number,
  start: number,
  end: number,
): number | undefined {
  const found = EXTERNAL(token, scanner, start, end) as number | null | undefined;
  if (found === null || found === undefined) return undefined;
  const least = Math.min(start + 1, end);
  const most = endOf(scanner.input);
  if (Number.isInteger(found) && found >= least && found <= most) return found;

  // A token whose length stands in its opening may end in a chunk that is still to come.
  let missing = found - most;
  if (missing > 0) noteCutOff(scanner, (more) => (missing -= more.length) <= 0);
  if (needsInput(scanner)) return undefined;
  const wanted = `null, or an offset from ${least} to ${most}`;
  throw new RangeError(`%external ${SYMBOL_NAMES[token]} must return ${wanted}, not ${found}`);
}

/** The first implied token that can come here, and whose guard agrees. */
export function impliedToken(scanner: Scanner, start: number): number | undefined {
  for (const token of IMPLIED_TOKENS) {
    if (isValid(scanner, token) && agrees(scanner, token, start, start)) return token;
  }
  return undefined;
}

/** What to go on with where no token that the parser can take has matched. */
function lastResort(scanner: Scanner): number | undefined {
  const implied = impliedToken(scanner, scanner.tokenStart);
  if (implied !== undefined) placeToken(scanner, scanner.tokenStart, scanner.tokenStart);
  if (implied !== undefined || EFFECT_RULES.length === 0) return implied;

  // A reduction that is still to come may have an effect, after which some token does match. So
  // the parser gets such a token to reduce by. If it meets no effect, it fails at the shift.
  const { parserState } = scanner.control;
  const candidate = CONTEXT_DEPENDENT_TOKENS.find(
    (token) => actions[parserState + token]! < ACCEPT,
  );
  if (candidate !== undefined) scanner.tokenEnd = NO_END;
  return candidate;
}
