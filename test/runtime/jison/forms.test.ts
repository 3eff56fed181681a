// A drop-in module behaves alike in every form of output, though its code was written for CommonJS.
import { createRequire } from "node:module";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { generate } from "../../../src/index.js";
import { root } from "../../support/environment.js";
import { folder, thrownBy } from "../../support/helpers.js";
import { jisonsModule, LETTERS } from "./support.js";

const REQUIRING = `%{
  var nodes = require("./nodes"), data = require("./data.json"), spare = "none";
  try { spare = require("./absent"); } catch (error) {}
  if (typeof module !== "undefined" && require.main === module) throw new Error("not the program");
  exports.unit = data.unit;
%}
${LETTERS}%%
all : A { return [nodes.leaf($1), require("tally")(), spare, exports.unit, total = 010]; } ;`;

const PROJECT = {
  "package.json": '{ "type": "module" }',
  "lib/package.json": "{}",
  "lib/g.jison": REQUIRING,
  "lib/data.json": '{ "unit": "cm" }',
  // These two require each other.
  "lib/nodes.js": 'exports.kind = "leaf"; exports.leaf = require("./leaf.cjs");',
  "lib/leaf.cjs": 'var { kind } = require("./nodes"); module.exports = (text) => kind + text;',
  "node_modules/tally/package.json": '{ "main": "index.js" }',
  "node_modules/tally/index.js": "module.exports = () => 7;",
};
const VALUE = ["leafA", 7, "none", "cm", 8];
const PRINTED = `${JSON.stringify([VALUE, "cm"])}\n`;
const mainFor = (file) => `import { parse, unit } from "./lib/${file}";
  console.log(JSON.stringify([parse("A"), unit]));`;

function project(files, tools = []) {
  const made = folder({ ...PROJECT, "main.js": mainFor("g.jison"), ...files });
  symlinkSync(root, join(made.path, "node_modules/lalrus"), "junction");
  for (const tool of tools) {
    symlinkSync(
      join(root, "node_modules", tool),
      join(made.path, "node_modules", tool),
      "junction",
    );
  }
  return made;
}

describe("require, exports and undeclared variables", { tags: ["slow"] }, () => {
  test("work in Node, in a written ES module and under the hook and the command", () => {
    const { lalrus, node, path, write } = project({ "written.js": mainFor("p.mjs") });
    const theirs = jisonsModule(REQUIRING, undefined, createRequire(join(path, "lib/p.js")));
    expect(theirs.parse("A")).toEqual(VALUE);
    delete globalThis.total;

    write(
      "lib/where.jison",
      `${LETTERS}%%\nall : A { return require("path").relative(__dirname, __filename); } ;`,
    );
    expect(lalrus(["parse", "lib/where.jison"], { input: "A" }).stdout).toBe('"where.jison"\n');
    write("lib/p.mjs", generate(REQUIRING, { file: "g.jison", format: "esm" }).code);
    expect(node(["written.js"])).toMatchObject({ stdout: PRINTED, stderr: "" });
    expect(node(["--import", "lalrus/register", "main.js"]).stdout).toBe(PRINTED);
    expect(JSON.parse(lalrus(["parse", "lib/g.jison"], { input: "A" }).stdout)).toEqual(VALUE);
  });

  test("work in every bundler, and in both halves of Vite's server", () => {
    const script = `import { build as esbuild } from "esbuild";
      import { rollup } from "rollup";
      import { build as vite, createRunnableDevEnvironment, createServer } from "vite";
      import webpack from "webpack";
      const plugins = async (name) => [(await import("lalrus/" + name)).default({ types: false })];

      await esbuild({ entryPoints: ["main.js"], outfile: "out/esbuild.mjs", bundle: true,
        plugins: await plugins("esbuild") });

      // Rollup finds no package by itself.
      const packages = { resolveId: (id) => (id === "tally" ? id : null),
        load: (id) => (id === "tally" ? "export default () => 7;" : null) };
      const bundle = await rollup({ input: "main.js", logLevel: "silent",
        plugins: [await plugins("rollup"), packages] });
      await bundle.write({ file: "out/rollup.mjs" });

      const output = { path: process.cwd() + "/out", filename: "webpack.mjs" };
      const config = { mode: "none", entry: "./main.js", output, plugins: await plugins("webpack") };
      await new Promise((done) => webpack(config, done));

      const lib = { entry: "main.js", formats: ["es"], fileName: () => "vite.mjs" };
      await vite({ logLevel: "error", plugins: await plugins("vite"),
        build: { outDir: "out", emptyOutDir: false, lib } });
      for (const name of ["esbuild", "rollup", "webpack", "vite"]) await import("./out/" + name + ".mjs");

      // The modules for a browser are run here, by Vite's runner.
      const server = await createServer({ logLevel: "error", plugins: await plugins("vite"),
        server: { middlewareMode: true, ws: false, watch: null },
        optimizeDeps: { include: ["tally"] },
        environments: { client: { dev: { moduleRunnerTransform: true,
          createEnvironment: (name, config) => createRunnableDevEnvironment(name, config) } } } });
      await server.ssrLoadModule("/main.js");
      await server.environments.client.runner.import("/main.js");
      await server.close();`;
    const { node } = project({ "build.js": script }, ["esbuild", "rollup", "vite", "webpack"]);
    expect(node(["build.js"])).toMatchObject({ stdout: PRINTED.repeat(6), stderr: "" });
  });

  test("work in TypeScript of either kind, which passes isolatedDeclarations", () => {
    const { lalrus, node, tsc } = project({
      "use.mts":
        'import { parse } from "./lib/a.mjs"; import b from "./lib/b.cjs"; export const all: unknown = [parse("A"), b.parser.parse("A")];',
      "use.cts":
        'import b = require("./lib/b.cjs"); const p: b.JisonParser = new b.Parser(); b.default.parse("");',
      "main.js": 'import { all } from "./use.mjs"; console.log(JSON.stringify(all));',
    });
    for (const output of ["lib/a.mts", "lib/b.cts"]) {
      expect(lalrus(["generate", "lib/g.jison", "-o", output]).stderr).toBe("");
    }
    const flags = "--strict --declaration --isolatedDeclarations --verbatimModuleSyntax";
    expect(tsc(`${flags} --module node16 use.mts use.cts`.split(" ")).stdout).toBe("");
    expect(JSON.parse(node(["main.js"]).stdout)).toEqual([VALUE, VALUE]);
  });
});

