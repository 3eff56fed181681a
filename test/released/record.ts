// Records what a built checkout does with the cases of its release:
//   npx tsx test/released/record.ts CHECKOUT
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { casesOf, observe, recordingOf, setUpProject } from "./observe.js";

/** JSON with a line for each key of the top level. */
function inLines(object) {
  const lines = Object.entries(object).map((entry) => entry.map((part) => JSON.stringify(part)));
  return `{\n${lines.map(([key, value]) => `${key}: ${value}`).join(",\n")}\n}\n`;
}

const checkout = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
const release = fileURLToPath(new URL(version, import.meta.url));
const library = await import(pathToFileURL(join(checkout, "dist/index.js")).href);

const project = mkdtempSync(join(tmpdir(), "lalrus-record-"));
try {
  setUpProject(project, release, checkout);
  for (const name of casesOf(release)) {
    const path = recordingOf(release, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, inLines(observe(library, project, name)));
  }
} finally {
  rmSync(project, { recursive: true });
}
