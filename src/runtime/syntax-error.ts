// Works out the details of a syntax error after the failure, so that parsing pays nothing for them.
import { drive } from "./drive.js";
import { ACCEPT, REJECT, SKIP } from "./encoding.js";
import { FORKING, RESERVED_TOKENS, TOKEN_COUNT, TOKEN_LABELS, WORD_TOKENS } from "./linked.js";
import { ParseError, shortened } from "./parse-error.js";
import { beginRun, type Impasse, NO_SEMANTICS, type Run, type Semantics } from "./run.js";
import { scanCarefully } from "./scan.js";
import { actions, ENTRY_COLUMN, gotoColumns, parserTables, ruleLengths } from "./tables.js";

/** Gives the value of the whole text, or throws. */
export function evaluate(run: Run, semantics: Semantics): unknown {
  const impasse = drive(run, semantics);
  if (!impasse) return run.values[1];
  // A peek keeps one branch, but those that it dropped may have got further.
  throw syntaxError(run, FORKING && !run.choose ? drive(rerun(run), NO_SEMANTICS)! : impasse);
}

function rerun(failed: Run): Run {
  const run = beginRun(failed.text, failed);
  FORKING?.beThorough(run);
  return run;
}

function syntaxError(run: Run, impasse: Impasse): ParseError {
  const { text, file } = run;
  const canShift = impasse.canShift ?? probeAfter(run, impasse.position);
  const tokens = [...TOKEN_LABELS.keys()].filter((token) => TOKEN_LABELS[token] && canShift(token));
  const expected = [...new Set(tokens.map((token) => TOKEN_LABELS[token]!))].sort();

  const { token, start, end } = offendingToken(run, impasse.start);
  let found = start < text.length ? quoted(text.slice(start, end)) : "the end of input";
  if (RESERVED_TOKENS.includes(token) && tokens.some((one) => WORD_TOKENS.includes(one))) {
    found = `the reserved word ${found}`;
  }
  const reason = expected.length > 0 ? `expected ${anyOf(expected)}, but found` : "unexpected";
  return new ParseError(`${reason} ${found}`, { text, file, start, end }, expected);
}

/**
 * Merged lookaheads let the parser reduce before it saw the error, which hides some of the tokens
 * that could have come. So parse again, and stop right after the last good token.
 */
function probeAfter(failed: Run, position: number): (token: number) => boolean {
  const run = rerun(failed);
  let top = 0;
  const shift: Semantics["shift"] = (_token, _run, at, end) => {
    top = at;
    if (end === position) throw run;
  };
  try {
    if (position > run.ends[0]!) drive(run, { ...NO_SEMANTICS, shift });
  } catch (thrown) {
    if (thrown !== run) throw thrown;
  }
  return FORKING ? FORKING.probe(run, top) : (token) => leadsToShift(run.states, top, token);
}

function leadsToShift(states: readonly number[], top: number, token: number): boolean {
  const pushed: number[] = [];
  const current = (): number => pushed[pushed.length - 1] ?? states[top]!;
  for (;;) {
    const action = actions[current() + token]!;
    if (action >= ACCEPT) return action !== REJECT;
    for (let left = ruleLengths[~action]!; left > 0; left--) {
      if (pushed.pop() === undefined) top--;
    }
    pushed.push(actions[current() + gotoColumns[~action]!]!);
  }
}

/** The parser's own context may find no token here, so take the longest that any context finds. */
function offendingToken(run: Run, start: number): { token: number; start: number; end: number } {
  const entries = new Set<number>();
  for (let row = 0; row < actions.length; row += parserTables.width) {
    entries.add(actions[row + ENTRY_COLUMN]!);
  }
  entries.delete(0);

  const [word] = /^(?:[\p{L}\p{N}_]+|[^])?/u.exec(run.text.slice(start, start + 200))!;
  let longest = { token: TOKEN_COUNT, start, end: start + word!.length };
  for (const entry of entries) {
    const token = scanCarefully(run, entry, start);
    const isBetter = run.tokenEnd > longest.end || RESERVED_TOKENS.includes(token);
    if (token !== SKIP && run.tokenEnd >= longest.end && isBetter) {
      longest = { token, start, end: run.tokenEnd };
    }
  }
  return longest;
}

function quoted(text: string): string {
  const short = shortened(text, 30);
  return /^"[^\r\n]*$/.test(short) ? `'${short}'` : JSON.stringify(short);
}

function anyOf(names: readonly string[]): string {
  const shown =
    names.length > 12 ? [...names.slice(0, 10), `${names.length - 10} others`] : [...names];
  const last = shown.pop()!;
  return shown.length > 0 ? `${shown.join(", ")} or ${last}` : last;
}
