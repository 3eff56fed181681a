// `lalrus/esbuild`
import type { OnLoadResult, PluginBuild } from "esbuild";
import { GRAMMAR_FILE, withInlineMap } from "./load.js";
import { grammarOf, loadForBundler, type PluginOptions } from "./plugin.js";

export type { PluginOptions };

export interface EsbuildPlugin {
  name: string;
  setup(build: object): void;
}

export default function lalrus(options: PluginOptions = {}): EsbuildPlugin {
  return {
    name: "lalrus",
    setup(build: PluginBuild) {
      build.onLoad({ filter: GRAMMAR_FILE, namespace: "file" }, (request) => {
        const file = grammarOf(request.path + request.suffix);
        return file && !request.with?.type ? resultFor(file, options) : undefined;
      });
    },
  };
}

/** An error is returned, not thrown, so that a watching build knows which files could mend it. */
function resultFor(file: string, options: PluginOptions): OnLoadResult {
  const watchFiles: string[] = [];
  try {
    const loaded = loadForBundler(file, options, (path) => watchFiles.push(path));
    const warnings = loaded.warning ? [{ text: loaded.warning }] : [];
    return { contents: withInlineMap(loaded), loader: "js", warnings, watchFiles };
  } catch (error) {
    return { errors: [{ text: (error as Error).message, detail: error }], watchFiles };
  }
}
