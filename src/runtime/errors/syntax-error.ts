// Works out the details of a syntax error after the failure, so that parsing pays nothing for them.
import { advance } from "../lr/driver.js";
import { type Checkpoint, isFailure, type ParseFailure, restore } from "../lr/parser.js";
import { NO_SEMANTICS } from "../lr/semantics.js";
import { simulateUpTo } from "../lr/simulation.js";
import { CONTROL, type CutOff, type Scanner } from "../scan/scanner.js";
import { LONGEST_LIST, SKIP, TOKEN_COLUMN } from "../tables/encoding.js";
import {
  HAS_CANDIDATES,
  HAS_FORKS,
  HAS_KEYWORDS,
  HAS_LONG_LISTS,
  HAS_SUMMARIES,
  INDENTATION_TOKENS,
  RESERVED_TOKENS,
  SKIPPED_TOKENS,
  TOKEN_COUNT,
  TOKEN_LABELS,
  WORD_TOKENS,
} from "../tables/linked.js";
import { candidatesIn, moves, statesFrom } from "../tables/scanner-table.js";
import { quoted } from "../text/excerpt.js";
import { endOf, sliceOf } from "../text/input.js";
import { ParseError, placeIn } from "../text/parse-error.js";
import { labelsOf, type Prospect, PROSPECT_AT } from "./expected.js";
import { keywordHint } from "./misspellings.js";
import { declinedAt, tokensAt } from "./stray-tokens.js";
import { summarized } from "./summaries.js";
import { openBracket, unfinishedToken } from "./unclosed.js";

/** The error of a parse that has failed, somewhere after `origin`. */
export function explainFailure(origin: Checkpoint, failure: ParseFailure): ParseError {
  // A quick parse may have dropped a branch that gets further, and does not note every cut-off.
  const parser = restore(origin);
  if (HAS_FORKS || CONTROL) {
    const outcome = advance(parser, NO_SEMANTICS);
    // It fails too, unless an action has changed what a guard sees.
    if (isFailure(outcome)) failure = outcome;
  } else {
    simulateUpTo(parser, Infinity);
  }

  const { scanner } = parser;
  const incomplete = isIncomplete(origin, failure, scanner.cutOffs);
  const error = syntaxError(scanner, failure, PROSPECT_AT(origin, failure.position), origin);
  error.incomplete = incomplete;
  return error;
}

/**
 * More text can help only if some scan ran into the end, and could go on to a token that the parser
 * takes. That need not be the scan that failed: in `[1.`, it is the one that gave `1`.
 */
export function isIncomplete(
  origin: Checkpoint,
  failure: ParseFailure,
  cutOffs: readonly CutOff[],
): boolean {
  return cutOffs.some((cutOff) => {
    const { gapStart, start, state } = cutOff;
    const tokens = PROSPECT_AT(origin, gapStart).nextTokens(start);
    const helps = (token: number): boolean => token === SKIP || tokens.includes(token);
    if (tokens.length === 0) return false;
    if (CONTROL) {
      // The grammar's code may find a token at the very end that no pattern does.
      if (start >= endOf(origin.input)) return true;
      if (start === failure.start && INDENTATION_TOKENS.includes(failure.token)) return false;
      if (cutOff.token) return SKIPPED_TOKENS.includes(cutOff.token) || helps(cutOff.token);
    }
    return statesFrom(state).some((next) => {
      const candidates = HAS_CANDIDATES && candidatesIn(next);
      if (HAS_CANDIDATES && candidates) {
        return candidates.some((one, i) => i % 3 === 1 && helps(one));
      }
      return helps(moves[next + TOKEN_COLUMN]!);
    });
  });
}

/** `origin` lies before the error. Hints at a keyword or a bracket read only its text. */
export function syntaxError(
  scanner: Scanner,
  failure: ParseFailure,
  prospect: Prospect,
  origin: Checkpoint,
): ParseError {
  const { input } = scanner;
  const { start } = failure;
  const stray = tokensAt(scanner, start)[0]!;
  const { token, end } = stray;
  const summary = HAS_SUMMARIES ? summarized(prospect, start, token) : undefined;
  const tokens = HAS_SUMMARIES ? summary!.tokens : prospect.nextTokens(start);
  const expected = labelsOf(tokens);
  const place = placeIn(input, start, end);

  if (CONTROL && token === TOKEN_COUNT) {
    const declined = declinedAt(scanner, start);
    if (declined && tokens.includes(declined.token)) {
      const text = quoted(sliceOf(input, start, declined.end));
      const reason = `${text} is not valid as ${TOKEN_LABELS[declined.token]}`;
      return new ParseError(reason, { ...place, end: declined.end }, expected);
    }
  }

  const unfinished = unfinishedToken(scanner, start, stray, tokens);
  if (unfinished) return new ParseError(unfinished.reason, place, expected, unfinished);

  const isAtEnd = start >= endOf(input);
  let found = isAtEnd ? "the end of input" : quoted(sliceOf(input, start, end));
  if (CONTROL && INDENTATION_TOKENS.includes(failure.token) && !isAtEnd) {
    found = TOKEN_LABELS[failure.token]!;
  } else if (RESERVED_TOKENS?.includes(token) && tokens.some((one) => WORD_TOKENS.includes(one))) {
    found = `the reserved word ${found}`;
  }
  if (HAS_KEYWORDS) found += keywordHint(origin, prospect.stack(), place);
  const wanted = anyOf(HAS_SUMMARIES ? summary!.names : expected);
  const reason = wanted ? `expected ${wanted}, but found ${found}` : `unexpected ${found}`;
  return new ParseError(
    reason,
    place,
    expected,
    openBracket(origin.input, prospect.stack(), place, expected),
  );
}

function anyOf(names: readonly string[]): string | undefined {
  if (HAS_LONG_LISTS && names.length > LONGEST_LIST) names = shortList(names);
  return names.length > 1
    ? `${names.slice(0, -1).join(", ")} or ${names[names.length - 1]}`
    : names[0];
}

/** A long list shows its kinds of tokens and its closing ones, and then words before operators. */
function shortList(names: readonly string[]): string[] {
  const rank = (name: string): number => {
    if (/^[^"]|^"([)\]},;]|end)"/.test(name)) return 0;
    return /\w/.test(name) ? 1 : 2;
  };
  const ranked = [...names].sort((a, b) => rank(a) - rank(b));
  return [...ranked.slice(0, 10), `${names.length - 10} others`];
}
