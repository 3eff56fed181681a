// What each name and each pattern of a file stands for.
import { getOrAdd } from "../../base/collections.js";
import type { Problems } from "../../base/diagnostic.js";
import type { SourceFile, Span } from "../../base/source.js";
import { builtInTerminals, type Mutable, newTerminal } from "../../grammar/draft.js";
import { type Terminal, unqualified } from "../../grammar/grammar.js";
import {
  BUILT_IN_LISTS,
  type Expression,
  type ExternalSyntax,
  type GrammarSyntax,
  keyOf,
  type Name,
  type RuleSyntax,
  show,
  type TokenSyntax,
} from "../native/syntax.js";
import { declarePrecedence } from "./precedence.js";

/** In the order in which the runtime takes them. */
const LAYOUT_LABELS = {
  NEWLINE: "the end of the line",
  INDENT: "an indented line",
  DEDENT: "the end of the block",
};

export class Scope {
  readonly terminals: Terminal[];
  readonly owners: GrammarSyntax["owners"];
  readonly rules = new Map<string, RuleSyntax>();
  private readonly tokens = new Map<string, Mutable<Terminal>>();
  private readonly patterns = new Map<string, Mutable<Terminal>>();

  constructor(
    readonly file: SourceFile,
    syntax: GrammarSyntax,
    private readonly problems: Problems,
  ) {
    const [end, error] = builtInTerminals(file.span(0, 0));
    this.terminals = [end, error];
    this.owners = syntax.owners;
    if (syntax.indentation) this.declareLayout(syntax.indentation);
    const special = new Set([
      ...syntax.immediates.map((token) => show(token)),
      ...syntax.externals.flatMap(({ names }) => names.map(({ text }) => text)),
    ]);
    for (const token of syntax.tokens) this.declareToken(token, special.has(token.name.text));
    for (const external of syntax.externals) this.declareExternal(external);
    for (const rule of syntax.rules) {
      if (this.isFree(rule.name)) this.rules.set(rule.name.text, rule);
    }
    if (this.arity("error") === undefined) this.tokens.set("error", error);
    declarePrecedence(syntax.precedences, this.rankedToken.bind(this), problems);
    for (const expression of syntax.immediates) {
      const token = this.requireToken(expression, "%immediate");
      if (token) token.isImmediate = true;
    }
  }

  names(): string[] {
    return [...this.rules.keys(), ...this.tokens.keys()];
  }

  /** How many arguments a name takes, if it is defined. */
  arity(name: string): number | undefined {
    if (this.tokens.has(name)) return 0;
    return this.rules.get(name)?.parameters.length ?? (BUILT_IN_LISTS.has(name) ? 2 : undefined);
  }

  /** The token that an expression is, if it is one. */
  token(expression: Expression): Mutable<Terminal> | undefined {
    if (expression.kind === "reference") return this.tokens.get(expression.name);
    if (expression.kind !== "literal" && expression.kind !== "regex") return undefined;
    return getOrAdd(this.patterns, keyOf(expression), () => {
      const terminal = this.addTerminal(show(expression), expression.span, keyOf(expression));
      terminal.pattern = expression;
      if (expression.kind === "literal") terminal.spellings = [expression.text, terminal.label];
      return terminal;
    });
  }

  /** For places that take only tokens. An undefined name has been reported already. */
  requireToken(expression: Expression, place: string): Mutable<Terminal> | undefined {
    const token = this.token(expression);
    const isUndefined =
      expression.kind === "reference" && this.arity(expression.name) === undefined;
    if (!token && !isUndefined) {
      const message = `${place} takes a token, and ${show(expression)} is none`;
      this.problems.error("not-a-token", expression.span, message);
    }
    return token;
  }

  private addTerminal(name: string, span: Span, key = name): Mutable<Terminal> {
    const terminal = {
      ...newTerminal(unqualified(name), span),
      name,
      extension: this.owners.get(key),
    };
    this.terminals.push(terminal);
    return terminal;
  }

  /**
   * A token for a literal usually stands for that literal everywhere. A special one, which is
   * immediate or external, does not.
   */
  private declareToken(syntax: TokenSyntax, isSpecial: boolean): void {
    const { name, label, type, pattern, guard, action } = syntax;
    if (!this.isFree(name)) return;
    const terminal = Object.assign(this.addTerminal(name.text, name.span), {
      label: label?.text ?? unqualified(name.text),
      type: type?.text,
      pattern,
      guard,
      action,
    });
    this.tokens.set(name.text, terminal);
    if (pattern?.kind === "literal") {
      terminal.spellings = [pattern.text, name.text];
      // An extension's token cannot stand for a literal of its host.
      const isApart = this.owners.get(keyOf(pattern)) !== terminal.extension;
      if (guard || isSpecial || isApart) terminal.label = label?.text ?? unqualified(show(pattern));
      else getOrAdd(this.patterns, keyOf(pattern), () => terminal);
    }
    if (type && !action && type.text !== "string") {
      const message = `${name.text} has no action, so its value is its text, not a ${type.text}`;
      this.problems.warn("token-type", type.span, message);
    }
  }

  private declareExternal({ names, code }: ExternalSyntax): void {
    for (const name of names) {
      if (!this.tokens.has(name.text)) this.declareToken({ name }, true);
      const token = this.tokens.get(name.text)!;
      if (token.external || token.isLayout) {
        const notes = [{ span: token.external?.span ?? token.span, message: "given here" }];
        const message = `${name.text} already has code that scans it`;
        this.problems.error("duplicate-definition", name.span, message, { notes });
      }
      token.external = code;
    }
  }

  private declareLayout(span: Span): void {
    for (const [name, label] of Object.entries(LAYOUT_LABELS)) {
      this.tokens.set(name, Object.assign(this.addTerminal(name, span), { label, isLayout: true }));
    }
  }

  /** As in Yacc, a new name in a line of precedence is a token; most serve only %prec. */
  private rankedToken(expression: Expression, directive: string): Mutable<Terminal> | undefined {
    const name = expression.kind === "reference" ? expression.name : undefined;
    if (name !== undefined && !this.tokens.has(name) && !this.rules.has(name)) {
      this.tokens.set(name, this.addTerminal(name, expression.span));
    }
    return this.requireToken(expression, directive);
  }

  private isFree({ text, span }: Name): boolean {
    const rule = this.rules.get(text);
    const earlier = rule?.name.span ?? this.tokens.get(text)?.span;
    if (earlier) {
      const inOneFile = rule && "join the alternatives of the two rules with |";
      const inTwo = `${rule ? "add to it with |=, or " : ""}replace it with %override ${text}`;
      this.problems.error("duplicate-definition", span, `${text} is defined twice`, {
        notes: [{ span: earlier, message: "also defined here" }],
        help: earlier.file === span.file ? inOneFile : inTwo,
      });
    }
    return !earlier;
  }
}
