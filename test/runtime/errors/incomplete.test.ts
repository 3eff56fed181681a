import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { shipped } from "../../support/environment.js";
import { BLANKS, compileOnly, thrownBy } from "../../support/helpers.js";
import { countByBruteForce, isPrefixByBruteForce } from "../../support/oracles.js";
import {
  allStrings,
  asNative,
  grammars,
  seeded,
  TOKENS,
  withoutUselessRules,
} from "../../support/random-grammars.js";
import { listOf } from "../stream/support.js";

test("an error is incomplete just if the text begins a sentence, also inside a token", () => {
  const seen = { true: 0, false: 0 };
  // Each token is its letter twice, so that a text can stop in the middle of one.
  const header = TOKENS.map((token) => `%token ${token} = "${token}${token}"`);
  const property = fc.property(grammars(), fc.constantFrom("ielr", "lalr"), (grammar, lr) => {
    const { rules } = withoutUselessRules(grammar);
    const { parseForest } = compileOnly(["parseForest"], asNative(grammar, header), { lr });
    for (const tokens of allStrings(TOKENS, 3)) {
      const whole = tokens.replace(/./g, "$&$&");
      const texts = [whole.slice(0, -1), whole].filter((text) => {
        return text !== whole || countByBruteForce(rules, tokens) === 0;
      });
      const incomplete = isPrefixByBruteForce(rules, tokens);
      for (const text of texts) {
        expect(thrownBy(() => parseForest(text)).incomplete, text).toBe(incomplete);
        seen[incomplete]++;
      }
    }
  });
  fc.assert(property, seeded(30));
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(100);
});

test.each([
  {
    name: "JSON",
    parser: () => compile(shipped("json.lalr")),
    sound: '{"a": [true, -1.5e+3, "\\u00e9😀"]}',
    hopeless: ["[1 2", "[1 tr", '["a\n', "[1.]", "[1. ", "{1", "01", "[]["],
  },
  {
    name: "Lua",
    parser: () => listOf("lua.lalr", "Statement"),
    sound: "local s = [==[a]]b]==] --[[c]] if 0x1p4 ~= .5 then goto ends end",
    hopeless: ["x = 1or", "x = = 1", 'x = "\\300"', "x = 1 2", "end "],
  },
  {
    name: "JavaScript",
    parser: () => listOf("javascript.lalr", "Item"),
    sound: "x = (a, b) => `c${/[/]/g}`; /* d */ for (let e of f) async\n1_0 instanceof g",
    hopeless: ["a b", "throw\n", "(a)\n=>", "x = 1 )", "(1) =>"],
  },
  {
    name: "Snake",
    parser: () => listOf("snake.lalr", "Statement"),
    sound: "if a:\n  b = [1,\n2] \\\n + 'c'\nelse: pass",
    hopeless: ["if a:\nb", "if a:\n  b\n c", "  a", "a b"],
  },
])(
  "each beginning of $name is sound or incomplete",
  { tags: ["slow"] },
  ({ parser, sound, hopeless }) => {
    const { parse, recover } = parser();
    for (let end = 0; end <= sound.length; end++) {
      const text = sound.slice(0, end);
      const [first] = recover(text).errors;
      if (!first) continue;
      expect([thrownBy(() => parse(text)).incomplete, first.incomplete], text).toEqual([
        true,
        true,
      ]);
    }
    for (const text of hopeless) {
      expect(thrownBy(() => parse(text)).incomplete, text).toBe(false);
      expect(recover(text).errors.filter(({ incomplete }) => incomplete)).toEqual([]);
    }
  },
);

test("a guard that has read to the end may yet agree", () => {
  const { parse } = compile(`${BLANKS}S = CALLEE "(" ")" ;
    %token CALLEE = /[a-z]+/ when { return $reader.charAt($skip($end)) === "("; }`);
  const incomplete = ["f  ", "f )"].map((text) => thrownBy(() => parse(text)).incomplete);
  expect(incomplete).toEqual([true, false]);
});

test("an ambiguity and a `$fail` are not incomplete", () => {
  const { parse } = compile('E = E "+" E | "n" | "x" { return $fail("no"); } ;');
  const incomplete = ["n+n+n", "x"].map((text) => thrownBy(() => parse(text)).incomplete);
  expect(incomplete).toEqual([false, false]);
});
