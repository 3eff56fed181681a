import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { seeded } from "../support/random-grammars.js";

const parserWith = (action) => compile(`%skip /;/\n%token T = /[^;]+/ ${action}\nS = T* ;`).parse;
const textsOf = (letters, maxLength) => {
  const text = fc.string({
    unit: fc.constantFrom(...letters),
    minLength: 1,
    maxLength,
    size: "max",
  });
  return fc.array(text, { minLength: 50 });
};

test.each([
  ["digits", "0123456789"],
  ["decimals", "01234567890123456789.-"],
  ["anything", "019.-+ex "],
])("a number that is read in place is what Number gives: %s", (_, letters) => {
  const parse = parserWith("{ return Number($text); }");
  const property = fc.property(textsOf(letters, 18), (texts) => {
    expect(parse(texts.join(";"))).toEqual(texts.map(Number));
  });
  fc.assert(property, seeded(200));
});

test("texts that are shared or unquoted in place are those of the input", () => {
  const [whole, unquoted] = ["", "{ return $text.slice(1, -2); }"].map(parserWith);
  const property = fc.property(textsOf(["a", "a", "a", "b", "\0", "é", "š"], 14), (texts) => {
    expect(whole(texts.join(";"))).toEqual(texts);
    expect(unquoted(texts.join(";"))).toEqual(texts.map((text) => text.slice(1, -2)));
  });
  fc.assert(property, seeded(200));
});
