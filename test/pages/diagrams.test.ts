// A diagram is made from rules that have been written out. It must allow just what the user wrote.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { trackOf } from "../../src/pages/report/tracks.js";
import { allStrings, seeded, TOKENS } from "../support/random-grammars.js";

function trackFor(alternative) {
  const { grammar } = build(`S = "x" ${alternative} ;`, {}, new Problems()).tables;
  const rules = grammar.rulesOf[grammar.starts[0]].map((rule) => grammar.rules[rule]);
  return trackOf(grammar, rules, () => false);
}

function asPattern(track) {
  if (track.name) return JSON.parse(track.name);
  if (track.kind === "sequence") return track.parts.map(asPattern).join("");
  if (track.kind === "choice") return `(${track.parts.map(asPattern).join("|")})`;
  return `(${asPattern(track.item)}(${asPattern(track.separator)}${asPattern(track.item)})*)`;
}

const { expression } = fc.letrec((tie) => ({
  row: fc.array(tie("expression"), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(" ")),
  expression: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(...TOKENS.map((token) => `"${token}"`)),
    fc.tuple(tie("row"), tie("row")).map(([one, two]) => `(${one} | ${two})`),
    fc.tuple(tie("row"), fc.constantFrom("?", "?", "*", "+")).map(([row, sign]) => {
      // Repeating what may be empty would make the oracle slow.
      return sign === "?" ? `(${row})?` : `("a" ${row})${sign}`;
    }),
  ),
}));

test("a diagram allows the same texts as a regular expression of the rule", () => {
  const texts = allStrings(TOKENS, 5).map((text) => `x${text}`);
  const property = fc.property(fc.array(expression, { maxLength: 3 }), (parts) => {
    const written = new RegExp(`^x${parts.join("").replace(/[" ]/g, "")}$`);
    const track = trackFor(parts.join(" "));
    // The end of an alternative with very many choices may be left as one box.
    fc.pre(!JSON.stringify(track).includes("S…"));
    const drawn = new RegExp(`^${asPattern(track)}$`);
    expect(texts.filter((text) => written.test(text) !== drawn.test(text))).toEqual([]);
  });
  fc.assert(property, seeded(200));
});

test.each([
  ['"a"? "b"? "c"', "x(|a)(|b)c"],
  ['("a"? "b"? | "c") "d"', "x(|(|a)(|b)|c)d"],
  ['NonEmptyList<"a" "b"?, ",">', "x(a(|b)(,a(|b))*)"],
  ['"a"? '.repeat(24), `x${"(|a)".repeat(24)}`],
])("%s is drawn as it is written", (alternative, pattern) => {
  expect(asPattern(trackFor(alternative))).toBe(pattern);
});
