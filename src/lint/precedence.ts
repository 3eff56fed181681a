// Warnings about precedence that does too much, or nothing.
import { SHIFT } from "../automaton/precedence.js";
import type { Tables } from "../automaton/tables.js";
import { groupBy, unique } from "../base/collections.js";
import type { Problems, Remedy } from "../base/diagnostic.js";
import { reachable } from "../base/digraph.js";
import { listed } from "../base/words.js";
import { splittingEdit } from "../grammar/edits.js";
import { type Grammar, isTerminal, type Rule, showRule } from "../grammar/grammar.js";
import type { SymbolId } from "../grammar/ids.js";
import type { LostSentence } from "./lost.js";

export function warnOfLostSentence(
  grammar: Grammar,
  { ruling, input, isText, isDueToMerging }: LostSentence,
  problems: Problems,
): void {
  const { name, precedence } = grammar.terminals[ruling.token];
  const rule = showRule(grammar, ruling.rule);
  const effect =
    ruling.winner === "shift"
      ? `the parser never ends ${rule} before ${name}`
      : `the parser always ends ${rule} before ${name}`;
  const [what, them] = isText ? ["this input", "it"] : ["these tokens", "them"];
  const culprit = isDueToMerging ? "precedence in a merged LALR state" : "precedence";
  const message = `the rules allow ${what}, but ${culprit} makes the parser reject ${them}: ${input}`;

  const splitting = isDueToMerging ? splittingOfStates(grammar) : undefined;
  const sharing = `${effect}, since it shares a state with a context where that is right`;
  const help = isDueToMerging
    ? `${sharing}; to split the states, ${splitting?.title ?? "pass --lr ielr"}`
    : `${effect}, though here only the other way works; if that is not meant, take the precedence away`;
  problems.warn("lost-sentence", grammar.rules[ruling.rule].alternative.span, message, {
    notes: [{ span: precedence!.span, message: `${name} gets its precedence here` }],
    help,
    helpBesideFix: sharing,
    input: isText ? input : undefined,
    remedies: splitting ? [splitting] : [],
  });
}

/** Gives nothing where it is a flag that has asked for LALR tables. */
function splittingOfStates(grammar: Grammar): Remedy | undefined {
  const edit = splittingEdit(grammar);
  return edit && { title: `declare ${edit.text.trim()}`, edits: [edit] };
}

/** Only in the main file: another one may serve other grammars too. */
export function warnOfIdlePrecedence(tables: Tables, problems: Problems): void {
  const { grammar, states, conflicts } = tables;
  const rulings = states.flatMap((row) => row.rulings);
  const ruled = rulings.map(({ rule }) => grammar.rules[rule]);
  // Where a conflict is left, precedence is not idle but incomplete, and the cause says how.
  const reductions = unique(
    conflicts.flatMap(({ actions }) => actions.filter((one) => one !== SHIFT)),
  );
  const contested = reductions.map((rule) => grammar.rules[rule]);
  const used = new Set([
    ...[...rulings, ...conflicts].map(({ token }) => token),
    ...[...ruled, ...contested].map((rule) => rule.precedenceOf),
    ...contested.flatMap((rule) => operatorsIn(grammar, rule)),
  ]);
  const idle = grammar.terminals.filter(({ precedence }, token) => precedence && !used.has(token));
  for (const [precedence, tokens] of groupBy(idle, (token) => token.precedence!)) {
    if (precedence.span.file !== grammar.file) continue;
    const names = listed(tokens.map(({ name }) => name));
    problems.warn(
      "useless-precedence",
      precedence.span,
      `the precedence of ${names} settles no conflict`,
    );
  }

  const ranked = contested.filter(
    ({ precedenceOf }) => grammar.terminals[precedenceOf!]?.precedence,
  );
  const working = new Set([...ruled, ...ranked].map((rule) => rule.precedenceSpan));
  for (const { precedenceSpan, precedenceOf } of grammar.rules) {
    if (
      precedenceSpan?.file !== grammar.file ||
      precedenceOf === undefined ||
      working.has(precedenceSpan)
    ) {
      continue;
    }
    const { name, precedence } = grammar.terminals[precedenceOf];
    if (precedence && !used.has(precedenceOf)) continue;
    const why = precedence ? "" : `: ${name} has no precedence`;
    problems.warn("useless-precedence", precedenceSpan, `this %prec settles no conflict${why}`);
  }
}

/** The symbols of a rule, with the tokens that a rule such as `Op = "-" | "/"` hides in it. */
function operatorsIn(grammar: Grammar, { rhs }: Rule): SymbolId[] {
  const isToken = (symbol: SymbolId): boolean => isTerminal(grammar, symbol);
  const symbols = reachable(rhs, (symbol) => {
    const bodies = (grammar.rulesOf[symbol] ?? []).map((rule) => grammar.rules[rule].rhs);
    return bodies.filter((body) => body.length === 1 || body.every(isToken)).flat();
  });
  return [...symbols].filter(isToken);
}
