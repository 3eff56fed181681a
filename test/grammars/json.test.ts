import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { lacksShared, shared, shipped } from "../support/environment.js";
import { seeded } from "../support/random-grammars.js";

const { parse, ParseError } = compile(shipped("json.lalr"));

describe.skipIf(lacksShared)("JSONTestSuite", () => {
  const directory = join(shared, "suites/json");
  const files = lacksShared ? [] : readdirSync(directory, { recursive: true });
  const cases = (prefix) => files.filter((name) => new RegExp(`(^|/)${prefix}_[^/]*$`).test(name));
  const read = (name) => readFileSync(join(directory, name), "utf8");

  test("has files of both kinds", () => {
    expect(Math.min(cases("y").length, cases("n").length)).toBeGreaterThan(90);
  });
  test.each(cases("y"))("%s is accepted", (name) => {
    expect(parse(read(name))).toStrictEqual(JSON.parse(read(name)));
  });
  test.each(cases("n"))("%s is rejected", (name) => {
    expect(() => parse(read(name))).toThrow(ParseError);
  });
});

test("a __proto__ key is an ordinary property", () => {
  const text = '{"__proto__": {"polluted": 1}, "a": {"b": 1, "\\u005f_proto__": []}}';
  const value = parse(text);
  expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(text)));
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(value.polluted).toBeUndefined();
});

test("any value survives printing and parsing", () => {
  const property = fc.property(fc.json({ stringUnit: "binary" }), (text) => {
    expect(JSON.stringify(parse(text))).toBe(JSON.stringify(JSON.parse(text)));
  });
  fc.assert(property, seeded(500));
});
