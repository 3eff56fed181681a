// Tokens that a skip can swallow.
import { describe, expect, test } from "vitest";
import { accepted, cured, grouped, trapIn, trapsIn } from "./support.js";

const lines = (skips, token = '"\\n"') => `%skip ${skips}\nP = (/[a-z]+/ ${token})* ;`;
const FILES = ["a\nb\n", "a\r\nb\r\n", "a \nb\t\n", "a\n  b\n", "\na\n\n\r\nb\n\n"];

test.each([
  ["/\\s+/", '"\\n"', "/[^\\S\\n]+|\\n/"],
  ["/\\s+/", "/\\r?\\n/", "/[^\\S\\n]+|\\n/"],
  ["/\\s+/", "/[\\r\\n]+/", "/[^\\S\\n]+|\\n/"],
  ["/[ \\t\\r\\n]+/", '"\\n"', "/[ \\t\\r]+|\\n/"],
  ["/[ \\t\\n]+/", '"\\n"', "/[ \\t]+|[\\r\\n]/"],
  ["/[ \\t-\\r]+/", '"\\n"', "/[ \\t\\v-\\r]+|\\n/"],
  ["/( |\\t|\\r|\\n)+/", '"\\n"', "/( |\\t|\\r)+|\\n/"],
  ["/(\\s|\\/\\*(.|\\n)*?\\*\\/)+/", '"\\n"', "/([^\\S\\n]|\\/\\*(.|\\n)*?\\*\\/)+|\\n/"],
])("under %s, the cure for %s lets ordinary files parse", (skip, token, narrowed) => {
  const source = lines(skip, token);
  const { input, remedies } = trapIn(source, "swallowed-token");
  expect(accepted(source, [input])).toEqual([]);
  const changed = cured(source, remedies[0]);
  expect(changed).toBe(lines(narrowed, token));
  expect(accepted(changed, [input, ...FILES, "a b\n"])).toEqual([input, ...FILES]);
});

test.each([
  "/[ \\t]+/ /#[^\\n]*\\n/",
  "/[ \\t\\r]+/ /#.*\\r?\\n/",
  "/[ \\t]+|#.*?(\\r\\n|\\n)/",
  "/\\s+/ /#.*\\n?/",
])("a comment of %s eats its line break", (skips) => {
  const source = lines(skips);
  const { input, remedies } = trapIn(source, "swallowed-token");
  const commented = ["a # one\nb\n", "# head\r\na#\r\nb # two\r\n"];
  expect(accepted(source, [input, ...commented])).toEqual([]);
  const files = [input, ...FILES, ...commented];
  expect(accepted(cured(source, remedies[0]), files)).toEqual(files);
});

test("a skip may be a token with a name", () => {
  const source = `%token BLANK = /\\s+/\n${lines("BLANK")}`;
  const { remedies } = trapIn(source, "swallowed-token");
  expect(accepted(cured(source, remedies[0]), FILES)).toEqual(FILES);
});

test("two lines that are read as one are a trap, though they parse", () => {
  const source = '%skip /\\s+/\nP = Line | P "\\n" Line ;\nLine = /[a-z]/+ ;';
  const { message, remedies } = trapIn(source, "swallowed-token");
  expect(message).toContain('is read as if it had no "\\n"');
  expect(grouped(source, "a \nb")).toBe("a b");
  expect(grouped(cured(source, remedies[0]), "a \nb")).toBe("a \n b");
});

test("a token that is no blank can be swallowed too", () => {
  const source = '%skip /[\\s,]+/\nPair = /\\d/ "," /\\d/ ;';
  const { remedies } = trapIn(source, "swallowed-token");
  expect(accepted(cured(source, remedies[0]), ["1 , 2", "1 2"])).toEqual(["1 , 2"]);

  const colours = '%skip /\\s+/ /#.*/\nS = "color" /#[\\da-f]{3}/ ";" ;';
  expect(accepted(colours, [trapIn(colours, "swallowed-token").input])).toEqual([]);
});

test("the tokens that one skip swallows share a warning", () => {
  const source = '%skip /\\s+/ /%.*/\nS = ("%left" | "%right") /[a-z]/ ;';
  expect(trapIn(source, "swallowed-token").message).toContain('swallow "%left" and "%right", so');
});

test.each([
  ["the skips stop before it", lines("/[^\\S\\n]+/ /\\n/ /#.*/ /\\/\\*.*?\\*\\//s")],
  ["a backslash joins lines", lines("/[ \\t]+/ /\\\\\\s*\\n/")],
  ["it is only filler", '%skip /\\s+/\nP = (/[a-z]+/ ";" | "\\n")* ;'],
  ["a comment begins as it does", '%skip /\\s+/ /\\/\\/.*/ /--.*/\nS = "a" ("/" | "-") "a" ;'],
  ["it is a longer comment", '%skip /\\s+/ /\\/\\/.*/\nS = /\\/\\/\\/.*/ "a" ;'],
  ["a %reject shows it", `%reject "a \\n"\n${lines("/\\s+/")}`],
])("there is no trap if %s", (_, source) => {
  expect(trapsIn(source)).toEqual([]);
});

describe.each([
  'P = TrailingList<S, "\\n"> ;',
  'P = List<S, "\\n"> ;',
  'P = S | P "\\n" | P "\\n" S ;',
  'P = S? | P "\\n" S? ;',
  'P = (S? "\\n")* S? ;',
  'P = "\\n"* (S ("\\n"+ S)* "\\n"*)? ;',
  'P = "{" TrailingList<S, "\\n"> "}" ;',
])("where the last line needs no break, as in %s", (program) => {
  test.each(["/\\s+/", "/[ \\t]+/ /#.*\\n/"])("%s swallows the one between two lines", (skips) => {
    const source = `%skip ${skips}\n%token N = /[a-z]+/\n${program}\nS = N "=" N ;`;
    const { input, remedies } = trapIn(source, "swallowed-token");
    expect(input).toMatch(/=.*\n.*=/);
    expect(accepted(source, [input])).toEqual([]);
    expect(accepted(cured(source, remedies[0]), [input])).toEqual([input]);
  });
});
