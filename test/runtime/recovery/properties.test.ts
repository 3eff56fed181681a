/** @module-tag slow */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileOnly } from "../../support/helpers.js";
import { overlappingGrammars, sourceOf } from "../../support/overlapping-grammars.js";
import { seeded } from "../../support/random-grammars.js";
import { failureIn, LANGUAGES, mended, shippedParser, tokensIn } from "./support.js";

const index = fc.noBias(fc.nat());
const mistake = fc.record({
  kind: fc.constantFrom("delete", "insert", "replace"),
  token: index,
  other: index,
});
const pick = (items, at) => items[at % items.length];

/** The statement with one token deleted, or another put before it or in its place. */
function withMistake(text, { kind, token, other }, tokens, [from, to]) {
  const own = tokens.filter(({ start }) => start >= from && start < to);
  const { start, end } = pick(own, token);
  const added = kind === "delete" ? " " : ` ${pick(tokens, other).text} `;
  return text.slice(0, start) + added + text.slice(kind === "insert" ? start : end);
}

/** Gives the share of texts in which both mistakes have an error. `parse` tells where those show. */
function tryTwoMistakes(language, runs) {
  const parser = shippedParser(language);
  const { statements, opening, separator, closing } = LANGUAGES[language];
  const counts = { texts: 0, both: 0 };
  const choices = fc.array(fc.constantFrom(...statements), { minLength: 4, maxLength: 4 });
  const property = fc.property(fc.noBias(choices), mistake, mistake, (chosen, first, second) => {
    const sound = opening + chosen.join(separator) + closing;
    const startOf = (n) => (opening + chosen.slice(0, n).join(separator) + separator).length;
    const tokens = tokensIn(parser.parseTree(sound));
    const withFirst = (text) => withMistake(text, first, tokens, [startOf(1), startOf(2)]);
    const withSecond = withMistake(sound, second, tokens, [startOf(2), startOf(3)]);
    const [one, two] = [withFirst(sound), withSecond].map((text) => failureIn(parser, text));
    fc.pre(one !== undefined && two !== undefined);

    const text = withFirst(withSecond);
    const recovery = parser.recover(text);
    expect(failureIn(parser, mended(text, recovery)), text).toBeUndefined();

    // Each error stands in its statement, or else no later than where its mistake shows by itself.
    const growth = text.length - withSecond.length;
    const [earlier, ...later] = recovery.errors.map(({ offset }) => offset);
    const isSecond = (offset) => offset >= startOf(2) && offset <= Math.max(two, startOf(3));
    const hasFirst = earlier >= startOf(1) && earlier <= Math.max(one, startOf(2) + growth);
    counts.texts++;
    if (hasFirst && later.some((offset) => isSecond(offset - growth))) counts.both++;
  });
  fc.assert(property, seeded(runs));
  return counts.both / counts.texts;
}

test.each([
  ["lua", 100],
  ["json", 200],
  ["sql", 100],
])("of two mistakes in neighbouring statements of %s, both are found and mended", (name, runs) => {
  expect(tryTwoMistakes(name, runs)).toBeGreaterThanOrEqual(0.9);
});

test("so they are where indentation counts", () => {
  expect(tryTwoMistakes("snake", 60)).toBeGreaterThanOrEqual(0.9);
});

test("the edits give a text that parses, also where tokens overlap and `!` refuses some", () => {
  let edited = 0;
  const texts = fc.array(fc.array(index, { maxLength: 7 }), { minLength: 6 });
  const all = overlappingGrammars({ precedence: true, restrictions: true });
  // Without a blank, some series of tokens have no text at all.
  const grammars = all.filter(({ lexicon }) => lexicon.skip !== "");
  const property = fc.property(grammars, texts, (grammar, choices) => {
    const parser = compileOnly(["recover", "parseTree"], sourceOf(grammar));
    const pieces = [...grammar.lexicon.pieces, "?"];
    for (const text of choices.map((picks) => picks.map((at) => pick(pieces, at)).join(""))) {
      let recovery;
      try {
        recovery = parser.recover(text);
      } catch (error) {
        // Precedence may leave no way to finish.
        if (error.name === "ParseError") continue;
        throw error;
      }
      const result = mended(text, recovery);
      if (result !== text) edited++;
      expect(failureIn(parser, result), `${text} → ${result}`).toBeUndefined();
    }
  });
  fc.assert(property, seeded(30));
  expect(edited).toBeGreaterThan(80);
});
