// Fixes that pick a reading: by precedence, or by `!token`.
import { SHIFT } from "../../automaton/precedence.js";
import {
  type Alternative,
  type Grammar,
  type Rule,
  type Terminal,
  unqualified,
} from "../../grammar/grammar.js";
import { END, type SymbolId } from "../../grammar/ids.js";
import { type SourceFile, textOf } from "../../base/source.js";
import { ascending, groupBy, minBy, unique, uniqueBy } from "../../base/collections.js";
import { listed } from "../../base/words.js";
import type { Cause } from "../causes/causes.js";
import {
  directivesIn,
  type Edit,
  insertionAfter,
  linesOf,
  naming,
  newLines,
  type Proposal,
  replacement,
} from "./edits.js";
import { usualLevels } from "./operators.js";

interface Contest {
  readonly rule: Rule;
  readonly token: SymbolId;
}

export function rankingProposals(grammar: Grammar, cause: Cause): Proposal[] {
  // Where the grammar is not ambiguous, picking one action always loses sentences.
  const applies = cause.findings.every(({ actions, token, verdict }) => {
    return (
      actions[0] === SHIFT && token !== END && verdict !== "lookahead" && verdict !== "unambiguous"
    );
  });
  if (!applies || cause.findings[0].verdict !== "ambiguous") return [];
  const contests = cause.findings.map(({ actions, token }) => ({
    rule: grammar.rules[actions[1]],
    token,
  }));
  return [
    ...(cause.kind === "precedence" ? operatorTable(grammar, contests) : []),
    ...(grammar.notation === "native" ? [restriction(grammar, contests)] : []),
    ...(["shift", "reduce"] as const).map((winner) => oneWinner(grammar, contests, winner)),
  ];
}

/** Declares the operators that lack a precedence, and lends one to each rule without an operator. */
function operatorTable(grammar: Grammar, contests: readonly Contest[]): Proposal[] {
  const ofRules = contests.flatMap(({ rule }) => rule.precedenceOf ?? []);
  const operators = unique([...contests.map(({ token }) => token), ...ofRules]).sort(ascending);
  const unranked = operators
    .map((token) => grammar.terminals[token])
    .filter((one) => !one.precedence);
  const lines = usualLevels(unranked).map(({ associativity, tokens }) => {
    return `%${associativity} ${tokens.map(written).join(" ")}`;
  });

  const bare = uniqueBy(
    contests.filter(({ rule }) => rule.precedenceOf === undefined),
    ({ rule }) => rule.alternative,
  );
  const loans = bare.map(({ rule, token }) => ({
    rule,
    text: `%prec ${written(grammar.terminals[token])}`,
  }));
  const file = fileFor(grammar, contests);
  const steps = [
    ...(lines.length > 0
      ? [`declare ${listed(lines, "then", 8)}${naming(grammar, file, "in")}`]
      : []),
    ...[...groupBy(loans, ({ text }) => text)].map(([text, alike]) => {
      return `add ${text} to ${linesOf(
        grammar,
        alike.map(({ rule }) => rule.alternative.span),
      )}`;
    }),
  ];
  const edits = [
    ...(lines.length > 0 ? [newLines(file, directivesIn(grammar, file), lines)] : []),
    ...loans.map(({ rule, text }) => precedenceEdit(rule, text)),
  ];
  const title = steps.join(", and ");
  return edits.length > 0
    ? [{ title, edits, keepsLanguage: false, needsChoice: true, family: "rank" }]
    : [];
}

function restriction(grammar: Grammar, contests: readonly Contest[]): Proposal {
  const byAlternative = [...groupBy(contests, ({ rule }) => rule.alternative)];
  const parts = byAlternative.map(([alternative, own]) => {
    const names = unique(own.map(({ token }) => written(grammar.terminals[token])));
    const text = names.length === 1 ? `!${names[0]}` : `!(${names.join(" | ")})`;
    return { text, ...restrictionEdit(alternative, own, text) };
  });
  const lines = linesOf(
    grammar,
    byAlternative.map(([{ span }]) => span),
  );
  const texts = listed(unique(parts.map(({ text }) => text)));
  const title =
    parts.length === 1 && parts[0].group
      ? `on ${lines}, write ${parts[0].group}`
      : `end ${lines} with ${texts}`;
  const edits = parts.map(({ edit }) => edit);
  return { title, edits, keepsLanguage: false, needsChoice: true, reading: 1, family: "rank" };
}

