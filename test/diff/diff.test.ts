import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, diff } from "../../src/index.js";
import { root } from "../support/environment.js";
import { BLANKS, folder, NAMES } from "../support/helpers.js";

const QUICK = { effort: 0.1 };
const firstOf = (old, changed, options = QUICK) => diff(old, changed, options).differences[0];
const SUMS = `${NAMES}%left "+"\n%left "*"\nE = E "+" E | E "*" E | NAME ;`;

test("a new order of rules, other comments and other actions are proved the same", () => {
  const reordered = `${NAMES}%left "+"\n%left "*"\n// Sums.\nE = NAME | a:E "*" b:E | E "+" E { return 1; } ;`;
  expect(diff(SUMS, reordered)).toMatchObject({ same: true, differences: [], tried: 0 });
});

test("without a proof, it tells only what it has tried", () => {
  const old = `${NAMES}S = A "," A ;\nA = NAME | "(" S ")" ;`;
  const result = diff(old, `${NAMES}S = B "," B ;\nB = NAME | "(" S ")" ;`, QUICK);
  expect(result).toMatchObject({ same: false, differences: [] });
  expect(result.tried).toBeGreaterThan(100);
});

test.each([
  ["regrouped", SUMS.replace('%left "+"', '%right "+"'), "a + a + a", "[a + a] + a", "a + [a + a]"],
  ["lost", SUMS.replace('%left "*"', '%nonassoc "*"'), "a * a * a", "accepted", "rejected"],
  ["ambiguous", SUMS.replace('%left "*"', '%precedence "*"'), "a * a * a", "accepted", "ambiguous"],
  ["gained", SUMS.replace("[a-z]+", "[a-z]+[?]?"), "a?", "rejected", "accepted"],
  ["gained", `%skip /#.*/\n${SUMS}`, "#\na", "rejected", "accepted"],
])("a text that is %s", (kind, changed, text, old, now) => {
  const found = firstOf(SUMS, changed);
  expect(found).toMatchObject({ kind, old, new: now });
  expect(found.text.length).toBeLessThanOrEqual(text.length);
});

test("a grammar in layers is compared with one that declares precedence", () => {
  const layered = (sum) => `${NAMES}Sum = ${sum} | Term ;\nTerm = Term "*" NAME | NAME ;`;
  expect(diff(SUMS, layered('Sum "+" Term'), QUICK).differences).toEqual([]);
  expect(firstOf(SUMS, layered('Term "+" Sum')).kind).toBe("regrouped");
});

test("a text that other rules read is shown with their names", () => {
  const rules = (first, second) => `${BLANKS}S = A ${first} | B ${second} ;\nA = "x" ;\nB = "x" ;`;
  expect(firstOf(rules("%prefer", ""), rules("", "%prefer"))).toMatchObject({
    kind: "renamed",
    old: "[A: x]",
    new: "[B: x]",
  });
});

test("a keyword that takes a name's place in one context is found", () => {
  const old = `${NAMES}S = A "." "if" "1" | B "." NAME "2" ;\nA = "k" ;\nB = "k" ;`;
  const inlined = `${NAMES}S = "k" "." "if" "1" | "k" "." NAME "2" ;`;
  expect(firstOf(old, inlined)).toMatchObject({ kind: "lost", text: "k . if 2" });
});

test("guards run only when that is allowed", () => {
  const source = (limit) =>
    `%token N = /\\d/ when { return $text < "${limit}"; }\nS = N ;\n%example "3"`;
  expect(diff(source(5), source(3), QUICK)).toMatchObject({
    same: false,
    differences: [],
    tried: 0,
  });
  const [old, changed] = [5, 3].map((limit) => ({ source: source(limit), run: true }));
  expect(firstOf(old, changed)).toMatchObject({ kind: "lost", text: "3" });
});

describe("one change deep in a real grammar is found", { tags: ["slow"] }, () => {
  test.each([
    ["lua", '%right ".."', '%left ".."', "regrouped"],
    ["lua", '"until"', '"until" "not"', "lost"],
    ["sql", '"having"i', '"having"i "+"', "lost"],
  ])("%s: %s", (name, before, after, kind) => {
    const source = readFileSync(join(root, `grammars/${name}.lalr`), "utf8").replace(
      /^%example.*/gm,
      "",
    );
    const at = source.lastIndexOf(before);
    const changed = source.slice(0, at) + after + source.slice(at + before.length);
    const [old, now] = [source, changed].map((text) => ({ source: text, run: true }));
    const found = firstOf(old, now, { effort: 0.03 });
    expect(found.kind).toBe(kind);
    expect(() => compile(source).parseTree(found.text)).not.toThrow();
  });
});

test(
  "the command exits with 1 for a difference, 0 for none, and 2 for a bad grammar",
  { tags: ["slow"] },
  () => {
    const { lalrus } = folder({
      "a.lalr": SUMS,
      "b.lalr": SUMS.replace('%left "+"', '%right "+"'),
      "bad.lalr": "S = T ;",
    });
    const run = (...args) => lalrus(["diff", "a.lalr", ...args, "--effort", "0.1"]);
    expect(run("a.lalr")).toMatchObject({ status: 0, stdout: expect.stringContaining("the same") });
    expect(run("b.lalr")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("a + [a + a]"),
    });
    expect(JSON.parse(run("b.lalr", "--json").stdout).differences[0].text).toBe("a + a + a");
    expect(run("bad.lalr")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("T is not defined"),
    });
  },
);
