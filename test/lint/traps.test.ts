// What holds for every trap: sound grammars have none, and each warning is true of the real parser.
import fc from "fast-check";
import { expect, test } from "vitest";
import { corpus, lacksShared, shipped } from "../support/environment.js";
import { applied } from "../support/helpers.js";
import { seeded } from "../support/random-grammars.js";
import { accepted, trapsIn } from "./support.js";

test.each(["json", "lalr", "snake"])("%s.lalr has no trap", (name) => {
  expect(trapsIn(shipped(`${name}.lalr`))).toEqual([]);
});

test.skipIf(lacksShared)("the operators of awk only look suspect", () => {
  const suspects = corpus().filter(({ file }) => /awk/.test(file));
  expect(suspects).toHaveLength(3);
  for (const { file, source } of suspects) expect(trapsIn(source, { file }), file).toEqual([]);
});

test("the generated parser rejects an input just if its warning says so", () => {
  const skip = fc.constantFrom("/\\s+/", "/ +/", "/[ \\n]+/ /#.*\\n/", "/ |#|#\\d+/");
  const word = fc.constantFrom("/[a-z]+/", "/[a-z][a-z-]*/", "/[a-z]|[a-z]\\w+/");
  const number = fc.constantFrom("/\\d+/", "/\\d+\\.?\\d*/", "/\\d+|\\d+\\.\\d+/");
  const symbol = fc.constantFrom("W", "W", "N", "N", '"get"', '".."', '"."', '"->"', '"\\n"');
  const alternative = fc.array(symbol, { minLength: 1, maxLength: 3 }).map((all) => all.join(" "));
  const alternatives = fc.uniqueArray(alternative, { minLength: 2, maxLength: 4 });
  const codes = new Set();
  fc.assert(
    fc.property(skip, word, number, alternatives, (skips, W, N, bodies) => {
      const source = `%skip ${skips}\n%token W = ${W}\n%token N = ${N}\nS = ${bodies.join(" | ")} ;`;
      const traps = trapsIn(source).filter(({ input }) => input !== undefined);
      const inputs = traps.map(({ input }) => input);
      const parsed = traps.length > 0 ? accepted(source, inputs) : [];
      for (const { code, message, input, remedies } of traps) {
        codes.add(code);
        expect(parsed.includes(input), message).toBe(!message.endsWith("is an error"));
        for (const remedy of remedies) {
          const left = trapsIn(applied(source, remedy)).map((trap) => trap.message);
          expect(left).not.toContain(message);
        }
      }
    }),
    seeded(20),
  );
  expect(codes.size).toBeGreaterThan(2);
});
