// A grammar as every later phase sees it: plain rules over dense ids, which remember their source.
import type { Limits } from "../base/limits.js";
import type { SourceFile, Span } from "../base/source.js";
import type { Draft } from "./draft.js";
import type { Example } from "./examples.js";
import type { RuleId, SymbolId } from "./ids.js";
import type { JisonExtras } from "./jison.js";
import type { Code, GroupAction, Value } from "./value.js";

export type Notation = "native" | "yacc";
export const TABLE_KINDS = ["lalr", "ielr", "canonical"] as const;
export type TableKind = (typeof TABLE_KINDS)[number];
export const CONFLICT_POLICIES = ["glr", "yacc", "error"] as const;
export type ConflictPolicy = (typeof CONFLICT_POLICIES)[number];
export type Associativity = "left" | "right" | "nonassoc" | "precedence";

export interface Precedence {
  /** Higher binds tighter. */
  readonly level: number;
  readonly associativity: Associativity;
  /** The whole declaration. */
  readonly span: Span;
}

/** A grammar that `%with` adds to a host. */
export interface Extension {
  /**
   * The qualifier of its names, as in `sql::Query`, where another part of the grammar has the same.
   */
  readonly name: string;
  /** From `as`: the input may put it, with `::`, before a marker. */
  readonly prefix?: string;
  readonly file: SourceFile;
  /** Its `%with`. */
  readonly span: Span;
  /** Itself, and the extensions that it builds on. */
  readonly bases: readonly Extension[];
}

export interface Literal {
  readonly kind: "literal";
  readonly text: string;
  readonly ignoreCase: boolean;
  /** The name of its extension, if another part of the grammar has the same pattern. */
  readonly qualifier?: string;
  readonly span: Span;
}

export interface Regex {
  readonly kind: "regex";
  readonly source: string;
  /** As it stands in the grammar, if fragments have been put into `source`. */
  readonly written?: string;
  readonly flags: string;
  readonly qualifier?: string;
  readonly span: Span;
}

export type Pattern = Literal | Regex;

export interface Terminal {
  readonly kind: "terminal";
  /** As reports and trees spell it: `NUMBER`, `"+"`. */
  readonly name: string;
  /** As syntax errors name it: `a number`. */
  readonly label: string;
  /** The ways to write it where input is a list of token names. The first is the usual one. */
  readonly spellings: readonly string[];
  readonly span: Span;
  readonly pattern?: Pattern;
  readonly precedence?: Precedence;
  readonly action?: Code;
  readonly type?: string;
  /** Its `when`. With no pattern and no external, the token is *implied*: it matches no text. */
  readonly guard?: Code;
  /** The code that finds its end. A pattern is then only its opening. */
  readonly external?: Code;
  /** Whether nothing may be skipped before it. */
  readonly isImmediate?: boolean;
  /** Whether it is one of the tokens of `%indentation`. */
  readonly isLayout?: boolean;
  readonly extension?: Extension;
  /** Whether it begins an alternative that its extension adds to a rule of the host. */
  readonly isMarker?: boolean;
}

export interface Nonterminal {
  /**
   * A `rule` is the user's. A `list` stands for a repetition and a `tail` for the rest of an
   * alternative with many options; neither shows in a tree. A `midrule` is Yacc's inner action.
   */
  readonly kind: "rule" | "list" | "tail" | "midrule" | "accept";
  readonly name: string;
  /** What syntax errors say in place of the tokens that begin it: `an expression`. */
  readonly label?: string;
  readonly span: Span;
  readonly type?: string;
  readonly extension?: Extension;
}

export type GrammarSymbol = Terminal | Nonterminal;

/** An alternative as it was written. Its options and groups make it several rules. */
export interface Alternative {
  readonly owner: Nonterminal;
  readonly span: Span;
  /** With its node name and action, which `span` lacks. */
  readonly whole: Span;
  /** Every symbol that it mentions; the index is the symbol's position. */
  readonly symbols: readonly GrammarSymbol[];
  readonly value: Value;
  readonly groupActions: readonly GroupAction[];
  /** For each of its choices, what makes it: the whole `X?`, `X*`, `List<…>` or group. */
  readonly choiceSpans?: readonly Span[];
  /** Each `%expect` without a number, its own or a group's. */
  readonly expectSpans?: readonly Span[];
  /** Its `%effect`, which gives the next `$context`. */
  readonly effect?: Code;
  /** Yacc's `%expect` and `%expect-rr` on one rule. */
  readonly expected?: ConflictCounts;
  readonly extension?: Extension;
}

export interface Rule {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  /** Where each symbol of `rhs` is written. */
  readonly spans: readonly Span[];
  /** The terminal whose precedence the rule has. */
  readonly precedenceOf?: SymbolId;
  /** The `%prec` that names that terminal, if there is one. */
  readonly precedenceSpan?: Span;
  /** The tokens before which the rule may not end, from its `!`. */
  readonly notBefore: readonly SymbolId[];
  /** The weights of its `%prefer`, less those of its `%avoid`. */
  readonly preference: number;
  /** Whether an `%expect` says that the conflicts in which it can end are meant. */
  readonly isExpected: boolean;
  readonly alternative: Alternative;
  /** The position in the alternative of each symbol of `rhs`. A tail has none. */
  readonly positions: readonly number[];
  /** For each choice of the alternative that the rule passes, the branch that it takes. */
  readonly choices: ReadonlyMap<number, number>;
}

