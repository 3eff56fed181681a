// Tiny runtimes, from their files to a linked text that is run.
import { describe, expect, test } from "vitest";
import { cutRuntime } from "../../../scripts/cut-runtime.js";
import { link } from "../../../src/emit/link/linker.js";
import { folder } from "../../support/helpers.js";

// Each cut reads the standard library, so the tests share one runtime.
const FILES = {
  "api.ts": `import { double as twice } from "./deep/er/double.js";
import type { Box } from "./types.js";
export { double } from "./deep/er/double.js";
export type { Box };
/** @public Says what it does. */
export function run(box: Box): number {
  const hidden: Hidden = box.size;
  return twice(hidden);
}
type Hidden = number;
export function idle(): void {}
`,
  "deep/er/double.ts": `const FACTOR = 2;
export function double(n: number): number { return Math.abs(FACTOR * n); }`,
  "deep/triple.ts": `const FACTOR = 3;
const double = (n: number): number => n + n;
export function triple(n: number): number { return FACTOR * double(n) / 2; }`,
  "types.ts": `export interface Box { size: Size }
type Size = number;
export interface Spare { size: Size }`,

  // In each pair, the constant that is needed comes second in its file.
  "order.ts": `export const byRead = [late1];
const late1 = [1];
export const byCall = outer();
function outer(): number[] { return inner(); }
function inner(): number[] { return late2; }
const late2 = [2];
export const byCallback = [0].map(() => late3);
const late3 = [3];
export const byNew = new Child().value;
class Child extends Parent {}
class Parent { value = late4; }
const late4 = [4];
export const byTag = tag\`\`;
function tag(_: unknown): number[] { return late5; }
const late5 = [5];
export const ping = { other: () => pong };
const pong = { other: () => ping };
export const hen: unknown = lay();
function lay(): unknown { return egg; }
const egg = [hen];`,

  "names.ts": `const size = 1;
export function names(): unknown[] {
  const shadow = (size: number): number => size;
  const { size: taken } = { size };
  size: for (;;) break size;
  return [{ size }, { size: 5 }.size, shadow(7), taken, "size", \`size \${size}\`, "$other"];
}
export function lines(): string {
  return \`one
    two \${size}
        three\`;
}
export const decoder = (): unknown => new globalThis.Set([new Map()]);`,

  "linked.ts": `/** @linked */
export type Value = { of: string };
/**
 * The first line ends as a statement does;
 * the second does not.
 */
declare const SETTINGS: {
  step: number;
};
export function stepped(value: Value): [Value, typeof SETTINGS] {
  return [value, { step: SETTINGS.step }];
}`,

  "windows.ts": "/** @public */\r\nexport function saved(): number {\r\n  return 1;\r\n}\r\n",
};

let cached;
const runtime = () => (cached ??= cutRuntime(folder(FILES).path, ["api.ts"]));
const namesIn = (...args) => [...link(runtime(), ...args).names].sort();

function valueOf(root, expression = root, additions?) {
  const { text } = link(runtime(), [root], "js", additions);
  return new Function(`${text}\nreturn ${expression};`)();
}

test("imports are followed through folders and aliases", () => {
  expect(valueOf("run", "run({ size: 4 })")).toBe(8);
});

test("each language takes only what its text needs", () => {
  expect(namesIn(["run"], "js")).toEqual(["$FACTOR", "$double", "run"]);
  expect(namesIn(["run"], "dts")).toEqual(["$Box", "$Size", "run"]);
  expect(namesIn(["run"], "ts")).toEqual(["$Box", "$FACTOR", "$Hidden", "$Size", "$double", "run"]);
});

test("an entry lists its exports, and a public one keeps its name and its comment", () => {
  expect(new Set(runtime().exports["api.ts"])).toEqual(
    new Set([
      { local: "run", exported: "run", isType: false },
      { local: "$idle", exported: "idle", isType: false },
      { local: "$double", exported: "double", isType: false },
      { local: "$Box", exported: "Box", isType: true },
    ]),
  );
  expect(link(runtime(), ["run"], "dts").text).toContain(
    "/** Says what it does. */\ndeclare function run(box: $Box): number;",
  );
});

