// Parses a Jison grammar, for the same rules as Jison 0.4 finds in it.
import type { Problems } from "../../base/diagnostic.js";
import { checkNesting, type Limits } from "../../base/limits.js";
import { warnOfUnseen } from "../../base/lookalikes.js";
import type { SourceFile } from "../../base/source.js";
import { listed } from "../../base/words.js";
import type { Associativity } from "../../grammar/grammar.js";
import type { JisonItem, JisonName, JisonRule, JisonSyntax } from "../../grammar/jison.js";
import { TABLE_KINDS_OF_BISON } from "../yacc/declarations.js";
import { LEXER_OPTIONS } from "./parse-lexer.js";
import { GrammarCursor } from "./tokens.js";

/** Jison skips the line of each of these, and needs none. */
const HARMLESS = ["%token", "%type", "%union", "%error-verbose", "%locations", "%define"];
/** Forks of Jison give these a meaning, so skipping them could give another parser. */
const OF_FORKS = ["%include", "%import", "%code", "%parser-type", "%glr-parser", "%option"];

export function parseJison(file: SourceFile, limits: Limits, problems: Problems): JisonSyntax {
  const cursor = new GrammarCursor(file, limits, problems);
  const syntax: JisonSyntax = {
    rules: [],
    levels: [],
    includes: [],
    parameters: [],
    hasTokenStack: false,
    lr: "lalr",
    directivesAt: 0,
  };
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
    into.lexBlock = cursor.fenced("%lex", "/lex")!.span;
    cursor.skip();
  } else if (cursor.word(/%start\b/y)) {
    into.start = cursor.name() ?? cursor.fail("the name of a rule");
  } else if (cursor.word(/%parse-param\b/y)) {
    for (const { text, span } of cursor.symbols()) {
      if (/^(?!\d)[\w$]+$/.test(text)) into.parameters.push(text);
      else cursor.problems.error("syntax", span, `a parameter cannot be called ${text}`);
    }
  } else if (cursor.word(/%options\b/y)) {
    for (const option of cursor.symbols()) readOption(cursor, option, into);
  } else if (!skipDirective(cursor, into)) {
    cursor.fail("a directive or %%");
  }
}

function readOption(cursor: GrammarCursor, { text, span }: JisonName, into: JisonSyntax): void {
  if (text === "token-stack") into.hasTokenStack = true;
  else if (LEXER_OPTIONS.includes(text)) cursor.ignore(span, "move it into the lexer's %options");
  else {
    const help = `the grammar takes token-stack, and the lexer ${listed(LEXER_OPTIONS)}`;
    cursor.problems.error("unsupported", span, `the option ${text} is not supported`, { help });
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
    cursor.problems.error("unsupported", span, `${name} is not supported: Jison 0.4 lacks it`);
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
    const action = cursor.action();
    rules.push({ lhs, items, precedence, action, span, whole: cursor.since(start) });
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
