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

export const chromiumPath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((directory) => join(directory, "chromium"))
    .find(existsSync);
export const lacksChromium = lacks("chromium", chromiumPath !== undefined);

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
