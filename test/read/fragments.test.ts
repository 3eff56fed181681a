import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";

const faultsOf = (source) =>
  analyze(source).diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);

test("a fragment stands as a group, and takes the flags of its pattern", () => {
  const { parse } = compile("%fragment A = /a|b/\n%fragment B = /{A}{2}/\nS = /x{B}+/i ;");
  expect(parse("xaBbA")).toBe("xaBbA");
  expect(() => parse("xaBb")).toThrow("expected");
});

test("braces in a class, after a backslash, or before the first fragment are text", () => {
  expect(compile("%fragment L = /x/\nS = /[{L}]+\\{L\\}\\p{L}/ ;").parse("L}{L}é")).toBe("L}{L}é");
  expect(compile("S = /{L}/ ;").parse("{L}")).toBe("{L}");
});

test("a fault is reported once, where it is written", () => {
  expect(faultsOf("%fragment Hex = /[a-f]/\nS = /0x{Hax}/ ;")).toEqual(["undefined-name 2:8"]);
  expect(faultsOf("%fragment A = /a/\n%fragment A = /b/\nS = /{A}/ ;")).toEqual([
    "duplicate-definition 2:11",
  ]);
  expect(faultsOf("%fragment A = /a(?=b)/\nS = /{A}/ /{A}b/ ;")).toEqual([
    expect.stringMatching(/ 1:17$/),
  ]);
});

test("fragments that double in length are refused", () => {
  const lines = Array.from({ length: 40 }, (_, i) => `%fragment F${i + 1} = /{F${i}}{F${i}}/\n`);
  expect(faultsOf(`%fragment F0 = /a/\n${lines.join("")}S = /{F40}/ ;`)[0]).toMatch(/^limit/);
});
