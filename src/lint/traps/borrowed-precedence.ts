// Finds tokens whose precedence was declared for one role, and acts in another. A token has one
// level, and a rule without `%prec` has that of its last token. With `%left "<" ">"`, `%left "-"`
// and `%left "*"` for the binary operators:
//
//   "-" E                   is as loose as a difference      - (a * b)
//   "<" NAME ">" E          is as loose as a comparison      <t> (a * b)
//   E "<" NAME ">" "(" ")"  begins as loosely as one         (a * f) <t> ()
//
// A suspect counts only if a ruling of the tables really groups an input in that way.
import { closure } from "../../automaton/items.js";
import { groupBy, unique } from "../../base/collections.js";
import type { Details, Problems, Remedy } from "../../base/diagnostic.js";
import {
  type Alternative,
  type Grammar,
  isTerminal,
  nameOf,
  precedenceOfRule,
  type Rule,
} from "../../grammar/grammar.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";
import { isMeant, type Misgrouping, showMisgrouping } from "./misgrouping.js";
import { levelOfToken, ownLevel } from "./new-level.js";
import type { Probe } from "./probe.js";
import {
  canNest,
  isAboveSigns,
  isClosingBracket,
  isPostfixForm,
  type Operators,
  operatorsOf,
  tokensOf,
} from "./roles.js";
import { splittingOfRule } from "./split-rule.js";

interface Warning extends Details {
  readonly alternative: Alternative;
  readonly message: string;
}

export function warnOfBorrowedPrecedence(probe: Probe, problems: Problems): void {
  const { grammar, states } = probe.built.tables;
  const operators = operatorsOf(grammar);
  const rulings = states.flatMap((row, state) => {
    const own = row.rulings.filter(({ token }) => operators.binary.has(token));
    return own.filter(({ winner }) => winner !== "error").map((ruling) => ({ state, ruling }));
  });

  const reported = new Set<Alternative>();
  const report = (warning: Warning | undefined): void => {
    if (!warning || reported.has(warning.alternative)) return;
    const { alternative, message, ...details } = warning;
    reported.add(alternative);
    problems.warn("borrowed-precedence", alternative.span, message, details);
  };

  const ofPrefixOperators: Misgrouping[] = [];
  for (const [id, own] of groupBy(rulings, ({ ruling }) => ruling.rule)) {
    const rule = grammar.rules[id];
    const { rhs, precedenceSpan } = rule;
    const token = rule.precedenceOf!;
    if (precedenceSpan || !rhs.includes(token) || isTerminal(grammar, rhs.at(-1)!)) continue;
    if (!isTerminal(grammar, rhs[0])) {
      report(aboutInfixForm(probe, operators, rule, own));
    } else if (operators.binary.has(token) && canNest(grammar, rule)) {
      if (tokensOf(grammar, rule).length > 1) report(aboutPrefixForm(probe, rule, own));
      else ofPrefixOperators.push(...takingInTighter(grammar, own));
    }
  }
  report(aboutPrefixOperators(probe, ofPrefixOperators));

  const reductions = groupBy(endingBefore(rulings), ({ ruling }) => ruling.token);
  grammar.rules.forEach((rule, form) => {
    const dot = isTerminal(grammar, rule.rhs[0]) ? 0 : 1;
    const own = reductions.get(rule.rhs[dot]);
    if (own && isPostfixForm(grammar, rule, dot)) report(aboutPostfixForm(probe, form, dot, own));
  });
}

/** The rulings by which a rule takes in an operator that custom would leave outside a sign. */
function takingInTighter(grammar: Grammar, all: readonly Misgrouping[]): Misgrouping[] {
  const shifts = all.filter(({ ruling }) => ruling.winner === "shift");
  return shifts.filter(({ ruling }) => !isAboveSigns(grammar, ruling.token));
}

function endingBefore(all: readonly Misgrouping[]): Misgrouping[] {
  return all.filter(({ ruling }) => ruling.winner === "reduce");
}

function tokensIn(cases: readonly Misgrouping[]): SymbolId[] {
  return cases.map(({ ruling }) => ruling.token);
}

/** `name` is the token whose precedence the alternative has now. */
function adviceOf({ title }: Remedy, name: string): Pick<Details, "help" | "helpBesideFix"> {
  const ifMeant = `add %prec ${name} if that reading is meant`;
  return { help: `${title}; or ${ifMeant}`, helpBesideFix: ifMeant };
}

/** `"-" E`. One new level serves all such operators, so they share a warning. */
function aboutPrefixOperators(probe: Probe, all: readonly Misgrouping[]): Warning | undefined {
  const { grammar } = probe;
  const ruleOf = ({ ruling }: Misgrouping): Rule => grammar.rules[ruling.rule];
  const byAlternative = [...groupBy(all, (one) => ruleOf(one).alternative).values()];
  const cases = byAlternative.filter((own) => !isMeant(probe, own)).flat();
  const shown = showMisgrouping(probe, cases);
  if (!shown) return undefined;

  const { alternative, precedenceOf } = ruleOf(shown.misgrouping);
  const name = nameOf(grammar, precedenceOf!);
  const rules = unique(cases.map(ruleOf));
  const others = unique(rules.map((rule) => rule.alternative)).filter((one) => one !== alternative);
  const remedy = ownLevel(grammar, rules, "above", tokensIn(cases));
  return {
    alternative,
    message: `this prefix ${name} has the precedence of the binary ${name}, so ${shown.effect}`,
    input: shown.input,
    notes: others.map(({ span }) => ({ span, message: "the same goes for this" })),
    ...adviceOf(remedy, name),
    remedies: [remedy],
  };
}

