// The edits that recovery is made of, as steps from one set of stacks to the next.
import { type Branches, branchesAt, type Front, readFront } from "../glr/fronts.js";
import type { Parser } from "../lr/parser.js";
import { CONTROL, MOST_ENDS, type Scanner, skipFrom } from "../scan/scanner.js";
import { TOKEN_LABELS } from "../tables/linked.js";
import { printable, abridged } from "../text/excerpt.js";
import { sliceOf } from "../text/input.js";

/** One change to the text. An inserted token is named as in `expected`, and has no text. */
export type RepairEdit =
  | { kind: "insert"; token: string; offset: number }
  | { kind: "delete"; text: string; offset: number };

/** Stacks, and the edits that have led to them. */
export interface Repair {
  readonly branches: Branches;
  readonly edits: readonly RepairEdit[];
}

/** This many tokens of the text must follow an edit for it to count as a repair. */
export const TOKENS_TO_CONFIRM = 3;
/** Empty tokens and effects take steps too, though in practice never as many as this. */
const MOST_STEPS_TO_CONFIRM = 1_000;

export function insertion(token: number, offset: number): RepairEdit {
  return { kind: "insert", token: insertedName(token), offset };
}

export function insertedName(token: number): string {
  return TOKEN_LABELS[token] || "error";
}

export function deletion({ scanner }: Parser, start: number, end: number): RepairEdit {
  return { kind: "delete", text: sliceOf(scanner.input, start, end), offset: start };
}

/** The same stacks, with the text up to `position` dropped. */
export function movedTo(front: Front, position: number): Front {
  return { position, heads: front.heads, lastEnd: front.lastEnd ?? front.position };
}

/** Each try reads the same text again, which must not look like a parser that is stuck in a loop. */
export function forgetRepeats(scanner: Scanner): void {
  scanner.endsLeft = MOST_ENDS;
  if (CONTROL) scanner.control.emptyCount = 0;
}

/** The stacks after the next token of the text. */
export function readToken(parser: Parser, front: Front): Branches {
  const branches = branchesAt([front]);
  forgetRepeats(parser.scanner);
  readFront(parser, branches);
  return branches;
}

/** Whether the stacks take the next few tokens, or else the whole rest. */
export function goesOn(parser: Parser, front: Front, tokens: number): boolean {
  const pending: [Front, number][] = [[front, tokens]];
  for (let next, steps = 0; (next = pending.pop()) && steps < MOST_STEPS_TO_CONFIRM; steps++) {
    const [from, left] = next;
    if (left === 0) return true;
    const { fronts, accepted } = readToken(parser, from);
    if (accepted.length > 0) return true;
    for (const to of fronts) pending.push([to, to.position > from.position ? left - 1 : left]);
  }
  return false;
}

/** Such as: insert `)`. Edits of one kind that touch are told as one. */
export function describeEdits(scanner: Scanner, edits: readonly RepairEdit[]): string {
  const phrases: string[] = [];
  for (let first = 0, next; first < edits.length; first = next) {
    const edit = edits[first]!;
    const names: string[] = [];
    let end = edit.offset;
    for (next = first; edits[next]?.kind === edit.kind; next++) {
      const one = edits[next]!;
      if (one.offset > skipFrom(scanner, end)) break;
      if (one.kind === "insert") names.push(spelled(one.token));
      else end = one.offset + one.text.length;
    }
    const deleted = sliceOf(scanner.input, edit.offset, Math.min(end, edit.offset + 200));
    const text = deleted.replace(/\s+/g, " ");
    const what =
      edit.kind === "insert" ? abridged(names.join(" "), 80) : `\`${abridged(text, 40)}\``;
    phrases.push(`${edit.kind} ${what}`);
  }
  return printable(phrases.join(", then "));
}

function spelled(label: string): string {
  const [, literal] = /^"(.+)"i?$/.exec(label) ?? [];
  return literal ? `\`${literal.replace(/\\(["\\])/g, "$1")}\`` : label;
}
