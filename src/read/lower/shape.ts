// Reads one alternative as a *shape*, its symbols and choices, and a value over that shape. Symbols
// are known by their position, so the value holds for every rule that the shape expands to.
//
// `"f" A?` has the symbol 0, and then a choice between the symbol 1 and nothing. Its value is a
// pair: that of symbol 0, and by the same choice that of symbol 1 or `null`.
import { unique } from "../../base/collections.js";
import type { Problems } from "../../base/diagnostic.js";
import type { Span } from "../../base/source.js";
import type { Alternative, GrammarSymbol, Nonterminal, Terminal } from "../../grammar/grammar.js";
import {
  defaultValue,
  EMPTY_LIST,
  type GroupAction,
  NULL,
  type Value,
} from "../../grammar/value.js";
import {
  type AlternativeSyntax,
  BUILT_IN_LISTS,
  type Expression,
  type ItemSyntax,
  type Reference,
} from "../native/syntax.js";
import type { Scope } from "./scope.js";

export interface Modifiers {
  readonly kind: "modifiers";
  readonly precedence?: { readonly token: Terminal; readonly span: Span };
  readonly notBefore: readonly Terminal[];
  readonly preference: number;
  readonly isExpected: boolean;
}

export type Piece =
  | { readonly kind: "symbol"; readonly position: number; readonly span: Span }
  | { readonly kind: "choice"; readonly choice: number; readonly branches: readonly Piece[][] }
  | Modifiers;

export interface LabelBinding {
  readonly span: Span;
  readonly value: Value;
}

export interface Shape {
  readonly pieces: Piece[];
  readonly value: Value;
  /** The labels that reach out of it. */
  readonly labels: ReadonlyMap<string, LabelBinding>;
}

/** Where the nonterminals that an alternative mentions come from. */
export interface Nonterminals {
  rule(reference: Reference): Nonterminal;
  list(whole: Expression, item: Expression, separator?: Expression): Nonterminal;
}

const NO_LABELS: Shape["labels"] = new Map();
const BETTER_LABELS = new Map(Object.entries({ type: "kind", start: "from", end: "to" }));

export class ShapeBuilder {
  private readonly symbols: GrammarSymbol[] = [];
  private readonly groupActions: GroupAction[] = [];
  private readonly choiceSpans: Span[] = [];
  private readonly expectSpans: Span[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly nonterminals: Nonterminals,
    private readonly problems: Problems,
  ) {}

  finish(
    owner: Nonterminal,
    value: Value,
    {
      span,
      whole,
      effect,
      extension,
    }: Pick<Alternative, "span" | "whole" | "effect" | "extension">,
  ): Alternative {
    const { symbols, groupActions, choiceSpans, expectSpans } = this;
    return {
      owner,
      span,
      whole,
      symbols,
      value,
      groupActions,
      choiceSpans,
      expectSpans,
      effect,
      extension,
    };
  }

  /**
   * Labels with no action and no `-> Node` make a node called `ruleName`. In a group they reach
   * out.
   */
  sequence(syntax: AlternativeSyntax, atEnd: boolean, ruleName?: string): Shape {
    const from = this.symbols.length;
    const parts = syntax.items.map((item, index) => {
      return this.expression(item.expression, atEnd && index === syntax.items.length - 1);
    });
    const range = { from, to: this.symbols.length };
    const pieces = [...parts.flatMap((part) => part.pieces), this.modifiers(syntax, atEnd)];
    const labels = this.gatherLabels(syntax.items, parts);
    const values = new Map([...labels].map(([name, label]) => [name, label.value]));
    const picked = this.picked(syntax.items, parts);

    if (syntax.action) {
      const value: Value = { kind: "action", code: syntax.action, labels: values, ...range };
      return { pieces, value, labels: NO_LABELS };
    }
    const name = syntax.node?.text ?? (labels.size > 0 && !picked ? ruleName : undefined);
    if (name !== undefined) {
      this.checkNodeLabels(labels);
      return {
        pieces,
        value: { kind: "node", name, labels: values, ...range },
        labels: NO_LABELS,
      };
    }
    return { pieces, value: picked ?? defaultValue(parts.map((part) => part.value)), labels };
  }

  expression(expression: Expression, atEnd: boolean): Shape {
    const { span } = expression;
    const token = this.scope.token(expression);
    if (token) return this.symbol(token, span);
    switch (expression.kind) {
      case "group": {
        const branches = expression.alternatives.map((one) => this.sequence(one, atEnd));
        return this.choice(branches, span);
      }
      case "?":
        return this.optional(this.expression(expression.body, atEnd), NULL, span);
      case "*":
      case "+": {
        const list = this.symbol(this.nonterminals.list(expression, expression.body), span);
        return expression.kind === "*" ? this.optional(list, EMPTY_LIST, span) : list;
      }
      default:
        return this.reference(expression as Reference);
    }
  }

