// `lalrus/vite`
import { createVitePlugin } from "unplugin";
import { plugin, type PluginOptions } from "./plugin.js";

export type { PluginOptions };
export default createVitePlugin<PluginOptions | undefined, false>(plugin);
