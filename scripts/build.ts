// Builds `dist`: the library, the command line and their declarations.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { embedRuntime } from "./embed-runtime.js";

const root = fileURLToPath(new URL("..", import.meta.url));

writeFileSync(join(root, "src/emit/runtime.generated.ts"), embedRuntime(join(root, "src/runtime")));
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
  entryPoints: ["src/index.ts"],
  outfile: "dist/index.js",
  packages: "external",
});

// The command holds its libraries too: one file loads much faster than a hundred, on every run.
const { metafile } = buildSync({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli.js",
  platform: "node",
  mainFields: ["module", "main"],
  metafile: true,
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
});
writeFileSync(join(root, "dist/cli.licenses.txt"), licensesOf(Object.keys(metafile.inputs)));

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
