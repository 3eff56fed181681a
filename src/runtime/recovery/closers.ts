// A missing closing bracket shows late: without the `}` of one function, all later ones nest in it,
// and only the end of the text is an error. The parser cannot tell where the bracket belongs, but
// the indentation can. A block ends at the first line that is indented less than its body.
//
//     function f() {      The parse leaves this bracket open. Its body ends at the `}`,
//       if (a) {          which the parse has paired with this bracket instead.
//         b();            So this is the body to look at,
//       c();              and it ends before this line. There the `}` is presumed.
//     }
//
// The text is then planned again with those presumptions, and that plan is taken if it is no worse.
import { type Checkpoint, restore } from "../lr/parser.js";
import { TOKEN_COUNT, TOKEN_LABELS } from "../tables/linked.js";
import { ruleBodies } from "../tables/parse-table.js";
import { type Extent, type Input, lineStartsOf, sliceOf } from "../text/input.js";
import { ParseError, placeIn } from "../text/parse-error.js";
import {
  indentationOf,
  isCloser,
  isOpenedInLine,
  opensFor,
  widthOfIndentation,
} from "./brackets.js";
import { type Edit, insertion } from "./edits.js";
import { type Mend, planRepairs, type Presumption, type RepairPlan } from "./plan.js";
import { parseWithDetours, type RepairSemantics } from "./replay.js";

/** A line on which a token begins. The extent is that of the first. */
interface TokenLine extends Extent {
  /** Where a bracket would end the line before: after its last token, or before a last comma. */
  readonly gapStart: number;
  readonly blanks: string;
  readonly indent: number;
  /** The next line that is indented less. */
  outdented?: TokenLine;
  /** The rule that its first token closes. */
  closes?: Bracketed;
}

/** The value of a symbol here. The extent, the line and the insertion are those of its first token. */
interface Phrase extends Extent {
  readonly line: TokenLine;
  readonly insertion: Edit | undefined;
  /** Its own line, if it begins one. Else that of its last part that does, outside any brackets. */
  readonly body: TokenLine | undefined;
}

/** A rule that ends with a closing bracket. */
interface Bracketed {
  readonly closer: number;
  /** Its first part, and the one that is its opening bracket. */
  readonly opener: Phrase;
  readonly bracket: Extent;
  /** Where the last part between its brackets begins: of an `if`, the block after `else`. */
  readonly body: TokenLine | undefined;
}

interface Layout {
  /** The rule that each inserted bracket closes. */
  readonly closedBy: ReadonlyMap<Edit, Bracketed>;
  readonly deepestIndent: number;
}

/** A presumption, with the error at which its bracket was missed, and the opening bracket. */
interface MovedCloser extends Presumption {
  readonly edits: Edit[];
  readonly shown: ParseError;
  readonly bracket: Extent;
}

/** The same plan, or one that has its closing brackets where the indentation wants them. */
export function withClosersMoved(origin: Checkpoint, plan: RepairPlan): RepairPlan {
  const { input } = origin;
  // The last of several may close what an earlier line has opened.
  const mayBeLate = ({ token, start }: Edit, _: number, all: readonly Edit[]): boolean =>
    isCloser(token) && (all.length > 1 || !isOpenedInLine(input, token, start));
  const hasLateCloser = plan.mends.some(({ edits }) => edits.some(mayBeLate));
  if (!hasLateCloser || lineStartsOf(input).length === 1) return plan;

  const moved = movedClosers(input, plan.mends, layoutOf(origin, plan));
  if (moved.length === 0) return plan;
  const second = planRepairs(origin, moved);
  if (costOf(second) > costOf(plan)) return plan;
  keepPlacesOfErrors(input, second.mends, moved);
  return isInOrder(second.mends) ? second : plan;
}

/** Errors are given by their places, which must therefore have the order of their edits. */
function isInOrder(mends: readonly Mend[]): boolean {
  const offsets = mends.flatMap(({ error }) => error?.offset ?? []);
  return offsets.every((offset, index) => offset >= (offsets[index - 1] ?? 0));
}

function costOf({ mends }: RepairPlan): number {
  return mends.reduce((sum, { edits }) => sum + edits.length, 0);
}

