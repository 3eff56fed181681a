// The edits that recovery is made of, as steps from one set of stacks to the next.
import { END_OF_INPUT } from "./encoding.js";
import { feed, type Front, newProgress, type Progress, readOn } from "./fronts.js";
import { skipFrom } from "./layout.js";
import { TOKEN_LABELS } from "./linked.js";
import { printable, shortened } from "./parse-error.js";
import type { Run } from "./run.js";

/** @offered One change to the text. An inserted token is named as in `expected`, and has no text. */
export type RepairEdit =
  | { kind: "insert"; token: string; offset: number }
  | { kind: "delete"; text: string; offset: number };

/** Stacks, and the edits that have led to them. */
export interface Mended {
  readonly progress: Progress;
  readonly edits: readonly RepairEdit[];
}

/** So many tokens of the text must follow an edit for it to count as a repair. */
export const PROOF_LENGTH = 3;
/** Empty tokens and effects take steps too, though in practice never as many as this. */
const MOST_PROOF_STEPS = 1_000;

export function insertion(token: number, offset: number): RepairEdit {
  return { kind: "insert", token: insertedName(token), offset };
}

export function insertedName(token: number): string {
  return TOKEN_LABELS[token] || "error";
}

export function deletion({ text }: Run, start: number, end: number): RepairEdit {
  return { kind: "delete", text: text.slice(start, end), offset: start };
}

/** The same stacks, with the text up to `position` dropped. */
export function movedTo(front: Front, position: number): Front {
  return { position, heads: front.heads, lastEnd: front.lastEnd ?? front.position };
}

export function step(run: Run, front: Front): Progress {
  const progress = newProgress();
  run.emptyCount = run.endsRead = 0;
  readOn(run, front, progress);
  return progress;
}

/** Whether the stacks take the next few tokens, or else the whole rest. */
export function goesOn(run: Run, front: Front, tokens: number): boolean {
  const pending: [Front, number][] = [[front, tokens]];
  for (let next, steps = 0; (next = pending.pop()) && steps < MOST_PROOF_STEPS; steps++) {
    const [from, left] = next;
    if (left === 0) return true;
    const { fronts, accepted } = step(run, from);
    if (accepted.length > 0) return true;
    for (const to of fronts) pending.push([to, to.position > from.position ? left - 1 : left]);
  }
  return false;
}

export function isAtEnd(run: Run, position: number): boolean {
  return skipFrom(run, position) >= run.text.length;
}

/** Ends the input here, whatever the scanner would make of it. */
export function finish(run: Run, front: Front): Progress {
  return feed(run, front, END_OF_INPUT);
}

/** Such as: insert `)`. Edits of one kind that touch are told as one. */
export function describeEdits(run: Run, edits: readonly RepairEdit[]): string {
  const phrases: string[] = [];
  for (let first = 0, next; first < edits.length; first = next) {
    const edit = edits[first]!;
    const names: string[] = [];
    let end = edit.offset;
    for (next = first; edits[next]?.kind === edit.kind; next++) {
      const one = edits[next]!;
      if (one.offset > skipFrom(run, end)) break;
      if (one.kind === "insert") names.push(spelled(one.token));
      else end = one.offset + one.text.length;
    }
    const text = run.text.slice(edit.offset, Math.min(end, edit.offset + 200)).replace(/\s+/g, " ");
    const what =
      edit.kind === "insert" ? shortened(names.join(" "), 80) : `\`${shortened(text, 40)}\``;
    phrases.push(`${edit.kind} ${what}`);
  }
  return printable(phrases.join(", then "));
}

function spelled(label: string): string {
  const [, literal] = /^"(.+)"i?$/.exec(label) ?? [];
  return literal ? `\`${literal.replace(/\\(["\\])/g, "$1")}\`` : label;
}
