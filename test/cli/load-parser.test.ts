/** @module-tag slow */
// The command runs a grammar's code with whatever TypeScript, Node or a bundler would let it import.
import { expect, test } from "vitest";
import { folder } from "../support/helpers.js";

const MODULES = {
  "g/t.ts": `import { Shape, deep } from "./lib";
    export namespace N { export const k: Shape = deep; } export enum E { a = 2 }`,
  "g/lib/index.ts": "export type Shape = number; export const deep: Shape = 1;",
  "g/old.cts": "export const old: number = 3;",
  "g/plain.cjs": "exports.plain = require('./d.json').n;",
  "g/d.json": '{ "n": 4 }',
  "g/other.lalr": 'S = "b" { return 5; } ;',
  "g/node_modules/modern/package.json": '{ "exports": { "import": "./index.mjs" } }',
  "g/node_modules/modern/index.mjs": "export default 6;",
  "g/node_modules/older/part.js": "module.exports = 7;",
};

const IMPORTS = `import { N } from "./t.js";
  import { E } from "./t";
  import { deep } from "./lib/index.ts";
  import { old } from "./old.cjs";
  import { plain } from "./plain.cjs";
  import data from "./d.json" with { type: "json" };
  import { n } from "./d.json";
  import * as other from "./other.lalr";
  import modern from "modern";
  import part from "older/part";
  const all = [N.k, E.a, deep, old, plain, data.n, n, other.parse("b"), modern, part];`;
const ALL = [1, 2, 1, 3, 4, 4, 4, 5, 6, 7];

function valueOf(code, value) {
  const { lalrus } = folder({
    ...MODULES,
    "g/g.lalr": `%code { ${code} }\nS = "a" { return ${value}; } ;`,
  });
  const { stdout, stderr } = lalrus(["parse", "g/g.lalr", "--json"], { input: "a" });
  return stderr || JSON.parse(stdout);
}

test("parse --json runs the code as a module in the grammar's place", () => {
  const code = `${IMPORTS}
    import same = require("./plain.cjs");
    const later = await import("./lib");`;
  const value = "[all, same.plain, later.deep, new URL('.', import.meta.url).href, __dirname]";
  expect(valueOf(code, value)).toEqual([
    ALL,
    4,
    1,
    expect.stringMatching(/\/g\/$/),
    expect.stringMatching(/g$/),
  ]);
});

test("it also runs code that only CommonJS can hold", () => {
  expect(valueOf('import { parse } from "node:path";', 'parse("a.b").ext')).toBe(".b");
});

test("a failure names the line, or the missing module", () => {
  expect(valueOf("await 1;\n", "JSON.parse('')")).toMatch(/\(thrown at g\/g\.lalr:3\)\n$/);
  expect(valueOf('import "./none.js";', "1")).toMatch(
    /failed: Cannot find module .*none\.js.* from .*g\.lalr\n$/,
  );
});

test("check runs examples with the same imports", () => {
  const { lalrus } = folder({
    ...MODULES,
    "g/g.lalr": `%code { ${IMPORTS} }
      %token DIGITS = /\\d+/ when { return $text === all.join("") && /g\\.lalr/.test(import.meta.url); }
      S = DIGITS ;
      %example "${ALL.join("")}"
      %reject "1"`,
  });
  expect(JSON.parse(lalrus(["check", "g/g.lalr", "--json"]).stdout)).toMatchObject({
    ok: true,
    examples: { hold: 2 },
  });
});