test("a file may have the line breaks of Windows", () => {
  expect(valueOf("saved", "saved()")).toBe(1);
});

test("a name that a file keeps to itself may be in other files too", () => {
  const { text } = link(runtime(), ["$double", "$triple"], "js");
  expect(new Function(`${text}\nreturn [$double(5), $triple(5)];`)()).toEqual([10, 15]);
});

test.each([
  ["$byRead", [[1]]],
  ["$byCall", [2]],
  ["$byCallback", [[3]]],
  ["$byNew", [4]],
  ["$byTag", [5]],
])("%s stands after what it needs to load", (root, value) => {
  expect(valueOf(root)).toEqual(value);
});

test("constants may need one another later, but not to load", () => {
  expect(valueOf("$ping", "$ping.other().other() === $ping")).toBe(true);
  expect(() => valueOf("$hen")).toThrow("need one another to load: $hen, $egg");
});

const NAMES = [{ size: 1 }, 5, 7, 1, "size", "size 1", "$other"];

test("properties, labels, local names and texts stay as they are", () => {
  expect(valueOf("$names", "$names()")).toEqual(NAMES);
  expect(valueOf("$lines", "$lines()")).toBe("one\n    two 1\n        three");
});

test("they stay too when the grammar's code has taken every name", () => {
  const { text } = link(runtime(), ["$names"], "js", { rename: (name) => `${name}_` });
  expect(new Function(`${text}\nconst $size = 0, $names = 0; return $names_();`)()).toEqual(NAMES);
});

test("a global counts, unless it is reached through globalThis", () => {
  const globalsOf = (name) => runtime().declarations.find((one) => one.name === name).globals;
  expect(["$double", "$decoder", "$names"].map(globalsOf)).toEqual([["Math"], ["Map"], []]);
});

test("linked constants and types get the emitter's values, in every language", () => {
  const values = { SETTINGS: "{ step: 1 + 1 }", Value: '"mine"' };
  expect(valueOf("$stepped", "$stepped(0)", { values })).toEqual([0, { step: 2 }]);

  const use = 'export const value: "mine" = $stepped("mine")[0];';
  const textIn = (language) => link(runtime(), ["$stepped"], language, { values }).text;
  const { tsc } = folder({
    "code.ts": `${textIn("ts")}\n${use}`,
    "types.d.ts": textIn("dts"),
    "use.ts": use,
  });
  const flags = "--noEmit --strict --lib es5 code.ts types.d.ts use.ts";
  expect(tsc(flags.split(" ")).stdout).toBe("");
});

describe("a runtime is refused, with the place, for", () => {
  const ONE_NAME = "a statement at the top level must declare just one name";

  test.each([
    ["several names in a statement", "const a = 1, b = 2;", ONE_NAME],
    ["a pattern", "const { a } = { a: 1 };", ONE_NAME],
    ["a statement without a name", "Math.random();", ONE_NAME],
    ["a name that another file exports", "export const one = 2;", "another file exports one too"],
    ["a type and a value of one name", "type A = 1; const A = 1;", "A is declared twice"],
    ["a name that is not declared", "const a = () => process;", "process is not declared"],
    [
      "a whole module as a name",
      'import * as all from "../a.js"; const a = all.one;',
      "all is no declaration of the runtime",
    ],
    [
      "a text that renaming would change",
      'import { one } from "../a.js"; const a = [one, "$one"];',
      "$one is written here, and is also a name in the module",
    ],
  ])("%s", (_, code, reason) => {
    const { path } = folder({ "a.ts": "export const one = 1;", "b/c.ts": `export {};\n${code}` });
    expect(() => cutRuntime(path, [])).toThrow(`b/c.ts:2: ${reason}`);
  });
});
