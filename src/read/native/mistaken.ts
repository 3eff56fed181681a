// Habits from other notations that this one can read, but as something else.
import type { Problem } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { codeUnitParts } from "../../grammar/code-units.js";
import { replacement } from "../../grammar/edits.js";
import type { Regex } from "../../grammar/grammar.js";
import { treeOf, within } from "../../grammar/pattern.js";
import { HABIT_ADVICE } from "../habits.js";
import { NAME } from "./lexer.js";
import type { AlternativeSyntax, Expression } from "./syntax.js";

type IsSymbol = (name: string) => boolean;

const QUOTED = /"[^"]*"|'[^']*'/g;
const NAMES = new RegExp(NAME.source, "gu");

const ADVICE_ON_NAMES = new Map([
  ["ε", HABIT_ADVICE.empty],
  ["epsilon", HABIT_ADVICE.empty],
  ["EOF", "leave it out: a start rule always reaches to the end of the input"],
]);

/** For a name that is not defined. */
export function adviceOnName(name: string): string | undefined {
  return ADVICE_ON_NAMES.get(name);
}

/** In Peggy's `A / B / C`, the middle is a pattern to us. */
export function mistakenAlternatives(one: Expression, isSymbol: IsSymbol): Problem | undefined {
  if (one.kind !== "regex" || !/^\s.*\s$/.test(one.source)) return undefined;
  if (!isOnlySymbols(one.source, isSymbol)) return undefined;
  const message = "this is one pattern, which matches its blanks and quotes too";
  const help = `${HABIT_ADVICE.alternatives}; in a pattern, \\x20 is a blank`;
  return { severity: "warning", code: "other-notation", span: one.span, message, help };
}

/** The `{ "," Item }` of EBNF and the `{2,3}` of patterns are actions to us. */
export function mistakenRepetition(
  { action }: AlternativeSyntax,
  isSymbol: IsSymbol,
): Problem | undefined {
  if (!action) return undefined;
  const isCount = /^\d+(?:,\d*)?$/.test(action.text);
  if (!isCount && !isOnlySymbols(action.text, isSymbol)) return undefined;
  const message = "these braces hold an action, and repeat nothing";
  const help = `to repeat, write (…)* or (…)+; to give a value, write { return …; }`;
  return { severity: "warning", code: "other-notation", span: action.span, message, help };
}

/** The `[\u0080-\uFFFF]` of a `RegExp` without the `u` flag takes 😀, as two halves. Ours does not. */
export function mistakenCodeUnits(regex: Regex, limits: Limits): Problem[] {
  if (!/\\u[d-f]/i.test(regex.source)) return [];
  return codeUnitParts(treeOf(regex, limits).tree).map(({ start, end, text }) => {
    const span = within(regex, start, end);
    const meant = "to keep it as it is, write its codes in braces, as in \\u{FFFF}";
    return {
      severity: "warning",
      code: "code-units",
      span,
      message: "this is written for UTF-16 units, but here a character such as 😀 has no halves",
      help: `${text ? `write ${text}` : "write whole characters, as in \\u{1F600}"}; ${meant}`,
      helpBesideFix: meant,
      remedies: text
        ? [{ title: `write ${text}`, edits: [replacement(span, text)], isRestriction: true }]
        : [],
    };
  });
}

function isOnlySymbols(text: string, isSymbol: IsSymbol): boolean {
  const unquoted = text.replace(QUOTED, " ");
  const names = unquoted.match(NAMES) ?? [];
  const hasSymbols = names.length > 0 || unquoted !== text;
  return hasSymbols && names.every(isSymbol) && /^[\s,|?*+]*$/.test(unquoted.replace(NAMES, ""));
}
