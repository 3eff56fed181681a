import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { compileOnly } from "../support/helpers.js";
import { seeded } from "../support/random-grammars.js";

const ATOMS = [
  "a",
  "a",
  "b",
  "b",
  "B",
  "😀",
  ".",
  "[ab]",
  "[^a]",
  "\\w",
  "\\S",
  "\\p{Lu}",
  "[^\\P{L}b]",
  "\\n",
  "ſ",
  "",
];
const QUANTIFIERS = ["*", "+", "?", "{2}", "{0,2}", "{1,}"].flatMap((one) => [one, `${one}?`]);
const LETTERS = ["a", "a", "b", "b", "A", "B", "s", "😀", "\n", "é", "\ud83d"];

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...ATOMS),
    fc.tuple(tie("pattern"), tie("pattern")).map(([one, two]) => one + two),
    fc.tuple(tie("pattern"), tie("pattern")).map(([one, two]) => `(${one}|${two})`),
    fc
      .tuple(tie("pattern"), fc.constantFrom(...QUANTIFIERS))
      .map(([body, suffix]) => `(?:${body})${suffix}`),
  ),
}));
const text = fc
  .array(fc.constantFrom(...LETTERS), { maxLength: 8 })
  .map((letters) => letters.join(""));

test("a token matches what its sticky RegExp matches", { tags: ["slow"] }, () => {
  let matches = 0;
  const flags = fc.constantFrom("", "i", "s", "is");
  const texts = fc.array(text, { minLength: 40, maxLength: 40 });
  const property = fc.property(
    pattern,
    fc.constantFrom("", "a", "[ab]"),
    flags,
    texts,
    (body, end, flags, texts) => {
      const regex = new RegExp(`(?:${body})${end}`, `${flags}uy`);
      const source = `%token T = /${regex.source}/${flags}\nS = @T /[^]+/? ;`;
      if (regex.test("")) {
        expect(analyze(source).diagnostics[0].code).toBe("empty-token");
        return;
      }
      const { parse, ParseError } = compileOnly(["parse", "ParseError"], source);
      for (const text of texts) {
        regex.lastIndex = 0;
        const expected = regex.exec(text)?.[0];
        if (expected === undefined) expect(() => parse(text)).toThrow(ParseError);
        else expect(parse(text), JSON.stringify(text)).toBe(expected);
        if (expected) matches++;
      }
    },
  );
  fc.assert(property, seeded(400));
  expect(matches).toBeGreaterThan(1000);
});

test("the longest match wins, also where the scanner has to back up a long way", () => {
  const regexes = { LONG: /a*b/y, PAIR: /(aa)+c/y, ONE: /a/y };
  const declarations = Object.entries(regexes).map(
    ([name, { source }]) => `%token ${name} = /${source}/`,
  );
  const { parse, ParseError } = compile(`${declarations.join("\n")}\nS = (LONG | PAIR | ONE)* ;`);
  const runs = fc.array(fc.tuple(fc.nat(90), fc.constantFrom("b", "c", "")), { maxLength: 4 });
  const property = fc.property(runs, (runs) => {
    const text = runs.map(([length, end]) => "a".repeat(length) + end).join("");
    const tokens = [];
    for (let at = 0; at < text.length; at += tokens.at(-1).length) {
      const found = Object.values(regexes).map(
        (regex) => Object.assign(regex, { lastIndex: at }).exec(text)?.[0] ?? "",
      );
      tokens.push(found.sort((a, b) => b.length - a.length)[0]);
      if (tokens.at(-1) === "") return void expect(() => parse(text)).toThrow(ParseError);
    }
    expect(parse(text)).toEqual(tokens);
  });
  fc.assert(property, seeded(300));
});
