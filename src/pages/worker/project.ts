// Gives the library the playground's files, in place of a file system.
import { beside, isRelative } from "../../base/paths.js";
import type { Options } from "../../index.js";
import type { Project } from "./protocol.js";

/** Every import succeeds, and fails when it is used, so that trees need no module of the actions. */
const MISSING_MODULES = new Proxy(
  {},
  {
    getOwnPropertyDescriptor: () => ({ configurable: true }),
    get: (_, name: string) => missingModule(name),
  },
);

/** The grammar as the library's functions take it. */
export function argumentsFor({ file, texts, resolutions, options }: Project): [string, Options] {
  const readFile = (name: string): string | undefined => texts.get(name);
  const resolve = (path: string, from: string): string =>
    new Map(resolutions.get(from)).get(path) ?? (isRelative(path) ? beside(from, path) : path);
  return [texts.get(file)!, { ...options, file, readFile, resolve, modules: MISSING_MODULES }];
}

function missingModule(name: string): object {
  const get = (module: object, key: string | symbol): unknown => {
    if (key in module || typeof key === "symbol") return Reflect.get(module, key);
    throw new Error(`the playground cannot import ${key} from ${name}`);
  };
  return new Proxy({ __esModule: true }, { get });
}
