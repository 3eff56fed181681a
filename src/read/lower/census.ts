// Refuses a grammar with too many tokens from its syntax alone. Lowering 100,000 alternatives
// would take many seconds before the tables could tell the same.
import { checkTokensFit, type Limits, tooManyEntries } from "../../base/limits.js";
import {
  type AlternativeSyntax,
  type Expression,
  type FileSyntax,
  keyOf,
  type RuleSyntax,
} from "../native/syntax.js";

/** Each token that the start rules reach leads to a state of its own, with an entry for every token. */
export function checkTokensOf(
  { rules, starts, tokens }: Pick<FileSyntax, "rules" | "starts" | "tokens">,
  limits: Limits,
): void {
  checkTokensFit(
    limits,
    tokens.map(({ name }) => name),
  );
  const byName = new Map(rules.map((rule) => [rule.name.text, rule]));
  const patterns = new Map(tokens.map(({ name, pattern }) => [name.text, pattern]));
  const reached = new Set<RuleSyntax | undefined>(starts.map(({ text }) => byName.get(text)));
  if (starts.length === 0) reached.add(rules.find(({ parameters }) => parameters.length === 0));
  const used = new Set<string>();

  function visit(expression: Expression): void {
    switch (expression.kind) {
      case "literal":
      case "regex":
        return void used.add(keyOf(expression));
      case "group":
        return expression.alternatives.forEach(visitAlternative);
      case "reference": {
        const { name } = expression;
        const pattern = patterns.get(name);
        if (patterns.has(name)) used.add(pattern ? keyOf(pattern) : name);
        return void reached.add(byName.get(name));
      }
      default:
        return visit(expression.body);
    }
  }

  function visitAlternative({ items }: AlternativeSyntax): void {
    for (const { expression } of items) visit(expression);
  }

  for (const rule of reached) {
    if (!rule) continue;
    rule.alternatives.forEach(visitAlternative);
    if (used.size * Math.max(used.size, tokens.length) > limits.tableEntries) {
      throw tooManyEntries(limits, { name: rule.name.text, span: rule.name.span });
    }
  }
}
