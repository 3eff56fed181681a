// What some tests need from outside the project. Without it they skip, but never in CI.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const shared = join(root, "../shared");

export const lacksShared = lacks("../shared", existsSync(join(shared, "corpus")));
export const lacksBison = lacks("bison", !spawnSync("bison", ["--version"]).error);
export const lacksGraphviz = lacks("dot", !spawnSync("dot", ["-V"]).error);

/** The headless shell is the same engine without a window, and opens a page much sooner. */
export const chromiumPath =
  process.env.CHROMIUM ?? onPath("chromium-headless-shell") ?? onPath("chromium");
export const lacksChromium = lacks("chromium", chromiumPath !== undefined);

function onPath(program) {
  const directories = (process.env.PATH ?? "").split(delimiter);
  return directories.map((directory) => join(directory, program)).find(existsSync);
}

function lacks(what, isThere) {
  if (isThere) return false;
  if (process.env.CI) throw new Error(`${what} is missing, and no test may skip in CI`);
  console.warn(`${what} is missing, so the tests that need it are skipped`);
  return true;
}

export function shipped(name) {
  return readFileSync(join(root, "grammars", name), "utf8");
}

export function sharedTool(name) {
  return import(pathToFileURL(join(shared, "tools", name)).href);
}

/** The grammars of the corpus, with Bison's counts. */
export function corpus() {
  if (lacksShared) return [];
  const [, ...lines] = readFileSync(join(shared, "corpus/expected.tsv"), "utf8").trim().split("\n");
  return lines.map((line) => {
    const [file, ...numbers] = line.split("\t");
    const [rules, states, shiftReduce, reduceReduce, cells, floor] = numbers.map(Number);
    const path = join(shared, "corpus", file);
    const source = readFileSync(path, "utf8");
    return {
      file,
      path,
      source,
      floor,
      counts: { rules, states, shiftReduce, reduceReduce, cells },
    };
  });
}