  symbol(symbol: GrammarSymbol, span: Span): Shape {
    const position = this.symbols.push(symbol) - 1;
    const pieces: Piece[] = [{ kind: "symbol", position, span }];
    return { pieces, value: { kind: "symbol", position }, labels: NO_LABELS };
  }

  private reference(reference: Reference): Shape {
    const { name, args, span } = reference;
    const kind = this.scope.rules.has(name) ? undefined : BUILT_IN_LISTS.get(name);
    if (!kind || args.length !== 2) return this.symbol(this.nonterminals.rule(reference), span);

    const [item, separator] = args;
    const list = this.symbol(this.nonterminals.list(reference, item, separator), span);
    if (kind.mayTrail) {
      list.pieces.push(...this.optional(this.expression(separator, false), NULL, span).pieces);
    }
    return kind.mayBeEmpty ? this.optional(list, EMPTY_LIST, span) : list;
  }

  private optional(present: Shape, absent: Value, span: Span): Shape {
    return this.choice([present, { pieces: [], value: absent, labels: NO_LABELS }], span);
  }

  private choice(branches: readonly Shape[], whole: Span): Shape {
    const choice = this.choiceSpans.push(whole) - 1;
    const among = (values: Value[]): Value => ({ kind: "choice", choice, branches: values });
    branches.forEach(({ value }, branch) => {
      const isNew = !this.groupActions.some((known) => known.action === value);
      if (value.kind === "action" && isNew) {
        this.groupActions.push({ choice, branch, action: value });
      }
    });

    const labels = new Map<string, LabelBinding>();
    for (const name of unique(branches.flatMap((branch) => [...branch.labels.keys()]))) {
      const uses = branches.map((branch) => branch.labels.get(name));
      const { span } = uses.find((use) => use)!;
      labels.set(name, { span, value: among(uses.map((use) => use?.value ?? NULL)) });
    }
    return {
      pieces: [{ kind: "choice", choice, branches: branches.map((branch) => branch.pieces) }],
      value: among(branches.map((branch) => branch.value)),
      labels,
    };
  }

  private modifiers(syntax: AlternativeSyntax, atEnd: boolean): Modifiers {
    const { precedence, notBefore, preference, expect } = syntax;
    if (expect) this.expectSpans.push(expect);
    if (notBefore.length > 0 && !atEnd) {
      const message = "`!` must stand at the end of the whole alternative";
      const help = "move this group into a rule of its own";
      this.problems.error("misplaced-restriction", notBefore[0].span, message, { help });
    }
    const token = precedence && this.scope.requireToken(precedence.token, "%prec");
    return {
      kind: "modifiers",
      precedence: token && { token, span: precedence.span },
      notBefore: notBefore.flatMap((one) => this.scope.requireToken(one, "`!`") ?? []),
      preference,
      isExpected: expect !== undefined,
    };
  }

  private gatherLabels(
    items: readonly ItemSyntax[],
    parts: readonly Shape[],
  ): Map<string, LabelBinding> {
    const labels = new Map<string, LabelBinding>();
    const add = (name: string, label: LabelBinding): void => {
      const earlier = labels.get(name);
      if (earlier) {
        const notes = [{ span: earlier.span, message: "first used here" }];
        const message = `the label ${name} is used twice in one alternative`;
        this.problems.error("duplicate-label", label.span, message, { notes });
      }
      labels.set(name, label);
    };
    items.forEach(({ label }, index) => {
      if (label) add(label.text, { span: label.span, value: parts[index].value });
      for (const [name, inner] of parts[index].labels) add(name, inner);
    });
    return labels;
  }

  private picked(items: readonly ItemSyntax[], parts: readonly Shape[]): Value | undefined {
    const [first, second] = items.filter((item) => item.pick);
    if (second) {
      const help = "label the symbols, to get a node that holds them all";
      this.problems.error("second-pick", second.pick!, "an alternative can have only one @", {
        help,
      });
    }
    return first && parts[items.indexOf(first)].value;
  }

  private checkNodeLabels(labels: Shape["labels"]): void {
    for (const [name, better] of BETTER_LABELS) {
      const label = labels.get(name);
      if (!label) continue;
      const message = `every node has its own ${name}, so a label needs another name, such as ${better}`;
      this.problems.error("reserved-label", label.span, message);
    }
  }
}
