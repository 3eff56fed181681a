// Parses a Jison grammar, for the same rules as Jison 0.4 finds in it.
import type { Problems } from "../../base/diagnostic.js";
import { checkNesting, type Limits } from "../../base/limits.js";
import { warnOfUnseen } from "../../base/lookalikes.js";
import type { SourceFile, Span } from "../../base/source.js";
import type { Associativity } from "../../grammar/grammar.js";
import {
  emptySyntax,
  type JisonItem,
  type JisonName,
  type JisonRule,
  type JisonSyntax,
} from "../../grammar/jison.js";
import { TABLE_KINDS_OF_BISON } from "../yacc/declarations.js";
import { checkGrammarOption, TOKEN_STACK } from "./options.js";
import { parseLexer } from "./parse-lexer.js";
import { GrammarCursor } from "./tokens.js";

/** Jison skips the line of each of these, and needs none. */
const HARMLESS = ["%token", "%type", "%union", "%error-verbose", "%locations", "%define"];
const OF_FORKS = ["%include", "%import", "%code", "%parser-type", "%option"];

export function parseJison(file: SourceFile, limits: Limits, problems: Problems): JisonSyntax {
  const cursor = new GrammarCursor(file.span(0, file.text.length), limits, problems);
  const syntax = emptySyntax();
  let isEbnf = false;
  for (cursor.skip(); !cursor.peek("%%");) {
    if (cursor.word(/%ebnf\b/y)) isEbnf = true;
    else parseDeclaration(cursor, syntax);
  }
  syntax.directivesAt = cursor.offset;
  cursor.isEbnf = isEbnf;
  cursor.word("%%");
  do parseRule(cursor, syntax.rules);
  while (!cursor.atEnd && !cursor.take("%%"));
  syntax.includes.push(cursor.rest(/[^]*/y));
  warnOfUnseen(file, cursor.unseen, problems);
  return syntax;
}

/** The symbols of one alternative, which are all that `stretch` has. */
export function parseItemsOfEbnf(
  stretch: Span,
  lhs: JisonName,
  limits: Limits,
  problems: Problems,
): JisonItem[] {
  const cursor = new GrammarCursor(stretch, limits, problems);
  cursor.isEbnf = true;
  cursor.skip();
  const items = parseItems(cursor, lhs, 0);
  return cursor.atEnd ? items : cursor.fail("a symbol");
}

export function addParameter(
  { text, span }: JisonName,
  into: JisonSyntax,
  problems: Problems,
): void {
  if (/^(?!\d)[\w$]+$/.test(text)) into.parameters.push(text);
  else problems.error("syntax", span, `a parameter cannot be called ${text}`);
}

export function addOption(option: JisonName, into: JisonSyntax, problems: Problems): void {
  checkGrammarOption(option, problems);
  if (option.text === TOKEN_STACK) into.hasTokenStack = true;
}

function parseDeclaration(cursor: GrammarCursor, into: JisonSyntax): void {
  const start = cursor.offset;
  const include = cursor.include();
  const associativity = include ? undefined : cursor.word(/%(left|right|nonassoc)\b/y);
  if (include) {
    into.includes.push(include);
  } else if (associativity) {
    const tokens = cursor.symbols();
    const span = cursor.since(start);
    into.levels.push({ associativity: associativity.slice(1) as Associativity, tokens, span });
  } else if (cursor.peek(/%lex\b/y)) {
    const { span } = cursor.fenced("%lex", /\/lex\b/g)!;
    into.readLexer = () => parseLexer(span, cursor.limits, cursor.problems);
    cursor.skip();
  } else if (cursor.word(/%start\b/y)) {
    into.start = cursor.name() ?? cursor.fail("the name of a rule");
  } else if (cursor.word(/%parse-param\b/y)) {
    for (const name of cursor.symbols()) addParameter(name, into, cursor.problems);
  } else if (cursor.word(/%options\b/y)) {
    for (const option of cursor.symbols()) addOption(option, into, cursor.problems);
  } else if (!skipDirective(cursor, into)) {
    cursor.fail("a directive or %%");
  }
}

/** `%expect` and `%define lr.type` mean nothing to Jison, and here what they do to Bison. */
function skipDirective(cursor: GrammarCursor, into?: JisonSyntax): boolean {
  const name = cursor.peek(/%(?!prec\b)[a-zA-Z][\w-]*/y);
  if (!name) return false;
  const { text, span } = cursor.rest(/.*/y);
  const [, count] = /^%expect\s+(\d+)/.exec(text) ?? [];
  const [, tables = ""] = /^%define\s+lr\.type\s+([\w-]+)/.exec(text) ?? [];
  const lr = TABLE_KINDS_OF_BISON.get(tables);
  if (into && count) into.expectation = { span, shiftReduce: Number(count) };
  else if (into && lr) into.lr = lr;
  else if (OF_FORKS.includes(name)) {
    cursor.ignore(span, `only forks of Jison know ${name}; Lalrus follows Jison 0.4`);
  } else if (!HARMLESS.includes(name) && text.trim() !== "%empty") {
    cursor.ignore(span, `Jison knows no ${name}, and skips the rest of its line`);
  }
  cursor.skip();
  return true;
}

function parseRule(cursor: GrammarCursor, rules: JisonRule[]): void {
  while (skipDirective(cursor));
  const lhs = cursor.name() ?? cursor.fail("the name of a rule");
  if (cursor.peek("::=") ?? !cursor.word(":")) {
    cursor.fail("`:`", `write the rule as ${lhs.text}: … ;`);
  }
  do {
    const start = cursor.offset;
    const items = parseItems(cursor, lhs, 0);
    const at = cursor.offset;
    const token = cursor.word(/%prec\b/y) && (cursor.symbol() ?? cursor.fail("a token"));
    const precedence = token ? { ...token, whole: cursor.since(at) } : undefined;
    const span = cursor.since(start);
    while (skipDirective(cursor));
    const action = cursor.action();
    rules.push({ lhs, items, precedence, action, span, whole: cursor.since(start) });
    while (skipDirective(cursor));
  } while (cursor.word("|"));
  if (!cursor.word(";")) cursor.fail(`\`|\`, or the \`;\` that ends ${lhs.text},`);
}

function parseItems(cursor: GrammarCursor, lhs: JisonName, depth: number): JisonItem[] {
  const items: JisonItem[] = [];
  for (;;) {
    while (skipDirective(cursor));
    const start = cursor.offset;
    const body = cursor.symbol() ?? parseGroup(cursor, lhs, depth + 1);
    if (!body) return items;
    const repeat = cursor.word(/[*+?]/y);
    const alias = cursor.word(/\[[\w-]+\]/y)?.slice(1, -1);
    items.push({ body, repeat, alias, span: cursor.since(start) });
  }
}

function parseGroup(
  cursor: GrammarCursor,
  lhs: JisonName,
  depth: number,
): JisonItem[][] | undefined {
  if (!cursor.word("(")) return undefined;
  checkNesting(depth, cursor.limits, cursor.spanAhead(1), `the groups of ${lhs.text}`);
  const alternatives: JisonItem[][] = [];
  do alternatives.push(parseItems(cursor, lhs, depth));
  while (cursor.word("|"));
  return cursor.word(")") ? alternatives : cursor.fail("`)`");
}
