import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { loadModule } from "../../src/api/load.js";
import { generate } from "../../src/index.js";
import { runCompiler } from "./compiler.js";
import { root } from "./environment.js";

export const BLANKS = "%skip /\\s+/\n";
export const NAMES = `${BLANKS}%token NAME = /[a-z]+/\n`;
export const executable = join(root, "bin/lalrus.js");

/** For tests that make hundreds of parsers: most of `compile` goes into exports that they never use. */
export function compileOnly(only, source, options) {
  return loadModule(generate(source, { ...options, format: "cjs", only }).code, {});
}

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** A concrete tree on one line: `Rule(child child)`. */
export function sketch(tree) {
  return "text" in tree ? tree.text : `${tree.symbol}(${tree.children.map(sketch).join(" ")})`;
}

export function applied(source, { edits }) {
  const fromTheEnd = edits.toSorted((a, b) => a.start - b.start).reverse();
  return fromTheEnd.reduce(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    source,
  );
}

/** A folder with the given files, which is removed after the test. */
export function folder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "lalrus-test-"));
  onTestFinished(() => rmSync(path, { recursive: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const node = (args, { input = "", env = {} } = {}) => {
    const settings = { cwd: path, input, encoding: "utf8", maxBuffer: 2 ** 28 };
    return spawnSync(process.execPath, args, {
      ...settings,
      env: { PATH: process.env.PATH, ...env },
    });
  };
  return {
    path,
    write,
    read: (name, encoding = "utf8") => readFileSync(join(path, name), encoding),
    node,
    lalrus: (args, settings) => node([executable, ...args], settings),
    tsc: (args) => runCompiler(path, args),
  };
}

/** The arguments of the library for a grammar in several files, of which the last is the main one. */
export function inFiles(files, options = {}) {
  const file = Object.keys(files).at(-1);
  return [files[file], { file, readFile: (name) => files[name], ...options }];
}

export function conflictsIn({ shiftReduce, reduceReduce }) {
  return shiftReduce + reduceReduce;
}
