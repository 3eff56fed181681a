// `lalrus/esbuild`
import { createEsbuildPlugin } from "unplugin";
import { plugin, type PluginOptions } from "./plugin.js";

export type { PluginOptions };
export default createEsbuildPlugin<PluginOptions | undefined, false>(plugin);
