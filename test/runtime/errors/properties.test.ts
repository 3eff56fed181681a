import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { compileOnly, thrownBy } from "../../support/helpers.js";
import { countByBruteForce, isPrefixByBruteForce } from "../../support/oracles.js";
import {
  allStrings,
  asNative,
  grammars,
  seeded,
  TOKENS,
  withoutUselessRules,
} from "../../support/random-grammars.js";

test(
  "`expected`, and an error, list just the tokens with which the text can go on",
  { tags: ["slow"] },
  () => {
    const property = fc.property(grammars(), fc.constantFrom("ielr", "lalr"), (grammar, lr) => {
      const { rules } = withoutUselessRules(grammar);
      const parser = compile(asNative(grammar), { lr });
      for (const text of allStrings(TOKENS, 3)) {
        const expected = TOKENS.filter((token) => isPrefixByBruteForce(rules, text + token));
        if (countByBruteForce(rules, text) > 0) expected.push("end of input");
        expect(parser.expected(text), text).toEqual(expected);
        if (expected.length === 0) continue;
        const error = thrownBy(() => parser.parseForest(`${text}?`));
        expect(error).toMatchObject({ offset: text.length, expected });
      }
    });
    fc.assert(property, seeded(100));
  },
);

function edited(text, edits) {
  let [result, from] = ["", 0];
  for (const { kind, offset, token, text: deleted } of edits) {
    result += text.slice(from, offset) + (kind === "insert" ? token : "");
    from = Math.max(from, offset + (kind === "delete" ? deleted.length : 0));
  }
  return result + text.slice(from);
}

function leavesOf(tree) {
  return tree.children ? tree.children.map(leavesOf).join("") : tree.symbol;
}

function oneEditFrom(text) {
  return [...text, ""].flatMap((_, at) => [
    text.slice(0, at) + text.slice(at + 1),
    ...TOKENS.map((token) => text.slice(0, at) + token + text.slice(at)),
  ]);
}

test(
  "`recover` edits any text into a sentence, with one edit if one is enough",
  { tags: ["slow"] },
  () => {
    const seen = { whole: 0, oneEdit: 0, more: 0 };
    const text = fc.string({ unit: fc.constantFrom(...TOKENS, ...TOKENS, "?"), maxLength: 6 });
    const property = fc.property(grammars(), fc.array(text, { minLength: 6 }), (grammar, texts) => {
      const { recoverTree } = compileOnly(["recoverTree"], asNative(grammar));
      const isSentence = (one) => countByBruteForce(grammar.rules, one) > 0;
      for (const text of texts) {
        const { value, errors } = recoverTree(text);
        const edits = errors.flatMap((error) => error.edits);
        expect(leavesOf(value), text).toBe(edited(text, edits));
        expect(isSentence(leavesOf(value)), text).toBe(true);

        const kind = isSentence(text)
          ? "whole"
          : oneEditFrom(text).some(isSentence)
            ? "oneEdit"
            : "more";
        if (kind !== "more") expect(edits, text).toHaveLength(kind === "whole" ? 0 : 1);
        seen[kind]++;
      }
    });
    fc.assert(property, seeded(100));
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
  },
);
