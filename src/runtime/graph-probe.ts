// Asks a graph of stacks which tokens it can take, looking past those that match no text.
import { driveTo } from "./drive.js";
import { END_OF_INPUT } from "./encoding.js";
import { feed, flatStack, type Front, frontOf } from "./fronts.js";
import { CONTROL, IMPLIED_TOKENS, TOKEN_LABELS, UNNAMED_TOKENS } from "./linked.js";
import { tokensOfInputs } from "./probe.js";
import { beginRun, NO_SEMANTICS, type Probe, type Run } from "./run.js";

/** Stands for a token whose text is not known. */
const ANY_TEXT = "\uFFFD";
/** Implied tokens could follow one another for ever, but no language needs more than a few. */
const MOST_IMPLIED = 8;

export function probeGraph(run: Run, position: number): Probe {
  driveTo(run, NO_SEMANTICS, position);
  return probeFront(run, frontOf(run, run.top));
}

export function probeFront(run: Run, front: Front): Probe {
  return {
    nextTokens(start) {
      if (!CONTROL) return tokensOfInputs().filter((token) => takes(run, front, token));
      // The question is what could follow, so the text must not seem to end.
      const ahead = sideRun(run, start < run.text.length ? run.text : run.text + ANY_TEXT);
      const fronts = front.heads.flatMap((head) =>
        pastOverruling(ahead, { ...front, heads: [head] }, start),
      );
      return tokensOfInputs().filter((token) => {
        if (UNNAMED_TOKENS.includes(token)) return false;
        return fronts.some((one) => takesAfterImplied(ahead, one, token, start, MOST_IMPLIED));
      });
    },
    spans() {
      const { starts, ends } = flatStack(run, front.heads[0]!);
      const spans = ends.map((end, slot) => ({ start: starts[slot]!, end }));
      return spans.slice(1).reverse();
    },
  };
}

/** A run that shares another's stack, and has a scanner of its own. */
export function sideRun(
  { states, starts, ends, top, situation, settings }: Run,
  text: string,
): Run {
  return Object.assign(beginRun(text, settings), { states, starts, ends, top, situation });
}

function takes(run: Run, front: Front, token: number): boolean {
  const { fronts, accepted } = feed(run, front, token);
  return fronts.length + accepted.length > 0;
}

/** The stacks after the empty tokens that the scanner gives here whatever comes next. */
function pastOverruling(run: Run, first: Front, start: number): Front[] {
  const settled: Front[] = [];
  const pending = [first];
  for (let front, steps = 0; (front = pending.pop()); steps++) {
    const token = CONTROL!.emptyToken(run, front.heads[0]!, front.position, start, "overruling");
    const next =
      token === undefined || steps > start + MOST_IMPLIED
        ? []
        : singly(feed(run, front, token).fronts);
    if (next.length > 0) pending.push(...next);
    else settled.push(front);
  }
  return settled;
}

function takesAfterImplied(
  run: Run,
  front: Front,
  token: number,
  start: number,
  most: number,
): boolean {
  if (takes(run, front, token)) return true;
  if (most === 0 || IMPLIED_TOKENS.length === 0 || IMPLIED_TOKENS.includes(token)) return false;
  const [, firstCharacter = ANY_TEXT] = /^"\\?(.)/u.exec(TOKEN_LABELS[token]!) ?? [];
  run.pretendedNext = token === END_OF_INPUT ? "" : firstCharacter;
  const implied = CONTROL!.emptyToken(run, front.heads[0]!, front.position, start, "implied");
  run.pretendedNext = undefined;
  if (implied === undefined) return false;
  const next = singly(feed(run, front, implied).fronts);
  return next.some((one) => takesAfterImplied(run, one, token, start, most - 1));
}

/** Each head scans for itself. */
function singly(fronts: readonly Front[]): Front[] {
  return fronts.flatMap(({ position, heads }) =>
    heads.map((head) => ({ position, heads: [head] })),
  );
}
