import { expect, test } from "vitest";
import { compile } from "../../src/index.js";

test("code in memory has a module, which is not the main one", () => {
  const source = "%%\ns : A ;\n%%\nif (require.main === module) throw 1;";
  expect(compile(source, { file: "g.jison" })).toHaveProperty("parser");
});

test("it may declare a module of its own", () => {
  const source = '%code { const module = 1; }\nS = "a" { return module; } ;';
  expect(compile(source).parse("a")).toBe(1);
});
