import { expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { inFiles, NAMES } from "../support/helpers.js";

const PRELUDE = `${NAMES}%code {
  import path, { join as glue } from "node:path";
  import * as os from "node:os";
  declare const INJECTED: string;
}
%code {
  export const { limit, sizes: [small] } = { limit: 1, sizes: [2] };
  function helper(inner: number) { return inner; }
  enum Kind { One }
  class Binary {}
}
`;

function warningsIn(source, options = {}) {
  return analyze(source, { effort: 0, ...options }).diagnostics;
}

const inAction = (code) => warningsIn(`${PRELUDE}S = left:NAME (else:NAME)? { ${code} } ;`);

test.each([
  ["return left * c;", "nothing declares c", "the labels here are: left, else_"],
  ["return { lefft };", "nothing declares lefft; did you mean left?", undefined],
  ["return `${$txt}`;", "nothing declares $txt; did you mean $text?", undefined],
  ["return Nubmer(left);", "nothing declares Nubmer; did you mean Number?", undefined],
  ["return $1;", "nothing declares $1", expect.stringContaining("label one")],
  ["$$ = left;", "nothing declares $$", "give the value with return"],
  ["return $left;", "nothing declares $left", "a label takes no $"],
  ["return NAME;", "nothing declares NAME", "label the symbol, as in value:NAME"],
  ["return $next;", "nothing declares $next", "only guards and externals have $next"],
  ["return left ? (left) : name;", "nothing declares name", expect.any(String)],
])("%s gets a warning", (code, message, help) => {
  const found = inAction(code).map((one) => [one.severity, one.message, one.help]);
  expect(found).toEqual([["warning", message, help]]);
});

test.each([
  "return [left, else_, $text, $start, $fail, undefined, NaN, arguments, parse, ParseError];",
  "return [path, glue, os, INJECTED, limit, small, helper, Kind.One, new Binary()];",
  "return [process.env, Buffer, require, window, document.body, HTMLElement, new Text(), fetch];",
  "const { a, b: [c, ...d], e = a } = left.f; let g, h; var i; return { a, c, d, e, g, h, i, j: 1 };",
  "return [(a, { b }, ...c) => a + b + c, d => d, async e => e, function f(g) { return f(g); }];",
  "try { for (const a of []) a; } catch ({ message }) { return message; }",
  "outer: for (;;) { inner: while (true) { if (left) continue outer; break inner; } }",
  "class A<T> { b?: T; #c = 1; get d() { return this.#c; } e(f: T) { return f; } } return A;",
  "type A = { b(c: D): E }; enum F { G } return [left as unknown as A, F.G, left?.h];",
  "return { get a() { return 1; }, b() {}, async *c() {}, [left]: /d/.source };",
  'return typeof MAYBE === "undefined" ? 0 : MAYBE;',
])("%s gets none", (code) => expect(inAction(code)).toEqual([]));

test("guards, externals, effects and the actions of tokens and groups are checked", () => {
  const source = `%token A = "a" when { return one; } { return two; }
    %external B { return three; }
    S = A (B { return four; }) %effect { return five; } ;`;
  const places = warningsIn(source).map(({ start, end }) => source.slice(start, end));
  expect(places).toEqual(["one", "two", "three", "four", "five"]);
});

test("a name is found where composition has renamed others", () => {
  const files = {
    "base.lalr": '%code { const f = 1; }\nS = "a" { return f; } ;',
    "g.lalr": '%extends "./base.lalr"\n%code { const f = 2; }\nS |= "b" { return f + wrong; } ;',
  };
  const [source, options] = inFiles(files);
  const places = warningsIn(source, options).map(({ start, end }) => source.slice(start, end));
  expect(places).toEqual(["wrong"]);
});
