// `lalrus/webpack`
import { createWebpackPlugin } from "unplugin";
import { plugin, type PluginOptions } from "./plugin.js";

export type { PluginOptions };
export default createWebpackPlugin<PluginOptions | undefined, false>(plugin);
