// Gives the library the playground's files, in place of a file system.
import { beside, isRelative } from "../../base/paths.js";
import type { Options } from "../../index.js";
import type { Sheet } from "../api.js";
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
export function argumentsFor(project: Project): [string, Options] {
  const { file, lexerFile, texts, resolutions, options } = project;
  const readFile = (name: string): string | undefined => texts.get(name);
  const resolve = (path: string, from: string): string =>
    resolved(path, from, resolutions.get(from));
  const lexer = lexerFile === undefined ? {} : { lexer: texts.get(lexerFile), lexerFile };
  const access = { readFile, resolve, modules: MISSING_MODULES };
  return [texts.get(file)!, { ...options, file, ...lexer, ...access }];
}

/** The name of the sheet that a path means in the sheet `from`. */
export function resolved(path: string, from: string, resolutions: Sheet["resolutions"]): string {
  return new Map(resolutions).get(path) ?? (isRelative(path) ? beside(from, path) : path);
}

function missingModule(name: string): object {
  const get = (module: object, key: string | symbol): unknown => {
    if (key in module || typeof key === "symbol") return Reflect.get(module, key);
    throw new Error(`the playground cannot import ${key} from ${name}`);
  };
  return new Proxy({ __esModule: true }, { get });
}
