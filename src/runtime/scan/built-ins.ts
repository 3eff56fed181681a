// What guards and externals see of the text. Each of these notes a `CutOff` if it reads up to the
// end of the text, which is how a stream knows to wait, and an error that it is `incomplete`.
import { REJECT } from "../tables/encoding.js";
import { SYMBOL_NAMES } from "../tables/linked.js";
import { actions } from "../tables/parse-table.js";
import { EXCERPT_REACH } from "../text/excerpt.js";
import { endOf, textBetween, widenedTo } from "../text/input.js";
import { copyOfScanner, type CutOff, type Scanner, skipFrom } from "./scanner.js";

/** What guards and externals know as `$reader`: the input, by its offsets. */
export interface Reader {
  /** These four are those of a string, but no offset counts from the end. */
  charAt(offset: number): string;
  slice(start: number, end: number): string;
  startsWith(text: string, offset: number): boolean;
  indexOf(text: string, offset: number): number;
  /** The text from `offset` on, for as long as `pattern` matches each character by itself. */
  readWhile(pattern: globalThis.RegExp, offset: number): string;
}

/** How far code may read behind the end of the last token. A stream keeps that much anyway. */
const LOOK_BEHIND = EXCERPT_REACH;

/** Notes that the code that is running has asked for text beyond the end. */
export function noteCutOff(scanner: Scanner, isResolvedBy?: CutOff["isResolvedBy"]): void {
  const { gapStart, control } = scanner;
  const { askedToken: token, askedAt: start } = control;
  scanner.cutOffs.push({ gapStart, start, entry: 0, state: 0, token, isResolvedBy });
}

export function readerOf(scanner: Scanner): Reader {
  return {
    charAt: (offset) => read(scanner, offset, offset + 1),
    slice: (start, end) => read(scanner, start, end),
    startsWith: (text, offset) => readsAs(scanner, text, offset),
    indexOf: (text, offset) => findText(scanner, text, offset),
    readWhile: (pattern, offset) => readRun(scanner, pattern, offset),
  };
}

function checkReach({ gapStart }: Scanner, offset: number, reader = "$reader"): void {
  const first = gapStart - LOOK_BEHIND;
  if (offset >= first) return;
  const reach = `${LOOK_BEHIND} characters before the end of the last token`;
  throw new RangeError(`${reader} can look back ${reach}: to offset ${first}, but not ${offset}`);
}

function read(scanner: Scanner, start: number, end: number): string {
  checkReach(scanner, start);
  if (end > endOf(scanner.input)) noteCutOff(scanner);
  return textBetween(scanner.input, start, end);
}

/** It does not wait for the rest of a text whose beginning differs. */
function readsAs(scanner: Scanner, wanted: string, offset: number): boolean {
  checkReach(scanner, offset);
  const found = textBetween(scanner.input, offset, offset + wanted.length);
  if (found !== wanted && wanted.startsWith(found)) noteCutOff(scanner);
  return found === wanted;
}

function findText(scanner: Scanner, wanted: string, offset: number): number {
  checkReach(scanner, offset);
  const { text, base } = widenedTo(scanner.input, offset);
  const index = text.indexOf(wanted, offset - base);
  if (offset > base + text.length) noteCutOff(scanner);
  if (index >= 0) return base + index;

  // It may be cut in two by the end of a chunk.
  let tail = text.slice(-wanted.length);
  noteCutOff(scanner, (more) => {
    tail = tail.slice(-wanted.length) + more;
    return tail.includes(wanted);
  });
  return -1;
}

function readRun(scanner: Scanner, pattern: globalThis.RegExp, offset: number): string {
  checkReach(scanner, offset);
  const { text, base } = widenedTo(scanner.input, offset);
  const start = Math.max(0, offset - base);
  const end = endOfRun(pattern, text, start);
  if (end >= text.length) noteCutOff(scanner, (more) => endOfRun(pattern, more, 0) < more.length);
  return text.slice(start, end);
}

function endOfRun(pattern: globalThis.RegExp, text: string, index: number): number {
  while (index < text.length) {
    const character = characterIn(text, index);
    pattern.lastIndex = 0;
    if (!pattern.test(character)) break;
    index += character.length;
  }
  return index;
}

function characterIn(text: string, index: number): string {
  return text.codePointAt(index)! > 0xffff ? text.slice(index, index + 2) : text.charAt(index);
}

/** `$next` */
export function characterAt(scanner: Scanner, position: number): string {
  const { input, control } = scanner;
  if (control.pretendedNext !== undefined) return control.pretendedNext;
  if (position < endOf(input)) return characterIn(input.text, position - input.base);
  noteCutOff(scanner);
  return "";
}

/** `$skip`. It has a scanner of its own, so that the scan that is under way does not notice. */
export function skipperOf(scanner: Scanner): (offset: number) => number {
  return (offset) => {
    // Only a stream forgets text.
    if (scanner.input.earlier) checkReach(scanner, offset, "in a stream, $skip");
    const aside = copyOfScanner(scanner, widenedTo(scanner.input, offset));
    const next = skipFrom(aside, offset);
    if (aside.cutOffs.length > 0) noteCutOff(scanner);
    return next;
  };
}

/** Whether the parser has an action for the token, in the state in which it is scanning. */
export function isValid({ control }: Scanner, token: number): boolean {
  return actions[control.parserState + token] !== REJECT;
}

/** `$valid` */
export function validityIn(scanner: Scanner): (name: string) => boolean {
  return (name) => SYMBOL_NAMES.includes(name) && isValid(scanner, SYMBOL_NAMES.indexOf(name));
}
