// Finds and reads the other files of a grammar, as Node finds modules.
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { isRelative } from "../base/paths.js";
import type { FileAccess } from "../read/compose/modules.js";
import { readGrammarFile, type Warn } from "./files.js";

/** `onRead` learns of each file that is wanted, even one that is missing. */
export function fileAccessFor(
  main: string,
  onRead: ((path: string) => void) | undefined,
  warn: Warn,
): FileAccess {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const mainPath = real(main);
  // Symbolic links can give a file many paths. Its name is the way to it from the main file.
  const paths = new Map([[main, mainPath]]);
  const nameOf = (found: string): string => {
    const path = real(found);
    const way = relative(dirname(mainPath), path);
    const name = path === mainPath ? main : join(dirname(main), way);
    paths.set(name, path);
    return name;
  };
  return {
    resolve(wanted, from) {
      const found = locate(wanted, paths.get(from)!);
      return found === undefined ? undefined : nameOf(found);
    },
    findFiles(pattern, from) {
      const cwd = dirname(paths.get(from)!);
      const found = globSync(pattern, { cwd, absolute: true, expandDirectories: false }).sort();
      return found.map(nameOf);
    },
    readFile(name) {
      const path = paths.get(name)!;
      onRead?.(path);
      return existsSync(path) ? readGrammarFile(relative(".", path), warn).text : undefined;
    },
  };
}

function locate(wanted: string, from: string): string | undefined {
  if (isRelative(wanted) || isAbsolute(wanted)) return resolve(dirname(from), wanted);
  try {
    return createRequire(from).resolve(wanted);
  } catch {
    return undefined;
  }
}
