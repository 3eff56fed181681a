// One plugin for four bundlers, which makes a grammar file importable.
import type { UnpluginOptions } from "unplugin";
import { hasContent, writeAtomically } from "../node/files.js";
import { GRAMMAR_FILE, lexerBeside, loadGrammar, type LoadOptions } from "./load.js";

export interface PluginOptions extends LoadOptions {
  /** Whether to keep `x.lalr.d.ts` beside each `x.lalr` of the project. The default is true. */
  readonly types?: boolean;
}

export function plugin({ types = true, ...options }: PluginOptions = {}): UnpluginOptions {
  return {
    name: "lalrus",
    enforce: "pre",
    load: {
      filter: { id: GRAMMAR_FILE },
      handler(file) {
        // These come first, so that a watching bundler sees a broken grammar mended.
        for (const path of [file, lexerBeside(file) ?? []].flat()) this.addWatchFile(path);
        const {
          code,
          map,
          types: declarations,
          warning,
        } = loadGrammar(file, options, (path) => this.addWatchFile(path));
        if (warning) this.warn(warning);
        const isOwn = !/[/\\]node_modules[/\\]/.test(file);
        if (types && isOwn && !hasContent(`${file}.d.ts`, declarations)) {
          writeAtomically(`${file}.d.ts`, declarations);
        }
        return { code, map: JSON.parse(map) };
      },
    },
  };
}
