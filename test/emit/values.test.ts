import { describe, expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { BLANKS, NAMES, sketch, thrownBy } from "../support/helpers.js";

const valueOf = (rules, text, options) => compile(NAMES + rules).parse(text, options);

describe("an alternative's value", () => {
  test.each([
    ["S = NAME ;", "a", "a"],
    ['S = NAME "=" NAME ;', "a = b", ["a", "=", "b"]],
    ["S = ;", "", null],
    ['S = "(" @NAME ")" ;', "(a)", "a"],
    ['S = NAME? "!" ;', "!", [null, "!"]],
    ["S = NAME* ;", "", []],
    [
      'S = (NAME "!")+ ;',
      "a! b!",
      [
        ["a", "!"],
        ["b", "!"],
      ],
    ],
    ['S = (@NAME "!")+ ;', "a! b!", ["a", "b"]],
    ['S = List<NAME, ","> ;', "a, b", ["a", "b"]],
    ['S = TrailingList<NAME, ","> ;', "a, b,", ["a", "b"]],
    ['S = "select"i ;', "SeLeCt", "SeLeCt"],
    ['S = Both<NAME, "!"> ; Both<A, B> = A B ;', "a!", ["a", "!"]],
    ["S = name:NAME ;", " a ", { type: "S", start: 1, end: 2, name: "a" }],
    ['S = a:NAME ("," b:NAME)? -> P ;', "x", { type: "P", start: 0, end: 1, a: "x", b: null }],
    ['S = a:NAME -> P | "!" b:NAME -> P ;', "!y", { type: "P", start: 0, end: 2, a: null, b: "y" }],
    ['S = "(" @(a:NAME "!" -> In) ")" ;', "( x ! )", { type: "In", start: 2, end: 5, a: "x" }],
    ['S = if:NAME "!" { return [if_, $text, $start, $end]; } ;', " a ! ", ["a", "a !", 1, 4]],
    ["S = a:NAME { return `${a}}` + /[}]/.source; /* } */ } ;", "x", "x}[}]"],
    ['S = a:NAME { return a === "x" ? 1 : 2; } ;', "x", 1],
  ])("%s", (rules, text, expected) => {
    expect(valueOf(rules, text)).toEqual(expected);
  });

  test("a span covers the first token to the last, whatever empty rules lie around them", () => {
    expect(valueOf("S = Empty a:NAME Empty ; Empty = ;", "  x  ")).toMatchObject({
      start: 2,
      end: 3,
    });
    expect(valueOf('S = "(" @N ")" ; N = -> N ;', "(  )")).toMatchObject({ start: 1, end: 1 });
  });
});

describe("many options in a row", () => {
  const letters = [..."abcdefghijklmnopqrstuvwx"];
  const source = `${BLANKS}S = ${letters.map((letter) => `${letter}:"${letter}"?`).join(" ")}
    last:("y" "z" { return [$text, $start]; })? "." -> S ;`;

  test("make few rules and no conflict", () => {
    const { counts } = analyze(source);
    expect(counts.cells).toBe(0);
    expect(counts.rules).toBeLessThan(200);
  });

  test("keep their labels, their places and their tree", () => {
    const { parse, parseTree } = compile(source);
    const absent = Object.fromEntries(letters.map((letter) => [letter, null]));
    const text = "b m x y z .";
    expect(parse(text)).toEqual({
      type: "S",
      start: 0,
      end: 11,
      ...absent,
      b: "b",
      m: "m",
      x: "x",
      last: ["y z", 6],
    });
    expect(parse(".")).toEqual({ type: "S", start: 0, end: 1, ...absent, last: null });
    expect(sketch(parseTree(text))).toBe(`S(${text})`);
  });
});

describe("options", () => {
  test("start picks a start rule", () => {
    const rules = '%start A B\nA = NAME ; B = "!" ;';
    expect(valueOf(rules, "!", { start: "B" })).toBe("!");
    expect(() => valueOf(rules, "!", { start: "C" })).toThrow(
      "C is not a start rule; the grammar has A, B",
    );
  });

  test("the default context is made for each call", () => {
    const { parse } = compile(
      `${NAMES}%context string[] = []\nS = NAME { return $context.push($text); } ;`,
    );
    expect([parse("a"), parse("b"), parse("c", { context: ["x"] })]).toEqual([1, 1, 2]);
  });

  test("%code gets its imports from the option modules", () => {
    const source = `${NAMES}%code { import { shout } from "./loud.js"; }\nS = NAME { return shout($text); } ;`;
    expect(
      compile(source, { modules: { "./loud.js": { shout: (text) => `${text}!` } } }).parse("a"),
    ).toBe("a!");
    expect(() => compile(source)).toThrow("the grammar imports ./loud.js");
  });
});

describe("the calculator", () => {
  const { parse, ParseError } = compile(shipped("calculator.lalr"));

  test.each([
    ["2 * (3 + 4)", 14],
    ["10 - 4 - 3", 3],
    ["2 ^ 3 ^ 2", 512],
    ["-2 ^ 2", -4],
    ["2 ^ -1", 0.5],
    ["pi", Math.PI],
  ])("%s", (text, value) => expect(parse(text)).toBe(value));

  test("$fail throws a ParseError about the action's text", () => {
    const error = thrownBy(() => parse("1 +\n  4 / 0", { file: "sum.txt" }));
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message).toBe("sum.txt:2:3: division by zero\n2 |   4 / 0\n  |   ^^^^^");
  });
});
