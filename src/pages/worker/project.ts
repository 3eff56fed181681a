// Gives the library the playground's files, in place of a file system.
import { beside, isRelative } from "../../base/paths.js";
import type { Options } from "../../index.js";
import type { Project } from "./protocol.js";

/** The grammar as the library's functions take it. */
export function argumentsFor({ file, texts, resolutions, options }: Project): [string, Options] {
  const readFile = (name: string): string | undefined => texts.get(name);
  const resolve = (path: string, from: string): string =>
    new Map(resolutions.get(from)).get(path) ?? (isRelative(path) ? beside(from, path) : path);
  return [texts.get(file)!, { ...options, file, readFile, resolve }];
}
