// Which reader a file gets, and what is said of a file that none can read.
import { describe, expect, test } from "vitest";
import { analyze, convert, generate } from "../../src/index.js";
import { thrownBy } from "../support/helpers.js";

const check = (source, options) => analyze(source, { effort: 0, ...options });

describe("a .y file", () => {
  const isJison = (source, options) => check(source, { file: "g.y", ...options }).tables?.isJison;
  const OWN_LEXER = "%%\ns: NUMBER { $$ = Number(yytext); } ;";

  test.each([
    "%lex /* the lexer */\n%%\n\\d+ return 'N'\n/lex\n%%\ns: N ;",
    "%ebnf // groups\n%%\ns: N+ ;",
    "%options token-stack\n%%\ns: N ;",
    "%%\ns: N { $$ = new yy.Node($1); } ;",
    OWN_LEXER,
  ])("is Jison's: %j", (source) => expect(isJison(source)).toBe(true));

  test("with an undeclared token stays Bison's, if its code is C", () => {
    const source = '%lex-param {int x}\n%%\ns: N { puts("yy.x"); return $1; /* yy.y */ } ;';
    expect(check(source, { file: "g.y" }).diagnostics).toMatchObject([{ code: "undefined-name" }]);
  });

  test("that Bison can read stays Bison's, with a warning", () => {
    const report = check(`%token NUMBER\n${OWN_LEXER}`, { file: "g.y" });
    expect(report).toMatchObject({ ok: true, diagnostics: [{ code: "other-notation" }] });
    expect(report.tables.isJison).toBeUndefined();
  });

  test("is read as the option says", () => {
    expect(isJison("%%\ns: N ;", { notation: "jison" })).toBe(true);
    expect(check(OWN_LEXER, { file: "g.y", notation: "yacc" }).ok).toBe(false);
    expect(check('S = "a" ;', { file: "g.y", notation: "native" }).ok).toBe(true);
    expect(convert("%%\ns: 'a' ;", { file: "g.txt", notation: "yacc" }).source).toBe('s = "a" ;\n');
    expect(() => generate("", { notation: "lemon" })).toThrow(RangeError);
  });
});

test.each([
  [
    "Lemon",
    "g.y",
    "%token_type {int}\n%left PLUS.\nexpr(A) ::= expr(B) PLUS expr(C). { A = B + C; }",
  ],
  ["Lemon", "g.y", "%include { int x; }\nprogram ::=\n  list END.\nlist ::= .\n"],
  [
    "Racc",
    "g.y",
    "# A calculator\nclass Calc::Parser\n  token NUM\nrule\n  exp: NUM\nend\n---- inner\n",
  ],
  [
    "Happy",
    "g.y",
    "{\nmodule Main where\n}\n%name calc\n%tokentype { Token }\n%%\nExp : int { $1 }",
  ],
  ["tree-sitter", "grammar.js", "module.exports = grammar({ name: 'x', rules: { s: $ => 'a' } });"],
  [
    "tree-sitter",
    "grammar.json",
    '{ "name": "x", "rules": { "s": { "type": "STRING", "value": "a" } } }',
  ],
  ["ABNF", "x.abnf", 'rule = 1*DIGIT / "a" ; a comment\n'],
  ["ANTLR", "x.g4", "grammar X;\ns : 'a' EOF ;"],
  ["Menhir", "x.mly", "%token <int> A\n%start <int> s\n%%\ns: a = A { a }"],
  ["parsing expression", "x.peggy", "start = a:[a-z]+ { return a; }"],
  ["a lexer", "x.l", "%%\n[a-z]+ return NAME;"],
])("one error names %s", (dialect, file, source) => {
  const expected = [{ code: "other-dialect", message: expect.stringContaining(dialect) }];
  expect(check(source, { file }).diagnostics).toMatchObject(expected);
  expect(thrownBy(() => convert(source, { file })).diagnostics).toMatchObject(expected);
});

test.each([
  ["g.y", "%{\nclass Node {};\n%}\n%token A\n%%\nrule\n  : A ) ;"],
  ["g.y", "%token A\n%%\ns ::= A .\n"],
  ["g.lalr", "s ::= a b ."],
  ["g.ebnf", "S = Missing ;"],
])("a slip in %s is reported as a slip", (file, source) => {
  const codes = check(source, { file }).diagnostics.map(({ code }) => code);
  expect(codes.length).toBeGreaterThan(0);
  expect(codes).not.toContain("other-dialect");
});
