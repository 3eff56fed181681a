// Parses the rules of a `.lalr` file.
import { Refusal } from "../../base/diagnostic.js";
import { checkNesting } from "../../base/limits.js";
import { withCommas } from "../../base/words.js";
import type { Mutable } from "../../grammar/draft.js";
import { DEFINES, HABIT_ADVICE } from "../habits.js";
import { NAME, type NativeLexer, QUOTED } from "./lexer.js";
import type { AlternativeSyntax, Expression, ItemSyntax, Name, RuleSyntax } from "./syntax.js";

const PARAMETERS = /(?:<[\p{ID_Continue}\s,]*>)?/u.source;
/** An `=` inside an open brace belongs to an action, not to a type. */
const TYPE = /:(?:[^=;"'/{}\r\n]|\{[^={}\r\n]*\})*/u.source;
const RULE_LABEL = `(?:(?:${QUOTED.source})\\s*)?`;
/**
 * `Name =`, `Name |=`, `Name<A> =`, `Name "label" =` or `Name: Type =`. In a rule's body, the sign
 * of a missing `;`.
 */
export const RULE_HEAD = new RegExp(
  `${NAME.source}${PARAMETERS}\\s*${RULE_LABEL}(?:${TYPE}|\\|)?=(?!>)`,
  "uy",
);
const LABEL = new RegExp(`${NAME.source}(?=\\s*:)`, "uy");
/** With a number, it is the directive, and the rule before it lacks its `;`. */
const BARE_EXPECT = /%expect(?![\w-]|\s*\d)/y;
/** As for Bison's `%dprec`. Sums of such weights stay exact. */
const HEAVIEST = 2 ** 31 - 1;

/** Adds the rule to `rules` as soon as it has a name, so that a fault in it leaves it defined. */
export function parseRule(lexer: NativeLexer, rules: RuleSyntax[]): void {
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
export function parseToken(lexer: NativeLexer): Expression {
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
