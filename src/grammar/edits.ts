// Changes to a grammar's text.
import { groupBy, sumBy } from "../base/collections.js";
import type { Edit, SourceFile, Span } from "../base/source.js";
import type { Alternative, Grammar, Nonterminal } from "./grammar.js";

export type { Edit };

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(source: string, edits: readonly Omit<Edit, "file">[]): string {
  let result = "";
  let copied = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += source.slice(copied, start) + text;
    copied = Math.max(copied, end);
  }
  return result + source.slice(copied);
}

/** Past the line break, unless more than a comment that ends there follows on the line. */
export function endOfLine({ file, end }: Span): number {
  const rest = /(?:[^\S\r\n]|;|\/\/.*|\/\*.*?\*\/)*(?:\r\n?|\n)/y;
  rest.lastIndex = end;
  return rest.test(file.text) ? rest.lastIndex : end;
}

export function insertionAfter(span: Span, text: string): Edit {
  return { ...span, start: span.end, text };
}

export function replacement(span: Span, text: string): Edit {
  return { ...span, text };
}

export function lineBreakOf(file: SourceFile): string {
  return /\r\n?|\n/.exec(file.text)?.[0] ?? "\n";
}

/** Where a new directive can go in one of the grammar's files. */
export function directivesIn({ otherFiles, directivesAt }: Grammar, file: SourceFile): number {
  return otherFiles?.get(file) ?? directivesAt;
}

/** Whole lines, put in at `at` or on a new line there. */
export function newLines(file: SourceFile, at: number, lines: readonly string[]): Edit {
  const lineBreak = lineBreakOf(file);
  const isLineStart = file.position(at).column === 1;
  return replacement(
    file.span(at, at),
    (isLineStart ? "" : lineBreak) + lines.map((line) => line + lineBreak).join(""),
  );
}

/** A name that is in no file of the grammar, and is none of `taken`. */
export function unusedName(
  { file, otherFiles }: Grammar,
  wanted: string,
  taken: readonly string[] = [],
): string {
  const texts = [file, ...(otherFiles?.keys() ?? [])].map(({ text }) => text);
  const isUsed = (name: string): boolean =>
    taken.includes(name) || texts.some((text) => text.includes(name));
  let name = wanted;
  for (let count = 2; isUsed(name); count++) name = `${wanted}_${count}`;
  return name;
}

/** Lets what is added to a line use up the blanks that line up its `->` or its action with others. */
export function keepingColumns(edits: readonly Edit[]): Edit[] {
  const inLines = edits.filter(({ text }) => !/[\r\n]/.test(text));
  const lines = groupBy(inLines, ({ file, start }) => `${file.name} ${file.position(start).line}`);
  const cuts = [...lines.values()].flatMap((own): Edit[] => {
    const { file } = own[0];
    const growth = sumBy(own, ({ start, end, text }) => text.length - (end - start));
    const padding = /[\w :@%?*+]*?( {2,})(?=->|\{)/y;
    padding.lastIndex = Math.max(...own.map(({ end }) => end));
    const blanks = padding.exec(file.text)?.[1];
    if (!blanks || growth <= 0) return [];
    const end = padding.lastIndex;
    return [{ file, start: end - Math.min(growth, blanks.length - 1), end, text: "" }];
  });
  return [...edits, ...cuts];
}

const SPLITTING_IN_YACC = "%define lr.type ielr";

/** Asks for split states. Gives nothing where only a flag, or another file, has asked for LALR. */
export function splittingEdit({ notation, file, directivesAt }: Grammar): Edit | undefined {
  const replacing = ({ index, 0: text }: RegExpExecArray, directive: string): Edit =>
    replacement(file.span(index, index + text.length), directive);
  if (notation === "native") {
    const given = /^%lr[ \t]+lalr\b(?:[ \t]*\/\/.*)?/m.exec(file.text);
    return given ? replacing(given, "%lr ielr") : undefined;
  }
  const given = /%define\s+lr\.type\s+["{]?([\w-]+)["}]?/.exec(file.text);
  if (!given) return newLines(file, directivesAt, [SPLITTING_IN_YACC]);
  return given[1] === "lalr" ? replacing(given, SPLITTING_IN_YACC) : undefined;
}

/** Removes an alternative with the `|` before it, or else the one after it. */
export function removal({ whole }: Alternative): Edit | undefined {
  const { text } = whole.file;
  const before = text.slice(0, whole.start).trimEnd();
  if (before.endsWith("|")) {
    // Take the line break too, unless a comment ends the line before.
    const kept = before.slice(0, -1).trimEnd();
    const endsInComment = /\/\/.*$/.test(kept.slice(-200));
    return { ...whole, start: endsInComment ? before.length - 1 : kept.length, text: "" };
  }
  const after = /^(?:\s|\/\*[^]*?\*\/)*\|[ \t]*/.exec(text.slice(whole.end));
  return after ? { ...whole, end: whole.end + after[0].length, text: "" } : undefined;
}

/** Removes a whole rule, if it is written in one piece. */
export function ruleRemoval(
  owner: Nonterminal,
  alternatives: readonly Alternative[],
): Edit | undefined {
  const { file } = owner.span;
  const { text } = file;
  const spans = alternatives.map(({ whole }) => whole).sort((a, b) => a.start - b.start);
  const isOnePiece = spans.every(
    (span, i) => i === 0 || !/[:;]/.test(text.slice(spans[i - 1].end, span.start)),
  );
  if (!isOnePiece || spans[0].start < owner.span.end) return undefined;
  const last = spans[spans.length - 1].end;
  const { line, column } = file.position(owner.span.start);
  const isLineStart = column === 1;
  const rest = /^(?:(?:\s|\/\*[^]*?\*\/|\/\/.*)*?;)?[ \t]*(\r\n?|\n)?/.exec(text.slice(last))!;
  const end = last + rest[0].length - (isLineStart ? 0 : (rest[1]?.length ?? 0));
  // The blank lines above and below it would come together.
  const above = line > 1 ? text.slice(file.lineStart(line - 1), owner.span.start) : undefined;
  const blank = above?.trim() === "" ? /^[ \t]*(?:\r\n?|\n)/.exec(text.slice(end)) : null;
  return { ...owner.span, end: end + (blank?.[0].length ?? 0), text: "" };
}

/**
 * The edits that do to the files what `first` and then `second` do. The offsets of `second` are into
 * the texts that `first` leaves, in files of the same names.
 */
export function composeEdits(
  files: readonly SourceFile[],
  first: readonly Edit[],
  second: readonly Edit[],
): Edit[] {
  return files.flatMap((file) => {
    const own = (edits: readonly Edit[]): Edit[] =>
      edits.filter((edit) => edit.file.name === file.name).sort((a, b) => b.start - a.start);
    // Each character is known by its offset in the file, or is new text.
    const characters: (number | string)[] = Array.from(file.text.split(""), (_, offset) => offset);
    for (const { start, end, text } of [first, second].flatMap((edits) =>
      own(edits.toReversed()),
    )) {
      characters.splice(start, end - start, ...(text ? text.split("") : []));
    }
    const edits: Edit[] = [];
    let [start, text] = [0, ""];
    for (const character of [...characters, file.text.length]) {
      if (typeof character === "string") {
        text += character;
        continue;
      }
      if (character > start || text !== "") edits.push({ file, start, end: character, text });
      [start, text] = [character + 1, ""];
    }
    return edits;
  });
}
