import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { stripTypes } from "../../../src/emit/code/transpile.js";
import { analyze, compile } from "../../../src/index.js";

const ts = createRequire(import.meta.url)("typescript");

/** Each program leaves its result in `r`. */
const PROGRAMS = {
  "a constant": "namespace U { export const k = 2; } const r = U.k;",
  "the older keyword": "module U{export const k = 2} const r = U.k;",
  "no semicolons": `const before = 1
    namespace U
    {
      const hidden = 2
      export const a = hidden
        + before, { b, c: [d] } = { b: 2, c: [3] }
      export const f = (x: number) => x
      export const early = U.a
    }
    [0].pop()
    const r = U`,
  operators: "namespace U { export const k = [2 >= 1, 8 >> 1, 1 << 2, -1 >>> 28]; } const r = U;",
  "every declaration": `namespace U {
      export function f(a: string): string;
      export function f(a: unknown) { return a; }
      export abstract class C<T> { constructor(public x: T) {} }
      export enum E { a, b } export interface I {} export type T = 1; export declare const no: 1;
      export async function g() {}
    }
    const r = [Object.keys(U), U.f("x"), U.E.b];`,
  "variables that change": `namespace U { export let n = 0; export const next = () => ++n; }
    U.next(); const first = U.n; U.n = 10; const r = [first, U.next()];`,
  nesting: `namespace A.B.C { export const k = 1; }
    namespace A { export namespace B { export const j = C.k + 1; } namespace Own { export const x = 1; } }
    const r = A;`,
  "blocks that see each other": `const k = "outer";
    namespace U { export let k = 1; export const late = () => j; }
    namespace U { export const j = k++, o = { k }, f = (k: number) => k; }
    const r = [U.late(), U.o, U.f(7), U.k, k];`,
  "merging with others": `function f() { return f.k; } namespace f { export const k = 1; }
    class C {} namespace C { export const k = 2; }
    enum E { a } namespace E { export const k = a(); function a() { return 3; } }
    const r = [f(), C.k, E.k, E.a];`,
  "its own name inside": "namespace U { export const U = 1, $U = 2; } const r = U;",
  "types alone": `namespace U { export type T = 1; export namespace V { export interface I {} } }
    declare namespace D { const k: 1; } const U = 1, r = [U, typeof D];`,
  "an alias": "namespace U { export const k = 2; } import k = U.k; const r = k;",
  "the word elsewhere":
    'const namespace = "namespace U { a }", module = { namespace }; const r = module;',
};

const run = (code) => JSON.stringify(new Function(`${code}\nreturn r;`)());

test.each(Object.entries(PROGRAMS))("%s: as the compiler has it, on the same lines", (_, code) => {
  const compilerOptions = { target: ts.ScriptTarget.ES2022 };
  const stripped = stripTypes(code, "esm");
  expect(run(stripped)).toBe(run(ts.transpileModule(code, { compilerOptions }).outputText));
  expect(stripped.split("\n")).toHaveLength(code.split("\n").length);
});

test("an exported namespace reaches actions and users, and its members are no exports", () => {
  const source = `%code { export namespace U { export const stream = 2 >= 1 ? 2 : 0; } }
    S = "a" { return U.stream; } ;`;
  const parser = compile(source);
  expect(analyze(source).diagnostics).toEqual([]);
  expect([parser.parse("a"), parser.U.stream, typeof parser.stream]).toEqual([2, 2, "function"]);
});
