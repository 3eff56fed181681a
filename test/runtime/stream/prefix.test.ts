import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { shipped } from "../../support/environment.js";
import { BLANKS, compileOnly, NAMES, thrownBy } from "../../support/helpers.js";
import { countByBruteForce } from "../../support/oracles.js";
import { allStrings, asNative, grammars, seeded, TOKENS } from "../../support/random-grammars.js";
import { listOf } from "./support.js";

test("it ends where brute force finds the longest sentence", () => {
  let found = 0;
  const texts = allStrings(TOKENS, 4);
  const property = fc.property(grammars(), (grammar) => {
    const { parsePrefix } = compileOnly(["parsePrefix"], asNative(grammar));
    const counts = new Map(texts.map((text) => [text, countByBruteForce(grammar.rules, text)]));
    for (const text of texts.filter(({ length }) => length === 4)) {
      const length = [4, 3, 2, 1, 0].find((end) => counts.get(text.slice(0, end)) > 0);
      const parse = () => parsePrefix(`??${text}`, { from: 2 });
      if (length === undefined) expect(thrownBy(parse).name, text).toBe("ParseError");
      else if (counts.get(text.slice(0, length)) > 1) {
        expect(thrownBy(parse).name, text).toBe("AmbiguityError");
      } else {
        expect(parse().end, text).toBe(2 + length);
        found++;
      }
    }
  });
  fc.assert(property, seeded(25));
  expect(found).toBeGreaterThan(500);
});

test("places count from the start of the text, and `end` is that of the last token", () => {
  const { parsePrefix } = compile(`${NAMES}%skip /#.*/\nE = left:E "+" right:NAME | NAME ;`);
  const comments = [];
  expect(parsePrefix("{{ a # one\n + b + }} # two", { from: 2, comments })).toEqual({
    value: { type: "E", start: 3, end: 15, left: "a", right: "b" },
    end: 15,
  });
  expect(comments).toEqual([{ start: 5, end: 10, text: "# one" }]);
});

test("no action runs for the text after the sentence", () => {
  const { parsePrefix } = compile(`${BLANKS}%context string[]
    S = N | S "+" "(" N ")" ;
    N = /\\d/ { $context.push($text); } ;`);
  const context = [];
  expect(parsePrefix("1 + (2) + (3", { context }).end).toBe(7);
  expect(context).toEqual(["1", "2"]);
});

test("the sentence may end long before the parser fails, also on a branch that dies later", () => {
  const { parsePrefix } = compile(`${BLANKS}S = A "x"* "." | B "x"* "." "y"* "!" ;
    A = "k" ; B = "k" ;`);
  const sentence = `k ${"x ".repeat(2_000)}.`;
  expect(parsePrefix(`${sentence} ${"y ".repeat(2_000)}?`).end).toBe(sentence.length);
  const lua = listOf("lua.lalr", "Statement");
  expect(lua.parsePrefix(`f() g(${"1, ".repeat(3_000)}`).end).toBe(3);
});

test("implied tokens and indentation end a sentence as the end of the text would", () => {
  expect(listOf("javascript.lalr", "Item").parsePrefix("f(a)\n[b] = c ) d").end).toBe(12);
  const { value, end } = listOf("snake.lalr", "Statement").parsePrefix("if a:\n  b\n  ) c");
  expect([value.length, end]).toEqual([1, 9]);
});

test("a token that only the text after the sentence would allow is no part of it", () => {
  const { parsePrefix } = compile(`%token CALLEE = /[a-z]+/ when { return $next === "("; }
    S = "." CALLEE? ;`);
  expect(parsePrefix(".f(").end).toBe(1);
});

test("without a sentence it throws the syntax error, at its place in the whole text", () => {
  const { parsePrefix } = compile(shipped("json.lalr"));
  expect(thrownBy(() => parsePrefix("a\nb = [1 2]", { from: 6 }))).toMatchObject({
    line: 2,
    column: 8,
    expected: ['","', '"]"'],
  });
  for (const from of [-1, 0.5, 2, NaN]) {
    expect(() => parsePrefix("1", { from })).toThrow("an offset from 0 to 1");
  }
});
