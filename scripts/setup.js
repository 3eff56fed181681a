// Installs and builds, as far as that is needed. It is JavaScript because it runs before `tsx` is there.
// `--no-install` and `--no-build` leave one step out. npm runs `prepare` within an install.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

const BUILT_FROM = [
  "src",
  "scripts",
  "grammars",
  "LICENSE",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.build.json",
];

/** A folder's own time counts too, since only that shows that a file has left it. */
function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

function isOlder(product, ...sources) {
  return sources.some((source) => changedAt(join(root, product)) < changedAt(join(root, source)));
}

function run(command) {
  console.error(`> ${command}`);
  execSync(command, { cwd: root, stdio: ["ignore", 2, 2] });
}

const mayInstall = !process.argv.includes("--no-install");
const mayBuild = !process.argv.includes("--no-build");
if (mayInstall && isOlder("node_modules/.package-lock.json", "package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
if (mayBuild && isOlder("dist/types/index.d.ts", ...BUILT_FROM)) run("npm run --silent build");
