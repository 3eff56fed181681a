// The wording of single errors and warnings.
import { expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { renderDiagnostic } from "../../src/report/diagnostics.js";
import { trialOf } from "../../src/report/prose.js";
import { PLAIN } from "../../src/report/style.js";
import { NAMES } from "../support/helpers.js";

const diagnosticOf = (source, code) => analyze(source).diagnostics.find((one) => one.code === code);
const failureOf = (source) => diagnosticOf(source, "failed-example");

const LINES = `${NAMES}P = TrailingList<S, "\\n"> ;\nS = NAME "=" E ;\nE = E "+" NAME | NAME ;\n`;

test("rules that cover the same text share a bracket", () => {
  expect(failureOf(`${LINES}%reject "a = b + c"`).message).toBe(
    "this should be rejected, but it parses as [a = [b + c]]",
  );
});

test.each([
  ["a = b\r\nc = d\r\n", "a = b\r\n • c = d\r\n"],
  ["a = b  \nc = d", "a = b  \n • c = d"],
  ["a = b c", "a = b • c"],
  ["\n= b", "\n • = b"],
  ["= b", "• = b"],
  ["a =", "a = •"],
])("the failed example %j is shown with its line breaks", (text, shown) => {
  expect(failureOf(`${LINES}%example ${JSON.stringify(text)}`).example).toBe(shown);
});

const GENERICS = `${NAMES}%left "<" ">"
%left ">>"
E = E ("<" | ">" | ">>") E -> Binary | Operand ;
Operand = Operand Types "(" E ")" -> Generic | "(" E ")" | NAME ;
Types = "<" NonEmptyList<Type, ","> ">" ;
Type = NAME Types? ;
`;

test.each([
  [GENERICS, "f<list<t>>(x)", ["[f<list]<[t>>(x)]", "f[<list<t>>](x)"]],
  [GENERICS, "f<t>(x)", ["[f<t]>(x)", "f[<t>](x)"]],
  ['S = A | B ;\nA = "x" "y" ;\nB = "x" "y" ;\n', "xy", ["[A: xy]", "[B: xy]"]],
  ['S = A | B ;\nA = "x" ;\nB = "x" ;\n', "x", ["[A: x]", "[B: x]"]],
])("two parses get only the brackets that tell them apart: %#", (rules, text, readings) => {
  const { message } = failureOf(`${rules}%example "${text}"`);
  expect(message.split("such as ")[1].split(" and ").sort()).toEqual(readings);
});

test("a help gives the cure only where no fix does", () => {
  const fixed = diagnosticOf(LINES, "swallowed-token");
  expect(fixed.fixes).toHaveLength(1);
  expect(fixed.help).toBe("a token beats a skip only at equal length");

  // The cure would break this example, so it is not offered.
  const unfixed = diagnosticOf(`${LINES}%example "a = b \\n+ c"`, "swallowed-token");
  expect(unfixed.fixes).toBeUndefined();
  expect(unfixed.help).toContain("; stop the skip before it");
});

test.each([
  [{ rejects: "a ;" }, "the parser then rejects `a ;`"],
  [{ rejects: "a\n" }, 'the parser then rejects "a\\n"'],
  [{ rejects: "" }, 'the parser then rejects ""'],
  [{ rejects: "a < b < c", tried: 9 }, "a %nonassoc then forbids `a < b < c`"],
])("an input that a fix rejects is set apart: %j", (fix, words) => {
  expect(trialOf({ conflictsLeft: 0, ...fix })).toBe(`no conflict is left; ${words}`);
});

test("an underline that fills the width has no empty line below it", () => {
  const name = "Long".repeat(30);
  const [diagnostic] = analyze(`S = ${name} ;`).diagnostics;
  const lines = renderDiagnostic(diagnostic, PLAIN);
  expect(lines.findLast((line) => line.includes("│"))).toMatch(/^ +│ +\^+$/);
});
