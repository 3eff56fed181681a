// Resolves the names in a grammar's examples.
import { didYouMean, type Problems } from "../../base/diagnostic.js";
import type { Example } from "../../grammar/examples.js";
import type { Nonterminal } from "../../grammar/grammar.js";
import type { AlternativeSyntax, Expression, GrammarSyntax, Name } from "../native/syntax.js";
import type { Scope } from "./scope.js";

/** `plainRules` are those without parameters, by their names. */
export function examplesOf(
  { examples, rules }: GrammarSyntax,
  scope: Scope,
  plainRules: ReadonlyMap<string, Nonterminal>,
  problems: Problems,
): Example[] {
  if (examples.length === 0) return [];
  const nodes = rules.flatMap((rule) => rule.alternatives).flatMap(nodesIn);
  const nodeNames = new Set([...scope.names(), ...nodes]);

  function startOf({ text, span }: Name): Nonterminal | undefined {
    if (!plainRules.has(text)) {
      const message = `an example starts from a rule without parameters, and ${text} is none`;
      problems.error("bad-start", span, message + didYouMean(text, plainRules.keys()));
    }
    return plainRules.get(text);
  }

  function nodeNameOf({ text, span }: Name): string {
    if (!nodeNames.has(text)) {
      const message = `there is no rule, token or node ${text}${didYouMean(text, nodeNames)}`;
      problems.error("undefined-name", span, message);
    }
    return text;
  }

  return examples.map(({ start, parts, ...example }) => ({
    ...example,
    start: start && startOf(start),
    parts: parts.map(({ name, ...part }) => ({ ...part, name: name && nodeNameOf(name) })),
  }));
}

/** The names after `->`, in an alternative and in its groups. */
function nodesIn({ node, items }: AlternativeSyntax): string[] {
  const inside = (expression: Expression): string[] => {
    if (expression.kind === "group") return expression.alternatives.flatMap(nodesIn);
    if (expression.kind === "reference") return expression.args.flatMap(inside);
    return "body" in expression ? inside(expression.body) : [];
  };
  return [...(node ? [node.text] : []), ...items.flatMap((item) => inside(item.expression))];
}
