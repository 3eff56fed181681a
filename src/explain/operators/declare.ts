// Writes a table of precedence into a grammar: each new line in its place among those that are there,
// and a `%prec` on each rule that cannot take its level from a token.
import { unique, uniqueBy } from "../../base/collections.js";
import type { Edit, SourceFile, Span } from "../../base/source.js";
import {
  directivesIn,
  endOfLine,
  insertionAfter,
  newLines,
  replacement,
  unusedName,
} from "../../grammar/edits.js";
import { type Grammar, type Precedence, unqualified } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";
import type { Operator } from "./operators.js";
import type { Level } from "./ranking.js";

export interface Declarations {
  readonly edits: readonly Edit[];
  readonly file: SourceFile;
  /** The lines that are new or have changed, as they are written. */
  readonly lines: readonly string[];
  /** If all the new lines go to one place among declared ones: its side of a token's line. */
  readonly place?: { readonly side: "before" | "after"; readonly token: SymbolId } | undefined;
  readonly modifiers: readonly { readonly span: Span; readonly text: string }[];
}

/** `nameFor` proposes the name of a level that only a `%prec` refers to. */
export function declare(
  grammar: Grammar,
  levels: readonly Level[],
  nameFor: (operator: Operator) => string,
): Declarations {
  const file = fileFor(grammar, levels);
  const written = (token: SymbolId): string => unqualified(grammar.terminals[token].name);
  const edits: Edit[] = [];
  const lines: string[] = [];
  const levelNames: string[] = [];
  const modifiers: Declarations["modifiers"][number][] = [];
  /** New lines that wait for a declared one to stand before. */
  let pending: string[] = [];
  let last: Precedence | undefined;
  let extendsLine = false;
  const places: Declarations["place"][] = [];
  const tokenOf = (level: Precedence): SymbolId =>
    grammar.terminals.findIndex(({ precedence }) => precedence === level);

  /** Gives the names that the operator adds to its level's line, and marks its rules. */
  function namesOf(operator: Operator, levelName: string | undefined): string[] {
    const { tokens, carriers, marked, declared } = operator;
    const name = needsName(operator) ? levelName : undefined;
    for (const rule of uniqueBy(marked, (one) => grammar.rules[one].alternative)) {
      const { precedenceSpan, alternative } = grammar.rules[rule];
      const text = `%prec ${name ?? written(tokens[0])}`;
      modifiers.push({ span: alternative.span, text });
      edits.push(
        precedenceSpan
          ? replacement(precedenceSpan, text)
          : insertionAfter(alternative.span, ` ${text}`),
      );
    }
    return [...(name ? [name] : []), ...[...(declared ? [] : tokens), ...carriers].map(written)];
  }

  for (const { declared, associativity, operators } of levels) {
    const unnamed = operators.find(needsName);
    const levelName = unnamed && unusedName(grammar, nameFor(unnamed), levelNames);
    if (levelName) levelNames.push(levelName);
    const names = unique(operators.flatMap((operator) => namesOf(operator, levelName)));
    const directive = associativity === "precedence" && grammar.jison ? "nonassoc" : associativity;
    if (!declared) {
      if (names.length > 0) pending.push(`%${directive} ${names.join(" ")}`);
    } else if (declared.span.file === file) {
      const { span } = (last = declared);
      edits.push(...linesAt(file, span.start, pending));
      if (pending.length > 0) places.push({ side: "before", token: tokenOf(declared) });
      lines.push(...pending);
      pending = [];
      extendsLine ||= associativity !== declared.associativity || names.length > 0;
      if (associativity !== declared.associativity) {
        edits.push(
          replacement(file.span(span.start, span.start + "%precedence".length), `%${directive}`),
        );
        lines.push(`%${directive} in place of %precedence`);
      }
      if (names.length > 0) {
        edits.push(insertionAfter(span, ` ${names.join(" ")}`));
        lines.push(`%${directive} … ${names.join(" ")}`);
      }
    } else if (pending.length > 0 || names.length > 0) {
      // A line that names a token of an inherited level joins that, and so places those before it.
      const anchor = written(tokenOf(declared));
      pending.push(`%${declared.associativity} ${[anchor, ...names].join(" ")}`);
    }
  }
  const end = last ? endOfLine(last.span) : directivesIn(grammar, file);
  edits.push(...linesAt(file, end, pending));
  if (pending.length > 0) places.push(last && { side: "after", token: tokenOf(last) });
  const place = places.length === 1 && !extendsLine ? places[0] : undefined;
  return { edits, file, lines: [...lines, ...pending], place, modifiers };
}

function needsName({ marked, fixity, declared }: Operator): boolean {
  return marked.length > 0 && fixity !== "infix" && !declared;
}

function linesAt(file: SourceFile, at: number, lines: readonly string[]): Edit[] {
  return lines.length > 0 ? [newLines(file, at, lines)] : [];
}

/** The last file that has a part in the operators, since it sees the others. */
function fileFor(grammar: Grammar, levels: readonly Level[]): SourceFile {
  const { file, otherFiles, terminals, rules } = grammar;
  const involved = levels
    .flatMap(({ operators }) => operators)
    .flatMap((operator) => [
      ...operator.rules.map((rule) => rules[rule].alternative.span.file),
      ...operator.tokens.map((token) => terminals[token].span.file),
    ]);
  return [...(otherFiles?.keys() ?? []), file].findLast((one) => involved.includes(one)) ?? file;
}
