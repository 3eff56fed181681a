// A grammar and its conversion, on every short input.
import fc from "fast-check";
import { expect, test } from "vitest";
import { convert } from "../../src/index.js";
import { compileOnly, sketch } from "../support/helpers.js";
import { allStrings, grammars, seeded, TOKENS } from "../support/random-grammars.js";

const INPUTS = allStrings(TOKENS, 4).map((letters) => [...letters].join(" "));

/** T and U compete for each token, so either may have to stand above the other. */
const RIVALS = ["T", "U"].flatMap((name) => [
  { lhs: "S", rhs: [name] },
  ...TOKENS.map((token) => ({ lhs: name, rhs: [token] })),
]);

/** Each rule gets a random place in the file, and some an action in their middle. */
const scattered = fc
  .tuple(
    grammars({ precedence: true }),
    fc.noBias(fc.array(fc.tuple(fc.nat(99), fc.nat(11)), { minLength: 20, maxLength: 20 })),
    fc.constantFrom("", "", "", "%define lr.type ielr", "%glr-parser", "%no-default-prec"),
    fc.constantFrom([], [], RIVALS),
  )
  .map(([{ rules, levels }, dice, directive, rivals]) => {
    const lines = [...rules, ...rivals].map(({ lhs, rhs, prec }, index) => {
      const [place, action] = dice[index];
      const symbols = action < rhs.length ? rhs.toSpliced(action, 0, "{ f(); }") : rhs;
      return { place, text: `${lhs}: ${symbols.join(" ")}${prec ? ` %prec ${prec}` : ""} ;` };
    });
    return [
      `%token ${TOKENS.join(" ")}`,
      directive,
      "%start S",
      ...levels.map(({ token, associativity }) => `%${associativity} ${token}`),
      "%%",
      ...lines.sort((a, b) => a.place - b.place).map(({ text }) => text),
    ].join("\n");
  });

function outcomesOf(source, file) {
  const { parseTree } = compileOnly(["parseTree"], source, { file });
  return INPUTS.map((input) => {
    try {
      return `${input}: ${sketch(parseTree(input))}`;
    } catch (error) {
      if (!/^(Parse|Ambiguity)Error$/.test(error.name)) throw error;
      return `${input}: ${error.name}`;
    }
  });
}

test("a Yacc grammar and its conversion give the same trees", { tags: ["slow"] }, () => {
  const sources = [];
  let trees = 0;
  const property = fc.property(scattered, (original) => {
    const { source } = convert(original, { file: "g.y" });
    const expected = outcomesOf(original, "g.y");
    expect(outcomesOf(source, "g.lalr"), source).toEqual(expected);
    sources.push(source);
    trees += expected.filter((outcome) => outcome.includes("(")).length;
  });
  fc.assert(property, seeded(100));
  expect(trees).toBeGreaterThan(300);
  for (const feature of ["%conflicts yacc", "%lr lalr", "%midrule", "|="]) {
    expect(sources.filter((source) => source.includes(feature)).length, feature).toBeGreaterThan(2);
  }
});
