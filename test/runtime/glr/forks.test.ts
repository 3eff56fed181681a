// What the parser does at a conflict.
import { describe, expect, test } from "vitest";
import { compile, GrammarError } from "../../../src/index.js";
import { shipped } from "../../support/environment.js";
import { BLANKS, NAMES, sketch, thrownBy } from "../../support/helpers.js";

const parser = (rules, options) => compile(BLANKS + rules, options);

test("actions run once, in order, and only for the reading that survives", () => {
  const { parse } = parser(`
    %token N = "n" { $context.push("N"); }
    S = A N* "x" { $context.push("S"); } | B N* "y" { $context.push("S"); } ;
    A = N "," { $context.push("A"); } ;
    B = N "," { $context.push("B"); } ;`);
  for (const length of [0, 1, 20]) {
    const context = [];
    parse(`n , ${"n ".repeat(length)} y`, { context });
    expect(context.join("")).toBe(`NB${"N".repeat(length)}S`);
  }
});

test("each branch scans in its own context", () => {
  const { parseTree, parseForest } = compile(`
    S = A "-" ">" ">" "x" | B "-" ">>" "y" | A "-" "a" "b" | B "-" "ab" ;
    A = "#" ; B = "#" ;`);
  expect(sketch(parseTree("#->>x"))).toBe("S(A(#) - > > x)");
  expect(sketch(parseTree("#->>y"))).toBe("S(B(#) - >> y)");
  expect([...parseForest("#-ab").trees()].map(sketch).sort()).toEqual([
    "S(A(#) - a b)",
    "S(B(#) - ab)",
  ]);
});

test("hidden left recursion parses", () => {
  expect(sketch(parser('S = E S "b" | "a" ; E = ;').parseTree("a b b"))).toBe(
    "S(E() S(E() S(a) b) b)",
  );
});

test("the worst case has the known counts", () => {
  const { parseForest } = parser('S = S S S | S S | "b" ;');
  const counts = [1, 2, 3, 4, 5, 6, 7, 8].map((length) =>
    Number(parseForest("b".repeat(length)).count),
  );
  expect(counts).toEqual([1, 1, 3, 10, 38, 154, 654, 2871]);
});

test("an error lists what any branch could take, at the furthest place", () => {
  const { parse } = parser(
    'S = A "n" "n" "x" | B "n" "n" "y" | C "n" "z" ; A = "#" ; B = "#" ; C = "#" ;',
  );
  expect(thrownBy(() => parse("# n n z"))).toMatchObject({ offset: 6, expected: ['"x"', '"y"'] });
  expect(thrownBy(() => parse("# n x"))).toMatchObject({ offset: 4, expected: ['"n"', '"z"'] });
});

describe("preferences", () => {
  const text = "if if x else x";
  test.each([
    ['S = "if" S %prefer | "if" S "else" S | "x" ;', "S(if S(if S(x) else S(x)))"],
    ['S = "if" S %avoid | "if" S "else" S | "x" ;', "S(if S(if S(x)) else S(x))"],
  ])("%s", (rules, tree) => {
    expect(sketch(parser(rules).parseTree(text))).toBe(tree);
    expect(parser(rules).parseForest(text).count).toBe(1n);
  });

  test("reach through rules of one symbol", () => {
    expect(sketch(parser('S = A | B ; A = "x" ; B = "x" %prefer ;').parseTree("x"))).toBe(
      "S(B(x))",
    );
  });

  test("leave a tie ambiguous", () => {
    expect(thrownBy(() => parser('E = E "+" E %prefer | "x" ;').parse("x+x+x")).name).toBe(
      "AmbiguityError",
    );
  });

  test("cannot trap the parser in a cycle", () => {
    expect(parser('S = S %prefer | "x" ;').parseForest("x").count).toBe(Infinity);
    expect(parser('S = S %avoid | "x" ;').parse("x")).toBe("x");
  });
});

describe("an ambiguous input", () => {
  const operators = 'E = E "&" E | E "==" E | /\\d/';

  test("gets rewrites that select each reading", () => {
    const error = thrownBy(() => parser(`${operators} | "(" E ")" ;`).parse("(1 & 3 == 1)"));
    expect(error).toMatchObject({ name: "AmbiguityError", offset: 1, found: "1 & 3 == 1" });
    expect(error.readings.toSorted()).toEqual(["1 & [3 == 1]", "[1 & 3] == 1"]);
    expect(error.rewrites.toSorted()).toEqual(["(1 & 3) == 1", "1 & (3 == 1)"]);
    expect(error.message).toContain("write: (1 & 3) == 1");
  });

  test("gets none if the grammar has no brackets, or they would not help", () => {
    expect(thrownBy(() => parser(`${operators} ;`).parse("1 & 3 == 1")).rewrites).toEqual([]);
    const twice = `${operators} | "(" E ")" | "(" E ")" ;`;
    expect(thrownBy(() => parser(twice).parse("1 & 3 == 1")).rewrites).toEqual([]);
  });

  test("names the rules where brackets alone would look alike", () => {
    const { readings } = thrownBy(() =>
      compile(shipped("conflicts/same-text.lalr")).parse("a * b;"),
    );
    expect(readings).toEqual(["Declaration[a * b];", "Product[a * b];"]);
  });

  test("gives way to a later syntax error", () => {
    const { parse } = compile(`${NAMES}S = (E ";")* ; E = E "+" E | NAME ;`);
    expect(thrownBy(() => parse("a+b+c; ;"))).toMatchObject({ name: "ParseError", offset: 7 });
  });
});

describe("the option conflicts", () => {
  const source = shipped("conflicts/precedence.lalr");

  test("yacc shifts", () => {
    expect(compile(source, { conflicts: "yacc" }).parse("1 * 2 + 3")).toEqual([
      "1",
      "*",
      ["2", "+", "3"],
    ]);
  });

  test("yacc does not go round a cycle for ever", () => {
    const { parse, ParseError } = compile("%start s\n%%\na: a | 'x' ; s: a ;", { file: "g.y" });
    expect(() => parse("x")).toThrow(ParseError);
  });

  test("error refuses, unless the conflicts are expected", () => {
    expect(() => compile(source, { conflicts: "error" })).toThrow(GrammarError);
    expect(compile(`%expect 4\n${source}`, { conflicts: "error" }).parse("1")).toBe("1");
  });
});
