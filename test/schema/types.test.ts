import { expect, test } from "vitest";
import { compile, generate } from "../../src/index.js";
import { folder } from "../support/helpers.js";

const ENDLESS = 'A = A "c" ;';

test.each([
  ["S = A? ;", "", null],
  ['S = ("a" | A) ;', "a", "a"],
  ["S = A* ;", "", []],
  ['S = List<A, ","> ;', "", []],
  ['S = List<"a", A> ;', "a", ["a"]],
  ['S = @T<A>? "b" ; T<X> = X ;', "b", null],
  ['S = U? ; U = (S "x" | A) ;', "x", [null, "x"]],
  ['S = x:(y:A -> Inner)? "b" ;', "b", { x: null }],
  ['S = x:(y:A { return y; })? "b" ;', "b", { x: null }],
  [`S = ${'"a"? A? '.repeat(4)} last:A? "b" ;`, "aaaab", { last: null }],
])("an option may mention a rule that matches no input: %s", (rules, text, value) => {
  expect([compile(`${rules} ${ENDLESS}`).parse(text)]).toMatchObject([value]);
});

test("the types of such a grammar compile", { tags: ["slow"] }, () => {
  const source = `S = x:Maybe y:A* z:(w:A -> Inner)? v:(u:A { return u; })? ; Maybe = A? ; ${ENDLESS}`;
  const { tsc } = folder({ "p.ts": generate(source, { format: "ts", only: ["parse"] }).code });
  const flags = "--noEmit --strict --noUnusedLocals --target es2020 --lib es2020 p.ts";
  expect(tsc(flags.split(" "))).toMatchObject({ stdout: "", status: 0 });
});
