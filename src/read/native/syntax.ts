// The syntax tree of a `.lalr` file.
import type { Span } from "../../base/source.js";
import type { Example } from "../../grammar/examples.js";
import type {
  Associativity,
  ConflictPolicy,
  Expectation,
  Extension,
  Literal,
  Pattern,
  TableKind,
} from "../../grammar/grammar.js";
import type { Code } from "../../grammar/value.js";

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export interface Reference {
  readonly kind: "reference";
  readonly name: string;
  readonly args: readonly Expression[];
  readonly span: Span;
}

export interface Group {
  readonly kind: "group";
  readonly alternatives: readonly AlternativeSyntax[];
  readonly span: Span;
}

export interface Suffixed {
  readonly kind: "?" | "*" | "+";
  readonly body: Expression;
  readonly span: Span;
}

export type Expression = Reference | Pattern | Group | Suffixed;

export interface ItemSyntax {
  readonly label?: Name;
  /** Where its `@` is. */
  readonly pick?: Span;
  readonly expression: Expression;
}

export interface AlternativeSyntax {
  readonly items: readonly ItemSyntax[];
  /** The items, with the `%prec` and `!` that follow them directly. */
  readonly span: Span;
  readonly whole: Span;
  readonly precedence?: { readonly token: Expression; readonly span: Span };
  readonly notBefore: readonly Expression[];
  readonly preference: number;
  /** Where its `%expect` is. */
  readonly expect?: Span;
  readonly effect?: Code;
  readonly node?: Name;
  readonly action?: Code;
  readonly extension?: Extension;
}

export interface RuleSyntax {
  /** Whether it has `|=`. */
  readonly isAddition?: boolean;
  /** Whether `%midrule` declares it. */
  readonly isMidrule?: boolean;
  readonly name: Name;
  readonly parameters: readonly Name[];
  readonly label?: Literal;
  readonly type?: Code;
  readonly alternatives: AlternativeSyntax[];
}

export interface TokenSyntax {
  readonly name: Name;
  label?: Literal;
  type?: Code;
  pattern?: Pattern;
  guard?: Code;
  action?: Code;
}

export interface ExternalSyntax {
  readonly names: readonly Name[];
  readonly code: Code;
}

export interface PrecedenceSyntax {
  readonly associativity: Associativity;
  readonly tokens: readonly Expression[];
  readonly span: Span;
}

export interface DependencySyntax {
  readonly kind: "%import" | "%extends" | "%with";
  readonly path: Literal;
  /** The name after `as`. */
  readonly prefix?: Name;
  readonly span: Span;
}

export interface ExampleSyntax extends Omit<Example, "start" | "parts"> {
  readonly start?: Name;
  readonly parts: readonly { readonly name?: Name; readonly text: string; readonly span: Span }[];
}

export interface FileSyntax {
  readonly overrides: Name[];
  readonly drops: { readonly rule: Name; readonly node: Name }[];
  readonly rules: RuleSyntax[];
  readonly tokens: TokenSyntax[];
  readonly precedences: PrecedenceSyntax[];
  readonly starts: Name[];
  readonly skips: Expression[];
  readonly immediates: Expression[];
  readonly externals: ExternalSyntax[];
  /** Where `%indentation` stands. */
  indentation?: Span;
  readonly whole: Expression[];
  /** Whether `%whole *` is given. */
  keepsAllWhole: boolean;
  readonly words: Expression[];
  readonly reserved: Expression[];
  reservesAll: boolean;
  readonly soft: Expression[];
  /** Each `%lexical A > B > C`. */
  readonly lexical: Expression[][];
  readonly prologue: Code[];
  readonly contexts: { readonly type: Code; readonly initial?: Code }[];
  readonly expects: { readonly count: number; readonly span: Span }[];
  readonly examples: ExampleSyntax[];
  /** From `%lr` and `%conflicts`. */
  readonly tables: { lr?: TableKind; conflicts?: ConflictPolicy };
}

