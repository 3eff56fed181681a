// Checks the names, patterns and TypeScript of a file, in templates that are never used too.
import { transform } from "sucrase";
import { counted } from "../../util/words.js";
import { attempt, didYouMean, type Problems } from "../diagnostic.js";
import { unqualified } from "../grammar.js";
import type { Limits } from "../limits.js";
import { checkPattern } from "../pattern.js";
import type { Code } from "../value.js";
import { BUILT_IN_LISTS, type Scope } from "./scope.js";
import {
  type AlternativeSyntax,
  type Expression,
  expressionsOf,
  type GrammarSyntax,
  type Name,
  type Reference,
} from "./syntax.js";
import { type CodeKind, FRAMES } from "./typescript.js";

export function checkFile(
  syntax: GrammarSyntax,
  scope: Scope,
  limits: Limits,
  problems: Problems,
): void {
  function checkCode(code: Code | undefined, kind: CodeKind): void {
    if (!code) return;
    const [before, after] = FRAMES[kind];
    try {
      transform(before + code.text + after, { transforms: ["typescript"] });
    } catch (error) {
      const { message, pos = 0 } = error as Error & { pos?: number };
      const { file, start, end } = code.span;
      const at = Math.min(start + Math.max(0, pos - before.length), end);
      const reason = message.replace(/ \(\d+:\d+\)$/, "");
      problems.error("bad-code", file.span(at, at + 1), `this is not TypeScript: ${reason}`);
    }
  }

  function checkAlternative(alternative: AlternativeSyntax, parameters: readonly Name[]): void {
    checkCode(alternative.action, "action");
    checkCode(alternative.effect, "action");
    for (const expression of expressionsOf(alternative)) checkExpression(expression, parameters);
  }

  function checkExpression(expression: Expression, parameters: readonly Name[]): void {
    switch (expression.kind) {
      case "literal":
      case "regex":
        return attempt(problems, () => checkPattern(expression, limits));
      case "group":
        expression.alternatives.forEach(refuseEffect);
        return expression.alternatives.forEach((one) => checkAlternative(one, parameters));
      case "reference":
        checkReference(expression, parameters);
        return expression.args.forEach((arg) => checkExpression(arg, parameters));
      default:
        return checkExpression(expression.body, parameters);
    }
  }

  function refuseEffect({ effect }: AlternativeSyntax): void {
    if (!effect) return;
    const message = "an %effect runs as its rule is reduced, and a group is no rule";
    const help = "move this group into a rule of its own";
    problems.error("misplaced-effect", effect.span, message, { help });
  }

  function checkReference(reference: Reference, parameters: readonly Name[]): void {
    const { args, span } = reference;
    const name = unqualified(reference.name);
    const local = parameters.map((parameter) => parameter.text);
    const arity = local.includes(name) ? 0 : scope.arity(reference.name);
    if (arity === undefined) {
      const hint = didYouMean(
        name,
        [...local, ...scope.names(), ...BUILT_IN_LISTS.keys()].filter((one) => one !== name),
      );
      const help = `add a rule for it, declare it with %token, or quote it: "${name}"`;
      const nameSpan = span.file.span(span.start, span.start + name.length);
      problems.error("undefined-name", nameSpan, `${name} is not defined${hint}`, {
        help: hint ? undefined : help,
      });
    } else if (arity !== args.length) {
      const takes = arity === 0 ? "no arguments" : counted(arity, "argument");
      problems.error("bad-arguments", span, `${name} takes ${takes}, but has ${args.length}`);
    }
  }

  for (const { type, alternatives, parameters } of syntax.rules) {
    checkCode(type, "type");
    for (const alternative of alternatives) checkAlternative(alternative, parameters);
  }
  for (const { type, pattern, guard, action } of syntax.tokens) {
    checkCode(guard, "action");
    checkCode(type, "type");
    checkCode(action, "action");
    if (pattern) checkExpression(pattern, []);
  }
  for (const { type, initial } of syntax.contexts) {
    checkCode(type, "type");
    checkCode(initial, "value");
  }
  for (const { code } of syntax.externals) checkCode(code, "action");
  for (const code of syntax.prologue) checkCode(code, "module");

  const ranked = syntax.precedences.flat().flatMap((line) => line.tokens);
  const { skips, words, reserved, lexical, immediates, whole } = syntax;
  for (const token of [ranked, skips, words, reserved, ...lexical, immediates, whole].flat()) {
    checkExpression(token, []);
  }
}
