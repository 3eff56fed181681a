// What a syntax error says beyond its list of tokens: labels, "an operator" and near keywords.
import { describe, expect, test } from "vitest";
import { analyze, compile } from "../../../src/index.js";
import { BLANKS, inFiles, NAMES, thrownBy } from "../../support/helpers.js";

const LANGUAGE = String.raw`${BLANKS}
%token NAME "a name" = /[a-zA-Z]+/
%token NUMBER "a number" = /\d+/
%nonassoc "<" "=="
%left "+" "-"
%left "*" "/"
Program = Statement* ;
Statement "a statement"
  = Modifier "let" NAME "=" Expr END
  | "return" Expr END
  | "while" "(" Expr ")" Block
  | "if" "(" Expr ")" Block ("else" Block)?
  | "for" "(" (Expr | NAME ":" Expr) ")" Block
  | Expr END
  ;
Modifier = "export" | ;
Block = "{" Statement* "}" ;
Expr "an expression" = Expr ("<" | "==" | "+" | "-" | "*" | "/") Expr | Operand ;
Operand "an operand" = "-" Operand | "(" Expr ")" | NUMBER | NAME | NAME "(" List<Expr, ","> ")" ;
`;

const PLAIN = LANGUAGE.replaceAll("END", '";"');
const VARIANTS = {
  "a plain grammar": PLAIN,
  "a grammar that forks": `${PLAIN} Statement |= Twin "=" "=" ; Twin = "#" | ; Modifier |= "#" ;`,
  "a grammar with scanner control": `${LANGUAGE.replaceAll("END", '(";" | BREAK) Mark')}
    Mark = %effect { return {}; } ;
    %token BREAK when { return $skipped.includes("\\n"); }`,
};

const REASONS = [
  ["let x = ;", 'expected an expression, but found ";"'],
  ["let x = - ;", 'expected an operand, but found ";"'],
  ["f(;", 'expected ")" or an expression, but found ";"'],
  ["if (1) { 2; )", 'expected "}" or a statement, but found ")"'],
  ["1; )", 'expected end of input or a statement, but found ")"'],
  ["export 1", 'expected "let", but found "1"'],
  ["for ( ;", 'expected a name or an expression, but found ";"'],
  ["let x = 1 2", 'expected ";" or an operator, but found "2"'],
  ["f(x 1", 'expected ")", ",", "(" or an operator, but found "1"'],
  ["1 < 2 < 3;", 'expected "*", "+", "-", "/" or ";", but found "<"'],
  ["retrun 1;", expect.stringMatching(/found "1" after "retrun"; did you mean "return"\?$/)],
  ["whiel (x) {}", expect.stringMatching(/found "{" after "whiel"; did you mean "while"\?$/)],
  ["if (x) {} esle {}", expect.stringMatching(/did you mean "else"\?$/)],
  ["IF (x) {}", expect.stringMatching(/did you mean "if"\?$/)],
  ["export lett x = 1;", 'expected "let", but found "lett"; did you mean "let"?'],
  ["set x = 1;", expect.not.stringContaining("did you mean")],
  ["whale 1;", expect.not.stringContaining("did you mean")],
  ["returns + 1 1;", expect.not.stringContaining("did you mean")],
];

describe.each(Object.keys(VARIANTS))("in %s", (variant) => {
  const { parse, recover, stream, expected } = compile(VARIANTS[variant]);

  test.each(REASONS)("every entry point words the error in %j alike", async (text, reason) => {
    const error = thrownBy(() => parse(text));
    expect(error.reason).toEqual(reason);
    expect(recover(text).errors[0].reason).toBe(error.reason);
    const drain = async () => {
      for await (const record of stream([...text], { each: "Program" })) void record;
    };
    await expect(drain()).rejects.toMatchObject({ reason: error.reason });
  });

  test("the lists still hold tokens", () => {
    const tokens = ['"("', '"-"', "a name", "a number"];
    expect(thrownBy(() => parse("let x = ;")).expected).toEqual(tokens);
    expect(expected("let x =")).toEqual(tokens);
  });

  test("recovery suggests a keyword at each error", () => {
    const { errors } = recover("retrun 1; let a = 2; let b = 3; whiel (x) {} a;");
    const hints = errors.map(({ reason }) => /did you mean "(\w+)"/.exec(reason)?.[1]);
    expect(hints).toEqual(["return", "while"]);
  });
});

