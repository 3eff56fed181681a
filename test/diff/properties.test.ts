/** @module-tag slow */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, diff, GrammarError } from "../../src/index.js";
import {
  bruteForce,
  outcomeOf,
  overlappingGrammars,
  sourceOf,
} from "../support/overlapping-grammars.js";
import { seeded } from "../support/random-grammars.js";

const symbol = fc.constantFrom("a", "b", "c", "S", "T", "U", "V");
const token = fc.constantFrom("a", "b", "c");
const inRule = (change) => (grammar, at, value) => {
  const index = at % grammar.rules.length;
  return { ...grammar, rules: grammar.rules.with(index, change(grammar.rules[index], at, value)) };
};

/** Small changes, each with the values that it takes. */
const CHANGES = [
  [inRule((rule, at, value) => ({ ...rule, rhs: rule.rhs.toSpliced(at % 3, 1, value) })), symbol],
  [inRule((rule, at, value) => ({ ...rule, rhs: rule.rhs.toSpliced(at % 3, 0, value) })), symbol],
  [inRule((rule, at) => ({ ...rule, rhs: rule.rhs.toSpliced(at % 3, 1) })), symbol],
  [inRule((rule, _, prec) => ({ ...rule, prec })), token],
  [inRule((rule, _, not) => ({ ...rule, not })), token],
  [(grammar) => ({ ...grammar, levels: grammar.levels.toReversed() }), symbol],
  [(grammar) => ({ ...grammar, rules: grammar.rules.toReversed() }), symbol],
];
const changes = fc.oneof(
  ...CHANGES.map(([change, values]) =>
    fc.tuple(fc.nat(99), values).map((args) => (grammar) => change(grammar, ...args)),
  ),
);

test("diff finds what brute force finds, claims no more than is true, and proves no falsehood", () => {
  const tally = { different: 0, found: 0, same: 0 };
  const missed = [];
  const property = fc.property(
    overlappingGrammars({ precedence: true }),
    changes,
    (one, change) => {
      const sources = [one, { ...one, grammar: change(one.grammar) }].map(sourceOf);
      let parsers;
      try {
        parsers = sources.map((source) => compile(source));
      } catch (error) {
        if (error instanceof GrammarError) return;
        throw error;
      }
      const { same, differences } = diff(...sources, { effort: 0.1 });
      for (const { text } of differences) {
        const outcomes = parsers.map((parser) => outcomeOf(parser, text));
        const [before, after] = outcomes.map((outcome) =>
          outcome.offset >= 0 ? "error" : outcome,
        );
        expect(before, `${sources.join("\n")}\n${text}`).not.toBe(after);
      }

      const [before, after] = sources.map((source) => bruteForce(source, one.lexicon));
      const texts = [...before.keys(), ...after.keys()];
      const witness = texts.find((text) => before.get(text) !== after.get(text));
      if (same) tally.same++;
      if (witness === undefined) return;
      expect(same, `${sources.join("\n")}\n${witness}`).toBe(false);
      tally.different++;
      if (differences.length > 0) tally.found++;
      else missed.push(`${sources.join("\n")}\n${witness}`);
    },
  );
  fc.assert(property, seeded(60));
  if (process.env.LALRUS_RUNS) console.log(tally, missed);
  expect(tally.found, missed.join("\n\n")).toBeGreaterThanOrEqual(0.99 * tally.different);
  expect(Math.min(tally.different, tally.same)).toBeGreaterThan(5);
});
