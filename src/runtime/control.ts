// Scanner control: where the grammar's own code has a say in what the next token is.
//
// Guards and externals only read. All that they can depend on is the text and the situation, which
// changes only as the parser acts, so every branch of a GLR parse scans as if it were alone.
import { ACCEPT, REJECT } from "./encoding.js";
import { layoutAfter, layoutToken } from "./layout.js";
import {
  EFFECT,
  EFFECT_RULES,
  EXTERNAL,
  GUARD,
  HOOKED_TOKENS,
  IMMEDIATE_EXTERNALS,
  IMPLIED_TOKENS,
  LATER_EXTERNALS,
  LAYOUT_TOKENS,
  SKIP_ROW,
  SYMBOL_NAMES,
  WORD_TOKENS,
} from "./linked.js";
import { ParseError, placeIn } from "./parse-error.js";
import { type Control, DECLINED, type Run, UNCLOSED } from "./run.js";
import { scan } from "./scan.js";
import { actions, ENTRY_COLUMN, scannerTables } from "./tables.js";

/** Past this many empty tokens in one place, and one more for each character so far, none is real. */
const MOST_EMPTY_TOKENS = 10_000;

const OVERRULES_PATTERNS =
  IMMEDIATE_EXTERNALS.length + LATER_EXTERNALS.length + LAYOUT_TOKENS.length > 0;

/** The tokens whose matches can depend on the context. A guard may reserve a word. */
const FICKLE_TOKENS = [
  ...HOOKED_TOKENS,
  ...IMMEDIATE_EXTERNALS,
  ...LATER_EXTERNALS,
  ...IMPLIED_TOKENS,
  ...WORD_TOKENS,
];

export const control: Control = {
  scan(run, state, position) {
    run.scanningState = state;
    run.gapStart = position;
    const token = scan(run, actions[state + ENTRY_COLUMN]!, position);
    const overruling = OVERRULES_PATTERNS ? overrulingToken(run, run.tokenStart) : undefined;
    if (overruling !== undefined) return overruling;
    return actions[state + token] !== REJECT ? token : (lastResort(run) ?? token);
  },

  endOfMatch(run, token, start, end) {
    if (!run.waivesGuards && !GUARD(token, run, start, end)) return DECLINED;
    const found = externalEnd(run, token, start, end);
    if (found === undefined) run.unclosedToken = token;
    return found ?? UNCLOSED;
  },

  emptyToken(run, { state, situation }, position, start, kind) {
    Object.assign(run, { scanningState: state, situation, gapStart: position, tokenEnd: -1 });
    if (kind === "implied") return impliedToken(run, start);
    const token = overrulingToken(run, start);
    return run.tokenEnd === position ? token : undefined;
  },

  shiftEmpty(run, token, position) {
    run.emptyCount = run.emptyAt === position ? run.emptyCount + 1 : 1;
    run.emptyAt = position;
    if (run.emptyCount > MOST_EMPTY_TOKENS + position) {
      const reason = `the token ${SYMBOL_NAMES[token]} matches the empty text here again and again`;
      throw new ParseError(reason, placeIn(run, position, position));
    }
    if (!LAYOUT_TOKENS.includes(token)) return;
    run.situation = { context: run.situation.context, layout: layoutAfter(run, token, position) };
  },

  runEffect(run, rule, start, end) {
    const context = EFFECT(rule, run, Math.min(start, end), end);
    if (context !== run.situation.context) {
      run.situation = { context, layout: run.situation.layout };
    }
  },
};

export function isValid(run: Run, token: number): boolean {
  return actions[run.scanningState + token] !== REJECT;
}

/** What the grammar's code knows as `$valid`. */
export function validity(run: Run): (name: string) => boolean {
  return (name) => SYMBOL_NAMES.includes(name) && isValid(run, SYMBOL_NAMES.indexOf(name));
}

/** What it knows as `$next`. */
export function characterAt({ text, pretendedNext }: Run, position: number): string {
  const isPair = (text.codePointAt(position) ?? 0) > 0xffff;
  return pretendedNext ?? text.slice(position, position + (isPair ? 2 : 1));
}

/** What it knows as `$skip`. The scan that is under way must not notice. */
export function skipper(run: Run): (offset: number) => number {
  return (offset) => {
    const { tokenStart, tokenEnd, gapStart, endsRead } = run;
    run.gapStart = offset;
    scan(run, SKIP_ROW * scannerTables.width, offset);
    const next = run.tokenStart;
    Object.assign(run, { tokenStart, tokenEnd, gapStart, endsRead });
    return next;
  };
}

/** A token of indentation or an external without a pattern, which come before any match. */
function overrulingToken(run: Run, start: number): number | undefined {
  const external = (tokens: readonly number[], from: number): number | undefined => {
    return tokens.find((token) => {
      if (!isValid(run, token) || !GUARD(token, run, from, from)) return false;
      const end = externalEnd(run, token, from, from);
      if (end !== undefined) placeToken(run, from, end);
      return end !== undefined;
    });
  };
  const immediate = external(IMMEDIATE_EXTERNALS, run.gapStart);
  if (immediate !== undefined) return immediate;

  const layout = LAYOUT_TOKENS.length > 0 ? layoutToken(run, start) : undefined;
  if (layout === undefined) return external(LATER_EXTERNALS, start);
  if (isValid(run, layout)) placeToken(run, start, start);
  return layout;
}

/** An empty token stands at the end of the one before it, and takes up nothing that was skipped. */
function placeToken(run: Run, start: number, end: number): void {
  run.tokenStart = start === end ? run.gapStart : start;
  run.tokenEnd = start === end ? run.gapStart : end;
}

function externalEnd(run: Run, token: number, start: number, end: number): number | undefined {
  const found = EXTERNAL(token, run, start, end);
  if (found === null || found === undefined) return undefined;
  const least = Math.min(start + 1, end);
  if (Number.isInteger(found) && Number(found) >= least && Number(found) <= run.text.length) {
    return found as number;
  }
  const wanted = `null, or an offset from ${least} to ${run.text.length}`;
  throw new RangeError(`%external ${SYMBOL_NAMES[token]} must return ${wanted}, not ${found}`);
}

/** The first implied token that can come here, and whose guard agrees. */
function impliedToken(run: Run, start: number): number | undefined {
  for (const token of IMPLIED_TOKENS) {
    if (isValid(run, token) && GUARD(token, run, start, start)) return token;
  }
  return undefined;
}

/** What to go on with where no token that the parser can take has matched. */
function lastResort(run: Run): number | undefined {
  const implied = impliedToken(run, run.tokenStart);
  if (implied !== undefined) placeToken(run, run.tokenStart, run.tokenStart);
  if (implied !== undefined || EFFECT_RULES.length === 0) return implied;

  // An effect that is still to run may make a token match. Reducing as if it had finds out.
  const hopeful = FICKLE_TOKENS.find((token) => actions[run.scanningState + token]! < ACCEPT);
  if (hopeful !== undefined) run.tokenEnd = -1;
  return hopeful;
}
