// Parses a `.lalr` file by recursive descent. After a fault it goes on at the next statement, so
// that all faults are reported at once.
import { attempt, didYouMean, type Problems, Refusal } from "../../base/diagnostic.js";
import { checkNesting } from "../../base/limits.js";
import { warnOfUnseen } from "../../base/lookalikes.js";
import { withCommas } from "../../base/words.js";
import { skipBlock } from "../../grammar/code/extent.js";
import type { Mutable } from "../../grammar/draft.js";
import type { Example } from "../../grammar/examples.js";
import type { Associativity } from "../../grammar/grammar.js";
import type { Code } from "../../grammar/value.js";
import { DEFINES, HABIT_ADVICE } from "../habits.js";
import { NAME, type NativeLexer, QUOTED } from "./lexer.js";
import type {
  AlternativeSyntax,
  DependencySyntax,
  ExampleSyntax,
  Expression,
  FileSyntax,
  ItemSyntax,
  Name,
  RuleSyntax,
  TokenSyntax,
} from "./syntax.js";

/** Reads another file at once, since later patterns may use its fragments. */
type Follow = (dependency: DependencySyntax) => void;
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
  ["%example", exampleParser("example")],
  ["%examples", exampleParser("files")],
  ["%reject", exampleParser("reject")],
  ["%import", parseDependency],
  ["%extends", parseDependency],
  ["%with", parseDependency],
  ["%override", parseOverride],
  ["%drop", (lexer, into) => into.drops.push(...restOfLine(lexer, parseDrop))],
]);

export function parseFile(lexer: NativeLexer, problems: Problems, follow: Follow): FileSyntax {
  const syntax: FileSyntax = {
    overrides: [],
    drops: [],
    rules: [],
    tokens: [],
    precedences: [],
    starts: [],
    skips: [],
    immediates: [],
    externals: [],
    whole: [],
    keepsAllWhole: false,
    words: [],
    reserved: [],
    reservesAll: false,
    soft: [],
    lexical: [],
    prologue: [],
    contexts: [],
    expects: [],
    examples: [],
  };
  while (!lexer.atEnd) {
    const start = lexer.offset;
    const parsed = attempt(problems, () => {
      parseStatement(lexer, syntax, follow);
      return true;
    });
    if (!parsed) skipStatement(lexer, start);
    lexer.withinLine = false;
  }
  warnOfUnseen(lexer.file, lexer.unseen, problems);
  return syntax;
}

// Statements and directives

