// Copies the syntax of a file, with its names, patterns and code replaced.
import type { CodeKind } from "../../grammar/code/extent.js";
import type { Extension, Pattern } from "../../grammar/grammar.js";
import type { Code } from "../../grammar/value.js";
import type {
  AlternativeSyntax,
  Expression,
  FileSyntax,
  Name,
  RuleSyntax,
} from "../native/syntax.js";

export interface Rewriter {
  /** What every alternative is to be marked with. */
  readonly extension?: Extension;
  /** For the name of a rule or a token. `defines` is false where it is only used. */
  symbol(text: string, defines: boolean): string;
  node(text: string, defines: boolean): string;
  pattern(pattern: Pattern): Pattern;
  /** `labels` are the names that the grammar gives the code, which hide any others. */
  code(code: Code, kind: CodeKind, labels: readonly string[]): Code;
}

export function rewrite(syntax: FileSyntax, rewriter: Rewriter): FileSyntax {
  const named = (name: Name, defines: boolean): Name => {
    return { ...name, text: rewriter.symbol(name.text, defines) };
  };
  const coded = <C extends Code | undefined>(code: C, kind: CodeKind, labels: string[] = []): C =>
    (code && rewriter.code(code, kind, labels)) as C;

  function expression(one: Expression, parameters: readonly string[]): Expression {
    switch (one.kind) {
      case "literal":
      case "regex":
        return rewriter.pattern(one);
      case "reference": {
        const name = parameters.includes(one.name) ? one.name : rewriter.symbol(one.name, false);
        return { ...one, name, args: one.args.map((arg) => expression(arg, parameters)) };
      }
      case "group":
        return { ...one, alternatives: one.alternatives.map((it) => alternative(it, parameters)) };
      default:
        return { ...one, body: expression(one.body, parameters) };
    }
  }

  function alternative(one: AlternativeSyntax, parameters: readonly string[]): AlternativeSyntax {
    const inner = (part: Expression): Expression => expression(part, parameters);
    const { items, notBefore, precedence, node, action, effect } = one;
    return {
      ...one,
      extension: rewriter.extension,
      items: items.map((item) => ({ ...item, expression: inner(item.expression) })),
      notBefore: notBefore.map(inner),
      precedence: precedence && { ...precedence, token: inner(precedence.token) },
      node: node && { ...node, text: rewriter.node(node.text, true) },
      action: coded(action, "action", labelsIn(one)),
      effect: coded(effect, "action"),
    };
  }

  function rule(one: RuleSyntax): RuleSyntax {
    const parameters = one.parameters.map(({ text }) => text);
    return {
      ...one,
      name: named(one.name, !one.isAddition),
      type: coded(one.type, "type"),
      alternatives: one.alternatives.map((it) => alternative(it, parameters)),
    };
  }

  const tokens = (list: readonly Expression[]): Expression[] =>
    list.map((one) => expression(one, []));
  /** As in Yacc, a line of precedence can bring in a name. */
  const ranked = (one: Expression): Expression =>
    one.kind === "reference" ? { ...one, name: rewriter.symbol(one.name, true) } : tokens([one])[0];
  return {
    ...syntax,
    rules: syntax.rules.map(rule),
    tokens: syntax.tokens.map((token) => ({
      ...token,
      name: named(token.name, true),
      type: coded(token.type, "type"),
      pattern: token.pattern && rewriter.pattern(token.pattern),
      guard: coded(token.guard, "action"),
      action: coded(token.action, "action"),
    })),
    precedences: syntax.precedences.map((line) => ({ ...line, tokens: line.tokens.map(ranked) })),
    starts: syntax.starts.map((name) => named(name, false)),
    overrides: syntax.overrides.map((name) => named(name, false)),
    drops: syntax.drops.map((drop) => ({
      rule: named(drop.rule, false),
      node: { ...drop.node, text: rewriter.node(drop.node.text, false) },
    })),
    examples: syntax.examples.map((example) => ({
      ...example,
      start: example.start && named(example.start, false),
      parts: example.parts.map(({ name, ...part }) => ({
        ...part,
        name: name && { ...name, text: rewriter.node(name.text, false) },
      })),
    })),
    externals: syntax.externals.map(({ names, code }) => ({
      names: names.map((name) => named(name, true)),
      code: coded(code, "action"),
    })),
    skips: tokens(syntax.skips),
    immediates: tokens(syntax.immediates),
    whole: tokens(syntax.whole),
    words: tokens(syntax.words),
    reserved: tokens(syntax.reserved),
    soft: tokens(syntax.soft),
    lexical: syntax.lexical.map(tokens),
    prologue: syntax.prologue.map((code) => coded(code, "module")),
    contexts: syntax.contexts.map(({ type, initial }) => ({
      type: coded(type, "type"),
      initial: coded(initial, "value"),
    })),
  };
}

function labelsIn({ items }: AlternativeSyntax): string[] {
  const reaching = (one: Expression): string[] => {
    if (one.kind === "?") return reaching(one.body);
    if (one.kind !== "group") return [];
    return one.alternatives.filter(({ node, action }) => !node && !action).flatMap(labelsIn);
  };
  return items.flatMap(({ label, expression }) => [
    ...(label ? [label.text] : []),
    ...reaching(expression),
  ]);
}
