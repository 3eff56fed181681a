// Builds `dist`: the library, the command line, the pages and their declarations.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions, buildSync, type Plugin } from "esbuild";
import { embedPages } from "./embed-pages.js";
import { cutRuntime, runtimeModule } from "./cut-runtime.js";
import { licencesOf } from "./licences.js";
import { unicodeEscape } from "../src/base/words.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const PLUGINS = [
  ...["vite", "esbuild", "rollup", "webpack", "register"],
  // These are loaded by their paths.
  ...["webpack-loader", "hooks", "code-hooks"],
];

const runtime = cutRuntime(join(root, "src/runtime"), ["api.ts", "jison/types.ts"]);
writeFileSync(join(root, "src/emit/link/runtime.generated.ts"), runtimeModule(runtime));
// The playground's worker holds the library, and so the runtime that has just been written.
const pages = embedPages(root);
writeFileSync(join(root, "src/pages/assets.generated.ts"), pages.code);
rmSync(join(root, "dist"), { recursive: true, force: true });

const common = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  target: "node20",
  logLevel: "warning",
} as const;
buildSync({
  ...common,
  entryPoints: [
    { in: "src/index.ts", out: "index" },
    ...PLUGINS.map((name) => ({ in: `src/plugins/${name}.ts`, out: name })),
  ],
  outdir: "dist",
  splitting: true,
  packages: "external",
  external: ["node:*"],
});

// The command holds its libraries too: one small file loads much faster than a hundred, on every run.
const forCommand = {
  ...common,
  platform: "node",
  format: "cjs",
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  lineLimit: 160,
  metafile: true,
  define: { "import.meta.url": "__filename" },
} satisfies BuildOptions;
// The text of the runtime would be nearly half of that file, and checking a grammar never needs it.
const runtimeAside: Plugin = {
  name: "runtime aside",
  setup(bundler) {
    const contents = runtimeModule(runtime, 'require("./runtime.json")');
    bundler.onLoad({ filter: /runtime\.generated\.ts$/ }, () => ({ contents, loader: "ts" }));
  },
};
writeFileSync(join(root, "dist/runtime.json"), JSON.stringify(runtime.declarations));
const LAZY_LIBRARIES = ["acorn", "string-width", "sucrase", "tinyglobby"];
const bundles = [
  await build({
    ...forCommand,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    alias: Object.fromEntries(LAZY_LIBRARIES.map((name) => [name, `./src/cli/lazy-${name}.ts`])),
    plugins: [runtimeAside],
    external: ["./runtime.json"],
  }),
  ...LAZY_LIBRARIES.map((name) => {
    return buildSync({ ...forCommand, entryPoints: [name], outfile: `dist/${name}.cjs` });
  }),
  buildSync({
    ...forCommand,
    entryPoints: ["src/pages/index.tsx"],
    outfile: "dist/pages.cjs",
  }),
];
// Node reads and scans pure ASCII faster, and esbuild leaves regular expressions unescaped.
const command = join(root, "dist/cli.cjs");
writeFileSync(command, readFileSync(command, "utf8").replace(/[\u0080-\uffff]/g, unicodeEscape));

const bundled = [...bundles.map(({ metafile }) => metafile), ...pages.bundles];
writeFileSync(join(root, "dist/licenses.txt"), licencesOf(root, bundled));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: root, stdio: "inherit" });