const reasonOf = (source, text, options?) =>
  thrownBy(() => compile(source, options).parse(text)).reason;

test("a label hides no token that another branch takes for its own reason", () => {
  const rules = `S = A "." V | B "." "1" "!" ; A = "k" ; B = "k" ; V "a value" = "1" | "2" ;`;
  expect(reasonOf(rules, "k.?")).toBe('expected "1" or a value, but found "?"');
});

test("a label that would replace no token is left out", () => {
  expect(reasonOf('S = V | "1" "!" ; V "a value" = "1" ;', "?")).toBe(
    'expected "1", but found "?"',
  );
});

test("a template can have a label and a type", () => {
  const rules = 'S = "=" P<"1" | "2"> ; P<T> "a pair": unknown = T T ;';
  expect(reasonOf(rules, "=")).toBe("expected a pair, but found the end of input");
});

test.each([
  ['V |= "3" ;', "a value"],
  ['%override V = "3" ;', "a value"],
  ['%override V "a digit" = "3" ;', "a digit"],
  ['V "a digit" |= "3" ;', "a value"],
  ['S "a binding" |= "3" ;', "a value"],
])("after %s, the label is %s", (rule, label) => {
  const [source, options] = inFiles({
    "base.lalr": 'S = "=" V ; V "a value" = "1" | "2" ;',
    "g.lalr": `%extends "./base.lalr"\n${rule}`,
  });
  expect(reasonOf(source, "=", options)).toBe(`expected ${label}, but found the end of input`);
});

test("an addition can label a rule that has no label", () => {
  expect(reasonOf('S = "1" ; S "a digit" |= "2" ;', "?")).toBe('expected a digit, but found "?"');
});

test("a missing `;` is found before a rule with a label", () => {
  const { diagnostics } = analyze('S = V\nV "a value" = "1" ;');
  expect(diagnostics.map(({ message }) => message)).toEqual(["S needs a `;` at its end"]);
});

test.each([
  'E = E ("+" | "-") T | T ; T = T ("*" | "/" | "%") NAME | NAME ;',
  'E = T (("+" | "-") T)* ; T = A (("*" | "/" | "%") A)* ; A = NAME ;',
  'E = T (Op E)? ; T = NAME ; Op = "+" | "-" | "*" | "and" | "or" ;',
])("the operators of %s are told as one", (rules) => {
  const reason = reasonOf(`${NAMES}S = E ";" ; ${rules}`, "a * b c");
  expect(reason).toBe('expected ";" or an operator, but found "c"');
});

test("an operator that cannot come is told from those that can", () => {
  const rules = `%nonassoc "<"\n%left "+" "-" "*" "/" "%"
    E = E ("<" | "+" | "-" | "*" | "/" | "%") E | "1" ;`;
  expect(reasonOf(rules, "1<1<1")).toBe('expected end of input or another operator, but found "<"');
});

test("the keywords that begin statements are no operators", () => {
  const rules = 'L = L S | S ; S = ("a" | "b" | "c" | "d" | "e") ";" ;';
  expect(reasonOf(rules, "a;?")).toContain('"a", "b", "c", "d", "e"');
});

test("a keyword is not taken for a slip of another", () => {
  const rules = `${BLANKS}%token NAME = /[a-z]+/i\nS = "when"i NAME "then"i NAME ;`;
  expect(reasonOf(rules, "WHEN a WHEN b")).toBe('expected "then"i, but found "WHEN"');
  expect(reasonOf(rules, "WHEN a THNE b")).toContain('did you mean "then"?');
});
