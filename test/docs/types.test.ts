// The manual lists every type that the package and a generated module export.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportedBy } from "../../src/grammar/code/tokens.js";
import * as library from "../../src/index.js";
import { root } from "../support/environment.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const [, section] = /^## Types\n([^]*?)^###/m.exec(read("docs/parsers.md"));
const [ofModule, ofPackage] = section.split("The package also has").map((table) => {
  return [...table.matchAll(/^\| (`.*?) \|/gm)].map(([, cell]) => cell.match(/\w+/g));
});

test("of a generated module", () => {
  const source = 'S = word:"a" ;';
  const values = Object.keys(library.compile(source));
  const types = exportedBy(library.generate(source).types).filter((name) => !values.includes(name));
  expect(types.sort()).toEqual(["S", ...ofModule.flat()].sort());
});

test("of the package", () => {
  const passedOn = [...read("src/index.ts").matchAll(/^export type \* from "\.(.*)\.js"/gm)];
  const files = ["/index", ...passedOn.map(([, path]) => path)];
  const types = files
    .flatMap((file) => exportedBy(read(`src${file}.ts`)))
    .filter((name) => !(name in library));
  expect(types.sort()).toEqual([...ofModule.slice(0, -2), ...ofPackage].flat().sort());
});
