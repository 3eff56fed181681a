// The declaration file says of `%code` what the compiler infers from the `.ts` output.
import { expect, test } from "vitest";
import { generate } from "../../../src/index.js";
import { folder } from "../../support/helpers.js";

const CODE = `
  import { helper } from "./untyped.js";
  import { type Env, limit } from "./env.js";
  const OPS = ["+", "-"] as const
  export type Op = (typeof OPS)[number]
  const MORE = [...OPS, -1, { deep: [true] }] as const;
  export type More = typeof MORE;
  const LEVELS = { low: 1, "very high": 2n, OPS } satisfies object;
  export type Level = keyof typeof LEVELS;
  const brand = Symbol("brand");
  export interface Branded { [brand]: Env } export interface Next { n: typeof limit }
  (() => helper())();

  export class Box<T, U extends string = "u"> implements Iterable<T> {
    static readonly kind = "box";
    static { helper(); }
    #secret = 1;
    private hidden = 2;
    count = 0
    label?: U
    get: string[] = []
    constructor(public readonly value: T, private other = 1, size?: number) {}
    map<V>(f: (value: T) => V): Box<V> { return new Box(f(this.value)); }
    pick(a: string): string;
    pick(a: number): number;
    pick(a: unknown) { return a; }
    get size(): number { return this.#secret + this.hidden + this.other; }
    set size(n: number) { this.count = n; }
    async clear() { this.count = 0; }
    shape(): { a: 1 } { return { a: 1 }; }
    *[Symbol.iterator](): Iterator<T> { yield this.value; }
  }
  abstract class Base { abstract run(): number; protected note = ""; }
  export class Derived extends Base { run() { return 1; } own = true; }
  export class Failure extends Error { code = 7; }

  export function twice(text: string, times = 2, ...rest: boolean[]): string { return text; }
  export function isOp(x: unknown): x is Op { return true; }
  export function over(a: 1): 1;
  export function over(a: 2): 2;
  export function over(a: number) { return a; }
  export function later({ a }: { a: 1 } = { a: 1 }, b: string) {}
  export const arrow = async <T,>(x: T): Promise<T> => x, named = function (n: number) {};
  export const table = new Map<string, Op>(), pattern = /x/, words = ["a", "b"], cast = helper() as Op;
  export let mutable = "text";
  export const enum Color { red = 1 << 1 }
  export namespace Units { const base = 1; export const inch = 25.4; export type Base = typeof base; }
  const made = helper(), Mixed = helper();
  export const part = made.part, whole = [...made] as const, url = import.meta.url;
  export class Child extends Mixed {}
  const renamed = 3;
  export { renamed as three };
  export * from "./env.js";
  export default { version: 1 };
  declare global { interface Added { a: 1 } }`;

const SAME_TYPES = `Op More Level Next Units.Base`.split(" ");
const SAME_VALUES = `twice isOp over later arrow named table pattern words cast mutable Units.inch
  three limit default Box.kind`.split(/\s+/);
const SAME_MEMBERS = "value count label get pick size clear shape".split(" ");

test("classes, functions, constants and namespaces have their types", { tags: ["slow"] }, () => {
  const { code, types } = generate(
    `%code { ${CODE} }
    S: Box<string> = "a" { return new Box($text); } ;`,
    { only: ["parse"] },
  );
  const comparisons = [
    ...SAME_TYPES.map((name) => `a.${name}, b.${name}`),
    ...SAME_VALUES.map((name) => `typeof a.${name}, typeof b.${name}`),
    ...SAME_MEMBERS.map((name) => `a.Box<1>["${name}"], b.Box<1>["${name}"]`),
    "keyof a.Box<1>, keyof b.Box<1>",
    "keyof a.Derived, keyof b.Derived",
    "ConstructorParameters<typeof a.Box>, ConstructorParameters<typeof b.Box>",
    'a.Failure["code" | "message"], b.Failure["code" | "message"]',
    "keyof typeof a, keyof typeof b",
    "ReturnType<typeof b.parse>, b.Box<string>",
  ];
  const { tsc } = folder({
    "package.json": '{ "type": "module" }',
    "env.ts": "export interface Env { depth: number } export const limit = 9;",
    "untyped.d.ts": "export declare function helper(): any;",
    "a.ts": code,
    "b.d.ts": types,
    "use.ts": `import * as a from "./a.js";
      import * as b from "./b.js";
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      ${comparisons.map((pair) => `true satisfies Same<${pair}>;`).join("\n")}
      export const length: number = b.parse("a").map((text) => text.length).value + b.Color.red;`,
  });
  expect(tsc("--noEmit --strict --module nodenext use.ts".split(" ")).stdout).toBe("");
  expect(types).not.toContain("untyped");
});

test("a type that is not written is unknown, or any with a warning where that would not compile", () => {
  const { lalrus, read } = folder({
    "g.lalr": `%code {
      export const size = "ab".length;
      const NAMES = "a b".split(" "); }
      S: (typeof NAMES)[number] = "a" { return NAMES[0]; } ;`,
  });
  const { status, stderr } = lalrus(["generate", "g.lalr", "-o", "p.mjs"]);
  expect(read("p.d.mts")).toContain("const size: unknown;\n\ndeclare const NAMES: any;");
  expect(stderr).toMatch(/^warning\[untold-type\]: the type of NAMES[^]*g\.lalr:3:13/);
  expect(status).toBe(0);
});

test("the compiler can declare a rule that has the name of an export", { tags: ["slow"] }, () => {
  const { code } = generate('S = match | "s" ; match = name:"n" ;', { only: ["parse", "match"] });
  const flags = "--strict --declaration --emitDeclarationOnly p.ts".split(" ");
  expect(folder({ "p.ts": code }).tsc(flags).stdout).toBe("");
});
