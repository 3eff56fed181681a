// The facts of a tabulation, against the generated parser on every short text.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { Dice } from "../../src/base/random.js";
import { AcceptedTexts } from "../../src/explain/prove/accepted-texts.js";
import { neverBalances } from "../../src/explain/prove/balance.js";
import { tabulate } from "../../src/explain/prove/tabulation.js";
import { TableIndex } from "../../src/explain/search/table-index.js";
import { treesOf } from "../../src/interpret/forest.js";
import { Interpreter } from "../../src/interpret/interpreter.js";
import { movesOf } from "../../src/interpret/partings.js";
import { bruteForce, overlappingGrammars, sourceOf } from "../support/overlapping-grammars.js";
import { seeded } from "../support/random-grammars.js";

test("every action of every parse is useful, and derived texts are accepted", () => {
  const tally = { moves: 0, derived: 0, accepted: 0 };
  const property = fc.property(overlappingGrammars({ precedence: true }), (one) => {
    const source = sourceOf(one);
    const built = build(source, {}, new Problems());
    const tabulation = built && tabulate(new TableIndex(built.tables, built.scanner), 100_000);
    if (!tabulation) return;
    const interpreter = new Interpreter(built, true);
    const useful = new Set(
      tabulation.taken.map(({ state, next, action }) => `${state} ${next.token} ${action}`),
    );
    for (const text of bruteForce(source, one.lexicon, 4).keys()) {
      const trees = treesOf(interpreter.parse(text).forest, 4);
      const moves = trees.flatMap((tree) => movesOf(built.tables, tree));
      const keys = moves.map(({ state, token, action }) => `${state} ${token} ${action}`);
      const missing = keys.filter((key) => !useful.has(key));
      expect(missing, source + text).toEqual([]);
      tally.moves += keys.length;
    }

    const texts = new AcceptedTexts(tabulation, new Dice());
    for (const aim of tabulation.taken.slice(0, 10)) {
      tally.derived++;
      tally.accepted += Number(interpreter.parse(texts.through(aim, 2).text).kind === "accepted");
    }
  });
  fc.assert(property, seeded(30));
  expect(tally.moves).toBeGreaterThan(0);
  // The facts may allow too much where a keyword gives way to a word.
  expect(tally.accepted).toBeGreaterThan(0.9 * tally.derived);
});

test("counting never rules out a graph in which some short path balances", () => {
  const vertex = fc.nat(3);
  const counters = fc.array(fc.nat(2), { maxLength: 2 });
  const edge = fc.record({ to: vertex, gains: counters, losses: counters });
  const rows = fc.array(fc.array(edge, { maxLength: 2 }), { minLength: 4, maxLength: 4 });
  let proved = 0;
  const property = fc.property(rows, (edges) => {
    const ends = [{ at: 0, sums: [0, 0, 0], length: 0 }];
    for (const { at, sums, length } of ends) {
      for (const { to, gains, losses } of length < 6 ? edges[at] : []) {
        const count = (list, counter) => list.filter((one) => one === counter).length;
        const next = sums.map((sum, i) => sum + count(gains, i) - count(losses, i));
        ends.push({ at: to, sums: next, length: length + 1 });
      }
    }
    const atGoal = ends.filter(({ at }) => at === 3);
    if (!neverBalances({ roots: [0], goals: [3], edges }, { left: 10_000 })) return;
    expect(atGoal.filter(({ sums }) => sums.every((sum) => sum === 0))).toEqual([]);
    proved += Number(atGoal.length > 0);
  });
  fc.assert(property, seeded(300));
  expect(proved).toBeGreaterThan(20);
});
