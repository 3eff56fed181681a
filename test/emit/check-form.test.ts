// Each form of output either loads, or is refused when it is generated.
import { expect, test } from "vitest";
import { analyze, generate, GrammarError } from "../../src/index.js";
import { folder } from "../support/helpers.js";

const DECORATOR = "const mark = (it: unknown) => {}; @mark class Marked {}";

/** Code, and the place and the words of its refusal in each form that refuses it. */
const CASES = [
  ["export const url = import.meta.url;", { cjs: "import: CommonJS has no import.meta" }],
  ["const one: number = await (1);", { cjs: "await: CommonJS has no top-level await" }],
  ["for await (const one of []) {}", { cjs: "for: CommonJS has no top-level await" }],
  ["const f = async () => await 1; function g() { return new.target; }", {}],
  ["const exports = 1;", { cjs: "exports: CommonJS has its own exports" }],
  ["const { module } = { module: 1 };", { cjs: "module: CommonJS has its own module" }],
  ["var module = 1; function f() { const require = 1; }", {}],
  ['import os = require("node:os"); os.EOL;', { esm: "require: an ES module has no require" }],
  ["const here = __dirname;", { esm: "__dirname: an ES module has no __dirname" }],
  ['const os = () => require("node:os"); try { module.id; } catch {}', {}],
  ['const isCommon = typeof require !== "undefined" && require.main;', {}],
  [DECORATOR, both("@: JavaScript has no decorators")],
  ["class A { accessor size = 1; }", both("accessor: JavaScript has no accessor fields")],
  ["/** @param */ let a; let a;", both("a: this would not load: Identifier 'a' has")],
  ['import { EOL } from "node:os"; const EOL = 1; EOL;', both("EOL: this would not load")],
  ["export { missing };", { esm: "missing: this would not load: Export 'missing'" }],
  ['import { parse } from "node:path"; parse("");', clash("parse")],
  ["function parseTree() {}", clash("parseTree")],
  ["const mine = 1; export { mine as parseTree };", clash("parseTree")],
  ["namespace U { export const k = 2; } U.k; enum E { a } abstract class A<T> {}", {}],
];

function both(refusal) {
  return { esm: refusal, cjs: refusal };
}

function clash(name) {
  const refusal = `${name}: the parser has its own ${name}`;
  return { esm: refusal, ts: refusal };
}

function outcomeOf(source, format, only = ["parse", "parseTree"]) {
  try {
    return generate(source, { format, only });
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const { start, end, message, line } = error.diagnostics[0];
    return { line, refusal: `${source.slice(start, end)}: ${message}` };
  }
}

const grammarWith = (code) => `S = "a" { return 1; } ;\n%code {\n${code}\n}`;

test.each(CASES)("%s is refused just where it would not load", (code, refusals) => {
  for (const format of ["esm", "cjs", "ts"]) {
    const { refusal, line } = outcomeOf(grammarWith(code), format);
    const expected = refusals[format];
    expect([format, refusal?.slice(0, expected?.length), line]).toEqual([
      format,
      expected,
      expected && 3,
    ]);
  }
});

test("all that is not refused loads", () => {
  const files = CASES.flatMap(([code, refusals], index) => {
    return Object.entries({ esm: "mjs", cjs: "cjs" })
      .filter(([format]) => !refusals[format])
      .map(([format, extension]) => [
        `${index}.${extension}`,
        outcomeOf(grammarWith(code), format).code,
      ]);
  });
  const main = files.map(([name]) => `(await import("./${name}")).parse("a");`).join("\n");
  const { node } = folder({ ...Object.fromEntries(files), "main.mjs": main });
  expect(node(["main.mjs"])).toMatchObject({ status: 0, stderr: "" });
});

test("syntax that is newer than this engine is refused for it", () => {
  for (const code of ["{ using lock = null; }", "/(?i:a)/.test('A');"]) {
    const loads = folder({ "m.mjs": code }).node(["m.mjs"]).status === 0;
    expect(outcomeOf(grammarWith(code), "esm").refusal === undefined).toBe(loads);
  }
});

test("a name that is not exported is free for an export of the grammar's", () => {
  const source = grammarWith("const mine = 1; export { mine as parse };");
  expect(outcomeOf(source, "esm", ["parseTree"]).code).toContain("mine as parse");
});

test("check leaves the choice of a form open", () => {
  expect(analyze(grammarWith(`${DECORATOR} await import.meta.url;`)).ok).toBe(true);
});

test("a label may have a name of CommonJS's, and an action's fault has its place", () => {
  expect(outcomeOf('S = module:"a" { return module; } ;', "esm").refusal).toBeUndefined();
  expect(outcomeOf('S = "a" {\n\n  return import.meta.url; } ;', "cjs").line).toBe(3);
});
