import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { describeTables } from "../../src/report/tables.js";
import { lacksBison, lacksShared, sharedTool } from "../support/environment.js";
import { compileOnly, folder, sketch } from "../support/helpers.js";
import {
  allStrings,
  asNative,
  asYacc,
  grammars,
  seeded,
  TOKENS,
  withoutUselessRules,
} from "../support/random-grammars.js";

/** The states in the order of a walk from the first, so that their numbers do not matter. */
function canonicalForm(stateAt) {
  const order = [0];
  const form = [];
  for (const state of order) {
    const { moves, reductions } = stateAt(state);
    const edges = moves.sort().map(([symbol, target]) => {
      if (!order.includes(target)) order.push(target);
      return `${symbol} to ${order.indexOf(target)}`;
    });
    form.push([...edges, ...reductions.sort()]);
  }
  return form;
}

test.skipIf(lacksBison || lacksShared).each([
  ["lalr", "lalr", (grammar) => grammar],
  // Given a useless rule, Bison 3.8 can lose lookaheads in its canonical tables.
  ["canonical", "canonical-lr", withoutUselessRules],
])(
  "%s tables have the states and actions of Bison's",
  { tags: ["slow"] },
  async (lr, bisonName, prepare) => {
    const { bisonAutomaton } = await sharedTool("lib/bison.mjs");
    const { path, write } = folder();
    const property = fc.property(grammars({ precedence: true }).map(prepare), (grammar) => {
      write("g.y", asYacc(grammar));
      const theirs = bisonAutomaton(join(path, "g.y"), bisonName);
      const { tables } = build(asYacc(grammar), { file: "g.y", lr }, new Problems());
      const ours = describeTables(tables);
      const named = (token, { lhs, rhs }) => `on ${token} ${lhs}: ${rhs.join(" ")}`;

      const { shiftReduce, reduceReduce } = tables;
      expect({ states: ours.states.length, shiftReduce, reduceReduce }).toEqual(theirs.counts);
      const ourForm = canonicalForm((state) => {
        const { shifts, gotos, reductions } = ours.states[state];
        return {
          moves: [...shifts, ...gotos].map((move) => [move.token ?? move.symbol, move.state]),
          reductions: reductions.flatMap(({ rule, tokens }) =>
            tokens.map((token) => named(token, ours.rules[rule])),
          ),
        };
      });
      const theirForm = canonicalForm((state) => {
        const { next, reductions } = theirs.states[state];
        return {
          moves: [...next],
          reductions: [...reductions].flatMap(([token, rules]) =>
            rules.map((rule) => named(token, theirs.rules.get(rule))),
          ),
        };
      });
      expect(ourForm).toEqual(theirForm);
    });
    fc.assert(property, seeded(100));
  },
);

function outcome(parser, text) {
  try {
    const forest = parser.parseForest(text);
    return forest.count === 1n ? sketch(parser.parseTree(text)) : `${forest.count} parses`;
  } catch (error) {
    if (error instanceof parser.ParseError) return "rejected";
    throw error;
  }
}

/** Tokens that take text from one another, and from the skipped one. */
const RIVALS = [
  ['%token a = "x"', '%token b = "xx"', '%token c = "xy"'],
  ["%token a = /x+/", '%token b = "x"', "%token c = /x*y/"],
  ["%token a = /[xy]+/", '%token b = "xy"', '%token c = "y"', '%reserved "y"'],
  ["%token a = /[xy]/", "%token b = /x|yy/", '%token c = "yx"', "%lexical a > b", "%word b"],
  ["%skip /y/", '%token a = "x"', '%token b = "yx"', '%token c = "xy"'],
];

test(
  "default tables parse and scan as canonical LR(1) does, where LALR does not",
  { tags: ["slow"] },
  () => {
    const texts = allStrings(["x", "y"], 6);
    let lalrDiffers = 0;
    const cases = fc.tuple(
      grammars({ precedence: true, restrictions: true }),
      fc.constantFrom(...RIVALS),
      fc.constantFrom("glr", "yacc"),
    );
    const property = fc.property(cases, ([grammar, header, conflicts]) => {
      const [ours, canonical, lalr] = [undefined, "canonical", "lalr"].map((lr) => {
        const parser = compileOnly(
          ["parseForest", "parseTree", "ParseError"],
          asNative(grammar, header),
          { lr, conflicts },
        );
        return texts.map((text) => `${text}: ${outcome(parser, text)}`);
      });
      expect(ours).toEqual(canonical);
      if (lalr.join() !== canonical.join()) lalrDiffers++;
    });
    fc.assert(property, seeded(200));
    expect(lalrDiffers).toBeGreaterThan(5);
  },
);

test("default tables have a conflict only if canonical LR(1) has it", { tags: ["slow"] }, () => {
  const conflictsOf = (grammar, lr) => {
    const { tables } = build(asNative(grammar), { lr }, new Problems());
    const cells = tables.conflicts.map(({ token, actions }) => `${TOKENS[token - 2]} ${actions}`);
    return new Set(cells);
  };
  const property = fc.property(grammars({ restrictions: true }), (grammar) => {
    expect([...conflictsOf(grammar, "canonical")]).toEqual(
      expect.arrayContaining([...conflictsOf(grammar, "ielr")]),
    );
  });
  fc.assert(property, seeded(500));
});