function layoutOf(origin: Checkpoint, plan: RepairPlan): Layout {
  const { input } = origin;
  const [lineStarts, bodies] = [lineStartsOf(input), ruleBodies()];
  const closedBy = new Map<Edit, Bracketed>();
  /** The lines that have no `outdented` yet. Their indentation never falls. */
  const open: TokenLine[] = [];
  let [lineIndex, lastEnd, gapStart, deepestIndent] = [0, -1, -1, 0];
  let inserted: Edit | undefined;

  function lineOf(start: number, end: number): TokenLine {
    while ((lineStarts[lineIndex + 1] ?? Infinity) <= start) lineIndex++;
    const lineStart = lineStarts[lineIndex]!;
    if (lineStart < lastEnd) return open[open.length - 1]!;
    const blanks = indentationOf(input, start);
    const indent = widthOfIndentation(blanks);
    const line = { start, end, gapStart, blanks, indent };
    while (indent < (open[open.length - 1]?.indent ?? 0)) open.pop()!.outdented = line;
    deepestIndent = Math.max(deepestIndent, indent);
    open.push(line);
    return line;
  }

  const semantics: RepairSemantics = {
    skipsUnitRulesAbove: 0,
    onInsertion: (edit) => void (inserted = edit),

    shift(_token, { stack }, at, end): Phrase | undefined {
      const start = stack.starts[at]!;
      const edit = inserted;
      if (start === end && !edit) return undefined;
      const line = lineOf(start, end);
      gapStart = sliceOf(input, start, end) === "," ? lastEnd : end;
      [lastEnd, inserted] = [end, undefined];
      return { start, end, line, insertion: edit, body: start === line.start ? line : undefined };
    },

    reduce(rule, { stack }, at): Phrase | undefined {
      const symbols = bodies[rule]!;
      const values = stack.values.slice(at, at + symbols.length) as (Phrase | undefined)[];
      const [first, ...parts] = values.filter((value) => value !== undefined);
      if (!first || parts.length === 0) return first;
      const closer = symbols[symbols.length - 1]!;
      const last = isCloser(closer) ? parts.pop() : undefined;
      const body = parts.reduce<TokenLine | undefined>(
        (line, part) => part.body ?? line,
        undefined,
      );
      if (!last) return body && first.body !== first.line ? { ...first, body } : first;

      const tokens = values.filter((_, index) => symbols[index]! < TOKEN_COUNT);
      const bracket = tokens.find((token) => token && opensFor(input, token, closer)) ?? first;
      const bracketed = { closer, opener: first, bracket, body };
      if (last.insertion) closedBy.set(last.insertion, bracketed);
      else if (last.body) last.line.closes = bracketed;
      return first;
    },
  };
  parseWithDetours(restore(origin), plan.detours, semantics);
  return { closedBy, deepestIndent };
}

/** In the order of the text. Brackets that belong at one place make one presumption. */
function movedClosers(input: Input, mends: readonly Mend[], layout: Layout): MovedCloser[] {
  const byPlace = new Map<number, MovedCloser>();
  let shown: ParseError | undefined;
  for (const { error, edits } of mends) {
    shown = error ?? shown;
    let last: { moved: MovedCloser; line: TokenLine } | undefined;
    for (const edit of edits.filter(({ token }) => token >= 0)) {
      const bracketed = layout.closedBy.get(edit);
      // What was opened on the same line goes along, as the `);` after the `}` of a callback.
      if (last && (!bracketed || bracketed.opener.line === last.line)) {
        last.moved.edits.push(insertion(edit.token, last.moved.edits[0]!.start));
        continue;
      }
      last = undefined;
      const found = bracketed && endByIndentation(bracketed, edit.start, layout);
      if (!found) continue;
      const { gapStart } = found.line;
      if (!byPlace.has(gapStart)) byPlace.set(gapStart, movedCloser(input, found, shown!));
      last = { moved: byPlace.get(gapStart)!, line: bracketed.opener.line };
      last.moved.edits.push(insertion(edit.token, gapStart));
    }
  }
  return [...byPlace].sort(([a], [b]) => a - b).map(([, moved]) => moved);
}

/** The rule that lacks its bracket, and the line before which it ends, if that is before `offset`. */
function endByIndentation(
  outermost: Bracketed,
  offset: number,
  { deepestIndent }: Layout,
): { unclosed: Bracketed; line: TokenLine } | undefined {
  let taken: TokenLine | undefined;
  for (let unclosed = outermost; ;) {
    const { opener, body, closer } = unclosed;
    // In a text that indents its blocks, what is not indented is no body.
    const isEmpty = body?.indent === opener.line.indent && body.indent < deepestIndent;
    const line = (isEmpty ? body : body?.outdented) ?? taken;
    if (!line || line.start >= offset) return undefined;
    const inner = line.closes;
    const hasTakenIt = inner?.closer === closer && inner.opener.start > opener.start;
    if (!hasTakenIt) return { unclosed, line };
    [unclosed, taken] = [inner, line];
  }
}

function movedCloser(
  input: Input,
  { unclosed: { closer, opener, bracket }, line }: { unclosed: Bracketed; line: TokenLine },
  shown: ParseError,
): MovedCloser {
  const label = TOKEN_LABELS[closer]!;
  const reason = `expected ${label} before this line, to judge by its indentation`;
  const error = new ParseError(reason, placeIn(input, line.start, line.end), [label], bracket);
  const [lineBreak = "\n"] = /\r\n?|\n/.exec(sliceOf(input, line.gapStart, line.start)) ?? [];
  return { edits: [], lead: lineBreak + opener.line.blanks, error, shown, bracket };
}

/** An error stays where it showed, as that of `parse` does, unless its edits would be out of order. */
function keepPlacesOfErrors(input: Input, mends: Mend[], moved: readonly MovedCloser[]): void {
  const byError = new Map(moved.map((one) => [one.error, one]));
  const staying: [Mend, MovedCloser][] = [];
  let nextOffset = Infinity;
  for (const mend of [...mends].reverse()) {
    const closer = mend.error && byError.get(mend.error);
    const stays = closer !== undefined && closer.shown.offset <= nextOffset;
    if (stays) staying.push([mend, closer]);
    nextOffset = (stays ? closer.shown : mend.error)?.offset ?? nextOffset;
  }
  for (const [mend, { shown, bracket }] of staying) {
    const place = placeIn(input, shown.offset, shown.offset + (shown.found?.length ?? 0));
    const isFirst = mend === mends[0];
    mend.error = isFirst ? shown : new ParseError(shown.reason, place, shown.expected, bracket);
  }
}
