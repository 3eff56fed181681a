// The driver that is written out for a small grammar, against `RegExp` and the general driver.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, generate } from "../../src/index.js";
import { BLANKS, compileOnly, thrownBy } from "../support/helpers.js";
import { allStrings, asNative, grammars, seeded, TOKENS } from "../support/random-grammars.js";

const isDirect = (source) => generate(source).code.includes("$driveDirectly");

// Tokens in the shapes that have shortcuts, with rivals and endings that they must leave alone.
const FIRSTS = ["a", "b", "[ab]", "[0-9]", "'", "\\.", "-?[0-9]", "[aé]"];
const RUNS = ["", "", "[ab]*", "[0-9]*", "[^']*", "[a-z0-9é]*", "b*", "[^a ]+", "\\p{L}*"];
const ENDINGS = ["", "", "'", "a", "b?", "(\\.[0-9]+)?", "(a'|b)?", "😀?", "(b*')?"];
const LETTERS = [..."aabb01'.- \né😀", "\ud83d"];
const SKIPS = ["", BLANKS, "%skip / +/\n%skip /#[^\\n]*\\n?/\n", "%skip /[ \\n]+|--[0-9]*/\n"];

const pattern = fc
  .tuple(...[FIRSTS, RUNS, ENDINGS].map((parts) => fc.constantFrom(...parts)))
  .map((parts) => parts.join(""));
const patterns = fc.noBias(fc.tuple(pattern, pattern, pattern));
const textsOf = (letters) => {
  const text = fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
  return fc.noBias(fc.array(text, { minLength: 80, maxLength: 80 }));
};

/** Ties go to the first token. */
function declared(patterns) {
  return [
    ...patterns.map((source, index) => `%token ${TOKENS[index]} = /${source}/`),
    `%lexical ${TOKENS.join(" > ")}`,
  ];
}

function outcome(work) {
  try {
    return { value: work() };
  } catch ({ name, message, expected }) {
    return { name, message, expected };
  }
}

/** `parseTree` and `recover` always take the general driver. */
function expectSameAsGeneral({ parse, parseTree, recover }, text) {
  const [direct, general] = [[], []];
  const actual = outcome(() => parse(text, { comments: direct }));
  const tree = outcome(() => parseTree(text));
  const expected = tree.name ? tree : { value: recover(text, { comments: general }).value };
  expect(actual, JSON.stringify(text)).toEqual(expected);
  if (!tree.name) expect(direct, JSON.stringify(text)).toEqual(general);
  return !tree.name;
}

test(
  "shortcuts cut a text as the longest matches of the tokens' RegExps do",
  { tags: ["slow"] },
  () => {
    let tokensRead = 0;
    const property = fc.property(patterns, textsOf(LETTERS), (patterns, texts) => {
      const regexes = patterns.map((source) => new RegExp(source, "uy"));
      const each = TOKENS.map((token, index) => `${token} { return [${index}, $text]; }`);
      const { parse } = compileOnly(
        ["parse"],
        `${declared(patterns).join("\n")}\nS = (${each.join(" | ")})* ;`,
      );
      for (const text of texts) {
        const tokens = [];
        let at = 0;
        for (; at < text.length; at += tokens.at(-1)[1].length) {
          const found = regexes.map((regex, index) => {
            return [index, Object.assign(regex, { lastIndex: at }).exec(text)?.[0] ?? ""];
          });
          const [best] = found.sort((a, b) => b[1].length - a[1].length);
          if (best[1] === "") break;
          tokens.push(best);
        }
        if (at < text.length) expect(thrownBy(() => parse(text)).offset, text).toBe(at);
        else expect(parse(text), text).toEqual(tokens);
        tokensRead += tokens.length;
      }
    });
    fc.assert(property, seeded(100));
    expect(tokensRead).toBeGreaterThan(1000);
  },
);

test(
  "it reads the tokens and comments that the general driver reads, in every context",
  { tags: ["slow"] },
  () => {
    let accepted = 0;
    const rules = "S = Item* ; Item = x:a y:b? -> One | x:b y:c -> Two | 'b' x:c* '.' -> Three ;";
    const skips = fc.constantFrom(...SKIPS);
    const texts = textsOf([...LETTERS, "#"]);
    const property = fc.property(patterns, skips, texts, (patterns, skips, texts) => {
      const source = `${skips}${declared(patterns).join("\n")}\n${rules}`;
      expect(isDirect(source)).toBe(true);
      const parser = compileOnly(["parse", "parseTree", "recover"], source);
      accepted += texts.filter((text) => expectSameAsGeneral(parser, text) && text).length;
    });
    fc.assert(property, seeded(60));
    expect(accepted).toBeGreaterThan(100);
  },
);

test(
  "it reduces as the general driver does, with forks, empty rules and chains",
  { tags: ["slow"] },
  () => {
    let accepted = 0;
    const texts = allStrings(TOKENS, 4).map((text) => ` ${[...text].join(" ")} `);
    const property = fc.property(
      grammars({ precedence: true }),
      fc.boolean(),
      (grammar, placed) => {
        // Each alternative that is more than one rule's name makes a node, with its place.
        const rules = grammar.rules.map((rule, index) => {
          if (rule.rhs.length === 1 || !placed) return rule;
          return { ...rule, rhs: rule.rhs.map((symbol, at) => `part${index}_${at}:${symbol}`) };
        });
        const parser = compileOnly(
          ["parse", "parseTree", "recover"],
          BLANKS + asNative({ ...grammar, rules }),
        );
        accepted += texts.filter((text) => expectSameAsGeneral(parser, text)).length;
      },
    );
    fc.assert(property, seeded(60));
    expect(accepted).toBeGreaterThan(100);
  },
);

test("a token has no shortcut that one of its contexts would contradict", () => {
  const { parse } = compile(`%token COUNT = /[0-9]+/
    %token SIZE = /[0-9]+px/
    S = COUNT ":" (COUNT | SIZE) ":" COUNT "px" ;`);
  expect(parse("1:2px:3px")).toEqual(["1", ":", "2px", ":", "3", "px"]);
});

test("a large grammar, and one whose code has a say in scanning, take the general driver", () => {
  const words = (count) => Array.from({ length: count }, (_, i) => `"w${i};" { return ${i}; }`);
  const choice = (count) => `S = (${words(count).join(" | ")})* ;`;
  expect([20, 80].map((count) => isDirect(choice(count)))).toEqual([true, false]);
  for (const count of [20, 80]) expect(compile(choice(count)).parse("w7;w19;")).toEqual([7, 19]);
  expect(isDirect("%token A = /a/ when { return true; }\nS = A ;")).toBe(false);
});
