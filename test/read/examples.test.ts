import { expect, test } from "vitest";
import { Problems } from "../../src/base/diagnostic.js";
import { SourceFile, textOf } from "../../src/base/source.js";
import { analyze, generate } from "../../src/index.js";
import { readGrammar } from "../../src/read/read.js";
import { NAMES } from "../support/helpers.js";

const RULES = `${NAMES}S = has+ ; has = NAME | (x:"(" S ")" -> Nested) ; Spare = "!" ; T<X> = X ;\n`;

function read(source, files = {}) {
  const readFile = (name) => files[name];
  return readGrammar(new SourceFile("g.lalr", source), new Problems(), undefined, { readFile });
}

function examplesIn(source, files = {}) {
  return read(source, files).examples.map(({ kind, start, text, parts }) => {
    return [kind, start?.name, text, ...parts.map((part) => [part.name, part.text])];
  });
}

test.each([
  ['%example "a\\nb"', ["example", undefined, "a\nb"]],
  ['%example Spare ""', ["example", "Spare", ""]],
  ['%reject S "("', ["reject", "S", "("]],
  ['%examples "./*.mini"', ["files", undefined, "./*.mini"]],
  ['%example has "a" has has "a"', ["example", "has", "a", ["has", "a"]]],
  [
    `%example "(a)" has 'a' has NAME "a" has Nested "(a)" // why`,
    ["example", undefined, "(a)", [undefined, "a"], ["NAME", "a"], ["Nested", "(a)"]],
  ],
])("%s is read", (line, example) => expect(examplesIn(RULES + line)).toEqual([example]));

test.each([
  ['%example Spar "!"', /Spar is none; did you mean Spare\?/],
  ['%reject T "!"', /a rule without parameters, and T is none/],
  ['%example NAME "a"', /NAME is none/],
  ['%example "a" has Nestd "a"', /no rule, token or node Nestd; did you mean Nested\?/],
  ['%example "a" "b"', /expected `has` or the end of the line/],
  ['%reject "a" has "a"', /expected the end of the line/],
  ["%example S", /expected a text in quotes/],
])("%s is an error", (line, message) => {
  const errors = analyze(RULES + line).diagnostics.filter((one) => one.severity === "error");
  expect(errors.map((one) => one.message)).toEqual([expect.stringMatching(message)]);
});

test("only the examples of the main file count", () => {
  const files = { "base.lalr": `${RULES}%example Missing "a"` };
  expect(examplesIn('%extends "./base.lalr"\n%reject S "1"', files)).toEqual([
    ["reject", "S", "1"],
  ]);
});

test("examples leave the module as it is", () => {
  const plain = `${NAMES}S = A+ ; A = NAME ;\n`;
  expect(generate(`${plain}%example A "a"\n%reject "1"`).code).toBe(generate(plain).code);
});

test("each choice of an alternative knows the text that makes it", () => {
  const { alternative } = read('S = "(" ("a"? ","*)? List<"b", ";"> ")" ;').rules[1];
  const texts = ['"a"?', '","*', '("a"? ","*)', '("a"? ","*)?', 'List<"b", ";">'];
  expect(alternative.choiceSpans.map(textOf)).toEqual(texts);
});
