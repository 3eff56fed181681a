import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { BLANKS, inFiles, sketch } from "../support/helpers.js";

function checked(rules) {
  const { ok, counts, diagnostics } = analyze(BLANKS + rules, { effort: 0 });
  return [ok, counts.distinct, ...diagnostics.map(({ code }) => code)];
}

const MANY_OPTIONS = [..."abcdefgh"].map((letter) => `"${letter}"?`).join(" ");

test.each([
  ['S = "if" S %expect | "if" S "else" S | "x" ;', [true, 0]],
  ['S = "if" S ("else" S | %expect) | "x" ;', [true, 0]],
  ['S = "if" S ("else" S %expect)? | "x" ;', [false, 1, "useless-expect"]],
  ['S = "if" S %expect | "if" S "else" S | "x" | "(" E ")" ; E = E E | "e" ;', [false, 1]],
  ['S = "if" S %expect | "if" S "else" S | "(" E ")" ; E = E E | "e" ;\n%expect 1', [true, 1]],
  ['S = A | B | C ; A = "x" %expect ; B = "x" ; C = "x" ;', [false, 1]],
  ['S = A | B | C ; A = "x" %expect ; B = "x" %expect ; C = "x" ;', [true, 0]],
  ['S = ("x"+)+ %expect ;', [true, 0]],
  ['S = List<"x", ","> ("," "x")* %expect ;', [true, 0]],
  ['S = "x" %expect ;', [true, 0, "useless-expect"]],
  ['S = P<"x"> "x"? "!" | P<"y"> ; P<T> = T "x"? %expect ;', [true, 0]],
  [`S = A "h"? ; A = "x" ${MANY_OPTIONS} %expect ;`, [true, 0]],
  [`S = A "h"? ; A = ("x" %expect) ${MANY_OPTIONS} ;`, [true, 0]],
  [`S = A "h"? ; A = ("x" %expect | "y") ${MANY_OPTIONS} ;`, [false, 1]],
])("the conflicts that count in %s", (rules, outcome) => expect(checked(rules)).toEqual(outcome));

test("an inherited %expect that is not needed gets no warning", () => {
  const files = { "base.lalr": 'S = "x" %expect ;', "g.lalr": '%extends "./base.lalr"' };
  expect(analyze(...inFiles(files)).diagnostics).toEqual([]);
});

test.each([
  ['S = "x"\n%expect 3\nT = "y" ;', { message: "S needs a `;` at its end" }],
  ['S = "x" %expect 3 ;', { help: "on an alternative, %expect takes no number" }],
  ['S = "x" %prefer 0 ;', { code: "bad-weight" }],
])("%j is refused", (rules, error) => expect(analyze(rules).diagnostics[0]).toMatchObject(error));

test.each([
  ["%prefer", "%prefer 2", "B"],
  ["%prefer 3", "%prefer 2", "A"],
  ["%avoid 2", "%avoid", "B"],
])("of %s and %s, the greater weight wins", (first, second, winner) => {
  const { parseTree } = compile(`S = A ${first} | B ${second} ; A = "x" ; B = "x" ;`);
  expect(sketch(parseTree("x"))).toBe(`S(${winner}(x))`);
});

test("arguments that differ only in a weight make different instances", () => {
  const rules = "S = P<(A %prefer 2 | B %prefer)> P<(A %prefer | B %prefer 2)> ; P<T> = T ;";
  const { parseTree } = compile(`${rules} A = "x" ; B = "x" ;`);
  expect(parseTree("xx").children.map((one) => one.children[0].symbol)).toEqual(["A", "B"]);
});