/**
 * `"<" NAME ">" E`, or `"let" NAME "=" E "in" E`. Such a form is either the tightest or the loosest
 * of all, so it is suspect if it lies in between.
 */
function aboutPrefixForm(
  probe: Probe,
  rule: Rule,
  all: readonly Misgrouping[],
): Warning | undefined {
  const { grammar } = probe;
  const [tighter, looser] = [takingInTighter(grammar, all), endingBefore(all)];
  if (tighter.length === 0 || looser.length === 0 || isMeant(probe, all)) return undefined;
  const isCast = isClosingBracket(grammar, rule.precedenceOf!);
  const shown = showMisgrouping(probe, isCast ? tighter : looser);
  if (!shown) return undefined;

  const name = nameOf(grammar, rule.precedenceOf!);
  const tight = ownLevel(grammar, [rule], "above", tokensIn(tighter));
  const loose = ownLevel(grammar, [rule], "below", tokensIn(looser));
  const remedies = isCast ? [tight, loose] : [loose, tight];
  return {
    alternative: rule.alternative,
    message: `this alternative has the precedence of its last token, which is that of the binary ${name}, so ${shown.effect}`,
    input: shown.input,
    ...adviceOf(remedies[0], name),
    remedies,
  };
}

/** `E "is" "not" E`, which begins at the level of one token, and ends at that of another. */
function aboutInfixForm(
  probe: Probe,
  { binary, prefix }: Operators,
  rule: Rule,
  all: readonly Misgrouping[],
): Warning | undefined {
  const { grammar } = probe;
  const [first] = tokensOf(grammar, rule);
  const last = rule.precedenceOf!;
  const levelOf = (token: SymbolId): number => grammar.terminals[token].precedence!.level;
  // Side by side, as in `E "/" "=" E`, two binary operators spell one, and either may be right.
  const isApart = rule.rhs.lastIndexOf(last) > rule.rhs.indexOf(first) + 1;
  const isBorrowed = first !== last && (prefix.has(last) || (isApart && binary.has(last)));
  // In `E "not" "in" E` it is the last token that has the right level.
  if (!isBorrowed || prefix.has(first) || !grammar.terminals[first].precedence) return undefined;

  const wouldChange = all.filter(({ ruling: { token, winner } }) => {
    const rise = levelOf(token) - levelOf(first);
    return token !== last && (winner === "shift" ? rise < 0 : rise > 0);
  });
  const shown = !isMeant(probe, wouldChange) && showMisgrouping(probe, wouldChange);
  if (!shown) return undefined;

  const name = nameOf(grammar, last);
  const remedy = levelOfToken(grammar, rule, first);
  return {
    alternative: rule.alternative,
    message: `this alternative has the precedence of its last token, ${name}, and not of ${nameOf(grammar, first)}, so ${shown.effect}`,
    input: shown.input,
    ...adviceOf(remedy, name),
    remedies: [remedy],
  };
}

/** `E "<" NAME ">"`. The parser decides on the "<" alone, so no `%prec` or `%prefer` can help. */
function aboutPostfixForm(
  probe: Probe,
  form: RuleId,
  dot: number,
  reductions: readonly Misgrouping[],
): Warning | undefined {
  const { grammar, items, states } = probe.built.tables;
  const { rhs, alternative, preference } = grammar.rules[form];
  const { name, precedence } = grammar.terminals[rhs[dot]];
  const item = items.firstOf[form] + dot;
  // The tightest operator makes the clearest example.
  const levelOf = ({ ruling }: Misgrouping): number =>
    precedenceOfRule(grammar, ruling.rule)!.level;
  const cases = reductions
    .filter(({ state }) => closure(grammar, items, states[state].kernel).includes(item))
    .map((one) => ({ ...one, form }))
    .sort((a, b) => levelOf(b) - levelOf(a));
  const shown = !isMeant(probe, cases) && showMisgrouping(probe, cases);
  if (!shown) return undefined;

  const before = preference > 0 ? ", which acts before %prefer" : "";
  const operand = grammar.rules[shown.misgrouping.ruling.rule].lhs;
  const remedy = splittingOfRule(grammar, operand, rhs[dot]);
  return {
    alternative,
    message: `the ${name} of this alternative has the precedence of the binary ${name}${before}, so ${shown.effect}`,
    input: shown.input,
    notes: [{ span: precedence!.span, message: `${name} gets its precedence here` }],
    help: "no %prec can change that; move this form and the operands into a rule that has no operators",
    helpBesideFix: "no %prec can change that",
    remedies: remedy ? [remedy] : [],
  };
}
