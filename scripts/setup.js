// Installs and builds, as far as that is needed. It is JavaScript because it runs before `tsx` is there.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(0, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

function isOlder(product, ...sources) {
  return sources.some((source) => changedAt(join(root, product)) < changedAt(join(root, source)));
}

function run(command) {
  console.error(`> ${command}`);
  execSync(command, { cwd: root, stdio: ["ignore", 2, 2] });
}

if (isOlder("node_modules/.package-lock.json", "package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
if (isOlder("dist/types/index.d.ts", "src", "scripts", "grammars", "package-lock.json")) {
  run("npm run --silent build");
}
