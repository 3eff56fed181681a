// A Jison grammar as it is written, and the part of it that only a drop-in module needs.
import type { Span } from "../base/source.js";
import type { Alternative, Associativity, Expectation, TableKind } from "./grammar.js";
import type { Code } from "./value.js";

/** Quotes mean nothing to Jison: `'IF'` and `IF` are one symbol. */
export interface JisonName {
  readonly text: string;
  readonly span: Span;
}

export interface JisonItem {
  /** A symbol, or the alternatives of a group. */
  readonly body: JisonName | JisonItem[][];
  readonly repeat?: string;
  readonly alias?: string;
  readonly span: Span;
}

export interface JisonRule {
  readonly lhs: JisonName;
  readonly items: readonly JisonItem[];
  readonly precedence?: JisonName & { readonly whole: Span };
  readonly action?: Code;
  /** Without the action, and with it. */
  readonly span: Span;
  readonly whole: Span;
}

export interface JisonSyntax {
  readonly rules: JisonRule[];
  readonly levels: { associativity: Associativity; tokens: JisonName[]; span: Span }[];
  /** The code before the rules, and after them. */
  readonly includes: Code[];
  /** Runs before each action. Only the JSON form has it. */
  readonly preamble: Code[];
  readonly parameters: string[];
  start?: JisonName;
  /** It is not called if a separate lexer takes the place of the grammar's own. */
  readLexer?: () => LexSpec;
  hasTokenStack: boolean;
  lr: TableKind;
  expectation?: Expectation;
  directivesAt: number;
}

export function emptySyntax(): JisonSyntax {
  const lists = { rules: [], levels: [], includes: [], preamble: [], parameters: [] };
  return { ...lists, hasTokenStack: false, lr: "lalr", directivesAt: 0 };
}

export interface LexRule {
  /** A JavaScript pattern, without the `u` flag. */
  readonly source: string;
  readonly conditions: readonly string[];
  readonly action: Code;
  readonly span: Span;
}

export interface LexSpec {
  readonly options: readonly string[];
  /** Whether each start condition also has the rules that name none. */
  readonly conditions: ReadonlyMap<string, boolean>;
  readonly rules: readonly LexRule[];
  /** Runs before each action, and once at the end. */
  readonly preamble: readonly Code[];
  readonly epilogue: readonly Code[];
}

export interface JisonAction {
  readonly code: Code;
  /** What each symbol of the rule is called after a `$`. */
  readonly names: readonly string[];
}

export interface JisonProduction {
  readonly alternative: Alternative;
  readonly lhs: string;
  readonly length: number;
}

export interface JisonExtras {
  /** Jison's number for each symbol, by its name without quotes. */
  readonly numbers: ReadonlyMap<string, number>;
  /** The alternatives in Jison's order, with those that no input can use. */
  readonly productions: readonly JisonProduction[];
  readonly actions: ReadonlyMap<Alternative, JisonAction>;
  readonly includes: readonly Code[];
  readonly preamble: readonly Code[];
  readonly parameters: readonly string[];
  readonly hasTokenStack: boolean;
  readonly hasErrorRules: boolean;
  readonly lexer?: LexSpec;
}

/** `$name` becomes `$2`. A name that a rule has twice is also `$name1` and `$name2`. */
export function withNumbers({ code, names }: JisonAction): string {
  const numbers = new Map<string, number>();
  const counts = new Map<string, number>();
  for (const [index, name] of names.entries()) {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    if (count === 1) numbers.set(name, index + 1);
    numbers.set(name + count, index + 1);
  }
  return code.text.replace(/([$@])([a-zA-Z]\w*)/g, (whole, sign: string, name: string) => {
    return numbers.has(name) ? sign + numbers.get(name) : whole;
  });
}
