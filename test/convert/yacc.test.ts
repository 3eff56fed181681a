import { describe, expect, test } from "vitest";
import { analyze, compile, convert, diff } from "../../src/index.js";
import { applied, sketch } from "../support/helpers.js";

const file = "g.y";
const converted = (original, options) => convert(original, { file, ...options });
const treeOf = (source, text, options) => sketch(compile(source, options).parseTree(text));

describe("the earlier rule still wins", () => {
  test("a rule moves above one that it must beat", () => {
    const { source } = converted("%token W X Y Z\n%%\ns: a X | b X Y ; b: Z ; a: W ; b: W ;");
    expect(source).not.toContain("|=");
    expect(treeOf(source, "W X")).toBe("s(a(W) X)");
    expect(() => treeOf(source, "W X Y")).toThrow();
  });

  test("rules that beat each other are written in pieces", () => {
    const { source } = converted("%token V W\n%%\ns: a | b ; b: V ; a: V | W ; b: W ;");
    expect(source).toContain("|=");
    expect(["V", "W"].map((text) => treeOf(source, text))).toEqual(["s(b(V))", "s(a(W))"]);
  });

  test("an inner action beats a later empty rule, and is no node", () => {
    const { source } = converted("%token A B\n%%\ns: A { f(); } B | A none B B ; none: ;");
    expect(treeOf(source, "A B")).toBe("s(A B)");
  });

  test("the start rule stays, though another moves above it", () => {
    const { source } = converted("%token A\n%start s\n%%\ns: t A ; t: A ; s: A | t ;");
    expect(treeOf(source, "A A")).toBe("s(t(A) A)");
  });
});

describe("no flag is needed afterwards", () => {
  const ELSE = "%token IF ELSE X\n%expect 1\n%%\ns: IF s | IF s ELSE s | X ;";
  const MERGED = "%token A B C X Y\n%%\ns: A p X | A q Y | B p Y | B q X ; p: C ; q: C ;";

  test("for Yacc's defaults", () => {
    const { source } = converted(ELSE);
    expect(treeOf(source, "IF IF X ELSE X")).toBe("s(IF s(IF s(X) ELSE s(X)))");
    expect(analyze(source).ok).toBe(true);
    expect(source).not.toContain("%lr");
    expect(diff({ source: ELSE, file }, source).same).toBe(true);
  });

  test("for LALR's merged states", () => {
    const { source } = converted(MERGED);
    expect(() => treeOf(source, "A C Y")).toThrow();
    expect(diff({ source: MERGED, file }, source).same).toBe(true);
    const fixed = applied(source, analyze(source).causes[0].fixes[0]);
    expect(fixed).toContain("%lr ielr\n");
    expect(treeOf(fixed, "A C Y")).toBe("s(A q(C) Y)");
  });

  test("for the flags that the original was given", () => {
    expect(treeOf(converted(MERGED, { lr: "ielr" }).source, "A C Y")).toBe("s(A q(C) Y)");
    expect(converted(ELSE, { conflicts: "glr" }).source).not.toContain("%conflicts");
  });
});

describe("the input", () => {
  test("is written as before", () => {
    const { source, respellings } = converted(
      `%token IF "if" NUM "number" ARROW "->"\n%%\ns: IF NUM '+' '\\n' ARROW '\\'' '\\\\' "==" ;`,
    );
    expect(respellings).toEqual([]);
    const { parse } = compile(source);
    expect(parse(`IF NUM '+' '\\n' ARROW '\\'' '\\\\' "=="`)).toHaveLength(8);
    expect(parse(`"if" "number" + '\\n' "->" ' \\ ==`)).toHaveLength(8);
    expect(parse(`if number + '\\n' -> ' \\ ==`)).toHaveLength(8);
  });

  test("is plain text if every token is a literal", () => {
    const { source, respellings } = converted("%%\ns: 'a' '+' '\\n' ;");
    expect(Object.fromEntries(respellings)).toEqual({ "'a'": "a", "'+'": "+", "'\\n'": "\n" });
    expect(compile(source).parse("a + \n")).toEqual(["a", "+", "\n"]);
  });

  test("is listed where it must change", () => {
    const { lost } = converted(`%token OPEN "(" A\n%%\ns: OPEN '(' A ;`);
    expect(lost.at(-1)).toMatch(/^some spellings.*'\(' is now/);
  });

  test("tells a name from the character that it spells", () => {
    const { source } = converted("%left 'a'\n%left a\n%%\ns: a 'a' ;");
    expect(compile(source).parse("a 'a'")).toHaveLength(2);
  });
});

describe("names", () => {
  test.each([
    "%token List\n%left List\n%%\ns: List s | ;",
    "%left List NonEmptyList\n%token A\n%%\ns: A s %prec List | ;",
    "%token when\n%%\ns: List ; List: when | ;",
    "%nterm none\n%token A\n%%\ns: none | A | ;",
    "%token A midrule1 NO_PRECEDENCE\n%left A\n%%\ns: { f(); } A %prec midrule1 | ;",
  ])("%j converts", (original) => {
    const { source, lost } = converted(original);
    expect(lost.join()).not.toMatch(/check|names that/);
    expect(diff({ source: original, file }, source).differences).toEqual([]);
  });

  test("one that must change is listed, and yields to one that need not", () => {
    const { lost, respellings } = converted("%token a.b a_b\n%%\nthe-end: a.b a_b ;");
    expect(lost.join()).toContain("a.b is now a_b2 and the-end is now the_end");
    expect(respellings).toEqual([["a.b", "a_b2"]]);
  });
});
