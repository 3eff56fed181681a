// Tokens that steal the beginning of the next one.
import { expect, test } from "vitest";
import { BLANKS, NAMES } from "../support/helpers.js";
import { accepted, cured, grouped, trapIn, trapsIn } from "./support.js";

const CODE = "greedy-token";
const NUMBERS = `${BLANKS}%token INT = /\\d+/\n%token FLOAT = /\\d+\\.\\d*/\n`;
const RANGE = `${NUMBERS}E = N ".." N ;\nN = INT | FLOAT ;`;

test("a float takes the first dot of a range", () => {
  const { input, remedies } = trapIn(RANGE, CODE);
  const texts = [input, "1.5..2", "1. .. 2"];
  expect(input).toBe("1..2");
  expect(accepted(RANGE, texts)).toEqual(["1.5..2", "1. .. 2"]);
  const [stricter, guarded] = remedies.map((remedy) => cured(RANGE, remedy));
  expect(accepted(stricter, texts)).toEqual([input, "1.5..2"]);
  expect(accepted(guarded, texts)).toEqual(texts);
});

test.each([
  ["/\\d+\\.?\\d*/", '".."', "/\\d+(\\.\\d+)?/"],
  ["/\\d+(\\.\\d*)?(e\\d+)?/", '"..."', "/\\d+(\\.\\d+)?(e\\d+)?/"],
  ["/\\d[\\d.]*/", '".."', "/\\d(\\.?[\\d])*/"],
  ["/[a-z][a-z-]*/", '"->"', "/[a-z](-?[a-z])*/"],
])("%s runs on into %s", (pattern, sign, shortened) => {
  const grammarWith = (token) => `${BLANKS}%token T = ${token}\nS = T ${sign} T ;`;
  const source = grammarWith(pattern);
  const { input, remedies } = trapIn(source, CODE);
  expect(accepted(source, [input])).toEqual([]);
  expect(remedies.map((remedy) => cured(source, remedy))).toEqual([grammarWith(shortened)]);
  expect(accepted(grammarWith(shortened), [input])).toEqual([input]);
});

test("a number takes the full stop after it", () => {
  const source = `${NUMBERS}Fact = "x" "=" (INT | FLOAT) "." ;`;
  const { input, remedies } = trapIn(source, CODE);
  expect(input).toBe("x = 1.");
  expect(accepted(cured(source, remedies[0]), [input])).toEqual([input]);
});

test("a text that parses in another way is misread", () => {
  const source = `${BLANKS}S = N ".." N | N N ;\nN = /\\d+/ | /\\d+\\.\\d*|\\.\\d+/ ;`;
  const { input, message, remedies } = trapIn(source, CODE);
  expect(message).toContain("`1..2` is misread");
  expect(grouped(source, input)).toBe("1. .2");
  expect(grouped(cured(source, remedies[0]), input)).toBe("1 .. 2");
});

test.each([
  ["two names meet", `${NAMES}S = NAME NAME | "if" /\\d/ ;`],
  ["like signs meet", `${NAMES}E = E "+" U | U ;\nU = "+" U | "++" U | NAME "++"? ;`],
  ["a sign is taken whole", `${NAMES}S = NAME ("<" | "<-") "-"? NAME ;`],
  ["the longer token cannot come there", `${NUMBERS}S = "[" INT ".." INT "]" | FLOAT ;`],
  ["any value has members", `${NUMBERS}E = E "." /[a-z]+/ | /[a-z]+/ | INT | FLOAT ;`],
  ["the token is declared whole", `%whole FLOAT\n${RANGE}`],
  ["the token is declared to win", `%lexical FLOAT > INT\n${RANGE}`],
  ["a %reject shows it", `%reject "3..4"\n${RANGE}`],
])("there is no trap if %s", (_, source) => {
  expect(trapsIn(source)).toEqual([]);
});
