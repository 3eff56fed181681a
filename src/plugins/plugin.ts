// What the four bundlers' plugins share: which requests are theirs, and how a grammar is loaded.
// The types that they export name no bundler's, so that a program needs only the one that it uses.
import { writeIfChanged } from "../node/files.js";
import { type Host, lexerBeside, type Loaded, loadGrammar, type LoadOptions } from "./load.js";

export interface PluginOptions extends LoadOptions {
  /** Whether to keep `x.lalr.d.ts` beside each `x.lalr` of the project. The default is true. */
  readonly types?: boolean;
}

/** Vite and programs add these to get past a cache, and Rollup adds an import's attributes. */
const NEUTRAL_PARAMETERS = ["import", "t", "v", "attributes"];

/** The grammar whose parser a request asks for. With a query such as `?raw`, it wants something else. */
export function grammarOf(id: string): string | undefined {
  const [, path, query] = /^([^\0]*?\.(?:lalr|jison))(?:\?([^/]*))?$/i.exec(id) ?? [];
  if (!path) return undefined;
  const keys = [...new URLSearchParams(query).keys()];
  return keys.every((key) => NEUTRAL_PARAMETERS.includes(key)) ? path : undefined;
}

/** Throws `GrammarError`. `watch` learns of each of the grammar's files, even if it fails. */
export function loadForBundler(
  file: string,
  { types = true, ...options }: PluginOptions,
  watch: (path: string) => void,
  importer?: Host["importer"],
): Loaded {
  for (const path of [file, lexerBeside(file) ?? []].flat()) watch(path);
  const wantsTypes = types && !/[/\\]node_modules[/\\]/.test(file);
  const loaded = loadGrammar(file, options, { wantsTypes, onRead: watch, importer });
  if (wantsTypes) writeIfChanged(`${file}.d.ts`, loaded.types);
  return loaded;
}
