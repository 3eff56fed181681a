import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { folder } from "../support/helpers.js";

test("the JSON parser's `parse` adds at most 6 kB to a bundle, gzipped", () => {
  const { path } = folder({ "json.js": generate(shipped("json.lalr"), { format: "esm" }).code });
  const stdin = { contents: 'export { parse } from "./json.js";', resolveDir: path };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(6_000);
});
