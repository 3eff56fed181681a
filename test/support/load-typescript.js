// Hooks with which Node itself loads `src`. Vitest's own loader turns each use of an import into a
// call of a getter, which makes the generator several times slower in its inner loops.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

const SOURCE = new URL("../../src/", import.meta.url).href;

export function resolve(specifier, context, next) {
  const isWithinSource = context.parentURL?.startsWith(SOURCE) && specifier.startsWith(".");
  return next(isWithinSource ? specifier.replace(/\.js$/, ".ts") : specifier, context);
}

export async function load(url, context, next) {
  if (!url.startsWith(SOURCE) || !url.endsWith(".ts")) return next(url, context);
  const sourcefile = fileURLToPath(url);
  const settings = { loader: "ts", target: "node20", sourcemap: "inline", sourcefile };
  const { code } = await transform(readFileSync(sourcefile), settings);
  return { format: "module", source: code, shortCircuit: true };
}
