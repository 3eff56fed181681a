// Each bundler, and Node's hook, builds and runs a small project.
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../support/environment.js";
import { folder } from "../support/helpers.js";

const SUM = `%code { import { unit } from "./unit.js"; }
Sum: number = a:Sum "+" b:Sum { return a + b; }
  | "1" { return unit; }
  | "!" { throw new Error("no"); } ;`;

const BUILDS = {
  esbuild: `import { build } from "esbuild";
    await build({ entryPoints: ["main.js"], outfile: "out/main.mjs", bundle: true, format: "esm",
      sourcemap: true, plugins: [lalrus()] });`,
  rollup: `import { rollup } from "rollup";
    const bundle = await rollup({ input: "main.js", plugins: [lalrus()] });
    await bundle.write({ file: "out/main.mjs", sourcemap: true });`,
  vite: `import { build } from "vite";
    await build({ logLevel: "warn", plugins: [lalrus()], build: { outDir: "out", sourcemap: true,
      lib: { entry: "main.js", formats: ["es"], fileName: () => "main.mjs" } } });`,
  webpack: `import webpack from "webpack";
    const output = { path: process.cwd() + "/out", filename: "main.mjs" };
    webpack({ mode: "production", entry: "./main.js", output, devtool: "source-map",
      optimization: { minimize: false }, plugins: [lalrus()] },
      (error, stats) => {
        console.error(error ?? stats.toString("errors-warnings"));
        process.exitCode = Number(stats.hasErrors());
      });`,
};

function project(files) {
  const made = folder({
    "package.json": '{ "type": "module" }',
    "node_modules/.keep": "",
    "sum.lalr": SUM,
    "unit.js": "export const unit = 21;",
    "word.jison": "%%\nall : WORD { return $1; } ;",
    "word.jisonlex": "%%\n\\w+ return 'WORD'\n",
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
const RAN = { stdout: "42 ok\n", stderr: expect.stringMatching(/Error: no\n.*sum\.lalr:4:/) };

describe.each(Object.entries(BUILDS))("%s", { tags: ["slow"] }, (name, script) => {
  const files = { "build.js": `import lalrus from "lalrus/${name}";\n${script}` };

  test("bundles grammars, with a warning for a conflict, a source map and types", () => {
    const { node, read } = project(files);
    const built = node(["build.js"]);
    expect(built.stderr).toMatch(/warning\[ambiguous\]/);
    expect(built.status).toBe(0);
    expect(node([...STRICTLY, "out/main.mjs"])).toMatchObject(RAN);
    expect(read("sum.lalr.d.ts")).toContain("declare function parse");
  });

  test("fails on a bad grammar, and shows the place", () => {
    const { stderr, status } = project({ ...files, "sum.lalr": "Sum = Term ;" }).node(["build.js"]);
    expect(stderr).toContain("sum.lalr:1:7");
    expect(status).toBe(1);
  });
});

test("an import of a grammar is typed by the file that a plugin writes, or the command", () => {
  const use = `import { parse } from "./sum.lalr";
    export const sum: number = parse("1");
    // @ts-expect-error
    export const text: string = parse("1");
    export { default } from "lalrus/rollup";`;
  const { node, lalrus, tsc } = project({
    "build.js": `import lalrus from "lalrus/rollup";\n${BUILDS.rollup}`,
    "use.ts": use,
  });
  const check = (flags) =>
    tsc(`--noEmit --strict --skipLibCheck ${flags} use.ts`.split(" ")).stdout;
  node(["build.js"]);
  expect(check("--module preserve")).toBe("");
  lalrus(["generate", "sum.lalr", "-o", "sum.d.lalr.ts"]);
  expect(check("--module nodenext --allowArbitraryExtensions")).toBe("");
});

test("Node imports grammars by the hook, and writes nothing", () => {
  const { node, path } = project();
  const before = readdirSync(path);
  const run = node([...STRICTLY, "--import", "lalrus/register", "main.js"]);
  expect(run).toMatchObject(RAN);
  expect(run.stderr).toMatch(/warning\[ambiguous\]/);
  expect(readdirSync(path)).toEqual(before);
});