describe("sloppy code", () => {
  const grammarWith = (action) => `${LETTERS}%%\nall : A {\n${action}\n} ;`;

  test("does in an ES module what it does in Jison's", async () => {
    const source = grammarWith(`function own() { var shared; for (shared in [1]); return shared; }
      [shared, { other = 2 }] = [1, {}];
      var package = 010, { static = "\\033" } = {};
      $1.line = 1;
      function last(twin, twin) { return twin; }
      var fib = function (n) { return n < 2 ? n : arguments.callee(n - 1) + arguments.callee(n - 2); };
      return [fib(6), own(), shared, other, { package, static }, $1.line, last(1, 2), typeof absent];`);
    const { code } = generate(source, { file: "g.jison", format: "esm" });
    const { path, write } = folder();
    write("p.mjs", code);
    const ours = (await import(join(path, "p.mjs"))).parse("A");
    expect(Object.keys(globalThis)).toEqual(expect.arrayContaining(["shared", "other"]));
    expect(ours).toEqual(jisonsModule(source).parse("A"));
    for (const name of ["shared", "other"]) Reflect.deleteProperty(globalThis, name);
  });

  test("is refused there if strict mode has no spelling for it", () => {
    const source = grammarWith("var x = 1;\nwith (Math) return max(x, 2);");
    const { diagnostics } = thrownBy(() => generate(source, { file: "g.jison", format: "esm" }));
    expect(diagnostics).toMatchObject([{ code: "wrong-form", line: 9, column: 1 }]);
    expect(() => generate(source, { file: "g.jison", format: "cjs" })).not.toThrow();
  });

  test("may say import.meta only in an ES module", () => {
    const source = grammarWith("return import.meta.url;");
    const { diagnostics } = thrownBy(() => generate(source, { file: "g.jison", format: "cjs" }));
    expect(diagnostics).toMatchObject([{ code: "wrong-form", line: 8, column: 8 }]);
    expect(() => generate(source, { file: "g.jison", format: "esm" })).not.toThrow();
  });
});

test(
  "a script defines a variable named after its file, and -m gives Jison's other types",
  { tags: ["slow"] },
  () => {
    const { lalrus, read } = folder({
      "package.json": '{ "type": "module" }',
      "g.jison": `${LETTERS}%%\nall : A { return $1; } ;`,
    });
    const run = (output, flags, context = {}) => {
      expect(lalrus(["generate", "g.jison", "-o", output, ...flags]).stderr).toBe("");
      runInNewContext(read(output), context);
      return context;
    };
    const page = run("my-calc.min.cjs", []);
    expect([page.myCalc.parse("A"), page.parser.parse("A")]).toEqual(["A", "A"]);
    const plain = run("Map.js", ["-m", "js"], { exports: {} });
    expect([plain.parser.parse("A"), plain.exports, plain.Map]).toEqual(["A", {}, undefined]);
    const factories = [];
    run("p.js", ["-m", "amd"], { define: (factory) => factories.push(factory) });
    expect(factories[0]().parse("A")).toBe("A");
    expect(lalrus(["generate", "g.jison", "-o", "p.mjs", "-m", "amd"]).status).toBe(2);
  },
);
