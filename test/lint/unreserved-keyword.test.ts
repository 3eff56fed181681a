// Keywords that take the place of a name.
import { expect, test } from "vitest";
import { NAMES } from "../support/helpers.js";
import { accepted, cured, trapIn, trapsIn } from "./support.js";

const CODE = "unreserved-keyword";
const statements = (...keywords) =>
  `${NAMES}S = (${keywords.join(" | ")}) NAME ";" | NAME "=" NAME ";" ;`;
const TYPE = statements('"type"');

test("%soft makes the keyword a name everywhere, and %reserved nowhere", () => {
  const { input, remedies } = trapIn(TYPE, CODE);
  const texts = [input, "type a;", "a = type;"];
  expect(input).toBe("type = b ;");
  expect(accepted(TYPE, texts)).toEqual(["type a;", "a = type;"]);
  expect(accepted(cured(TYPE, remedies[0]), texts)).toEqual(texts);
  expect(accepted(cured(TYPE, remedies[1]), texts)).toEqual(["type a;"]);
  expect(remedies.map(({ isRestriction }) => isRestriction)).toEqual([undefined, true]);
});

test("all keywords share one warning", () => {
  const { remedies } = trapIn(statements('"type"', '"get"i', '"print"'), CODE);
  expect(remedies[0].title).toBe('declare %soft "type" "get"i "print"');
});

test("beside `if`, the words that most languages reserve are taken for granted", () => {
  const usual = ['"if"', '"while"', '"let"', '"print"'];
  expect(trapsIn(statements(...usual))).toEqual([]);
  const source = statements(...usual, '"type"');
  const { message, remedies } = trapIn(source, CODE);
  expect(message).toMatch(/^"type" is not reserved/);
  expect(cured(source, remedies[1])).toContain("%reserved *");
});

test("a word that is missing from %reserved is not taken for granted", () => {
  const source = `%reserved "if"\n${statements('"if"', '"while"')}`;
  expect(trapIn(source, CODE).message).toMatch(/^"while" is not reserved/);
});

test("dozens of free words beside a reserved one are a choice", () => {
  const keywords = [..."abcdefghijklmnopqrstuvwxyz"].map((letter) => `"key${letter}"`);
  expect(trapsIn(`%reserved "if"\n${statements('"if"', ...keywords)}`)).toEqual([]);
  expect(trapsIn(statements(...keywords))).toHaveLength(1);
});

test.each([
  ["it stands only where a name can", `${NAMES}S = NAME "=" ("auto" | NAME) ;`],
  ["no name can come in its place", `${NAMES}S = "type" NAME ;`],
  ["it is nowhere a name", `${NAMES}S = "stop" | NAME "=" /\\d/ ;`],
  ["a rule lets it be a name", `${NAMES}S = "type" Id | Id "=" Id ;\nId = NAME | "type" ;`],
  ["all keywords are reserved", `%reserved *\n${TYPE}`],
  ["a guard decides", `%token T = "type" when { return $next === " "; }\n${statements("T")}`],
  ["a %reject shows it", `%reject "type = x;"\n${TYPE}`],
])("a keyword is no trap if %s", (_, source) => {
  expect(trapsIn(source)).toEqual([]);
});

test("a %reject of something else does not silence it", () => {
  expect(trapsIn(`%reject "type ;"\n${TYPE}`)).toHaveLength(1);
});

test.each([
  ["%soft", 0],
  ["%reserved", 1],
])("a %s that is there is extended", (directive, index) => {
  const rules = statements('"get"', '"type"');
  const source = `${directive} "get" // so far\n${rules}`;
  const remedy = trapIn(source, CODE).remedies[index];
  expect(remedy.title).toBe(`add "type" to ${directive}`);
  expect(cured(source, remedy)).toBe(`${directive} "get" "type" // so far\n${rules}`);
});