/** Where only the absence of a last optional part is in conflict, only that is restricted. */
function restrictionEdit(
  { span, symbols }: Alternative,
  contests: readonly Contest[],
  text: string,
): { edit: Edit; group?: string } {
  const optional = /\)\?$/.exec(textOf(span));
  const lacksEnd = contests.every(({ rule }) => !rule.positions.includes(symbols.length - 1));
  if (!optional || !lacksEnd) return { edit: insertionAfter(span, ` ${text}`) };
  return {
    edit: { ...span, start: span.end - 2, text: ` | ${text})` },
    group: `(… | ${text}) for (…)?`,
  };
}

/** Gives the rules a level of their own, below or above every token. */
function oneWinner(
  grammar: Grammar,
  contests: readonly Contest[],
  winner: "shift" | "reduce",
): Proposal {
  const tokens = unique(contests.map(({ token }) => grammar.terminals[token]));
  const marker = unusedName(grammar, winner === "shift" ? "BELOW" : "ABOVE", tokens[0]);
  const unranked = tokens.filter(({ precedence }) => !precedence).map(written);
  const directive = grammar.jison ? "%nonassoc" : "%precedence";
  const lines = [`${directive} ${marker}`];
  if (unranked.length > 0) {
    lines.splice(winner === "shift" ? 1 : 0, 0, `${directive} ${unranked.join(" ")}`);
  }

  const declared = grammar.terminals.flatMap(({ precedence }) => precedence?.span ?? []);
  const isLowest = winner === "shift" && unranked.length < tokens.length;
  const file = fileFor(grammar, contests);
  const above = declared.filter((span) => isLowest && span.file === file);
  // A level goes below an inherited one by standing before a line that joins it.
  const inherited = tokens.filter(
    ({ precedence }) => isLowest && precedence && precedence.span.file !== file,
  );
  const loosest = minBy(inherited, ({ precedence }) => precedence!.level);
  if (loosest) lines.push(`%${loosest.precedence!.associativity} ${written(loosest)}`);
  const at = Math.min(directivesIn(grammar, file), ...above.map(({ start }) => start));
  const rules = uniqueBy(
    contests.map(({ rule }) => rule),
    (rule) => rule.alternative,
  );
  const where = linesOf(
    grammar,
    rules.map(({ alternative }) => alternative.span),
  );
  return {
    title: `declare ${listed(lines, "then")}${naming(grammar, file, "in")}, and add %prec ${marker} to ${where}`,
    edits: [
      newLines(file, at, lines),
      ...rules.map((rule) => precedenceEdit(rule, `%prec ${marker}`)),
    ],
    keepsLanguage: false,
    needsChoice: true,
    reading: winner === "shift" ? 1 : 2,
    family: "rank",
  };
}

/** The file for new declarations: the last to add to the contests, since it sees the others. */
function fileFor({ file, linked, terminals }: Grammar, contests: readonly Contest[]): SourceFile {
  const involved = contests.flatMap(({ rule, token }) => [
    rule.alternative.span.file,
    terminals[token].span.file,
  ]);
  return [...(linked?.keys() ?? []), file].findLast((one) => involved.includes(one)) ?? file;
}

function written({ name }: Terminal): string {
  return unqualified(name);
}

function precedenceEdit({ precedenceSpan, alternative }: Rule, text: string): Edit {
  return precedenceSpan
    ? replacement(precedenceSpan, text)
    : insertionAfter(alternative.span, ` ${text}`);
}

function unusedName({ file, linked }: Grammar, prefix: string, token: Terminal): string {
  const files = [file, ...(linked?.keys() ?? [])];
  const word = written(token)
    .toUpperCase()
    .replace(/[^A-Z0-9_]/g, "");
  let result = `${prefix}_${word || "TOKEN"}`;
  while (files.some(({ text }) => text.includes(result))) result += "_";
  return result;
}
