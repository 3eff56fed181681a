// Turns repairs into what `recover` gives: errors, each with its edits and with those in words.
import { type Scanner, skipFrom } from "../scan/scanner.js";
import { TOKEN_LABELS } from "../tables/linked.js";
import { abridged, printable } from "../text/excerpt.js";
import { lineAndColumn, sliceOf } from "../text/input.js";
import type { ParseError } from "../text/parse-error.js";
import { DELETION, deletion, type Edit, SEPARATOR } from "./edits.js";
import type { Mend } from "./plan.js";
import { literalOf } from "./samples.js";

/**
 * One change to the text. An inserted token is named as in `expected`, and its `text` includes the
 * blanks that it needs. A blank by itself has the name "".
 */
export type RepairEdit =
  | { kind: "insert"; token: string; text?: string; offset: number }
  | { kind: "delete"; text: string; offset: number };

/** An error, and what was done about it. An ambiguity or a `$fail` has no edits. */
export interface RepairedError extends ParseError {
  /** Such as: insert `)`. */
  repair: string;
  /** Those of all errors together are disjoint, and in the order of the text. */
  edits: (RepairEdit & { text: string })[];
}

/** A repair in words names at most so many tokens in a row, and so many rows of edits. */
const MOST_NAMED_TOKENS = 6;
const MOST_PHRASES = 3;
const LONGEST_QUOTE = 40;

/** `insertions` are those that the parse has kept. */
export function repairedErrors(
  scanner: Scanner,
  mends: readonly Mend[],
  insertions: readonly Edit[],
): RepairedError[] {
  const kept = new Set(insertions);
  const groups: { error: ParseError; rows: Edit[][] }[] = [];
  for (const { error, edits } of mends) {
    if (error) groups.push({ error, rows: [] });
    groups[groups.length - 1]!.rows.push(edits.filter((edit) => edit.token < 0 || kept.has(edit)));
  }
  const errors = groups.map(({ error, rows }) => ({ error, edits: disjoint(rows.flat()) }));
  shareOutDeletions(errors);
  return errors.map(({ error, edits }) => withEdits(scanner, error, edits));
}

/** A repair that pops the stack deletes text that has been edited before, and replaces those edits. */
function disjoint(edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  for (const edit of edits) {
    const start = edit.token === DELETION ? dropEditsFrom(result, edit.start) : edit.start;
    result.push(start === edit.start ? edit : deletion(start, edit.end));
  }
  return result;
}

/** Takes off the edits that a deletion from `start` overlaps, and gives where they all begin. */
function dropEditsFrom(edits: Edit[], start: number): number {
  while (edits.length > 0 && edits[edits.length - 1]!.end > start) {
    start = Math.min(start, edits.pop()!.start);
  }
  return start;
}

/** Where a deletion reaches back over earlier errors, each of them gets the part up to the next. */
function shareOutDeletions(errors: { readonly error: ParseError; edits: Edit[] }[]): void {
  for (let index = errors.length - 1; index > 0; index--) {
    const [earlier, { error, edits }] = [errors[index - 1]!, errors[index]!];
    const [first] = edits;
    const earlierEnd = earlier.edits[earlier.edits.length - 1]?.end ?? Infinity;
    if (first?.token !== DELETION || first.start >= earlierEnd) continue;
    const cut = Math.min(Math.max(error.offset, first.start), first.end);
    if (cut === first.start) continue;
    earlier.edits.push(deletion(dropEditsFrom(earlier.edits, first.start), cut));
    if (cut < first.end) edits[0] = deletion(cut, first.end);
    else edits.shift();
  }
}

export function withEdits(
  scanner: Scanner,
  error: ParseError,
  edits: readonly Edit[] = [],
): RepairedError {
  const repair = printable(inWords(scanner, error, edits));
  if (repair) error.message += `\n  repair: ${repair}`;
  return Object.assign(error, { repair, edits: edits.map((edit) => published(scanner, edit)) });
}