function parseStatement(lexer: NativeLexer, into: FileSyntax, follow: Follow): void {
  const directive = lexer.word(/%[\w%{-]*/y);
  if (!directive) {
    // The comment of another notation ends with its line, whatever it holds.
    lexer.withinLine = lexer.at("#");
    if (!lexer.atEnd) parseRule(lexer, into.rules);
    return;
  }
  lexer.withinLine = true;
  const { text, span } = directive;
  const parse = DIRECTIVES.get(text);
  if (!parse) {
    const help = /^%[%{]/.test(text)
      ? "a Yacc grammar needs a file name that ends in .y"
      : undefined;
    const message = `unknown directive ${text}${didYouMean(text, DIRECTIVES.keys())}`;
    throw new Refusal("unknown-directive", span, message, { help });
  }
  parse(lexer, into, directive, follow);
  if (lexer.withinLine && !lexer.atLineEnd) lexer.fail("the end of the line");
}

/** Moves past the line of a directive or the `;` of a rule, or up to the next statement. */
function skipStatement(lexer: NativeLexer, start: number): void {
  const { text } = lexer.file;
  while (!lexer.atEnd) {
    if (lexer.withinLine ? lexer.peek(/[\r\n]/y) : lexer.take(";")) return;
    const beginsWord = lexer.offset > start && /\s/.test(text[lexer.offset - 1]);
    if (beginsWord && !lexer.withinLine && (lexer.peek(RULE_HEAD) ?? lexer.peek(/^%/my))) return;
    if (lexer.peek("{")) skipBlock(lexer);
    else lexer.take(/"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|\/\/.*|\w+|[^]/y);
  }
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

// Rules

const PARAMETERS = /(?:<[\p{ID_Continue}\s,]*>)?/u.source;
/** An `=` inside an open brace belongs to an action, not to a type. */
const TYPE = /:(?:[^=;"'/{}\r\n]|\{[^={}\r\n]*\})*/u.source;
const RULE_LABEL = `(?:(?:${QUOTED.source})\\s*)?`;
/**
 * `Name =`, `Name |=`, `Name<A> =`, `Name "label" =` or `Name: Type =`. In a rule's body, the sign
 * of a missing `;`.
 */
const RULE_HEAD = new RegExp(
  `${NAME.source}${PARAMETERS}\\s*${RULE_LABEL}(?:${TYPE}|\\|)?=(?!>)`,
  "uy",
);
const LABEL = new RegExp(`${NAME.source}(?=\\s*:)`, "uy");
/** With a number, it is the directive, and the rule before it lacks its `;`. */
const BARE_EXPECT = /%expect(?![\w-]|\s*\d)/y;
/** As for Bison's `%dprec`. Sums of such weights stay exact. */
const HEAVIEST = 2 ** 31 - 1;

/** Adds the rule to `rules` as soon as it has a name, so that a fault in it leaves it defined. */
function parseRule(lexer: NativeLexer, rules: RuleSyntax[]): void {
  const name = lexer.name() ?? lexer.fail("a rule or a directive");
  const parameters: Name[] = [];
  const rule: Mutable<RuleSyntax> = { name, parameters, alternatives: [] };
  rules.push(rule);
  lexer.rule = name.text;

  const help = `write the rule as ${name.text} = … ;`;
  if (!lexer.at(DEFINES) && lexer.word("<")) {
    do parameters.push(lexer.name() ?? lexer.fail("the name of a parameter"));
    while (lexer.word(","));
    if (!lexer.word(">")) lexer.fail("`,` or `>`");
  }
  rule.label = lexer.literal();
  if (rule.label?.text.trim() === "") {
    throw new Refusal("empty-label", rule.label.span, "a label must say what the rule matches");
  }
  if (lexer.at(DEFINES)) {
    const sign = lexer.word(DEFINES)!;
    throw new Refusal("syntax", sign.span, `expected \`=\` but found \`${sign.text}\``, { help });
  }
  const colon = lexer.word(":");
  if (colon) {
    rule.type = lexer.type();
    if (!lexer.at("=")) {
      rule.type = undefined;
      throw new Refusal("syntax", colon.span, "a `:` begins a type, but no `=` follows", { help });
    }
  }
  rule.isAddition = lexer.word("|=") !== undefined;
  if (!rule.isAddition && !lexer.word("=")) lexer.fail("`=`", help);

  rule.alternatives = parseAlternatives(lexer, 0);
  if (lexer.word(";")) return;
  if (lexer.atEnd || lexer.at(RULE_HEAD) || lexer.at(/^%/my)) throw unended(lexer, name);
  lexer.fail("a symbol, `|` or `;`");
}

/** What looks like the next rule may be a label as ANTLR writes it, if it is on the same line. */
function unended(lexer: NativeLexer, { text }: Name): Refusal {
  const gap = lexer.file.text.slice(lexer.lastEnd, lexer.offset);
  const label = /[\r\n]/.test(gap) ? undefined : lexer.peek(/\w+(?==\S)/y);
  const help = label && `if ${label} is a label, write ${label}: in place of ${label}=`;
  const span = lexer.since(lexer.lastEnd);
  return new Refusal("syntax", span, `${text} needs a \`;\` at its end`, { help });
}

function parseAlternatives(lexer: NativeLexer, depth: number): AlternativeSyntax[] {
  checkNesting(depth, lexer.limits, lexer.spanAhead(1), `the groups of ${lexer.rule}`);
  const alternatives: AlternativeSyntax[] = [];
  do alternatives.push(parseAlternative(lexer, depth));
  while (lexer.word("|"));
  return alternatives;
}

function parseAlternative(lexer: NativeLexer, depth: number): AlternativeSyntax {
  const before = lexer.lastEnd;
  const first = lexer.skipBlanks();
  const spanSoFar = (): AlternativeSyntax["span"] => {
    return lexer.since(lexer.lastEnd === before ? before : first);
  };
  const items: ItemSyntax[] = [];
  for (let item; (item = parseItem(lexer, depth));) items.push(item);

  const alternative: Mutable<AlternativeSyntax> = {
    items,
    span: spanSoFar(),
    whole: spanSoFar(),
    notBefore: [],
    preference: 0,
  };
  while (parseModifier(lexer, alternative)) {
    const { node, action, effect } = alternative;
    if (!node && !action && !effect) alternative.span = spanSoFar();
    alternative.whole = spanSoFar();
  }
  if (!lexer.at(RULE_HEAD) && (lexer.at(NAME) || lexer.at(/["'(@]/y))) {
    const order = "`!token`, `%prec`, `-> Node` and the action come after all the symbols";
    const isEbnf = alternative.action && !/\breturn\b|[;(=]/.test(alternative.action.text);
    lexer.fail("the end of the alternative", isEbnf ? `to repeat, write (…)*; ${order}` : order);
  }
  return alternative;
}

function parseModifier(lexer: NativeLexer, alternative: Mutable<AlternativeSyntax>): boolean {
  const start = lexer.skipBlanks();
  if (lexer.word("!")) {
    alternative.notBefore = [...alternative.notBefore, ...parseForbidden(lexer)];
  } else if (!alternative.precedence && lexer.word(/%prec\b/y)) {
    alternative.precedence = { token: parseToken(lexer), span: lexer.since(start) };
  } else if (lexer.word(/%prefer\b/y)) {
    alternative.preference = parseWeight(lexer);
  } else if (lexer.word(/%avoid\b/y)) {
    alternative.preference = -parseWeight(lexer);
  } else if (lexer.word(BARE_EXPECT)) {
    alternative.expect = lexer.since(start);
  } else if (!alternative.effect && lexer.word(/%effect\b/y)) {
    alternative.effect = lexer.block() ?? lexer.fail("code in braces");
  } else if (!alternative.node && lexer.word("->")) {
    alternative.node = lexer.name() ?? lexer.fail("the name of a node");
  } else if (!alternative.action && lexer.at("{")) {
    alternative.action = lexer.block();
  } else if (lexer.at(/%empty\b/y)) {
    lexer.fail("a symbol, `|` or `;`", HABIT_ADVICE.empty);
  } else if (lexer.at(/(?<!^)%expect\s+\d+[^\S\r\n]*[|;)]/my)) {
    lexer.fail("a symbol, `|` or `;`", "on an alternative, %expect takes no number");
  } else {
    return false;
  }
  return true;
}

function parseWeight(lexer: NativeLexer): number {
  const digits = lexer.word(/\d+/y);
  if (!digits) return 1;
  const weight = Number(digits.text);
  if (weight >= 1 && weight <= HEAVIEST) return weight;
  throw new Refusal("bad-weight", digits.span, `a weight is from 1 to ${withCommas(HEAVIEST)}`);
}

function parseForbidden(lexer: NativeLexer): Expression[] {
  if (!lexer.word("(")) return [parseToken(lexer)];
  const tokens: Expression[] = [];
  do tokens.push(parseToken(lexer));
  while (lexer.word("|"));
  if (!lexer.word(")")) lexer.fail("`|` or `)`");
  return tokens;
}

/** A token's name, or a pattern. */
function parseToken(lexer: NativeLexer): Expression {
  const name = lexer.name();
  if (name) return { kind: "reference", name: name.text, args: [], span: name.span };
  return lexer.pattern() ?? lexer.fail("a token");
}

function parseItem(lexer: NativeLexer, depth: number): ItemSyntax | undefined {
  if (lexer.at(RULE_HEAD)) return undefined;
  const pick = lexer.word("@")?.span;
  const label = lexer.word(LABEL);
  if (label) lexer.word(":");

  const start = lexer.skipBlanks();
  const body = parsePrimary(lexer, depth);
  if (!body) return pick || label ? lexer.fail("a symbol") : undefined;
  const kind = lexer.word(/[?*+]/y)?.text as "?" | "*" | "+" | undefined;
  return { pick, label, expression: kind ? { kind, body, span: lexer.since(start) } : body };
}

function parsePrimary(lexer: NativeLexer, depth: number): Expression | undefined {
  const start = lexer.skipBlanks();
  if (lexer.word("(")) {
    const alternatives = parseAlternatives(lexer, depth + 1);
    if (!lexer.word(")")) lexer.fail("a symbol, `|` or `)`");
    return { kind: "group", alternatives, span: lexer.since(start) };
  }
  const name = lexer.name();
  if (!name) return lexer.pattern();

  const args: Expression[] = [];
  if (lexer.word("<")) {
    do args.push(parseArgument(lexer, depth + 1));
    while (lexer.word(","));
    if (!lexer.word(">")) lexer.fail("`,` or `>`");
  }
  return { kind: "reference", name: name.text, args, span: lexer.since(start) };
}

/** An argument is a group that needs no parentheses. */
function parseArgument(lexer: NativeLexer, depth: number): Expression {
  const start = lexer.skipBlanks();
  const alternatives = parseAlternatives(lexer, depth);
  if (lexer.lastEnd <= start) lexer.fail("an argument");
  const span = lexer.since(start);
  const only = alternatives[0].items.at(0)?.expression;
  const isWhole = only?.span.start === span.start && only.span.end === span.end;
  return isWhole ? only : { kind: "group", alternatives, span };
}
