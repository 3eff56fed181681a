// Parses the directives of a `.lalr` file. Each ends with its line.
import { didYouMean, Refusal } from "../../base/diagnostic.js";
import { listed } from "../../base/words.js";
import type { Example } from "../../grammar/examples.js";
import { type Associativity, CONFLICT_POLICIES, TABLE_KINDS } from "../../grammar/grammar.js";
import type { Code } from "../../grammar/value.js";
import { NAME, type NativeLexer } from "./lexer.js";
import { parseRule, parseToken, RULE_HEAD } from "./rules.js";
import type {
  DependencySyntax,
  ExampleSyntax,
  FileSyntax,
  Name,
  RuleSyntax,
  TokenSyntax,
} from "./syntax.js";

/** Reads another file at once, since later patterns may use its fragments. */
export type Follow = (dependency: DependencySyntax) => void;
type Directive = (lexer: NativeLexer, into: FileSyntax, directive: Name, follow: Follow) => void;

const DIRECTIVES = new Map<string, Directive>([
  ["%start", (lexer, into) => into.starts.push(...restOfLine(lexer, ruleName))],
  ["%code", (lexer, into) => into.prologue.push(lexer.block() ?? lexer.fail("code in braces"))],
  ["%context", parseContext],
  ["%skip", (lexer, into) => into.skips.push(...restOfLine(lexer, parseToken))],
  ["%immediate", (lexer, into) => into.immediates.push(...restOfLine(lexer, parseToken))],
  ["%external", parseExternal],
  ["%indentation", (_, into, { span }) => (into.indentation = span)],
  ["%whole", parseWhole],
  ["%token", (lexer, into) => restOfLine(lexer, () => parseTokenDeclaration(lexer, into.tokens))],
  ["%fragment", parseFragment],
  ["%word", (lexer, into) => into.words.push(...restOfLine(lexer, parseToken))],
  ["%reserved", parseReserved],
  ["%soft", (lexer, into) => into.soft.push(...restOfLine(lexer, parseToken))],
  ["%lexical", parseLexical],
  ["%left", parsePrecedence],
  ["%right", parsePrecedence],
  ["%nonassoc", parsePrecedence],
  ["%precedence", parsePrecedence],
  ["%expect", parseExpect],
  ["%conflicts", choiceParser("conflicts", CONFLICT_POLICIES)],
  ["%lr", choiceParser("lr", TABLE_KINDS)],
  ["%midrule", (lexer, into) => into.rules.push(...restOfLine(lexer, parseMidrule))],
  ["%example", exampleParser("example")],
  ["%examples", exampleParser("files")],
  ["%reject", exampleParser("reject")],
  ["%import", parseDependency],
  ["%extends", parseDependency],
  ["%with", parseDependency],
  ["%override", parseOverride],
  ["%drop", (lexer, into) => into.drops.push(...restOfLine(lexer, parseDrop))],
]);

