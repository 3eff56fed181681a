// `lalrus/rollup`
import type { Plugin } from "rollup";
import { grammarOf, loadForBundler, type PluginOptions } from "./plugin.js";

export type { PluginOptions };

export interface RollupPlugin {
  name: string;
  load(this: Context, id: string): { code: string; map: string } | null;
}

interface Context {
  addWatchFile(path: string): void;
  warn(message: string): void;
  getModuleInfo(id: string): object | null;
}

export default function lalrus(options: PluginOptions = {}): RollupPlugin {
  return {
    name: "lalrus",
    load(id) {
      const file = grammarOf(id);
      if (!file || attributesOf(this, id)?.type) return null;
      const { code, map, warning } = loadForBundler(file, options, (path) =>
        this.addWatchFile(path),
      );
      if (warning) this.warn(warning);
      return { code, map };
    },
  } satisfies Plugin;
}

/** Vite's development server throws if it is asked for what it lacks. */
function attributesOf(context: Context, id: string): { type?: string } | undefined {
  const info = context.getModuleInfo(id);
  return info && "attributes" in info ? (info.attributes as { type?: string }) : undefined;
}
