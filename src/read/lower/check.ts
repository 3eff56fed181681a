// Checks the names, patterns and TypeScript of a grammar, even in templates that are never used.
import { transform } from "sucrase";
import { attempt, didYouMean, type Problems, Refusal } from "../../base/diagnostic.js";
import { checkNesting, isStackOverflow, type Limits, withinStack } from "../../base/limits.js";
import { counted } from "../../base/words.js";
import { type CodeKind, depthOfCode, FRAMES, partsOf } from "../../grammar/code/extent.js";
import { unqualified } from "../../grammar/grammar.js";
import { checkPattern } from "../../grammar/pattern.js";
import type { Code } from "../../grammar/value.js";
import { adviceOnName, mistakenAlternatives, mistakenRepetition } from "../native/mistaken.js";
import {
  type AlternativeSyntax,
  BUILT_IN_LISTS,
  type Expression,
  expressionsOf,
  type GrammarSyntax,
  type Name,
  type Reference,
} from "../native/syntax.js";
import type { Scope } from "./scope.js";

export function checkFile(
  syntax: GrammarSyntax,
  scope: Scope,
  limits: Limits,
  problems: Problems,
): void {
  /** The rule, token or directive that is being checked. */
  let owner = "";

  function check(code: Code | undefined, kind: CodeKind): void {
    if (code) attempt(problems, () => checkCode(code, kind, owner, limits));
  }

  function checkAlternative(alternative: AlternativeSyntax, parameters: readonly Name[]): void {
    const isSymbol = (name: string): boolean => scope.arity(name) !== undefined;
    const mistakes = [
      mistakenRepetition(alternative, isSymbol),
      ...alternative.items.map(({ expression }) => mistakenAlternatives(expression, isSymbol)),
    ];
    for (const mistake of mistakes) if (mistake) problems.add(mistake);
    check(alternative.action, "action");
    check(alternative.effect, "action");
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
        help: adviceOnName(name) ?? (hint ? undefined : help),
      });
    } else if (arity !== args.length) {
      const takes = arity === 0 ? "no arguments" : counted(arity, "argument");
      problems.error("bad-arguments", span, `${name} takes ${takes}, but has ${args.length}`);
    }
  }

  for (const { name, type, alternatives, parameters } of syntax.rules) {
    owner = unqualified(name.text);
    check(type, "type");
    for (const alternative of alternatives) checkAlternative(alternative, parameters);
  }
  for (const { name, type, pattern, guard, action } of syntax.tokens) {
    owner = unqualified(name.text);
    check(guard, "action");
    check(type, "type");
    check(action, "action");
    if (pattern) checkExpression(pattern, []);
  }
  owner = "%context";
  for (const { type, initial } of syntax.contexts) {
    check(type, "type");
    check(initial, "value");
  }
  owner = "%external";
  for (const { code } of syntax.externals) check(code, "action");
  owner = "%code";
  for (const code of syntax.prologue) check(code, "module");

  const ranked = syntax.precedences.flat().flatMap((line) => line.tokens);
  const { skips, words, reserved, soft, lexical, immediates, whole } = syntax;
  for (const token of [
    ranked,
    skips,
    words,
    reserved,
    soft,
    ...lexical,
    immediates,
    whole,
  ].flat()) {
    checkExpression(token, []);
  }
}

type Frame = readonly [before: string, after: string];

/**
 * Code such as `} function g() {` closes its frame and opens another. Only real code fits two
 * frames.
 */
const SECOND_FRAMES: Record<CodeKind, Frame | undefined> = {
  module: undefined,
  action: ["({ f() {", "} });"],
  type: ["type T = [(", ")];"],
  value: ["[", "];"],
};

/** `owner` is the rule, token or directive that has the code. */
function checkCode(code: Code, kind: CodeKind, owner: string, limits: Limits): void {
  const what = `the code of ${owner}`;
  checkNesting(depthOfCode(code.text, kind), limits, code.span, `the brackets in ${what}`);
  for (const frame of [FRAMES[kind], SECOND_FRAMES[kind]]) {
    if (frame) withinStack(code.span, what, () => parseIn(frame, code));
  }
}

function parseIn([before, after]: Frame, code: Code): void {
  try {
    for (const part of partsOf(before + code.text + after)) {
      transform(part, { transforms: ["typescript"] });
    }
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    const { message, pos = 0 } = error as Error & { pos?: number };
    const { file, start, end } = code.span;
    const at = Math.min(start + Math.max(0, pos - before.length), end);
    const reason = message.replace(/ \(\d+:\d+\)$/, "");
    throw new Refusal("bad-code", file.span(at, at + 1), `this is not TypeScript: ${reason}`);
  }
}