type OfOneFile =
  "overrides" | "drops" | "precedences" | "reservesAll" | "keepsAllWhole" | "expects";

/** The files of a grammar, joined. Sets and maps are of names, and of the keys of patterns. */
export interface GrammarSyntax extends Omit<FileSyntax, OfOneFile> {
  readonly owners: ReadonlyMap<string, Extension>;
  /** The lines of each file. */
  readonly precedences: readonly (readonly PrecedenceSyntax[])[];
  /** What `%reserved *` and `%whole *` cover. */
  readonly allReserved: ReadonlySet<string>;
  readonly allWhole: ReadonlySet<string>;
  readonly expectation?: Expectation;
}

export interface ListKind {
  readonly mayBeEmpty: boolean;
  readonly mayTrail: boolean;
}

/** A grammar's own definition of one of these names hides the built-in one. */
export const BUILT_IN_LISTS = new Map<string, ListKind>([
  ["List", { mayBeEmpty: true, mayTrail: false }],
  ["NonEmptyList", { mayBeEmpty: false, mayTrail: false }],
  ["TrailingList", { mayBeEmpty: true, mayTrail: true }],
]);

/** A key that is equal for two patterns just if they are one token. */
export function keyOf(pattern: Pattern): string {
  const folds = pattern.kind === "literal" && pattern.ignoreCase;
  return show(folds ? { ...pattern, text: pattern.text.toLowerCase() } : pattern);
}

/**
 * One spelling for expressions that match the same. With `values`, they must also have the same
 * value.
 */
export function show(expression: Expression, values = false): string {
  if ("qualifier" in expression && expression.qualifier !== undefined) {
    return `${expression.qualifier}::${show({ ...expression, qualifier: undefined })}`;
  }
  switch (expression.kind) {
    case "literal":
      return JSON.stringify(expression.text) + (expression.ignoreCase ? "i" : "");
    case "regex":
      return `/${expression.written ?? expression.source}/${expression.flags}`;
    case "reference": {
      const args = expression.args.map((arg) => show(arg, values));
      return args.length === 0 ? expression.name : `${expression.name}<${args.join(", ")}>`;
    }
    case "group":
      return `(${expression.alternatives.map((one) => showAlternative(one, values)).join(" | ")})`;
    default:
      return show(expression.body, values) + expression.kind;
  }
}

function showAlternative(alternative: AlternativeSyntax, values: boolean): string {
  const { items, notBefore, precedence, preference, expect, node, action } = alternative;
  if (!values) return items.map((item) => show(item.expression)).join(" ");
  const parts = items.map(({ pick, label, expression }) => {
    return `${pick ? "@" : ""}${label ? `${label.text}:` : ""}${show(expression, true)}`;
  });
  parts.push(...notBefore.map((token) => `!${show(token)}`));
  if (precedence) parts.push(`%prec ${show(precedence.token)}`);
  if (preference !== 0) {
    parts.push(preference > 0 ? `%prefer ${preference}` : `%avoid ${-preference}`);
  }
  if (expect) parts.push("%expect");
  if (node) parts.push(`-> ${node.text}`);
  if (action) parts.push(`{${action.text}}`);
  return parts.join(" ");
}

/** How many groups and lists of arguments lie inside one another. */
export function depthOf(expression: Expression): number {
  const around = (parts: readonly Expression[]): number =>
    parts.reduce((deepest, part) => Math.max(deepest, 1 + depthOf(part)), 0);
  switch (expression.kind) {
    case "literal":
    case "regex":
      return 0;
    case "reference":
      return around(expression.args);
    case "group":
      return around(expression.alternatives.flatMap(expressionsOf));
    default:
      return depthOf(expression.body);
  }
}

/** The expressions directly inside an alternative. */
export function expressionsOf({ items, notBefore, precedence }: AlternativeSyntax): Expression[] {
  const tokens = precedence ? [...notBefore, precedence.token] : notBefore;
  return [...items.map((item) => item.expression), ...tokens];
}
