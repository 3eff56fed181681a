// `lalrus/rollup`
import { createRollupPlugin } from "unplugin";
import { plugin, type PluginOptions } from "./plugin.js";

export type { PluginOptions };
export default createRollupPlugin<PluginOptions | undefined, false>(plugin);
