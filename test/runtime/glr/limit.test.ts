import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { BLANKS, thrownBy } from "../../support/helpers.js";

const SUMS = 'Sum = Sum "+" Sum | "n" ;';
const PALINDROMES = 'P = "a" P "a" | "b" P "b" | ;';
const sum = (operands, plus = "+") => Array(operands).fill("n").join(plus);

function catalan(n) {
  let result = 1n;
  for (let k = 0n; k < n; k++) result = (result * 2n * (2n * k + 1n)) / (k + 2n);
  return result;
}

describe("the default limit lets pass", { tags: ["slow"] }, () => {
  test("300 operands, with an exact count", () => {
    expect(compile(SUMS).parseForest(sum(300)).count).toBe(catalan(299n));
  });

  test("a palindrome in which every place could be the middle", () => {
    expect(compile(PALINDROMES).parseForest("a".repeat(1_000)).count).toBe(1n);
  });
});

describe("a low limit", () => {
  const limits = { glrSteps: 500_000 };
  const parser = compile(`${BLANKS}Sums = (Sum ";")* ;\n${SUMS}`, { limits });

  test("lets pass any length of text that is only locally ambiguous", () => {
    expect(parser.parseForest(`${sum(4)};`.repeat(5_000)).count).toBe(5n ** 5_000n);
  });

  test("lets pass a fork that only the last token settles", () => {
    const source = 'S = A* "x" | B* "y" ; A = "n" ; B = "n" ;';
    const { parse } = compile(source, { limits: { glrSteps: 1_000_000 } });
    expect(parse(`${"n".repeat(30_000)}y`)[0]).toHaveLength(30_000);
  });

  test.each(["parse", "parseTree", "parseForest", "recover", "expected", "trace"])(
    "stops %s, and names the place, the rule and the limit",
    (name) => {
      const error = thrownBy(() => [...parser[name](`n;\n${sum(1_000)};`, { file: "in.txt" })]);
      expect(error).toBeInstanceOf(RangeError);
      expect(error).toMatchObject({ limit: "glrSteps", line: 2 });
      expect(error.message).toMatch(/^in\.txt:2:\d+: .*Sum on line 3 [^]*glrSteps=N/);
    },
  );

  test("is not put off by long blanks", () => {
    const text = sum(1_000, `+${" ".repeat(1_000)}`);
    expect(thrownBy(() => parser.parse(text)).limit).toBe("glrSteps");
  });

  test("is not put off by repairs", () => {
    const text = Array(100).fill(sum(10)).join("++");
    expect(thrownBy(() => parser.recover(text)).limit).toBe("glrSteps");
  });

  test("stops effects that keep stacks apart", () => {
    const effect = (letter) => `"n" %effect { return $context + "${letter}"; }`;
    const source = `%context string = ""\nS = (A | B)* ; A = ${effect("a")} ; B = ${effect("b")} ;`;
    expect(thrownBy(() => compile(source, { limits }).parse("n".repeat(60))).limit).toBe(
      "glrSteps",
    );
  });

  test("can be lifted", () => {
    const { parseForest } = compile(SUMS, { limits: { glrSteps: Infinity } });
    expect(parseForest(sum(150)).count).toBe(catalan(149n));
  });
});
