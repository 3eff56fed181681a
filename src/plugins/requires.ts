// Links the `require` calls of a Jison grammar where the bundler knows only `import`: in Rollup, and
// in a browser under Vite's dev server. Neither reads CommonJS, so a file of the project that is
// required is served as a *loader*, a module whose one function runs that file.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import { asLoader, type Importer } from "../emit/jison/commonjs.js";
import { readScript } from "../emit/jison/script.js";

export class Requires {
  /** Whether another plugin reads CommonJS. A file must then be that one's, or it would run twice. */
  isCommonJsRead = false;
  /** The file of each loader. No other is served, whatever a browser asks for. */
  private readonly files = new Map<string, string>();

  importerFor(requirer: string): Importer {
    return ({ path, isOptional }) => {
      const isOfProject = /^\.\.?(?:\/|$)/.test(path) || isAbsolute(path);
      const file = located(path, requirer);
      if (!file && isOptional) return undefined;
      if (!isOfProject) return { from: path, kind: "package" };
      // The bundler may know more kinds of file than Node, and tells of one that is missing.
      if (!file) return { from: resolve(dirname(requirer), path), kind: "module" };

      const script = readScript([commonJsOf(file)]);
      if (!script || script.isModule) return { from: file, kind: "module" };
      if (this.isCommonJsRead && !file.endsWith(".json")) return { from: file, kind: "package" };
      const id = `\0lalrus-require:${file.replaceAll("\\", "/")}.js`;
      this.files.set(id, file);
      return { from: id, kind: "loader" };
    };
  }

  /** Gives nothing if `id` is no loader's. */
  fileOf(id: string): string | undefined {
    return this.files.get(id);
  }

  loaderOf(file: string): string {
    return asLoader(commonJsOf(file), this.importerFor(file));
  }
}

function located(path: string, requirer: string): string | undefined {
  try {
    return createRequire(requirer).resolve(path);
  } catch {
    return undefined;
  }
}

function commonJsOf(file: string): string {
  const text = readFileSync(file, "utf8").replace(/^\uFEFF?(?:#!.*)?/, "");
  return file.endsWith(".json") ? `module.exports = JSON.parse(${JSON.stringify(text)});` : text;
}
