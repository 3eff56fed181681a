import fc from "fast-check";
import { expect, test } from "vitest";
import { compileOnly, sketch, thrownBy } from "../../support/helpers.js";
import { countByBruteForce } from "../../support/oracles.js";
import { allStrings, asNative, grammars, seeded, TOKENS } from "../../support/random-grammars.js";

const texts = allStrings(TOKENS, 4);

test("the forest has as many trees as brute force counts", { tags: ["slow"] }, () => {
  const seen = { one: 0, several: 0, endless: 0 };
  const property = fc.property(grammars({ restrictions: true }), (grammar) => {
    const { parse, parseForest, ParseError, AmbiguityError } = compileOnly(
      ["parse", "parseForest", "ParseError", "AmbiguityError"],
      asNative(grammar),
    );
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
