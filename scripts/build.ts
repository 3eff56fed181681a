// Builds `dist`: the library, the command line and their declarations.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { embedRuntime } from "./embed-runtime.js";

const root = fileURLToPath(new URL("..", import.meta.url));

writeFileSync(join(root, "src/emit/runtime.generated.ts"), embedRuntime(join(root, "src/runtime")));
rmSync(join(root, "dist"), { recursive: true, force: true });

// A few files load much faster than a hundred, which the command line feels on every run.
buildSync({
  absWorkingDir: root,
  entryPoints: { index: "src/index.ts", cli: "src/cli/main.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  target: "node20",
  logLevel: "warning",
});

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: root, stdio: "inherit" });
