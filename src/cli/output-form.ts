// The form of a module, from the name of its file and the package that it is in.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Destination } from "../emit/check-form.js";
import { realPathOf } from "../node/files.js";

type PackageType = "commonjs" | "module";

/** A `.js` file is of the `usual` type, unless its package says otherwise. */
export function formOf(output: string, usual: PackageType): Destination {
  const name = basename(output);
  const extension = extname(name).toLowerCase();
  if (extension.endsWith("ts")) return { name, format: "ts" };
  if (extension !== ".js") return { name, format: extension === ".mjs" ? "esm" : "cjs" };
  const stated = packageTypeAt(dirname(realPathOf(output)));
  const format = (stated ?? usual) === "commonjs" ? "cjs" : "esm";
  // Node takes such a file for CommonJS, so an ES module there may well be meant for a bundler.
  return { name, format, mayBeBundled: format === "esm" && stated === undefined };
}

/** As Node finds it. */
function packageTypeAt(directory: string): PackageType | undefined {
  if (basename(directory) === "node_modules") return undefined;
  const manifest = join(directory, "package.json");
  if (existsSync(manifest)) return typeIn(manifest);
  return dirname(directory) === directory ? undefined : packageTypeAt(dirname(directory));
}

function typeIn(manifest: string): PackageType | undefined {
  try {
    const { type } = JSON.parse(readFileSync(manifest, "utf8").replace(/^\uFEFF/, ""));
    return type === "module" || type === "commonjs" ? type : undefined;
  } catch {
    return undefined;
  }
}
