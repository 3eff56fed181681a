// `lalrus/webpack`
import { fileURLToPath } from "node:url";
import type { Compiler } from "webpack";
import { GRAMMAR_FILE } from "./load.js";
import type { PluginOptions } from "./plugin.js";

export type { PluginOptions };

export interface WebpackPlugin {
  apply(compiler: object): void;
}

const LOADER = fileURLToPath(new URL("./webpack-loader.js", import.meta.url));

export default function lalrus(options: PluginOptions = {}): WebpackPlugin {
  return {
    apply({ options: { module } }: Compiler) {
      module.rules.unshift({ test: GRAMMAR_FILE, enforce: "pre", loader: LOADER, options });
    },
  };
}
