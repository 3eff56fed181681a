// Writes the rules of a converted grammar.
import { groupBy } from "../base/collections.js";
import type { Draft, DraftRule } from "../grammar/draft.js";
import type { GrammarSymbol, Nonterminal } from "../grammar/grammar.js";
import { asLines, commentsAround } from "./comments.js";
import { convertAction, type NativeAction } from "./jison-actions.js";
import type { Losses } from "./losses.js";

export interface Spelling {
  of(symbol: GrammarSymbol): string;
  /** A token that has no precedence, for a rule that must have none. */
  unranked(): string;
}

/** A paragraph for each rule. */
export function convertRules(draft: Draft, spelling: Spelling, losses: Losses): string[][] {
  const { jison, directivesAt } = draft.settings;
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
    if (!jison && (lhs.kind === "midrule" || whole.end > span.end)) {
      losses.add("the actions", whole);
    }
    const action = jison?.actions.get(alternative);
    if (!action || action.code.text.trim() === "") return undefined;
    const native = convertAction(action, rhs, draft.starts.includes(lhs));
    if (native) return native;
    losses.add("actions that use Jison's locations or driver, which are now comments", whole);
    notes.push(...asLines(`was: ${action.code.text.trim()}`));
    return undefined;
  }

  function alternativeOf(rule: DraftRule, notes: string[]): string {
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

  function paragraphOf(lhs: Nonterminal, rules: readonly DraftRule[]): string[] {
    const head = spelling.of(lhs) + (jison?.actions.size ? ": any" : "");
    const entries = rules.map((rule) => {
      const { before = [], after = [] } = remarks.get(rule.alternative) ?? {};
      const notes: string[] = [];
      return { before, notes, after, text: alternativeOf(rule, notes) };
    });
    const [first] = entries;
    if (entries.length === 1 && first.notes.length === 0 && !first.text.includes("\n")) {
      return [...first.before, [`${head} = ${first.text} ;`, ...first.after].join("  ")];
    }
    const lines = entries.flatMap(({ before, notes, after, text }, index) => [
      ...(index > 0 ? before : []).map((line) => `  ${line}`),
      [`  ${index > 0 ? "|" : "="} ${text}`, ...after].join("  "),
      ...notes.map((line) => `    ${line}`),
    ]);
    return [...first.before, head, ...lines, "  ;"];
  }

  // Yacc puts the rule of an inner action before its owner, and a reader expects it after.
  const inner = draft.rules.filter(({ lhs }) => lhs.kind !== "rule");
  const groups = groupBy([...written, ...inner], ({ lhs }) => lhs);
  return [...groups].map(([lhs, rules]) => paragraphOf(lhs, rules));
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
