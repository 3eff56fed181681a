import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { sketch, thrownBy } from "../support/helpers.js";
import { countByBruteForce } from "../support/oracles.js";
import {
  allStrings,
  asNative,
  grammars,
  seeded,
  TOKENS,
  withoutUselessRules,
} from "../support/random-grammars.js";

const texts = allStrings(TOKENS, 4);

test("the forest has as many trees as brute force counts", () => {
  const seen = { one: 0, several: 0, endless: 0 };
  const property = fc.property(grammars({ restrictions: true }), (grammar) => {
    const { parse, parseForest, ParseError, AmbiguityError } = compile(asNative(grammar));
    for (const text of texts) {
      const count = countByBruteForce(grammar.rules, text);
      if (count === 0) {
        expect(thrownBy(() => parse(text)).constructor, text).toBe(ParseError);
        continue;
      }
      const forest = parseForest(text);
      expect(forest.count, text).toBe(count === Infinity ? count : BigInt(count));
      seen[count === 1 ? "one" : count === Infinity ? "endless" : "several"]++;

      const trees = [];
      for (const tree of forest.trees()) if (trees.push(sketch(tree)) === 20) break;
      expect(trees.length, text).toBe(Math.min(count, 20));
      for (const tree of trees) expect(tree.replace(/[^a-z]/g, "")).toBe(text);

      if (count === 1) {
        parse(text);
      } else {
        const error = thrownBy(() => parse(text));
        expect(error, text).toBeInstanceOf(AmbiguityError);
        expect(error.readings.length).toBeGreaterThan(1);
        expect(new Set(error.readings).size, error.message).toBe(error.readings.length);
      }
    }
  });
  fc.assert(property, seeded(300));
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
});

test("an error stands at the first token that no parse takes, and lists just those that one does", () => {
  const property = fc.property(grammars(), (grammar) => {
    // A text is a prefix of a sentence if it matches these rules, in which a rule may stop early.
    const prefixRules = withPrefixes(withoutUselessRules(grammar).rules);
    const isPrefix = (text) => text === "" || countByBruteForce(prefixRules, text) > 0;
    const { parseForest } = compile(asNative(grammar));
    for (const text of allStrings(TOKENS, 3).filter(isPrefix)) {
      const expected = TOKENS.filter((token) => isPrefix(text + token));
      if (countByBruteForce(grammar.rules, text) > 0) expected.push("end of input");
      expect(thrownBy(() => parseForest(`${text}?`))).toMatchObject({
        offset: text.length,
        expected,
      });
    }
  });
  fc.assert(property, seeded(100));
});

/** `S` derives the prefixes of sentences; `S0`, `T0` and so on are the original rules. */
function withPrefixes(rules) {
  const whole = (symbol) => (TOKENS.includes(symbol) ? symbol : `${symbol}0`);
  return rules.flatMap(({ lhs, rhs }) => [
    { lhs: whole(lhs), rhs: rhs.map(whole) },
    ...rhs.map((last, index) => ({ lhs, rhs: [...rhs.slice(0, index).map(whole), last] })),
  ]);
}
