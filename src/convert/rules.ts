// Writes the rules of a converted grammar.
import { unique } from "../base/collections.js";
import type { Draft, DraftRule } from "../grammar/draft.js";
import type { GrammarSymbol } from "../grammar/grammar.js";
import { asLines, commentsAround } from "./comments.js";
import { convertAction, type NativeAction } from "./jison-actions.js";
import type { Losses } from "./losses.js";
import { filled } from "./names.js";

const DPREC = "the limits of %dprec: %prefer also beats an alternative without one, at any depth";

export interface Spelling {
  of(symbol: GrammarSymbol): string;
  /** A token that has no precedence, for a rule that must have none. */
  unranked(): string;
}

/** A paragraph for each run of `ordered` that belongs to one name. */
export function convertRules(
  draft: Draft,
  ordered: readonly DraftRule[],
  spelling: Spelling,
  losses: Losses,
): string[][] {
  const { jison, directivesAt, conflicts } = draft.settings;
  const written = draft.rules.filter(({ lhs }) => lhs.kind === "rule");
  const remarks = commentsAround(
    written.map(({ alternative }) => alternative),
    directivesAt,
  );

  function actionOf(
    { alternative, lhs, rhs }: DraftRule,
    notes: string[],
  ): NativeAction | undefined {
    const { span, whole } = alternative;
    if (!jison && whole.end > span.end) losses.add("the actions", whole);
    const action = jison?.actions.get(alternative);
    if (!action || action.code.text.trim() === "") return undefined;
    const native = convertAction(action, rhs, draft.starts.includes(lhs));
    if (native) return native;
    losses.add("actions that use Jison's locations or driver, which are now comments", whole);
    notes.push(...asLines(`was: ${action.code.text.trim()}`));
    return undefined;
  }

  function alternativeOf(rule: DraftRule, notes: string[]): string {
    if (rule.preference > 0 && conflicts === "glr") losses.add(DPREC, rule.alternative.span);
    const action = actionOf(rule, notes);
    const symbols = rule.rhs.map((symbol, index) => {
      const label = action?.labels.get(index);
      // Without an action, Jison's value is that of the first symbol.
      const picks = jison && !action && index === 0 && rule.rhs.length > 1;
      return (label ? `${label}:` : picks ? "@" : "") + spelling.of(symbol);
    });
    const parts = [
      ...(symbols.length > 0 ? symbols : ["/* empty */"]),
      precedenceOf(rule, spelling),
      preferenceOf(rule),
      action?.code ?? "",
    ];
    return parts.filter((part) => part !== "").join(" ");
  }

  const defined = new Set<GrammarSymbol>();

  function paragraphOf(rules: readonly DraftRule[]): string[] {
    const [{ lhs }] = rules;
    if (lhs.kind === "midrule") {
      for (const { alternative } of rules) losses.add("the actions", alternative.span);
      return filled(
        "%midrule",
        rules.map((rule) => spelling.of(rule.lhs)),
      );
    }
    const sign = defined.has(lhs) ? "|=" : "=";
    const head = spelling.of(lhs) + (sign === "=" && jison?.actions.size ? ": any" : "");
    defined.add(lhs);
    const entries = rules.map((rule) => {
      const { before = [], after = [] } = remarks.get(rule.alternative) ?? {};
      const notes: string[] = [];
      return { before, notes, after, text: alternativeOf(rule, notes) };
    });
    const [first] = entries;
    if (entries.length === 1 && first.notes.length === 0 && !first.text.includes("\n")) {
      return [...first.before, [`${head} ${sign} ${first.text} ;`, ...first.after].join("  ")];
    }
    const lines = entries.flatMap(({ before, notes, after, text }, index) => [
      ...(index > 0 ? before : []).map((line) => `  ${line}`),
      [`  ${index > 0 ? "|" : sign} ${text}`, ...after].join("  "),
      ...notes.map((line) => `    ${line}`),
    ]);
    return [...first.before, head, ...lines, "  ;"];
  }

  const paragraphs = runsOf(ordered).map(paragraphOf);
  // `%nterm` lets a name have no rules, and then nothing matches it.
  const undefinedNames = unique([...draft.starts, ...ordered.flatMap(({ rhs }) => rhs)])
    .filter((symbol) => symbol.kind === "rule" && !defined.has(symbol))
    .map(spelling.of);
  return [...paragraphs, undefinedNames.map((name) => `${name} = ${name} ;  // matches nothing`)];
}

/** The rules of inner actions count as those of one name, since one directive declares them. */
function runsOf(rules: readonly DraftRule[]): DraftRule[][] {
  const keyOf = ({ lhs }: DraftRule): unknown => (lhs.kind === "midrule" ? lhs.kind : lhs);
  const runs: DraftRule[][] = [];
  for (const [index, rule] of rules.entries()) {
    if (index === 0 || keyOf(rule) !== keyOf(rules[index - 1])) runs.push([]);
    runs.at(-1)!.push(rule);
  }
  return runs;
}

/** The number of a `%dprec` is a weight. */
function preferenceOf({ preference }: DraftRule): string {
  if (preference <= 0) return "";
  return preference === 1 ? "%prefer" : `%prefer ${preference}`;
}

/** The `%prec` that the rule has, or needs because its last token would give it another. */
function precedenceOf(
  { rhs, precedenceOf, precedenceSpan }: DraftRule,
  spelling: Spelling,
): string {
  const usual = rhs.findLast((symbol) => symbol.kind === "terminal")?.precedence;
  if (!precedenceOf?.precedence) return usual ? `%prec ${spelling.unranked()}` : "";
  const isNeeded = precedenceSpan ?? precedenceOf.precedence.level !== usual?.level;
  return isNeeded ? `%prec ${spelling.of(precedenceOf)}` : "";
}
