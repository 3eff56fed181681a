// Finds a cheapest repair by inserting and deleting tokens: CPCT+ (Diekmann and Tratt, 2020).
//
// As there, repairs are tried in order of cost, stacks that are alike are merged, a repair must be
// followed by three tokens, and of equal repairs the one that parses furthest wins. Two things are
// added. A single edit may lie some tokens before the place where the error showed (Burke and
// Fisher, 1987). And a repair that runs into another error loses to one that costs one more and
// does not, since the second error would cost at least that.
//
// In the JSON `[1 2]`, inserting `,` and deleting `2` both cost 1 and reach the end. Punctuation is
// tried first, so the comma is inserted.
import { declinedAt, tokensAt } from "../errors/stray-tokens.js";
import { newBudget } from "../glr/budget.js";
import {
  type Branches,
  branchesAt,
  feed,
  type Front,
  loneHead,
  nearestFront,
  readFront,
  slotsBelow,
} from "../glr/fronts.js";
import type { StackNode } from "../glr/stack-graph.js";
import { advance } from "../lr/driver.js";
import { isFailure, type Parser, restore } from "../lr/parser.js";
import { NO_SEMANTICS } from "../lr/semantics.js";
import { CONTROL, type Scanner, skipFrom } from "../scan/scanner.js";
import { END_OF_INPUT, REJECT } from "../tables/encoding.js";
import { IMPLIED_TOKENS, TOKEN_COUNT, TOKEN_LABELS, WORD_TOKENS } from "../tables/linked.js";
import { actions, inputTokens } from "../tables/parse-table.js";
import { endOf, sliceOf } from "../text/input.js";
import {
  deletion,
  forgetRepeats,
  insertion,
  movedTo,
  readToken,
  type Repair,
  type RepairEdit,
  TOKENS_TO_CONFIRM,
} from "./edits.js";

/** How many repairs of one cost, each with other stacks, are tried on the rest of the text. */
const MOST_TRIALS = 60;
/** In a text with several errors no repair reaches the end, so costlier ones get few steps. */
const STEPS_PAST_A_REPAIR = 3_000;
/** The GLR work of a trial counts against the search, so very ambiguous text gets few trials. */
const GLR_STEPS_PER_STEP = 500;
/** Where one token can be inserted again and again, each step takes longer than the last. */
const MOST_EDITS = 200;
const LONGEST_OPEN_STRING = 1_000;

interface Attempt {
  readonly front: Front;
  readonly edits: readonly RepairEdit[];
  /** The tokens taken since the last edit, and how many of them lay past the error. */
  readonly shifts: number;
  readonly pastError: number;
}

interface Search {
  readonly parser: Parser;
  /** The end of the last token before the error. */
  readonly errorAt: number;
  readonly seen: Set<string>;
  stepsLeft: number;
}

/** `trail` has the fronts that led to the error, which is at the last. It spends from `allowance`. */
export function cheapestRepair(
  parser: Parser,
  trail: readonly Front[],
  allowance: { steps: number },
): Repair | undefined {
  const errorAt = trail[trail.length - 1]!.position;
  const search: Search = { parser, errorAt, seen: new Set(), stepsLeft: allowance.steps };
  let best: (Repair & { reach: number }) | undefined;
  let attempts = trail.map((front): Attempt => ({ front, edits: [], shifts: 0, pastError: 0 }));
  attempts.sort((a, b) => b.front.position - a.front.position);

  for (let cost = 1; cost <= MOST_EDITS && best?.reach !== Infinity; cost++) {
    if (attempts.length === 0) break;
    const hasRepair = best !== undefined;
    const spared = hasRepair ? Math.max(0, search.stepsLeft - STEPS_PAST_A_REPAIR) : 0;
    search.stepsLeft -= spared;
    const editable: Attempt[] = [];
    let trials = 0;
    for (const attempt of edited(search, attempts)) {
      const branches = confirm(search, attempt, editable);
      if (!branches || trials++ >= MOST_TRIALS) continue;
      const ahead = branchesAt([...branches.fronts], newBudget(errorAt));
      ahead.accepted.push(...branches.accepted);
      const reach = reachOf(search, ahead);
      search.stepsLeft -= Math.floor((ahead.budget?.steps ?? 0) / GLR_STEPS_PER_STEP);
      if (reach > (best?.reach ?? -1)) best = { branches, edits: attempt.edits, reach };
      if (reach === Infinity) break;
    }
    search.stepsLeft += spared;
    attempts = hasRepair ? [] : editable;
  }
  allowance.steps = search.stepsLeft;
  return best;
}

