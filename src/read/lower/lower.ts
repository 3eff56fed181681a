// Lowers the rules of a grammar to plain ones. A repetition becomes a left-recursive helper, and a
// template a rule for each list of arguments. Each is made once, when it is first used: every `A+`
// in the host is the one nonterminal `A+ = A | A+ A`.
import { getOrAdd } from "../../base/collections.js";
import type { Problems } from "../../base/diagnostic.js";
import { checkNesting, DEEPEST_NESTING, type Limits, pastLimit } from "../../base/limits.js";
import { shortened } from "../../base/words.js";
import type { DraftRule } from "../../grammar/draft.js";
import type { Alternative, Extension, Nonterminal } from "../../grammar/grammar.js";
import { EMPTY_LIST, type Value } from "../../grammar/value.js";
import {
  depthOf,
  type Expression,
  type Name,
  type Reference,
  type RuleSyntax,
  show,
} from "../native/syntax.js";
import { expand } from "./expand.js";
import type { Scope } from "./scope.js";
import { type Nonterminals, type Piece, type Shape, ShapeBuilder } from "./shape.js";
import { substitute } from "./substitute.js";

export class Lowering implements Nonterminals {
  private readonly rules: DraftRule[] = [];
  private readonly made = new Map<string, Nonterminal>();
  /** Definitions wait their turn, so that a long chain of rules is no deep recursion. */
  private readonly pending: (() => void)[] = [];
  private readonly instantiated = new Set<RuleSyntax>();
  private instances = 0;
  /**
   * Whose alternative is being lowered. An extension has its own lists and instances of templates.
   */
  private extension?: Extension;

  constructor(
    private readonly scope: Scope,
    private readonly limits: Limits,
    private readonly problems: Problems,
  ) {}

  named({ text, span }: Name): Nonterminal {
    return this.rule({ kind: "reference", name: text, args: [], span });
  }

  /** Lowers all that has been asked for, and all that it needs. */
  finish(): DraftRule[] {
    for (const define of this.pending) define();
    // After an error, a use may have been missed.
    for (const rule of this.problems.hasErrors ? [] : this.scope.rules.values()) {
      const { text, span } = rule.name;
      if (
        rule.parameters.length > 0 &&
        span.file === this.scope.file &&
        !this.instantiated.has(rule)
      ) {
        this.problems.warn("unused-rule", span, `the template ${text} is never used`);
      }
    }
    return this.rules;
  }

  rule(reference: Reference): Nonterminal {
    const { name, args } = reference;
    const extension = args.length > 0 ? this.extension : this.scope.owners.get(name);
    return getOrAdd(this.made, `${extension?.name} ${show(reference, true)}`, () => {
      const syntax = this.scope.rules.get(reference.name);
      const span = syntax?.name.span ?? reference.span;
      const owner: Nonterminal = {
        kind: syntax?.isMidrule ? "midrule" : "rule",
        name: show(reference),
        label: syntax?.label?.text,
        span,
        type: syntax?.type?.text,
        extension,
      };
      // An undefined name or a wrong number of arguments has been reported already.
      if (syntax?.parameters.length === reference.args.length) {
        if (reference.args.length > 0) this.countInstance(syntax, reference, owner.name);
        this.pending.push(() => this.defineRule(owner, syntax, reference.args));
      }
      return owner;
    });
  }

  list(whole: Expression, item: Expression, separator?: Expression): Nonterminal {
    const { extension } = this;
    const key = `${extension?.name} ${show(item, true)}+${separator ? show(separator, true) : ""}`;
    return getOrAdd(this.made, key, () => {
      const name = separator ? show(whole) : `${show(item)}+`;
      const list: Nonterminal = { kind: "list", name, span: whole.span, extension };
      this.pending.push(() => this.defineList(list, item, separator));
      return list;
    });
  }

  private defineRule(owner: Nonterminal, syntax: RuleSyntax, args: readonly Expression[]): void {
    const bound = new Map(syntax.parameters.map(({ text }, index) => [text, args[index]]));
    for (const alternative of syntax.alternatives) {
      const extension = (args.length > 0 ? owner.extension : undefined) ?? alternative.extension;
      this.extension = extension;
      const builder = this.builder();
      const { pieces, value } = builder.sequence(
        substitute(alternative, bound),
        true,
        syntax.name.text,
      );
      const { span, whole, effect } = alternative;
      this.add(builder.finish(owner, value, { span, whole, effect, extension }), pieces);
    }
  }

  /** `list = item | list separator item`: left recursion keeps the stack flat. */
  private defineList(list: Nonterminal, item: Expression, separator?: Expression): void {
    const { extension, span } = list;
    this.extension = extension;
    for (const isFirst of [true, false]) {
      const builder = this.builder();
      const before = isFirst ? [] : [builder.symbol(list, span)];
      if (!isFirst && separator) before.push(builder.expression(separator, false));
      const element = builder.expression(item, true);
      this.refuseLabels(element);

      const earlier = before.at(0)?.value ?? EMPTY_LIST;
      const value: Value = { kind: "append", list: earlier, item: element.value };
      const pieces = [...before, element].flatMap((part) => part.pieces);
      this.add(builder.finish(list, value, { span, whole: span, extension }), pieces);
    }
  }

  private add(alternative: Alternative, pieces: readonly Piece[]): void {
    for (const rule of expand(alternative, pieces)) this.rules.push(rule);
  }

  private refuseLabels({ labels }: Shape): void {
    for (const [name, { span }] of labels) {
      this.problems.error(
        "repeated-label",
        span,
        `the label ${name} cannot reach out of a repetition`,
        {
          help: "give the group its own `-> Node` or action, or write @ in place of the label",
        },
      );
    }
  }

  private countInstance(template: RuleSyntax, reference: Reference, name: string): void {
    this.instantiated.add(template);
    const { limits } = this;
    const refuse = (limit: keyof Limits, what: (most: string) => string): never => {
      const { text, span } = template.name;
      const message = (most: string): string =>
        `the template ${text} expands to ${what(most)}: ${shortened(name, 30)}`;
      const advice = "a template that uses itself must not make its arguments larger";
      throw pastLimit(limits, limit, span, message, advice);
    };
    if (name.length > limits.templateName) {
      refuse("templateName", (most) => `arguments of more than ${most} characters`);
    }
    if (++this.instances > limits.templateInstances) {
      refuse("templateInstances", (most) => `more than ${most} instances`);
    }
    // Arguments nest deeper each time that they are handed on. `templateName` is the limit for
    // that, so this check only protects the call stack.
    const what = `the arguments of ${template.name.text}`;
    checkNesting(depthOf(reference), { nesting: DEEPEST_NESTING }, template.name.span, what);
  }

  private builder(): ShapeBuilder {
    return new ShapeBuilder(this.scope, this, this.problems);
  }
}
