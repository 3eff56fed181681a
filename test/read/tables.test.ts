// `%conflicts`, `%lr` and `%midrule`.
import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { inFiles, sketch } from "../support/helpers.js";

const SUMS = 'E = E "+" E | "n" ;';
const treeOf = (source, text, options) => sketch(compile(source, options).parseTree(text));

test("%conflicts and %lr say what the options do, and yield to them", () => {
  const source = `%conflicts yacc\n%lr lalr\n${SUMS}`;
  expect(treeOf(source, "n+n+n")).toBe("E(E(n) + E(E(n) + E(n)))");
  expect(analyze(source).tables).toMatchObject({ lr: "lalr", conflicts: "yacc" });
  const options = { lr: "ielr", conflicts: "glr" };
  expect(analyze(source, options).tables).toMatchObject(options);
  expect(() => compile(`%conflicts error\n${SUMS}`)).toThrow(/conflict/);
});

test("they are inherited, but not imported", () => {
  const base = `%conflicts yacc\n${SUMS}`;
  const policyOf = (main) =>
    analyze(...inFiles({ "base.lalr": base, "main.lalr": main })).tables.conflicts;
  expect(policyOf('%extends "./base.lalr"')).toBe("yacc");
  expect(policyOf('%extends "./base.lalr"\n%conflicts glr')).toBe("glr");
  expect(policyOf('%import "./base.lalr"\nS = E ;')).toBe("glr");
});

test("an addition stands where it is written", () => {
  const source = '%conflicts yacc\nS = A | B ; B = "x" ; A = "x" | "y" ; B |= "y" ;';
  expect(["x", "y"].map((text) => treeOf(source, text))).toEqual(["S(B(x))", "S(A(y))"]);
});

test("a %midrule is empty, no node and no start rule", () => {
  const source = '%midrule M\nS = "a" M "b" ;';
  expect(treeOf(source, "ab")).toBe("S(a b)");
  expect(compile(source).parse("ab")).toEqual(["a", null, "b"]);
});

test.each([
  ["%conflicts shift", "expected glr, yacc or error but found `shift`"],
  ["%lr", "expected lalr, ielr or canonical but found the end of the line"],
  ["%lr lalr\n%lr ielr", "%lr is given twice"],
  ['%midrule M\nM |= "a" ;', "M is a %midrule, and so is empty"],
  ["%midrule M\n%start M", "%start takes a rule without parameters, and M is none"],
])("%j is an error", (header, message) => {
  const errors = analyze(`${header}\nS = "a" ;`).diagnostics.filter(
    (one) => one.severity === "error",
  );
  expect(errors).toMatchObject([{ message }]);
});
