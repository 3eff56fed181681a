// Gives alternatives a precedence of their own, by `%prec`.
import { groupBy, minBy, uniqueBy } from "../../base/collections.js";
import type { Remedy } from "../../base/diagnostic.js";
import type { Edit, Span } from "../../base/source.js";
import {
  directivesIn,
  endOfLine,
  insertionAfter,
  newLines,
  unusedName,
} from "../../grammar/edits.js";
import { type Grammar, nameOf, type Rule, unqualified } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";

/** Gives the rules a new level, just above or below all of the tokens. */
export function ownLevel(
  grammar: Grammar,
  rules: readonly Rule[],
  side: "above" | "below",
  tokens: readonly SymbolId[],
): Remedy {
  const isAbove = side === "above";
  const levelOf = (token: SymbolId): number => grammar.terminals[token].precedence!.level;
  const token = minBy(tokens, (one) => (isAbove ? -levelOf(one) : levelOf(one)))!;
  const { span, associativity } = grammar.terminals[token].precedence!;
  const neighbour = unqualified(nameOf(grammar, token));
  const name = unusedName(grammar, isAbove ? "PREFIX" : "LOOSEST");
  const line = `${grammar.jison ? "%nonassoc" : "%precedence"} ${name}`;

  // A line that names an inherited token joins its level, and so gives the new one its place.
  const { file } = rules[0].alternative.span;
  const joining = `%${associativity} ${neighbour}`;
  const declaration =
    span.file === file
      ? newLines(file, isAbove ? endOfLine(span) : span.start, [line])
      : newLines(file, directivesIn(grammar, file), isAbove ? [joining, line] : [line, joining]);
  const [aim, where] = isAbove ? ["tighter", "after"] : ["looser", "before"];
  return {
    title: `to make it ${aim}, declare ${line} ${where} the line of ${neighbour}, and add %prec ${name}`,
    edits: [declaration, ...precEdits(grammar, rules, name)],
  };
}

/** Gives a rule the level of one of its own tokens. */
export function levelOfToken(grammar: Grammar, rule: Rule, token: SymbolId): Remedy {
  const name = unqualified(nameOf(grammar, token));
  return { title: `add %prec ${name}`, edits: precEdits(grammar, [rule], name) };
}

/** In `("-" | "not") E`, a `%prec` at the end would move the "not" too, so it goes into the group. */
function precEdits(grammar: Grammar, rules: readonly Rule[], name: string): Edit[] {
  const places = [...groupBy(rules, (rule) => rule.alternative)].flatMap(([alternative, own]) => {
    const { span } = alternative;
    const tokens = own.map(({ precedenceOf }) => precedenceOf);
    const hasOthers = grammar.rules.some((rule) => {
      return rule.alternative === alternative && !tokens.includes(rule.precedenceOf);
    });
    const spans = own.map((rule) => rule.spans[rule.rhs.lastIndexOf(rule.precedenceOf!)]);
    const endsBranch = ({ end }: Span): boolean =>
      /^\s*[|)]/.test(span.file.text.slice(end, span.end));
    return hasOthers && spans.every(endsBranch) ? uniqueBy(spans, ({ end }) => end) : [span];
  });
  return places.map((place) => insertionAfter(place, ` %prec ${name}`));
}
