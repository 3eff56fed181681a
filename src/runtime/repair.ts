// Finds a cheapest repair by inserting and deleting tokens: CPCT+ (Diekmann and Tratt, 2020).
//
// As there, repairs are tried in order of cost, stacks that are alike are merged, a repair must be
// followed by three tokens, and of equal repairs the one that parses furthest wins. Two things are
// added. A single edit may lie some tokens before the place where the error showed (Burke and
// Fisher, 1987). And a repair that runs into another error loses to one that costs one more and
// does not, since the second error would cost at least that.
import { drive } from "./drive.js";
import {
  deletion,
  type RepairEdit,
  insertion,
  type Mended,
  movedTo,
  PROOF_LENGTH,
  step,
} from "./edits.js";
import { END_OF_INPUT } from "./encoding.js";
import { feed, flatStack, type Front, loneHead, metered, type Progress, readOn } from "./fronts.js";
import { skipFrom } from "./layout.js";
import { CONTROL, IMPLIED_TOKENS, TOKEN_COUNT, TOKEN_LABELS, WORD_TOKENS } from "./linked.js";
import { tokensOfInputs } from "./probe.js";
import { NO_SEMANTICS, type Run } from "./run.js";
import type { StackNode } from "./stack-graph.js";
import { declinedAt, tokensAt } from "./stray-text.js";
import { rerun } from "./syntax-error.js";
import { actions } from "./tables.js";

/** Of the repairs of one cost that leave different stacks, so many are tried on the rest of the text. */
const MOST_TRIALS = 60;
/** In a text with several errors no repair reaches the end, so the look at dearer ones is brief. */
const SECOND_OPINION_STEPS = 3_000;
/** In very ambiguous text each trial is dear, and the search must make do with few. */
const GLR_STEPS_PER_STEP = 500;
/** Where one token can be inserted again and again, each step is dearer than the last. */
const MOST_EDITS = 200;
const LONGEST_OPEN_STRING = 1_000;

interface Attempt {
  readonly front: Front;
  readonly edits: readonly RepairEdit[];
  /** The tokens taken since the last edit, and how many of them lay past the error. */
  readonly shifts: number;
  readonly proof: number;
}

interface Search {
  readonly run: Run;
  /** The end of the last token before the error. */
  readonly errorAt: number;
  readonly seen: Set<string>;
  stepsLeft: number;
}

/** `trail` has the fronts that led to the error, which is at the last. It spends from `budget`. */
export function cheapestRepair(
  run: Run,
  trail: readonly Front[],
  budget: { steps: number },
): Mended | undefined {
  const errorAt = trail[trail.length - 1]!.position;
  const search: Search = { run, errorAt, seen: new Set(), stepsLeft: budget.steps };
  let best: (Mended & { reach: number }) | undefined;
  let attempts = trail.map((front): Attempt => ({ front, edits: [], shifts: 0, proof: 0 }));
  attempts.sort((a, b) => b.front.position - a.front.position);

  for (let cost = 1; cost <= MOST_EDITS && best?.reach !== Infinity; cost++) {
    if (attempts.length === 0) break;
    const isSecondOpinion = best !== undefined;
    const spared = isSecondOpinion ? Math.max(0, search.stepsLeft - SECOND_OPINION_STEPS) : 0;
    search.stepsLeft -= spared;
    const editable: Attempt[] = [];
    let trials = 0;
    for (const attempt of edited(search, attempts)) {
      const progress = followOn(search, attempt, editable);
      if (!progress || trials++ >= MOST_TRIALS) continue;
      const ahead = metered(progress, errorAt);
      const reach = reachOf(search, ahead);
      search.stepsLeft -= Math.floor((ahead.meter?.steps ?? 0) / GLR_STEPS_PER_STEP);
      if (reach > (best?.reach ?? -1)) best = { progress, edits: attempt.edits, reach };
      if (reach === Infinity) break;
    }
    search.stepsLeft += spared;
    attempts = isSecondOpinion ? [] : editable;
  }
  budget.steps = search.stepsLeft;
  return best;
}