/** Each attempt with one more edit, the likeliest first: punctuation, a deletion, a name, the rest. */
function* edited(search: Search, attempts: readonly Attempt[]): Generator<Attempt> {
  const { parser, errorAt } = search;
  const tokens = inputTokens().filter((token) => token !== END_OF_INPUT);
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
      pastError: 0,
    });
    const inserting = function* (candidates: readonly number[]): Generator<Attempt> {
      for (const token of candidates) {
        if (front.heads.every(({ state }) => actions[state + token] === REJECT)) continue;
        if (search.stepsLeft-- <= 0) return;
        for (const to of feed(parser, front, token).fronts) {
          yield after(to, insertion(token, front.position));
        }
      }
    };

    if (search.stepsLeft <= 0) return;
    yield* inserting(likely);
    // Inserting and then deleting comes to the same as the reverse.
    const start = skipFrom(parser.scanner, front.position);
    if (
      last?.kind !== "insert" &&
      start < endOf(parser.scanner.input) &&
      (!last || front.position >= errorAt)
    ) {
      for (const end of deletableEnds(parser.scanner, start)) {
        yield after(movedTo(front, end), deletion(parser, start, end));
      }
    }
    yield* inserting(others);
  }
}

/** Text that is no token may be a faulty one, a string that lacks its quote, or one stray letter. */
function deletableEnds(scanner: Scanner, start: number): number[] {
  const tokens = tokensAt(scanner, start);
  const ends = tokens.map(({ end }) => end);
  if (tokens[0]!.token !== TOKEN_COUNT) return ends;
  const rest = sliceOf(scanner.input, start, start + LONGEST_OPEN_STRING);
  const [piece] = /^(?:["'].*|[^])/u.exec(rest)!;
  const declined = CONTROL && declinedAt(scanner, start);
  return [...(declined ? [declined.end] : []), ...ends, start + piece!.length];
}

/** Reads on after an edit. Gives the stacks if enough tokens follow, and else notes where to edit again. */
function confirm(search: Search, first: Attempt, editable: Attempt[]): Branches | undefined {
  const { parser, errorAt, seen } = search;
  const isOneDeletion = first.edits.length === 1 && first.edits[0]!.kind === "delete";
  const pending = [first];
  for (let attempt; (attempt = pending.pop()) && search.stepsLeft-- > 0;) {
    const { front, shifts, pastError } = attempt;
    const key = `${front.position} ${pastError} ${front.heads.map(signatureOf).join(";")}`;
    if (seen.has(key)) continue;
    seen.add(key);
    if (pastError === TOKENS_TO_CONFIRM) return branchesAt([front]);
    if (front.position >= errorAt || (attempt === first && isOneDeletion)) editable.push(attempt);

    const branches = readToken(parser, front);
    if (branches.accepted.length > 0) return branches;
    for (const to of branches.fronts) {
      const moved = Number(to.position > front.position);
      pending.push({
        ...attempt,
        front: to,
        shifts: shifts + moved,
        pastError: pastError + (to.position > errorAt ? moved : 0),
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

/** How far the text parses from these stacks. The driver takes over once one is left. */
function reachOf(search: Search, ahead: Branches): number {
  const { parser } = search;
  let head: StackNode | undefined;
  for (let reach = 0; !(head = loneHead(ahead));) {
    if (ahead.accepted.length > 0) return Infinity;
    const front = nearestFront(ahead);
    if (!front || search.stepsLeft-- <= 0) return front?.position ?? reach;
    reach = front.position;
    forgetRepeats(parser.scanner);
    readFront(parser, ahead);
  }
  const slots = slotsBelow(parser.stack, head);
  const trial = restore({ input: parser.scanner.input, scannerState: head.scannerState, ...slots });
  const outcome = advance(trial, NO_SEMANTICS);
  return isFailure(outcome) ? outcome.position : Infinity;
}
