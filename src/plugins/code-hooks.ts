// The hooks by which the command runs a grammar's code. They let it import what a bundler would:
// TypeScript, a path without its extension, JSON without an attribute, and other grammars.
import { readFileSync, realpathSync } from "node:fs";
import { createRequire, type LoadHook, type ResolveFnOutput, type ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { quote } from "../base/javascript.js";
import { isRelative } from "../base/paths.js";
import { stripTypes } from "../emit/code/transpile.js";
import { findModule } from "../node/find-module.js";
import { moduleIn } from "../node/hooks.js";
import { load as loadGrammar } from "./hooks.js";

/** By their URLs. */
const modulesInMemory = new Map<string, string>();

export const resolve: ResolveHook = (specifier, context, nextResolve) => {
  const inMemory = moduleIn(specifier);
  if (inMemory) {
    modulesInMemory.set(inMemory.url, inMemory.source);
    return { url: inMemory.url, shortCircuit: true };
  }
  const { parentURL } = context;
  if (!parentURL?.startsWith("file:") || isRequired(context)) {
    return nextResolve(specifier, context);
  }
  const found = isRelative(specifier) && findModule(fileURLToPath(new URL(specifier, parentURL)));
  if (found) return { url: pathToFileURL(realpathSync(found)).href, shortCircuit: true };

  // Only `require` finds the likes of `lodash/camelCase`.
  const asRequired = (error: unknown): ResolveFnOutput => {
    try {
      const path = createRequire(parentURL).resolve(specifier);
      return { url: pathToFileURL(path).href, shortCircuit: true };
    } catch {
      throw error;
    }
  };
  try {
    // It is a promise if the hooks have a thread of their own.
    const result = nextResolve(specifier, context);
    return result instanceof Promise ? result.catch(asRequired) : result;
  } catch (error) {
    return asRequired(error);
  }
};

export const load: LoadHook = (url, context, nextLoad) => {
  const served = (format: "module" | "commonjs", source: string): ReturnType<LoadHook> => {
    return { format, source, shortCircuit: true };
  };
  if (modulesInMemory.has(url)) return served("module", modulesInMemory.get(url)!);
  if (!url.startsWith("file:") || isRequired(context)) return nextLoad(url, context);

  const path = fileURLToPath(url);
  const read = (): string => readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  if (/\.m?ts$/.test(path)) return served("module", stripTypes(read(), "esm"));
  if (path.endsWith(".cts")) return served("commonjs", stripTypes(read(), "cjs"));
  if (path.endsWith(".json")) return served("module", moduleOfJson(read()));
  return loadGrammar(url, context, nextLoad);
};

/** `require` keeps its own rules. Only hooks that share the thread are asked about it. */
function isRequired({ conditions = [] }: { conditions?: readonly string[] }): boolean {
  return conditions.includes("require");
}

/** Each key is an export too. */
function moduleOfJson(json: string): string {
  const value: unknown = JSON.parse(json);
  const keys = Array.isArray(value) ? [] : Object.keys(value ?? {});
  const named = keys
    .filter((key) => key !== "default")
    .map((key, i) => `const v${i} = value[${quote(key)}]; export { v${i} as ${quote(key)} };`);
  return [`const value = JSON.parse(${quote(json)});`, "export default value;", ...named].join(
    "\n",
  );
}
