// The proof that more precedence loses no sentence, against every short sentence of the rules.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { recognize } from "../../src/automaton/simulate.js";
import { Problems } from "../../src/base/diagnostic.js";
import { proveNoLoss } from "../../src/explain/prove/losses.js";
import { TableIndex } from "../../src/explain/search/table-index.js";
import { asYacc, seeded } from "../support/random-grammars.js";

const SHAPES = "SaS SbS aS bS Sa Sb SaSb SaSbS aSb aSbS SS bT Ta T ST".split(" ");
const INNER_SHAPES = "cS SaS SbS bS TaT Tb c".split(" ");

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

const bodiesOf = (shapes, most) => fc.shuffledSubarray(shapes, { minLength: 1, maxLength: most });
const associativity = fc.constantFrom("left", "right", "precedence", "left", "right", "nonassoc");
const tables = fc
  .tuple(
    fc.shuffledSubarray(["a", "b", "c"], { minLength: 1 }),
    fc.array(associativity, { minLength: 3 }),
  )
  .map(([tokens, kinds]) => tokens.map((token, i) => ({ token, associativity: kinds[i] })));

test("where it is proved that a further level loses nothing, it does not", () => {
  const proved = { fromNothing: 0, fromSome: 0 };
  const property = fc.property(
    bodiesOf(SHAPES, 3),
    bodiesOf(INNER_SHAPES, 2),
    tables,
    fc.nat(2),
    (outer, inner, levels, added) => {
      const rules = [
        ...[...outer, "c"].map((body) => ({ lhs: "S", rhs: [...body] })),
        ...inner.map((body) => ({ lhs: "T", rhs: [...body] })),
      ];
      const [before, after] = [levels.toSpliced(added % levels.length, 1), levels].map((own) => {
        return build(
          asYacc({ rules, levels: own }),
          { file: "g.y", conflicts: "glr" },
          new Problems(),
        ).tables;
      });
      const isCured = after.conflicts.length < before.conflicts.length;
      if (!isCured || !proveNoLoss(before, new TableIndex(after)).holdsForTokens) return;

      proved[levels.length > 1 ? "fromSome" : "fromNothing"]++;
      const accepts = (one, text) => {
        const idOf = (name) => one.grammar.terminals.findIndex((token) => token.name === name);
        return recognize(one, 0, [...text].map(idOf)) === "accepted";
      };
      const isLost = (text) => !accepts(after, text) && accepts(before, text);
      expect(sentencesOf(rules, 8).filter(isLost)).toEqual([]);
    },
  );
  fc.assert(property, seeded(200));
  expect(Math.min(proved.fromNothing, proved.fromSome)).toBeGreaterThan(3);
});
