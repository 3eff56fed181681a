import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { compile } from "../../src/index.js";
import { Interpreter } from "../../src/interpret/interpreter.js";
import { readerOn } from "../../src/interpret/readings.js";
import { NAMES } from "../support/helpers.js";
import { outcomeOf, overlappingGrammars, sourceOf } from "../support/overlapping-grammars.js";
import { allStrings, seeded } from "../support/random-grammars.js";

const interpreterOf = (source, options = {}) =>
  new Interpreter(build(source, options, new Problems()));

test(
  "it reads every short text as the generated parser does, preferences included",
  { tags: ["slow"] },
  () => {
    const seen = { rejected: 0, ambiguous: 0, parsed: 0 };
    const modifiers = fc.array(fc.constantFrom("", "", "", "%prefer", "%avoid", "%prefer 2"));
    const cases = overlappingGrammars({ precedence: true, restrictions: true });
    const property = fc.property(cases, modifiers, (one, preferences) => {
      const source = sourceOf(one).replace(/ \| /g, (bar) => ` ${preferences.pop() ?? ""}${bar}`);
      const interpreter = interpreterOf(source);
      const { symbols } = interpreter.built.tables.grammar;
      const show = ({ symbol, start, end, children }) =>
        `${symbols[symbol].name}:${start}-${end}(${children.map(show).join(" ")})`;
      const parser = compile(source);

      for (const digits of allStrings(Object.keys(one.lexicon.pieces), 4)) {
        const text = [...digits].map((digit) => one.lexicon.pieces[digit]).join("");
        const { kind, trees } = readerOn(interpreter)(text, 0, 2);
        if (kind === "unknown") continue;
        const outcome = outcomeOf(parser, text);
        const expected = typeof outcome === "string" ? outcome : "rejected";
        const found = !trees ? kind : trees.length > 1 ? "ambiguous" : show(trees[0].children[0]);
        expect(found, `${source}\n${text}`).toBe(expected);
        seen[found in seen ? found : "parsed"]++;
      }
    });
    fc.assert(property, seeded(40));
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(10);
  },
);

test("a text in which a guard has a say is unknown, and any other is not", () => {
  const source = `${NAMES}%token TYPE = /[A-Z]+/ when { throw new Error("ran"); }\nS = NAME | TYPE ;`;
  const interpreter = interpreterOf(source);
  const { terminals } = interpreter.built.tables.grammar;
  expect(terminals[interpreter.parse("T").hook].name).toBe("TYPE");
  expect(interpreter.parse("t").kind).toBe("accepted");
});

test("a Yacc grammar takes its defaults, unless all actions are to be followed", () => {
  const source = "%%\ns: a 'x' 'y' | b 'x' 'z'; a: 'k'; b: 'k';";
  const { built } = interpreterOf(source, { file: "g.y" });
  expect(new Interpreter(built).parse("k x z")).toMatchObject({ kind: "rejected", at: 4 });
  expect(new Interpreter(built, true).parse("k x z").kind).toBe("accepted");
});

test("a long text overflows no stack", () => {
  const read = readerOn(interpreterOf(`${NAMES}S = NAME S %prefer | ;`));
  expect(read("a ".repeat(50_000), 0, 2).trees).toHaveLength(1);
});
