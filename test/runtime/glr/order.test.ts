// Readings have the numbers that `check` gives them, and brackets that are not the text's own.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { BLANKS, sketch, thrownBy } from "../../support/helpers.js";
import { countByBruteForce } from "../../support/oracles.js";
import { allStrings, asNative, grammars, seeded, TOKENS } from "../../support/random-grammars.js";

const readingsOf = (rules, text) => thrownBy(() => compile(BLANKS + rules).parse(text)).readings;

test("the reading that shifts is the first, for every entry point", () => {
  const rules = 'S = "if" S | "if" S "else" S | "x" ;';
  const { parseForest, recoverTree } = compile(BLANKS + rules);
  const text = "if if x else x";
  const nearest = "S(if S(if S(x) else S(x)))";
  expect(readingsOf(rules, text)).toEqual(["if [if x else x]", "if [if x] else x"]);
  expect(sketch(parseForest(text).trees().next().value)).toBe(nearest);
  expect(sketch(recoverTree(text).value)).toBe(nearest);
});

test("the earlier rule is the first, and names stand apart from the text", () => {
  expect(readingsOf('S = "a" B | "a" A ; A = "x" ; B = "x" ;', "ax")).toEqual(["a A[x]", "a B[x]"]);
});

test("brackets that the text has are not used to show it", () => {
  const rules = 'E = E "+" E | "[" "]" | "⟦" | "x" ;';
  expect(readingsOf(rules, "[]+x+x")).toEqual(["[]+⟦x+x⟧", "⟦[]+x⟧+x"]);
  expect(readingsOf(rules, "[]+⟦+x")).toEqual(["[]+«⟦+x»", "«[]+⟦»+x"]);
});

test("trees come in the order of their steps", { tags: ["slow"] }, () => {
  const property = fc.property(grammars(), (grammar) => {
    const keys = grammar.rules.map(({ lhs, rhs }) => [lhs, ...rhs].join());
    // A tree does not tell two like rules apart.
    const rules = grammar.rules.filter((_, index) => keys.indexOf(keys[index]) === index);
    const { parseForest } = compile(asNative({ ...grammar, rules }));
    /** A shift is "0", and a reduction the letter of its rule. */
    const stepsOf = (tree) => {
      if ("text" in tree) return "0";
      const key = [tree.symbol, ...tree.children.map((child) => child.text ?? child.symbol)].join();
      return tree.children.map(stepsOf).join("") + String.fromCharCode(65 + keys.indexOf(key));
    };
    for (const text of allStrings(TOKENS, 4)) {
      const count = Number(countByBruteForce(rules, text));
      if (count < 2 || count > 100) continue;
      const steps = [...parseForest(text).trees()].map(stepsOf);
      expect(new Set(steps).size).toBe(count);
      expect(steps).toEqual(steps.toSorted());
    }
  });
  fc.assert(property, seeded(25));
});
