// Each bundler, and Node's hook, builds and runs a small project.
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { grammarOf, loadForBundler } from "../../src/plugins/plugin.js";
import { root } from "../support/environment.js";
import { folder } from "../support/helpers.js";

const SUM = `%code { import { unit } from "./unit.js"; }
Sum: number = a:Sum "+" b:Sum { return a + b; }
  | "1" { return unit; }
  | "!" { throw new Error("no"); } ;`;

/** Each defines `bundle`, which makes `out/name.mjs` of `name.js`, and can load `?raw` as text. */
const BUILDS = {
  esbuild: `import { build } from "esbuild";
    const raw = { name: "raw", setup: (build) => build.onLoad({ filter: /lalr$/ }, ({ path, suffix }) =>
      suffix ? { contents: readFileSync(path), loader: "text" } : undefined) };
    const bundle = (name) => build({ entryPoints: [name + ".js"], outfile: "out/" + name + ".mjs",
      bundle: true, format: "esm", sourcemap: true, plugins: [lalrus(), raw] });`,
  rollup: `import { rollup } from "rollup";
    const raw = { name: "raw", resolveId: (id) => (id.includes("?") ? resolve(id) : null),
      load: (id) => /\\.lalr/.test(id) ? "export default " + JSON.stringify(readFileSync(id.split("?")[0], "utf8")) : null };
    const bundle = async (name) => (await rollup({ input: name + ".js", plugins: [lalrus(), raw] }))
      .write({ file: "out/" + name + ".mjs", sourcemap: true });`,
  vite: `import { build } from "vite";
    const bundle = (name) => build({ logLevel: "warn", plugins: [lalrus()], build: { outDir: "out",
      sourcemap: true, lib: { entry: name + ".js", formats: ["es"], fileName: () => name + ".mjs" } } });`,
  webpack: `import webpack from "webpack";
    const bundle = (name) => new Promise((done, fail) => webpack({ mode: "production",
      entry: "./" + name + ".js", devtool: "source-map", experiments: { outputModule: true },
      output: { path: resolve("out"), filename: name + ".mjs", module: true },
      module: { rules: [{ resourceQuery: /raw/, type: "asset/source" }] },
      optimization: { minimize: false }, plugins: [lalrus()] },
      (error, stats) => {
        const problems = error ?? stats.toString("errors-warnings");
        if (error || stats.hasErrors()) fail(new Error(problems));
        else done(console.error(problems));
      }));`,
};

/** Requests for something other than the parser. Vite shows no plugin an import's attributes. */
const othersFor = (bundler) => `import raw from "./one.lalr?raw";
  import text from "./two.lalr${bundler === "vite" ? '?raw"' : '" with { type: "text" }'};
  import { parse } from "./one.lalr?v=1";
  const { href } = new URL("./one.lalr", import.meta.url);
  console.log(raw, text, parse("1"), /\\.lalr$|^data:application/.test(href));`;

function project(files) {
  const made = folder({
    "package.json": '{ "type": "module" }',
    "node_modules/.keep": "",
    "sum.lalr": SUM,
    "unit.js": "export const unit = 21;",
    "word.jison": "%%\nall : WORD { return $1; } ;",
    "word.jisonlex": "%%\n\\w+ return 'WORD'\n",
    "one.lalr": 'S = "1" ;',
    "two.lalr": 'S = "2" ;',
    "bad.lalr": "Sum = Term ;",
    "bad.js": 'import "./bad.lalr";',
    "main.js": `import { parse } from "./sum.lalr";
      import { parser } from "./word.jison";
      console.log(parse("1+1"), parser.parse("ok"));
      parse("!");`,
    ...files,
  });
  symlinkSync(root, join(made.path, "node_modules/lalrus"), "junction");
  for (const name of Object.keys(BUILDS)) {
    symlinkSync(
      join(root, "node_modules", name),
      join(made.path, "node_modules", name),
      "junction",
    );
  }
  return made;
}

const STRICTLY = ["--enable-source-maps", "--disallow-code-generation-from-strings"];
const THROWN = expect.stringMatching(/Error: no\n.*sum\.lalr:4:/);

test.each(Object.entries(BUILDS))(
  "%s bundles grammars with warnings, a source map and types, and shows the place of an error",
  { tags: ["slow"] },
  (name, script) => {
    const { node, read } = project({
      "others.js": othersFor(name),
      "all.js": 'import "./others.js"; import "./main.js";',
      "build.js": `import { readFileSync } from "node:fs";
        import { resolve } from "node:path";
        import lalrus from "lalrus/${name}";
        ${script}
        await bundle("all");
        await bundle("bad").catch((error) => console.log("failed:", error.message));`,
    });
    expect(node(["build.js"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/failed:[^]*bad\.lalr:1:7/),
      stderr: expect.stringMatching(/warning\[ambiguous\]/),
    });
    expect(node([...STRICTLY, "out/all.mjs"])).toMatchObject({
      stdout: 'S = "1" ; S = "2" ; 1 true\n42 ok\n',
      stderr: THROWN,
    });
    expect(read("sum.lalr.d.ts")).toContain("declare function parse");
  },
);

test.each([
  ["/C# x?/g.LALR", "/C# x?/g.LALR"],
  ["/a.lalr?/g.jison?import&t=1", "/a.lalr?/g.jison"],
  ["/g.lalr?url", undefined],
  ["/g.lalr.d.ts", undefined],
  ["\0/g.lalr", undefined],
])("the request %j is for the grammar %j", (id, file) => {
  expect(grammarOf(id)).toBe(file);
});

test("the command writes a plugin's types in advance, for either way to resolve modules", () => {
  const { path, lalrus, tsc } = project({
    "use.ts": `import { parse } from "./sum.lalr";
      export const sum: number = parse("1");
      // @ts-expect-error
      export const text: string = parse("1");
      ${Object.keys(BUILDS)
        .map((name) => `export { default as ${name} } from "lalrus/${name}";`)
        .join("\n")}`,
  });
  const check = (flags) => tsc(`--noEmit --strict ${flags} use.ts`.split(" ")).stdout;
  loadForBundler(join(path, "sum.lalr"), {}, () => undefined);
  expect(check("--module preserve")).toBe("");
  expect(lalrus(["generate", "sum.lalr", "-o", "sum.lalr.d.ts", "--check"]).status).toBe(0);
  lalrus(["generate", "sum.lalr", "-o", "sum.d.lalr.ts"]);
  expect(check("--module nodenext --allowArbitraryExtensions")).toBe("");
});

test("Node imports and requires grammars by the hook, and writes nothing", () => {
  const { node, path } = project({
    "first.cjs": `const [{ parse }, { parser }] = [require("./one.lalr"), require("./word.jison")];
      console.log(parse("1"), parser.parse("old"));`,
    "all.js": 'import "./first.cjs"; import "./main.js";',
  });
  const before = readdirSync(path);
  const run = node([...STRICTLY, "--import", "lalrus/register", "all.js"]);
  expect(run).toMatchObject({ stdout: "1 old\n42 ok\n", stderr: THROWN });
  expect(run.stderr).toMatch(/warning\[ambiguous\]/);
  expect(readdirSync(path)).toEqual(before);
});
