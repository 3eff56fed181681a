// `lalrus/rollup`
import type { Plugin } from "rollup";
import { grammarOf, loadForBundler, type PluginOptions } from "./plugin.js";
import { Requires } from "./requires.js";

export type { PluginOptions };

export interface RollupPlugin {
  name: string;
  buildStart(options: { plugins?: readonly object[] }): void;
  resolveId(id: string): string | null;
  load(
    this: Context,
    id: string,
    target?: { ssr?: boolean },
  ): { code: string; map?: string } | null;
}

interface Context {
  readonly meta: object;
  /** Only in Vite. */
  readonly environment?: { readonly mode: string };
  addWatchFile(path: string): void;
  warn(message: string): void;
  getModuleInfo(id: string): object | null;
}

export default function lalrus(options: PluginOptions = {}): RollupPlugin {
  const requires = new Requires();
  return {
    name: "lalrus",
    buildStart({ plugins = [] }) {
      requires.isCommonJsRead = plugins.some((one) => "name" in one && one.name === "commonjs");
    },
    resolveId: (id) => (requires.fileOf(id) ? id : null),
    load(id, target) {
      const watch = (path: string): void => this.addWatchFile(path);
      const required = requires.fileOf(id);
      if (required) {
        watch(required);
        return { code: requires.loaderOf(required) };
      }
      const file = grammarOf(id);
      if (!file || attributesOf(this, id)?.type) return null;
      const importer = followsRequire(this, target?.ssr) ? undefined : requires.importerFor(file);
      const { code, map, warning } = loadForBundler(file, options, watch, importer);
      if (warning) this.warn(warning);
      return { code, map };
    },
  } satisfies Plugin;
}

/** Rolldown does, and so does Node, which runs the modules of Vite's development server for SSR. */
function followsRequire({ meta, environment }: Context, isSsr = false): boolean {
  return environment?.mode === "dev" ? isSsr : "rolldownVersion" in meta;
}

/** Vite's development server throws if it is asked for what it lacks. */
function attributesOf(context: Context, id: string): { type?: string } | undefined {
  const info = context.getModuleInfo(id);
  return info && "attributes" in info ? (info.attributes as { type?: string }) : undefined;
}
