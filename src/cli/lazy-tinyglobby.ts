// Stands in for tinyglobby in the command's bundle. Only `%examples` needs it.
import { createRequire } from "node:module";
import type * as tinyglobby from "tinyglobby";

const load = createRequire(import.meta.url);

export const globSync = (patterns: string, options: tinyglobby.GlobOptions): string[] =>
  (load("./tinyglobby.cjs") as typeof tinyglobby).globSync(patterns, options);
