import { expect, test } from "vitest";
import { compileOnly } from "../support/helpers.js";

const guarded = (pattern) => `%token T = ${pattern} when { return true; }`;

test.each([
  [guarded("/[a-z]+/"), "/[a-c]+/", "T"],
  [guarded('"ab"'), '"ab"', "T"],
  [guarded("/[a-z]+/"), '"ab"', '"ab"'],
  [guarded("/[a-z]+/"), '"ab"i', '"ab"i'],
  [guarded('"ab"i'), '"ab"', '"ab"'],
  [`${guarded("/[a-z]+/")}\n%lexical T > "ab"`, '"ab"', "T"],
])("a guard breaks a tie only within one kind of token: %j beside %s", (header, other, winner) => {
  const { parseTree } = compileOnly(["parseTree"], `${header}\nS = T | ${other} ;`);
  expect(parseTree("ab").children[0].symbol).toBe(winner);
});
