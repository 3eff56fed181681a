// Fixes that pick one reading of an ambiguity between a shift and a reduction: by precedence, or by
// `!token`.
import { SHIFT } from "../../automaton/precedence.js";
import { ascending, groupBy, minBy, unique, uniqueBy } from "../../base/collections.js";
import { type SourceFile, textOf } from "../../base/source.js";
import {
  type Alternative,
  type Grammar,
  type Rule,
  type Terminal,
  unqualified,
} from "../../grammar/grammar.js";
import { END, type SymbolId } from "../../grammar/ids.js";
import type { DiagnosedCause } from "../causes/causes.js";
import {
  directivesIn,
  type Edit,
  insertionAfter,
  newLines,
  replacement,
} from "../../grammar/edits.js";
import { usualLevels } from "./operators.js";
import type { NewDirectives, Proposal } from "./proposal.js";

interface ShiftReduce {
  readonly rule: Rule;
  readonly token: SymbolId;
}

export function readingProposals(grammar: Grammar, cause: DiagnosedCause): Proposal[] {
  // Where the grammar is not ambiguous, picking one action always loses sentences.
  const applies = cause.findings.every(({ actions, token, verdict }) => {
    return (
      actions[0] === SHIFT && token !== END && verdict !== "lookahead" && verdict !== "unambiguous"
    );
  });
  if (!applies || cause.findings[0].verdict !== "ambiguous") return [];
  const conflicts = cause.findings.map(({ actions, token }) => ({
    rule: grammar.rules[actions[1]],
    token,
  }));
  return [
    ...(cause.kind === "precedence" ? operatorTable(grammar, conflicts) : []),
    ...(grammar.notation === "native" ? [restriction(grammar, conflicts)] : []),
    ...(["shift", "reduce"] as const).map((winner) => ownLevel(grammar, conflicts, winner)),
  ];
}

/**
 * Declares the operators that lack a precedence. A rule without an operator gets that of its token.
 */
function operatorTable(grammar: Grammar, conflicts: readonly ShiftReduce[]): Proposal[] {
  const ofRules = conflicts.flatMap(({ rule }) => rule.precedenceOf ?? []);
  const operators = unique([...conflicts.map(({ token }) => token), ...ofRules]).sort(ascending);
  const unranked = operators
    .map((token) => grammar.terminals[token])
    .filter((one) => !one.precedence);
  const lines = usualLevels(unranked).map(({ associativity, tokens }) => {
    return `%${associativity} ${tokens.map(written).join(" ")}`;
  });

  const bare = uniqueBy(
    conflicts.filter(({ rule }) => rule.precedenceOf === undefined),
    ({ rule }) => rule.alternative,
  );
  const precs = bare.map(({ rule, token }) => ({ rule, token: written(grammar.terminals[token]) }));
  if (lines.length === 0 && precs.length === 0) return [];

  const file = fileFor(grammar, conflicts);
  return [declaring({ file, lines }, directivesIn(grammar, file), precs)];
}

/** Puts new directives in at an offset, and gives each rule a `%prec` with its token. */
function declaring(
  directives: NewDirectives,
  at: number,
  precs: readonly { rule: Rule; token: string }[],
): Proposal {
  const { file, lines } = directives;
  const modifiers = precs.map(({ rule, token }) => ({
    span: rule.alternative.span,
    text: `%prec ${token}`,
  }));
  return {
    change: { kind: "declare-precedence", directives, modifiers },
    edits: [
      ...(lines.length > 0 ? [newLines(file, at, lines)] : []),
      ...precs.map(({ rule }, index) => precedenceEdit(rule, modifiers[index].text)),
    ],
    keepsLanguage: false,
    needsChoice: true,
    family: "rank",
  };
}