/** Parses what follows the word `directive`. */
export function parseDirective(
  lexer: NativeLexer,
  into: FileSyntax,
  directive: Name,
  follow: Follow,
): void {
  lexer.withinLine = true;
  const { text, span } = directive;
  const parse = DIRECTIVES.get(text);
  if (!parse) {
    const help = /^%[%{]/.test(text)
      ? "a Yacc grammar needs a file name that ends in .y, or --notation yacc"
      : undefined;
    const message = `unknown directive ${text}${didYouMean(text, DIRECTIVES.keys())}`;
    throw new Refusal("unknown-directive", span, message, { help });
  }
  parse(lexer, into, directive, follow);
  if (lexer.withinLine && !lexer.atLineEnd) lexer.fail("the end of the line");
}

function restOfLine<T>(lexer: NativeLexer, parse: (lexer: NativeLexer) => T): T[] {
  const results: T[] = [];
  do results.push(parse(lexer));
  while (lexer.at(NAME) || lexer.at(/["'/]/y));
  return results;
}

function ruleName(lexer: NativeLexer): Name {
  return lexer.name() ?? lexer.fail("the name of a rule");
}

function tokenName(lexer: NativeLexer): Name {
  return lexer.name() ?? lexer.fail("the name of a token");
}

function parseTokenDeclaration(lexer: NativeLexer, tokens: TokenSyntax[]): void {
  const token: TokenSyntax = { name: tokenName(lexer) };
  tokens.push(token);
  token.label = lexer.literal();
  if (lexer.word(":")) token.type = lexer.type();
  if (lexer.at("/")) lexer.fail("`=` before the pattern");
  if (!lexer.word("=")) {
    token.guard = parseGuard(lexer);
    return;
  }
  token.pattern = lexer.pattern() ?? lexer.fail('a /pattern/ or a "literal"');
  token.guard = parseGuard(lexer);
  token.action = lexer.block();
  token.guard ??= parseGuard(lexer);
  if (!lexer.atLineEnd) lexer.fail("`when { … }`, an action or the end of the line");
}

/** Without a brace after it, `when` is a name like any other. */
function parseGuard(lexer: NativeLexer): Code | undefined {
  return lexer.word(/when(?=[^\S\r\n]*\{)/y) && lexer.block();
}

function parseFragment(lexer: NativeLexer): void {
  const name = lexer.name() ?? lexer.fail("the name of a fragment");
  if (!lexer.word("=")) lexer.fail("`=`");
  lexer.fragments.define(name, lexer.regex() ?? lexer.fail("a /pattern/"));
}

function parseExternal(lexer: NativeLexer, into: FileSyntax): void {
  const names = restOfLine(lexer, tokenName);
  const help = `write %external ${names[0].text} { … }, and return the token's end, or null`;
  into.externals.push({ names, code: lexer.block() ?? lexer.fail("code in braces", help) });
}

function parseWhole(lexer: NativeLexer, into: FileSyntax): void {
  if (lexer.word("*")) into.keepsAllWhole = true;
  else into.whole.push(...restOfLine(lexer, parseToken));
}

function parseContext(lexer: NativeLexer, into: FileSyntax): void {
  const type = lexer.type();
  into.contexts.push({ type, initial: lexer.word("=") && lexer.expression() });
}

function parseReserved(lexer: NativeLexer, into: FileSyntax): void {
  if (lexer.word("*")) into.reservesAll = true;
  else into.reserved.push(...restOfLine(lexer, parseToken));
}

function parseLexical(lexer: NativeLexer, into: FileSyntax): void {
  const chain = [parseToken(lexer)];
  if (!lexer.at(">")) lexer.fail("`>`", "write %lexical WINNER > LOSER");
  while (lexer.word(">")) chain.push(parseToken(lexer));
  into.lexical.push(chain);
}

function parsePrecedence(lexer: NativeLexer, into: FileSyntax, directive: Name): void {
  const associativity = directive.text.slice(1) as Associativity;
  const tokens = restOfLine(lexer, parseToken);
  into.precedences.push({ associativity, tokens, span: lexer.since(directive.span.start) });
}

function parseDependency(lexer: NativeLexer, _: FileSyntax, directive: Name, follow: Follow): void {
  const kind = directive.text as DependencySyntax["kind"];
  const path = lexer.literal() ?? lexer.fail("a path in quotes", `write ${kind} "./other.lalr"`);
  const hasPrefix = kind === "%with" && lexer.word(/as\b/y);
  const prefix = hasPrefix ? (lexer.name() ?? lexer.fail("a name for the extension")) : undefined;
  follow({ kind, path, prefix, span: lexer.since(directive.span.start) });
}

/**
 * `%override` stands before a new rule, or names rules and tokens that the file defines elsewhere.
 */
function parseOverride(lexer: NativeLexer, into: FileSyntax): void {
  if (lexer.at(RULE_HEAD)) {
    lexer.withinLine = false;
    const start = lexer.offset;
    into.overrides.push(ruleName(lexer));
    lexer.offset = start;
    parseRule(lexer, into.rules);
  } else {
    into.overrides.push(...restOfLine(lexer, ruleName));
  }
}

function parseDrop(lexer: NativeLexer): FileSyntax["drops"][number] {
  const rule = ruleName(lexer);
  if (!lexer.word(".")) lexer.fail("`.`", `name the node too: %drop ${rule.text}.Node`);
  return { rule, node: lexer.name() ?? lexer.fail("the name of a node") };
}

function parseExpect(lexer: NativeLexer, into: FileSyntax, directive: Name): void {
  const count = lexer.word(/\d+/y) ?? lexer.fail("a number");
  into.expects.push({ count: Number(count.text), span: lexer.since(directive.span.start) });
}

type TableChoices = FileSyntax["tables"];

function choiceParser<Key extends keyof TableChoices>(
  key: Key,
  choices: readonly NonNullable<TableChoices[Key]>[],
): Directive {
  return (lexer, { tables }, { text, span }) => {
    if (tables[key]) throw new Refusal("duplicate-definition", span, `${text} is given twice`);
    const choice = choices.find((one) => lexer.word(new RegExp(`${one}\\b`, "y")));
    tables[key] = choice ?? lexer.fail(listed(choices, "or"));
  };
}

function parseMidrule(lexer: NativeLexer): RuleSyntax {
  const name = ruleName(lexer);
  const { span } = name;
  const empty = { items: [], span, whole: span, notBefore: [], preference: 0 };
  return { name, parameters: [], alternatives: [empty], isMidrule: true };
}

/** An example may name what two extensions both have, as trees do: `sql::Query`. */
const QUALIFIED_NAME = new RegExp(`${NAME.source}(?:::${NAME.source})?`, "uy");

function exampleParser(kind: Example["kind"]): Directive {
  return (lexer, into, directive) => {
    const start = lexer.word(QUALIFIED_NAME);
    const what = kind === "files" ? "a path in quotes" : "a text in quotes";
    const { text, span: textSpan } = lexer.literal() ?? lexer.fail(what);
    const parts = kind === "example" ? parseParts(lexer) : [];
    const span = lexer.since(directive.span.start);
    into.examples.push({ kind, span, start, text, textSpan, parts });
  };
}

function parseParts(lexer: NativeLexer): ExampleSyntax["parts"] {
  const parts = [];
  for (let has; (has = lexer.word(/has(?!\p{ID_Continue})/uy));) {
    const name = lexer.word(QUALIFIED_NAME);
    const { text } = lexer.literal() ?? lexer.fail("a part of the text, in quotes");
    parts.push({ name, text, span: lexer.since(has.span.start) });
  }
  if (!lexer.atLineEnd) lexer.fail("`has` or the end of the line");
  return parts;
}