export interface ConflictCounts {
  readonly shiftReduce?: number;
  readonly reduceReduce?: number;
}

/** `%expect`: Yacc counts cells of the table, the native notation pairs of alternatives. */
export interface Expectation extends ConflictCounts {
  readonly span: Span;
  readonly pairs?: number;
  /** How many of the pairs other files announce. */
  readonly inherited?: number;
}

/** What the grammar says about scanning, beyond each token's pattern. */
export interface Lexicon {
  /** Whether the grammar has no patterns, so that its input is token names separated by blanks. */
  readonly readsNames: boolean;
  readonly skips: readonly Pattern[];
  /** The tokens that `%skip` names. */
  readonly skippedTokens: readonly Terminal[];
  /** From `%whole`: looked for everywhere, so that no shorter token is read in their place. */
  readonly whole: readonly Terminal[];
  /** The tokens of `%word`, if it is given. */
  readonly words?: readonly Terminal[];
  readonly reserved: readonly Terminal[];
  /** The tokens that `%reserved *` covers. Those that turn out to be keywords are reserved. */
  readonly reservedIfKeyword: ReadonlySet<Terminal>;
  /** From `%soft`: where a word token can come as well as one of these, both are tried. */
  readonly soft: readonly Terminal[];
  /** Where each word of those two directives is written, so that a fix can add one. */
  readonly listedAt?: Readonly<Record<"soft" | "reserved", readonly Span[]>>;
  /** From `%lexical`: the first of each pair wins a tie. */
  readonly priorities: readonly (readonly [Terminal, Terminal])[];
}

/** What a grammar's directives say, apart from symbols and rules. */
export interface GrammarSettings {
  readonly file: SourceFile;
  readonly notation: Notation;
  readonly limits: Limits;
  readonly lexicon: Lexicon;
  readonly lr: TableKind;
  readonly conflicts: ConflictPolicy;
  readonly expectation?: Expectation;
  /** Those of the main file. */
  readonly examples?: readonly Example[];
  readonly keepUnreachableStates?: boolean;
  readonly prologue: readonly Code[];
  readonly context?: { readonly type: string; readonly initial?: Code };
  /** The offset in `file` at which a directive can be added. */
  readonly directivesAt: number;
  /** The other files of the grammar, each with the offset at which a directive can be added. */
  readonly otherFiles?: ReadonlyMap<SourceFile, number>;
  /** Only in a Jison grammar, whose notation counts as Yacc's. */
  readonly jison?: JisonExtras;
}

export interface Grammar extends GrammarSettings {
  /** What it was assembled from, with the rules that no start rule reaches. */
  readonly draft: Draft;
  readonly symbols: readonly GrammarSymbol[];
  /** The terminals are also the first of `symbols`, under the same ids. */
  readonly terminals: readonly Terminal[];
  /** Rule `i` is `$accept: starts[i] $end`; the user's rules follow. None is useless. */
  readonly rules: readonly Rule[];
  readonly starts: readonly SymbolId[];
  readonly rulesOf: readonly (readonly RuleId[])[];
  readonly nullable: readonly boolean[];
}

export function isTerminal(grammar: Grammar, symbol: SymbolId): boolean {
  return symbol < grammar.terminals.length;
}

export function nameOf(grammar: Grammar, symbol: SymbolId): string {
  return grammar.symbols[symbol].name;
}

export function precedenceOfRule(grammar: Grammar, rule: RuleId): Precedence | undefined {
  const { precedenceOf } = grammar.rules[rule];
  return precedenceOf === undefined ? undefined : grammar.terminals[precedenceOf].precedence;
}

/** `Expr = Expr "+" Expr`, in the grammar's own notation, with an optional dot. */
export function showRule(grammar: Grammar, rule: RuleId, dot?: number): string {
  const { lhs, rhs, alternative } = grammar.rules[rule];
  const isTail = (symbol: SymbolId): boolean => grammar.symbols[symbol].kind === "tail";
  const parts = rhs.map((symbol) => (isTail(symbol) ? "…" : nameOf(grammar, symbol)));
  if (dot !== undefined) parts.splice(dot, 0, "•");
  if (isTail(lhs)) parts.unshift("…");
  const sign = grammar.notation === "yacc" ? ":" : " =";
  return `${alternative.owner.name}${sign} ${parts.join(" ") || "(nothing)"}`;
}

/** A name as its own file writes it. */
export function unqualified(name: string): string {
  return name.replace(/^[\p{ID_Continue}]+::/u, "");
}

/**
 * Whether the token is *hooked*: a guard, an external or indentation has a say in where it matches.
 */
export function isHooked({ guard, external, isLayout }: Terminal): boolean {
  return Boolean(guard ?? external ?? isLayout);
}

/** Whether the token is nothing but a guard, and so matches no text. */
export function isImplied({ pattern, guard, external }: Terminal): boolean {
  return guard !== undefined && !pattern && !external;
}

/**
 * The `%effect` that runs when the rule is reduced. A tail is only a part of its alternative, and
 * has none.
 */
export function effectOf({ rules, symbols }: Grammar, rule: RuleId): Code | undefined {
  const { lhs, alternative } = rules[rule];
  return symbols[lhs].kind === "tail" ? undefined : alternative.effect;
}

/** Whether parsing depends on code: a guard, an external, indentation or an effect. */
export function hasScannerControl({ terminals, rules }: Grammar): boolean {
  return terminals.some(isHooked) || rules.some(({ alternative }) => alternative.effect);
}
