// Works out the details of a syntax error after the failure, so that parsing pays nothing for them.
import { drive } from "./drive.js";
import {
  CONTROL,
  FORKING,
  LAYOUT_TOKENS,
  PROBING,
  RESERVED_TOKENS,
  TOKEN_LABELS,
  WORD_TOKENS,
} from "./linked.js";
import { ParseError, placeIn, quoted } from "./parse-error.js";
import { beginRun, type Impasse, NO_SEMANTICS, type Probe, type Run } from "./run.js";
import { declinedAt, tokensAt } from "./stray-text.js";
import { openBracket, unfinishedToken } from "./unclosed.js";

/** Gives the value that a driver has left, or throws for its impasse. */
export function outcomeOf(run: Run, impasse: Impasse | undefined): unknown {
  if (!impasse) return run.values[1];
  // A peek keeps one branch, but those that it dropped may have got further.
  if (FORKING && !run.choose) impasse = drive(rerun(run), NO_SEMANTICS) ?? impasse;
  throw syntaxError(run, impasse, probeAt(run, impasse));
}

export function rerun({ text, settings, endsRead }: Run): Run {
  const run = beginRun(text, settings);
  if (endsRead === Infinity) run.endsRead = endsRead;
  FORKING?.beThorough(run);
  return run;
}

/**
 * Merged lookaheads let the parser reduce before it saw the error, which hides some of the tokens
 * that could have come. So parse again, and stop right after the last good token.
 */
export function probeAt(failed: Run, { position, probe }: Impasse): Probe {
  return probe ?? PROBING(rerun(failed), position);
}

export function labelsOf(tokens: readonly number[]): string[] {
  return [...new Set(tokens.map((token) => TOKEN_LABELS[token]!))].sort();
}

export function syntaxError(run: Run, impasse: Impasse, probe: Probe): ParseError {
  const { start } = impasse;
  const tokens = probe.nextTokens(start);
  const expected = labelsOf(tokens);
  const { token, end } = tokensAt(run, start)[0]!;

  const declined = CONTROL && declinedAt(run, start);
  if (CONTROL && declined && tokens.includes(declined.token)) {
    const text = quoted(run.text.slice(start, declined.end));
    const reason = `${text} is not valid as ${TOKEN_LABELS[declined.token]}`;
    return new ParseError(reason, placeIn(run, start, declined.end), expected);
  }

  const unfinished = unfinishedToken(run, start, tokens);
  if (unfinished) {
    const opening = { start, end: unfinished.openingEnd };
    return new ParseError(unfinished.reason, placeIn(run, start, end), expected, opening);
  }

  let found = start < run.text.length ? quoted(run.text.slice(start, end)) : "the end of input";
  if (CONTROL && LAYOUT_TOKENS.includes(impasse.token) && start < run.text.length) {
    found = TOKEN_LABELS[impasse.token]!;
  } else if (RESERVED_TOKENS?.includes(token) && tokens.some((one) => WORD_TOKENS.includes(one))) {
    found = `the reserved word ${found}`;
  }
  const reason = expected.length > 0 ? `expected ${anyOf(expected)}, but found` : "unexpected";
  const opening = openBracket(run.text, probe, { start, end }, expected);
  return new ParseError(`${reason} ${found}`, placeIn(run, start, end), expected, opening);
}

/** A long list shows its kinds of tokens and its closing ones, and then words before operators. */
function anyOf(names: readonly string[]): string {
  const rank = (name: string): number =>
    /^[^"]|^"([)\]},;]|end)"/.test(name) ? 0 : /\w/.test(name) ? 1 : 2;
  const shown = [...names];
  if (names.length > 12) {
    shown.sort((a, b) => rank(a) - rank(b)).splice(10, Infinity, `${names.length - 10} others`);
  }
  const last = shown.pop()!;
  return shown.length > 0 ? `${shown.join(", ")} or ${last}` : last;
}
