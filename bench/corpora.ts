// Real programs to measure on. None is part of this repository.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workshop.js";

export interface Program {
  readonly path: string;
  readonly text: string;
}

/** Sorted by path. Links are not followed, since Debian links each Lua file into several folders. */
export function programsIn(folder: string, name: RegExp, encoding: BufferEncoding): Program[] {
  if (!existsSync(folder)) return [];
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return programsIn(path, name, encoding);
      const isWanted = entry.isFile() && name.test(entry.name);
      return isWanted ? [{ path, text: readFileSync(path, encoding) }] : [];
    });
}

/** Lua reads bytes, and not all its files are UTF-8. Nmap's scripts are Lua too. */
export function luaPrograms(folder: string): Program[] {
  const programs = programsIn(folder, /\.(lua|nse)$/, "latin1");
  if (programs.length === 0) {
    console.log(`\nNo real Lua is measured: give --lua a folder with some.`);
  }
  return programs;
}

/** The source of ESLint. */
export function javaScriptPrograms(): Program[] {
  return programsIn(join(root, "node_modules/eslint/lib"), /\.js$/, "utf8");
}
