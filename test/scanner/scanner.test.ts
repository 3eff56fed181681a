import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { BLANKS, NAMES, sketch, thrownBy } from "../support/helpers.js";

const treeOf = (source, text, options) => sketch(compile(source, options).parseTree(text));

test("only the tokens that can come next are looked for", () => {
  const source = `${NAMES}S = T | NAME ">>" NAME ; T = NAME | NAME "<" T ">" ;`;
  expect(treeOf(source, "a<b<c>>")).toBe("S(T(a < T(b < T(c) >) >))");
  expect(treeOf(source, "a>>b")).toBe("S(a >> b)");
});

test("at equal length a literal beats a pattern, and a token beats a skip", () => {
  const source = `${NAMES}S = (K | N | L)* ; K = "if" ; N = NAME ; L = /\\n/ ;`;
  expect(treeOf(source, "if iffy\nx")).toBe("S(K(if) N(iffy) L(\n) N(x))");
});

test("without a word token, keywords may touch", () => {
  expect(treeOf('S = "a" "b" ;', "ab")).toBe("S(a b)");
});

test("%word says which tokens keep keywords whole", () => {
  const rules = `${NAMES}%token UNIT = /[a-z]/\nS = "in" UNIT | "#" NAME ;`;
  expect(treeOf(`%word UNIT\n${rules}`, "inx")).toBe("S(in x)");
  expect(() => treeOf(rules, "inx")).toThrow('found "inx"');
});

test("a keyword that is part of a name gives way to a shorter token", () => {
  const source = `${NAMES}%word NAME\nS = "in" | /i/ "#"? NAME ;`;
  expect(treeOf(source, "inx")).toBe("S(i nx)");
});

test("%reserved * reserves every keyword", () => {
  const source = `${NAMES}%reserved *\nS = "let" NAME "in"i ;`;
  expect(treeOf(source, "let inner IN")).toBe("S(let inner IN)");
  expect(() => treeOf(source, "let in in")).toThrow('the reserved word "in"');
});

test("the scanner looks for the token of a `!`", () => {
  const source = `${NAMES}S = A NAME ; A = B !"else" ; B = "#" ;`;
  expect(treeOf(source, "# other")).toBe("S(A(B(#)) other)");
  expect(thrownBy(() => treeOf(source, "# else"))).toMatchObject({
    found: "else",
    expected: ["NAME"],
  });
});

test("%lexical settles a tie, and a conflict names an input that leads to it", () => {
  const source = `${BLANKS}%token DEC = /\\d+/\n%token HEX = /[\\da-f]+/\nS = "x" "=" (D | H) ; D = DEC ; H = HEX ;`;
  expect(analyze(source).diagnostics[0].message).toBe(
    'DEC and HEX both match "1", and either can come after: x =',
  );
  expect(treeOf(`%lexical HEX > DEC\n${source}`, "x = 1")).toBe("S(x = H(1))");
});

test("a lazy quantifier stops at its first end", () => {
  expect(treeOf(`${NAMES}%skip /\\/\\*.*?\\*\\//s\nS = NAME* ;`, "/* a\n */ b /* c */")).toBe(
    "S(b)",
  );
});

test("a Yacc parser reads the names of tokens", () => {
  const source = "%token NUM \"number\"\n%left '+'\n%%\ne: e '+' e | NUM ;";
  expect(treeOf(source, "NUM + number '+' NUM", { file: "g.y" })).toBe(
    "e(e(e(NUM) + e(number)) '+' e(NUM))",
  );
  expect(thrownBy(() => treeOf(source, "NUM+", { file: "g.y" })).offset).toBe(0);
});

test("a thousand case-insensitive keywords work", { tags: ["slow"] }, () => {
  const word = (n) =>
    `k${[...n.toString(26)].map((digit) => (parseInt(digit, 26) + 10).toString(36)).join("")}`;
  const keywords = Array.from({ length: 1_000 }, (_, n) => `"${word(n)}"i`);
  const source = `${BLANKS}%token NAME = /\\w+/\nS = (K | NAME "!")* ; K = ${keywords.join(" | ")} ;`;
  expect(treeOf(source, `${word(999).toUpperCase()} kzzzz! ${word(1)}`)).toBe(
    "S(K(KBML) kzzzz ! K(kb))",
  );
});
