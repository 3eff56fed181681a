// A `.cts` output suits the compiler, a bundler, and Node, which only strips its types.
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { build } from "../../../src/api/build.js";
import { emitWith } from "../../../src/api/generate.js";
import { Problems } from "../../../src/base/diagnostic.js";
import { asCommonJs } from "../../../src/emit/code/cts.js";
import { folder } from "../../support/helpers.js";

const GRAMMAR = `%code {
    export class Box<T extends string = "a"> { value?: T }
    export const one: number = 1;
    type Own = 1; export type { Own as Renamed };
  }
  S = word:"a" | match ; match = "m" name:"n" ;`;

test("it has no export statement, and yet its types", { tags: ["slow"] }, () => {
  const { code } = emitWith(build(GRAMMAR, {}, new Problems()), { format: "ts", name: "p.cts" });
  const { path, tsc, node } = folder({
    "p.cts": code,
    "required.cts": `import p = require("./p.cjs");
      const error: p.ParseError = p.recover("").errors[0];
      // @ts-expect-error
      const text: string = p.parse("a");
      console.log(error instanceof p.ParseError);`,
    "imported.mts": `import { Box, one, parse, type Renamed, type match, type Recovery, type S } from "./p.cjs";
      const all: [S, Box<"b">, Renamed, Recovery<match>?] = [parse("a"), new Box(), 1];
      console.log(all[0].type, one);`,
  });
  const flags = `--strict --module nodenext --verbatimModuleSyntax --isolatedDeclarations --declaration`;
  expect(tsc([...flags.split(" "), "required.cts", "imported.mts"]).stdout).toBe("");
  expect(code).not.toMatch(/^export /m);
  const bundling = { absWorkingDir: path, entryPoints: ["imported.mts"], bundle: true };
  buildSync({ ...bundling, outfile: "bundle.js", logLevel: "silent" });
  const outputs = ["required.cjs", "imported.mjs", "bundle.js"].map((file) => node([file]).stdout);
  expect(outputs).toEqual(["true\n", "S 1\n", "S 1\n"]);
});

test.each([
  'import { a } from "a"; a;',
  'export * from "a";',
  'import type { A } from "a"; export type { A };',
  "export let a = 1;",
  "export default class A {}",
  "export enum A {}",
])("with %s it is left to a compiler", (statement) => {
  const code = `export const b = 1; ${statement}`;
  expect(asCommonJs(code, "p.cts")).toBe(code);
});
