// What `generate` writes, as Node and the compiler then find it.
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { checkImports } from "../../src/cli/check-imports.js";
import { formOf } from "../../src/cli/output-form.js";
import { folder } from "../support/helpers.js";

describe("a .js file", () => {
  test.each([
    ['{ "type": "module" }', "esm", "esm", false],
    ['\uFEFF{ "type": "commonjs" }', "cjs", "cjs", false],
    ['{ "release": { "type": "module" }, "type": "commonjs" }', "cjs", "cjs", false],
    ['{ "release": { "type": "module" } }', "esm", "cjs", true],
    ["{", "esm", "cjs", true],
  ])("under %s is %s, and %s for Jison", (manifest, native, jison, mayBeBundled) => {
    const { path } = folder({
      "package.json": '{ "type": "module" }',
      "own/package.json": manifest,
    });
    symlinkSync("own/out", join(path, "linked"));
    const output = join(path, "linked/p.js");
    expect(formOf(output, "module")).toMatchObject({ format: native, mayBeBundled });
    expect(formOf(output, "commonjs").format).toBe(jison);
  });

  test("that Node would take for CommonJS is written for a bundler, with warnings", () => {
    const { lalrus, read } = folder({
      "package.json": "{}",
      "g.lalr": '%code { const os = require("node:os"); }\nS = "a" ;',
    });
    const { status, stderr } = lalrus(["generate", "g.lalr", "-o", "p.js"]);
    expect(stderr).toMatch(/^warning\[wrong-form\][^]*p\.js is an ES module, but/);
    expect([status, read("p.js")]).toEqual([0, expect.stringContaining("export {")]);
  });
});

test("code that does not fit the form is refused, and nothing is written", () => {
  const { lalrus, path } = folder({ "g.lalr": '%code { await 1; }\nS = "a" ;' });
  for (const output of ["p.cjs", "p.cts"]) {
    const { status, stderr } = lalrus(["generate", "g.lalr", "-o", output]);
    expect(stderr).toMatch(/^error\[wrong-form\]: CommonJS has no top-level await\n.*g\.lalr:1:9/);
    expect([status, existsSync(join(path, output))]).toEqual([2, false]);
  }
});

test.each([
  ["./a.js", "g/p.mjs", "esm", undefined],
  ["./a", "g/p.cjs", "cjs", undefined],
  ["./t.js", "g/p.ts", "ts", undefined],
  ["../g/a.js", "out/p.mjs", "esm", undefined],
  ["./a.js", "out/p.mjs", "esm", 'it is "../g/a.js"'],
  ["./t.js", "out/p.ts", "ts", 'it is "../g/t.js"'],
  ["./a", "g/p.mjs", "esm", 'it is "./a.js"'],
  ["./t.js", "g/p.cjs", "cjs", "t.ts has to be compiled"],
  ["./none.js", "g/p.mjs", "esm", "leads to no file"],
  ["./d.json", "g/p.mjs", "esm", 'add with { type: "json" }'],
  ["modern", "g/p.cjs", "cjs", "CommonJS cannot require modern"],
])("an import of %s in %s", (specifier, output, format, words) => {
  const { path } = folder({
    ...{ "g/a.js": "", "g/t.ts": "", "g/d.json": "1" },
    "node_modules/modern/package.json": '{ "exports": { "import": "./index.js" } }',
  });
  const source = `%code { import f from "${specifier}"; import { T } from "./types"; }
    S: T = "a" { return f(); } ;`;
  const { grammar } = build(source, { file: join(path, "g/g.lalr") }, new Problems()).tables;
  const warnings = checkImports(grammar, join(path, output), format);
  expect(warnings.map(({ message, help, column }) => [`${message} ${help}`, column])).toEqual(
    words ? [[expect.stringContaining(words), 23]] : [],
  );
});

test("a stack trace names the grammar, whatever its folder is called and the output is linked to", () => {
  const { lalrus, node, path } = folder({
    "C# 100%41?/g.lalr": 'S = "a" {\n  throw new Error("no");\n} ;',
    "deep/er/.keep": "",
    "use.mjs": 'import { parse } from "./out/p.mjs"; parse("a");',
  });
  symlinkSync("deep/er", join(path, "out"));
  symlinkSync("../real.mjs", join(path, "deep/er/p.mjs"));
  lalrus(["generate", "C# 100%41?/g.lalr", "-o", "out/p.mjs"]);
  expect(node(["--enable-source-maps", "use.mjs"]).stderr).toContain(
    `(${join(path, "C# 100%41?/g.lalr")}:2:3)`,
  );
});