/** Each attempt with one more edit, the likeliest first: punctuation, a deletion, a name, the rest. */
function* edited(search: Search, attempts: readonly Attempt[]): Generator<Attempt> {
  const { run, errorAt } = search;
  const tokens = tokensOfInputs().filter((token) => token !== END_OF_INPUT);
  const isLikely = (token: number): boolean =>
    /^"[,;:)\]}]"$/.test(TOKEN_LABELS[token]!) && !IMPLIED_TOKENS.includes(token);
  const likely = tokens.filter(isLikely);
  const isName = (token: number): number => Number(WORD_TOKENS.includes(token));
  const others = tokens.filter((token) => !isLikely(token)).sort((a, b) => isName(b) - isName(a));

  for (const { front, edits, shifts } of attempts) {
    const last = shifts === 0 ? edits[edits.length - 1] : undefined;
    const after = (to: Front, edit: RepairEdit): Attempt => ({
      front: to,
      edits: [...edits, edit],
      shifts: 0,
      proof: 0,
    });
    const inserting = function* (candidates: readonly number[]): Generator<Attempt> {
      for (const token of candidates) {
        if (front.heads.every(({ state }) => actions[state + token] === 0)) continue;
        if (search.stepsLeft-- <= 0) return;
        for (const to of feed(run, front, token).fronts) {
          yield after(to, insertion(token, front.position));
        }
      }
    };

    if (search.stepsLeft <= 0) return;
    yield* inserting(likely);
    // Inserting and then deleting comes to the same as the reverse.
    const start = skipFrom(run, front.position);
    if (
      last?.kind !== "insert" &&
      start < run.text.length &&
      (!last || front.position >= errorAt)
    ) {
      for (const end of deletableEnds(run, start)) {
        yield after(movedTo(front, end), deletion(run, start, end));
      }
    }
    yield* inserting(others);
  }
}

/** Text that is no token may be a faulty one, a string that lacks its quote, or one stray letter. */
function deletableEnds(run: Run, start: number): number[] {
  const tokens = tokensAt(run, start);
  const ends = tokens.map(({ end }) => end);
  if (tokens[0]!.token !== TOKEN_COUNT) return ends;
  const [piece] = /^(?:["'].*|[^])/u.exec(run.text.slice(start, start + LONGEST_OPEN_STRING))!;
  const declined = CONTROL && declinedAt(run, start);
  return [...(declined ? [declined.end] : []), ...ends, start + piece!.length];
}

/** Reads on after an edit. Gives the stacks if that proves it, and notes where to edit again if not. */
function followOn(search: Search, first: Attempt, editable: Attempt[]): Progress | undefined {
  const { run, errorAt, seen } = search;
  const isOneDeletion = first.edits.length === 1 && first.edits[0]!.kind === "delete";
  const pending = [first];
  for (let attempt; (attempt = pending.pop()) && search.stepsLeft-- > 0;) {
    const { front, shifts, proof } = attempt;
    const key = `${front.position} ${proof} ${front.heads.map(signatureOf).join(";")}`;
    if (seen.has(key)) continue;
    seen.add(key);
    if (proof === PROOF_LENGTH) return { fronts: [front], accepted: [] };
    if (front.position >= errorAt || (attempt === first && isOneDeletion)) editable.push(attempt);

    const progress = step(run, front);
    if (progress.accepted.length > 0) return progress;
    for (const to of progress.fronts) {
      const moved = Number(to.position > front.position);
      pending.push({
        ...attempt,
        front: to,
        shifts: shifts + moved,
        proof: proof + (to.position > errorAt ? moved : 0),
      });
    }
  }
  return undefined;
}

/** The states of a graph of stacks, down to where it joins the driver's. */
function signatureOf(head: StackNode): string {
  const numbers = new Map([[head, 0]]);
  let signature = "";
  for (const node of numbers.keys()) {
    signature += node.slot < 0 ? ` ${node.state}` : ` @${node.slot}`;
    for (const { below } of node.slot < 0 ? node.edges! : []) {
      if (!numbers.has(below)) numbers.set(below, numbers.size);
      signature += `,${numbers.get(below)}`;
    }
  }
  return signature;
}

/** How far the text parses from these stacks. The quick driver takes over once one is left. */
function reachOf(search: Search, { fronts, accepted, meter }: Progress): number {
  const { run } = search;
  const ahead: Progress = { fronts: [...fronts], accepted: [...accepted], meter };
  let head: StackNode | undefined;
  for (let reach = 0; !(head = loneHead(ahead));) {
    if (ahead.accepted.length > 0) return Infinity;
    const front = ahead.fronts.pop();
    if (!front || search.stepsLeft-- <= 0) return front?.position ?? reach;
    reach = front.position;
    run.emptyCount = run.endsRead = 0;
    readOn(run, front, ahead);
  }
  const stack = flatStack(run, head);
  const top = stack.ends.length - 1;
  const trial = Object.assign(rerun(run), stack, { top, situation: head.situation });
  return drive(trial, NO_SEMANTICS)?.position ?? Infinity;
}