function published({ input }: Scanner, edit: Edit): RepairedError["edits"][number] {
  const { token, start: offset, end, text } = edit;
  if (token === DELETION) return { kind: "delete", text: sliceOf(input, offset, end), offset };
  return { kind: "insert", token: token === SEPARATOR ? "" : insertedName(token), text, offset };
}

function insertedName(token: number): string {
  return TOKEN_LABELS[token] || "error";
}

/** Such as: delete `=`, then insert `]` 40 times. */
function inWords(scanner: Scanner, error: ParseError, edits: readonly Edit[]): string {
  const rows = rowsOf(scanner, edits);
  const phrases = counted(rows.map((row) => phraseFor(scanner, row)));
  const told = phrases.slice(0, MOST_PHRASES);
  const words = told.map(([phrase, count]) =>
    count > 1 ? `${phrase} in ${count} places` : phrase,
  );
  const untold = rows.length - told.reduce((sum, [, count]) => sum + count, 0);
  if (untold > 0) words.push(`make ${untold} more ${untold === 1 ? "edit" : "edits"}`);
  return words.join(", then ") + (rows.length === 1 ? distantLine(scanner, error, rows[0]!) : "");
}

/** Edits of one kind that touch are told as one. */
function rowsOf(scanner: Scanner, edits: readonly Edit[]): Edit[][] {
  const rows: Edit[][] = [];
  let last: Edit | undefined;
  for (const edit of edits.filter(({ token }) => token !== SEPARATOR)) {
    const isAlike = last !== undefined && (last.token === DELETION) === (edit.token === DELETION);
    if (isAlike && edit.start <= skipFrom(scanner, last!.end)) rows[rows.length - 1]!.push(edit);
    else rows.push([edit]);
    last = edit;
  }
  return rows;
}

function phraseFor({ input }: Scanner, row: readonly Edit[]): string {
  const [{ token, start }, { end }] = [row[0]!, row[row.length - 1]!];
  if (token !== DELETION) return `insert ${tokensInWords(row)}`;
  const text = sliceOf(input, start, Math.min(end, start + 200)).replace(/\s+/g, " ");
  if (text === " ") return end - start === 1 ? "delete a blank" : `delete ${end - start} blanks`;
  const quote = abridged(text, LONGEST_QUOTE);
  const isWhole = quote === text && end - start <= 200;
  return isWhole ? `delete \`${quote}\`` : `delete ${end - start} characters from \`${quote}\``;
}

function tokensInWords(row: readonly Edit[]): string {
  const names = row.map(({ token }) => {
    const literal = literalOf(token)?.replace(/\n/g, "\\n");
    return literal ? `\`${abridged(literal, LONGEST_QUOTE)}\`` : insertedName(token);
  });
  const runs = counted(names).flatMap(([name, count]): [string, number][] => {
    return count > 2 ? [[`${name} ${count} times`, count]] : Array(count).fill([name, 1]);
  });
  const told = runs.length > MOST_NAMED_TOKENS + 1 ? runs.slice(0, MOST_NAMED_TOKENS) : runs;
  const untold = row.length - told.reduce((sum, [, count]) => sum + count, 0);
  return told.map(([words]) => words).join(" ") + (untold > 0 ? ` and ${untold} more tokens` : "");
}

/** Each text of a list, with the number of times that it comes in a row. */
function counted(texts: readonly string[]): [string, number][] {
  const runs: [string, number][] = [];
  for (const text of texts) {
    const last = runs[runs.length - 1];
    if (last?.[0] === text) last[1]++;
    else runs.push([text, 1]);
  }
  return runs;
}

/** Says where an insertion goes, if the error's excerpt does not show it. */
function distantLine(scanner: Scanner, error: ParseError, row: readonly Edit[]): string {
  const { start, end } = row[0]!;
  const { line } = lineAndColumn(scanner.input, start);
  if (line === error.line || skipFrom(scanner, row[row.length - 1]!.end) >= error.offset) return "";
  return ` ${start === end && /^[\r\n]/.test(row[0]!.text) ? "after" : "on"} line ${line}`;
}
