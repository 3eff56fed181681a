// The search for lost sentences passes over the rulings that only regroup operators.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { recognize } from "../../src/automaton/simulate.js";
import { Problems } from "../../src/base/diagnostic.js";
import { regroupingTest } from "../../src/lint/operator-rulings.js";
import { asYacc, seeded, TOKENS } from "../support/random-grammars.js";

const SHAPES = ["SaS", "SbS", "aS", "bS", "Sa", "Sb", "SaSb", "SaSbS", "aSb", "SS", "bT", "Ta"];

/** Every sentence up to a length, by expanding the rules. None of them is empty. */
function sentencesOf(rules, longest) {
  const forms = new Set(["S"]);
  for (const form of forms) {
    for (const { lhs, rhs } of rules.filter(({ lhs }) => lhs === /[A-Z]/.exec(form)?.[0])) {
      const next = form.replace(lhs, rhs.join(""));
      if (next.length <= longest) forms.add(next);
    }
  }
  return [...forms].filter((form) => !/[A-Z]/.test(form));
}

test("where every ruling only regroups, no sentence is lost", () => {
  const shapes = fc.shuffledSubarray(SHAPES, { minLength: 1, maxLength: 3 });
  const level = fc.constantFrom("left", "right");
  let checked = 0;
  fc.assert(
    fc.property(shapes, fc.tuple(level, level), fc.boolean(), (bodies, kinds, isReversed) => {
      const rules = [...bodies, "c"].map((body) => ({ lhs: "S", rhs: [...body] }));
      rules.push({ lhs: "T", rhs: ["c", "S"] });
      const levels = kinds.map((associativity, i) => ({ associativity, token: TOKENS[i] }));
      const source = asYacc({ rules, levels: isReversed ? levels.reverse() : levels });
      const { tables } = build(source, { file: "g.y" }, new Problems());
      const onlyRegroups = regroupingTest(tables);
      const verdicts = tables.states.flatMap(({ rulings }, state) =>
        rulings.map((ruling) => onlyRegroups(state, ruling)),
      );
      if (verdicts.length === 0 || verdicts.includes(false)) return;

      checked++;
      const idOf = (name) => tables.grammar.terminals.findIndex((token) => token.name === name);
      const isLost = (text) => recognize(tables, 0, [...text].map(idOf)) === "rejected";
      expect(sentencesOf(rules, 7).filter(isLost)).toEqual([]);
    }),
    seeded(100),
  );
  expect(checked).toBeGreaterThan(10);
});
