// The loader that `lalrus/webpack` puts before each grammar file.
import type { LoaderContext } from "webpack";
import { grammarOf, loadForBundler, type PluginOptions } from "./plugin.js";

/** An asset must keep its bytes. */
export const raw = true;

export default function load(this: LoaderContext<PluginOptions>, source: Buffer): void {
  // `new URL(…)`, `with { type: "text" }` and the program's own rules can make it an asset.
  const isAsset = this._module?.type.startsWith("asset");
  const isForAnother =
    this.loaders.length > 1 && !grammarOf(this.resourcePath + this.resourceQuery);
  if (isAsset || isForAnother) return this.callback(null, source);

  const watch = (path: string): void => this.addDependency(path);
  const { code, map, warning } = loadForBundler(this.resourcePath, this.getOptions(), watch);
  if (warning) this.emitWarning(new Error(warning));
  this.callback(null, code, JSON.parse(map));
}
