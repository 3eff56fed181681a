// Puts a template's arguments in place of its parameters.
import type { AlternativeSyntax, Expression } from "../native/syntax.js";

export type Arguments = ReadonlyMap<string, Expression>;

export function substitute(alternative: AlternativeSyntax, args: Arguments): AlternativeSyntax {
  if (args.size === 0) return alternative;
  const { items, notBefore, precedence } = alternative;
  return {
    ...alternative,
    items: items.map((item) => ({ ...item, expression: replace(item.expression, args) })),
    notBefore: notBefore.map((token) => replace(token, args)),
    precedence: precedence && { ...precedence, token: replace(precedence.token, args) },
  };
}

function replace(expression: Expression, args: Arguments): Expression {
  switch (expression.kind) {
    case "literal":
    case "regex":
      return expression;
    case "reference": {
      const argument = args.get(expression.name);
      // Reports underline the parameter, since that is what stands in the rule.
      if (argument) return { ...argument, span: expression.span };
      return { ...expression, args: expression.args.map((arg) => replace(arg, args)) };
    }
    case "group": {
      const alternatives = expression.alternatives.map((one) => substitute(one, args));
      return { ...expression, alternatives };
    }
    default:
      return { ...expression, body: replace(expression.body, args) };
  }
}
