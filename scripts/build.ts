// Builds `dist`: the library, the command line and their declarations.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";
import { embedRuntime, sourcesIn } from "./embed-runtime.js";
import { unicodeEscape } from "../src/util/words.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const PLUGINS = ["vite", "esbuild", "rollup", "webpack", "register", "hooks"];

const runtime = join(root, "src/runtime");
const shared = ["encoding.ts", "parser-tables.ts"].map((name) => join(runtime, name));
const embeddings = {
  "runtime.generated.ts": sourcesIn(runtime),
  "jison.generated.ts": [...shared, ...sourcesIn(join(runtime, "jison"))],
};
for (const [name, sources] of Object.entries(embeddings)) {
  writeFileSync(join(root, "src/emit", name), embedRuntime(sources));
}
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
} satisfies BuildOptions;
const bundles = [
  buildSync({
    ...forCommand,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    alias: { sucrase: "./src/cli/lazy-sucrase.ts" },
    define: { "import.meta.url": "__filename" },
  }),
  buildSync({
    ...forCommand,
    entryPoints: ["sucrase"],
    outfile: "dist/sucrase.cjs",
  }),
];
// Node reads and scans pure ASCII faster, and esbuild leaves regular expressions unescaped.
const command = join(root, "dist/cli.cjs");
writeFileSync(command, readFileSync(command, "utf8").replace(/[\u0080-\uffff]/g, unicodeEscape));

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(join(root, "dist/licenses.txt"), licensesOf(inputs));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: root, stdio: "inherit" });

function licensesOf(inputs: readonly string[]): string {
  const packages = inputs.flatMap(
    (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  );
  const texts = [...new Set(packages)].sort().map((directory) => {
    const file = readdirSync(join(root, directory)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${directory} has no licence file`);
    return `${directory.replace(/.*node_modules\//, "")}\n\n${readFileSync(join(root, directory, file), "utf8")}`;
  });
  return texts.join("\n\n");
}
