// A module's newer names give way to the grammar's own. `test/released` has more such cases.
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { GLOBALS } from "../../src/emit/exports.js";
import { analyze, compile, generate } from "../../src/index.js";
import { folder } from "../support/helpers.js";
import { drain } from "../runtime/stream/support.js";

test("the runtime claims no global that the first release left to grammars", () => {
  const released = `Array BigInt Error Generator Infinity Int32Array IterableIterator JSON Map Math
    Number Object Pick RangeError ReadonlyMap Set TypeError Uint16Array Uint8Array undefined`;
  expect(released.split(/\s+/)).toEqual(expect.arrayContaining(GLOBALS));
  expect(GLOBALS).toContain("Math");
});

const STRICT = "--noEmit --strict --target es2020 --lib es2020".split(" ");

const NAMES = `Record Boolean RegExp Promise Reader Chunks StreamOptions RuleValues AsyncGenerator
  Symbol TextDecoder`.split(/\s+/);

/** With a guard and a fork, a module has the most of the runtime. */
const SCANNING = `%token X = "x" when { return $reader.readWhile(/x/, $start) !== ""; }
  Fork = One X X "1" | Two X X "2" ; One = "f" ; Two = "f" ;`;

const HIDING = `%code {
    const Symbol = 1, Promise = 2, TextDecoder = 3, RegExp = 4, Boolean = 5, String = 6;
    export class Reader { own = Symbol + Promise + TextDecoder + RegExp + Boolean + String; }
  }
  All = Top* ;
  Top: number = "é" { return new Reader().own; } | Fork { return 0; } ;
  ${SCANNING}`;

test("`%code` may hide the globals that a stream needs", async () => {
  expect(analyze(HIDING).diagnostics.map(({ code }) => code)).not.toContain("hidden-global");
  const { stream, parsePrefix } = compile(HIDING);
  const bytes = [...new TextEncoder().encode("éfxx2é")].map((byte) => Uint8Array.of(byte));
  expect(await drain(stream(bytes, { each: "Top" }))).toEqual({ records: [21, 0, 21] });
  expect(parsePrefix("é!")).toEqual({ value: [21], end: 1 });
});

test(
  "rules and nodes keep the names of newer types, and the module compiles",
  { tags: ["slow"] },
  () => {
    const rules = generate(`S = ${NAMES.join(" | ")} | Fork ;
    ${NAMES.map((name) => `${name} = "${name}" ;`).join("\n")}\n${SCANNING}`);
    // This one has the driver that is written out.
    const nodes = generate(`S = ${NAMES.map((name) => `"${name}" -> ${name}`).join(" | ")} ;`);
    const user = (from, part) => `import type * as g from "./${from}.js";
    export const names: [${NAMES.map((name) => `g.${name}${part}`)}] = ${JSON.stringify(NAMES)};`;
    const files = {
      "rules.ts": rules.code,
      "nodes.ts": nodes.code,
      "hiding.ts": generate(HIDING).code,
      "declared-rules.d.ts": rules.types,
      "declared-nodes.d.ts": nodes.types,
      "one.ts": user("rules", ""),
      "two.ts": user("declared-rules", ""),
      "three.ts": user("nodes", '["type"]'),
      "four.ts": user("declared-nodes", '["type"]'),
    };
    expect(folder(files).tsc([...STRICT, ...Object.keys(files)]).stdout).toBe("");
  },
);

test("a rule shares its name with a function, even if `%code` has that name too", () => {
  const { code, types } = generate(
    `%code { class parsePrefix {} class walk {} }
    S = parsePrefix | walk ; parsePrefix = "a" ; walk = "b" -> match ;`,
    { only: ["parsePrefix", "match"] },
  );
  const user = (from) => `import { match, parsePrefix, type walk } from "./${from}.js";
    export const values: [parsePrefix, walk["type"], match["type"]] = ["a", "match", "match"];
    export const functions: Function[] = [parsePrefix, match];`;
  const files = { "p.ts": code, "d.d.ts": types, "one.ts": user("p"), "two.ts": user("d") };
  expect(folder(files).tsc([...STRICT, ...Object.keys(files)]).stdout).toBe("");
});

/** A compiler refuses a module that exports a name twice. */
function exportsOf(code) {
  const generated = generate(`%code { ${code} }\nS = "a" ;`, { format: "esm", only: ["stream"] });
  const module = { exports: {} };
  const commonJs = transformSync(generated.code, { format: "cjs" }).code;
  new Function("module", "require", commonJs)(module, () => ({ __esModule: true, own: "own" }));
  return module.exports;
}

test.each([
  'export const first = () => { const n = 1; return n; }, stream = "own";',
  'export const first = [1] as const, stream = "own";',
  'export const { stream } = { stream: "own" };',
  'export let [, { a: stream }] = [0, { a: "own" }];',
  'export /* as before */ const stream = "own";',
  'const stream = "own"; export { stream /* as before */ };',
  'const own = "own"; export {\n own as stream // as before\n};',
  'export const first = function () {}, second = class {}, stream = "own";',
  'export async function stream() {}\nstream.toString = () => "own";',
  'export { own as stream } from "./own.js";',
])("`%s` takes the place of the module's export", (code) => {
  expect(String(exportsOf(code).stream)).toBe("own");
});

test("so does a whole module of that name", () => {
  expect(exportsOf('export * as stream from "./own.js";').stream.own).toBe("own");
});

test.each([
  "// export const stream = 1;\n",
  'export const help = "export { stream }" + `export const stream`;',
  "export const first = 1\nconst stream = 2",
  "export const first = function stream() {};",
  "export const first = 1\nfunction stream() {}",
  'export const first = 1\nimport { stream } from "./own.js"',
  "export const { stream: first } = { stream: 1 };",
  "const stream = 1; export { stream as first };",
])("`%s` leaves it", (code) => {
  expect(exportsOf(code).stream.name).toMatch(/^\$stream/);
});