/** Lets the shift win, by forbidding each alternative to end before its tokens. */
function restriction(grammar: Grammar, conflicts: readonly ShiftReduce[]): Proposal {
  const byAlternative = [...groupBy(conflicts, ({ rule }) => rule.alternative)];
  const parts = byAlternative.map(([alternative, own]) => {
    const names = unique(own.map(({ token }) => written(grammar.terminals[token])));
    const text = names.length === 1 ? `!${names[0]}` : `!(${names.join(" | ")})`;
    return { span: alternative.span, text, ...restrictionEdit(alternative, own, text) };
  });
  return {
    change: {
      kind: "restrict",
      modifiers: parts,
      isInGroup: parts.length === 1 && parts[0].isInGroup,
    },
    edits: parts.map(({ edit }) => edit),
    keepsLanguage: false,
    needsChoice: true,
    reading: 1,
    family: "rank",
  };
}

/** Where only the absence of a last optional part is in conflict, only that is restricted. */
function restrictionEdit(
  { span, symbols }: Alternative,
  conflicts: readonly ShiftReduce[],
  text: string,
): { edit: Edit; isInGroup: boolean } {
  const optional = /\)\?$/.exec(textOf(span));
  const lacksEnd = conflicts.every(({ rule }) => !rule.positions.includes(symbols.length - 1));
  if (!optional || !lacksEnd) return { edit: insertionAfter(span, ` ${text}`), isInGroup: false };
  return {
    edit: { ...span, start: span.end - 2, text: ` | ${text})` },
    isInGroup: true,
  };
}

/** Gives the rules a level of their own, below or above every token. */
function ownLevel(
  grammar: Grammar,
  conflicts: readonly ShiftReduce[],
  winner: "shift" | "reduce",
): Proposal {
  const tokens = unique(conflicts.map(({ token }) => grammar.terminals[token]));
  const levelName = unusedName(grammar, winner === "shift" ? "BELOW" : "ABOVE", tokens[0]);
  const unranked = tokens.filter(({ precedence }) => !precedence).map(written);
  const directive = grammar.jison ? "%nonassoc" : "%precedence";
  const lines = [`${directive} ${levelName}`];
  if (unranked.length > 0) {
    lines.splice(winner === "shift" ? 1 : 0, 0, `${directive} ${unranked.join(" ")}`);
  }

  const declared = grammar.terminals.flatMap(({ precedence }) => precedence?.span ?? []);
  const isLowest = winner === "shift" && unranked.length < tokens.length;
  const file = fileFor(grammar, conflicts);
  const above = declared.filter((span) => isLowest && span.file === file);
  // To get below an inherited level, a new line must stand before one that joins that level.
  const inherited = tokens.filter(
    ({ precedence }) => isLowest && precedence && precedence.span.file !== file,
  );
  const loosest = minBy(inherited, ({ precedence }) => precedence!.level);
  if (loosest) lines.push(`%${loosest.precedence!.associativity} ${written(loosest)}`);
  const at = Math.min(directivesIn(grammar, file), ...above.map(({ start }) => start));
  const precs = uniqueBy(conflicts, ({ rule }) => rule.alternative).map(({ rule }) => ({
    rule,
    token: levelName,
  }));
  return { ...declaring({ file, lines }, at, precs), reading: winner === "shift" ? 1 : 2 };
}

/**
 * The file for new declarations: the last that has a part in the conflicts, since it sees the
 * others.
 */
function fileFor(
  { file, otherFiles, terminals }: Grammar,
  conflicts: readonly ShiftReduce[],
): SourceFile {
  const involved = conflicts.flatMap(({ rule, token }) => [
    rule.alternative.span.file,
    terminals[token].span.file,
  ]);
  return [...(otherFiles?.keys() ?? []), file].findLast((one) => involved.includes(one)) ?? file;
}

function written({ name }: Terminal): string {
  return unqualified(name);
}

function precedenceEdit({ precedenceSpan, alternative }: Rule, text: string): Edit {
  return precedenceSpan
    ? replacement(precedenceSpan, text)
    : insertionAfter(alternative.span, ` ${text}`);
}

function unusedName({ file, otherFiles }: Grammar, prefix: string, token: Terminal): string {
  const files = [file, ...(otherFiles?.keys() ?? [])];
  const word = written(token)
    .toUpperCase()
    .replace(/[^A-Z0-9_]/g, "");
  let result = `${prefix}_${word || "TOKEN"}`;
  while (files.some(({ text }) => text.includes(result))) result += "_";
  return result;
}
