// `lalrus/vite`
import type { Plugin } from "vite";
import type { PluginOptions } from "./plugin.js";
import forRollup, { type RollupPlugin } from "./rollup.js";

export type { PluginOptions };

export default function lalrus(options: PluginOptions = {}): RollupPlugin & { enforce: "pre" } {
  return { ...forRollup(options), enforce: "pre" } satisfies Plugin;
}
