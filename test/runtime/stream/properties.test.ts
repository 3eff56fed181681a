// However a text is cut, a stream gives the records that `parse` gives, or the first error.
import fc from "fast-check";
import { expect, test } from "vitest";
import { BLANKS, compileOnly } from "../../support/helpers.js";
import { asNative, grammars, seeded, TOKENS } from "../../support/random-grammars.js";
import { cut, drain, listOf, recordsByChunk } from "./support.js";

function outcomeOf(work) {
  try {
    return { value: work() };
  } catch (error) {
    return { error };
  }
}

function placeOf({ name, offset, line, column, expected, incomplete }) {
  return { name, offset, line, column, expected, incomplete };
}

const LANGUAGES = {
  JSON: {
    parser: () => listOf("json.lalr", "Value"),
    statements: [
      '{"a": [1, -2.5e+3, true], "é😀": null}\n',
      '"one \\" \\u00e9 \\\\ two"',
      "[[], {}, [12345678901234567890]]\r\n",
      " 10 ",
      `{"long": "${"€x".repeat(400)}", "after": false}\r`,
    ],
  },
  Lua: {
    parser: () => listOf("lua.lalr", "Statement"),
    statements: [
      "local x <const> = 0x1p4 .. 'é😀' -- one\r\n",
      "if a >= 1 then f(a)\nelseif b then goto l else return end\n",
      "--[==[ two ]] ]==] s = [[\nlong ]=] string]] ",
      'print "a\\z\n  b\\65" ;',
      `for i = 1, 10 do ${"t[i] = i * 2 ".repeat(100)}end\n`,
    ],
  },
  JavaScript: {
    parser: () => listOf("javascript.lalr", "Item"),
    statements: [
      "let 𝑥 = a / b /* one */ / /[/]/g\n",
      "let\nin y; async /* two */ function f() { await g?.[0] }\r\n",
      "async\nfunction* h() { yield\n1; return }",
      ";(a, { b = 1 }) => `x${[c, d] = e}😀`;",
      "if (a) b\nelse c++ // three\n",
      "do x?.5:1; while (0) ",
    ],
  },
  C: {
    parser: () => listOf("c11.lalr", "Declaration | FunctionDefinition"),
    statements: [
      "typedef int T; T * p;\n",
      "int f(int T) { return T * 2 >> 1; } /* é */",
      'int g(void) __attribute__((section("a)\\""), cold));\r\n',
      "struct S { float x; } s = { 1.5e3f }; // one\n",
    ],
  },
  SQL: {
    parser: () => listOf("sql.lalr", "Statement", '(@Top ";")*'),
    statements: [
      "select a, 'it''s' from t where b <> 1.5e3; -- one\n",
      "INSERT INTO t VALUES (1, 'é😀') /* two */;\r\n",
      "((select 1)) union select selection from fromage;",
    ],
  },
  Snake: {
    parser: () => listOf("snake.lalr", "Statement"),
    statements: [
      "x = [1,\n  2] # one\n",
      "if a:\r\n\tb = 'é😀'\r\n\r\n  # two\r\nelse: pass\r\n",
      "def f(n):\n  while n: \\\n   n -= 1\n  if n:\n    return n\n\n",
      "iffy = 1.5e3\n",
    ],
  },
};

const lengths = fc.array(fc.constantFrom(1, 1, 2, 3, 5, 17, 100, 700), { minLength: 1 });
const mistakes = fc.option(
  fc.record({
    at: fc.double({ min: 0, max: 1, noNaN: true }),
    dropped: fc.nat(3),
    added: fc.constantFrom("", "", ")", '"', "\n ", "@", "/*", "1", "if"),
    isLast: fc.boolean(),
  }),
  { freq: 2 },
);

function withMistake(text, { at, dropped, added, isLast }) {
  const characters = [...text];
  const index = Math.floor(at * characters.length);
  return characters.toSpliced(index, isLast ? Infinity : dropped, added).join("");
}

test.each(Object.entries(LANGUAGES))("%s, cut anywhere", async (_, { parser, statements }) => {
  const { parse, parseTree, stream } = parser();
  const texts = fc.array(fc.constantFrom(...statements), { maxLength: 60, size: "max" });
  const seen = { records: 0, errors: 0 };

  const check = async (parts, hasMark, mistake, lengths, asBytes) => {
    const sound = (hasMark ? "\uFEFF" : "") + parts.join("");
    const text = mistake ? withMistake(sound, mistake) : sound;
    const chunks = cut(asBytes ? new TextEncoder().encode(text) : text, lengths);
    const [comments, streamedComments] = [[], []];
    const parsed = outcomeOf(() => parse(text, { comments }));
    const streamed = await drain(stream(chunks, { each: "Top", comments: streamedComments }));

    if (!parsed.error) {
      expect(streamed).toEqual({ records: parsed.value });
      expect(streamedComments).toEqual(comments);
      seen.records += parsed.value.length;
      return;
    }
    expect(placeOf(streamed.error ?? {})).toEqual(placeOf(parsed.error));
    expect(streamed.records).toEqual((await drain(stream(text, { each: "Top" }))).records);
    // A record is untouched if the one after it is still followed by sound text.
    let unchanged = 0;
    while (unchanged < text.length && text[unchanged] === sound[unchanged]) unchanged++;
    const tops = parseTree(sound).children.filter(({ symbol }) => symbol === "Top");
    const untouched = tops.filter(({ end }) => end < unchanged).length - 1;
    expect(streamed.records.slice(0, Math.max(0, untouched))).toEqual(
      parse(sound).slice(0, Math.max(0, untouched)),
    );
    seen.errors++;
  };
  const property = fc.asyncProperty(texts, fc.boolean(), mistakes, lengths, fc.boolean(), check);
  await fc.assert(property, seeded(40));
  expect(seen.records).toBeGreaterThan(200);
  expect(seen.errors).toBeGreaterThan(3);
});

/** Each alternative makes a node of its rule's name, with all its parts. Some are preferred. */
function withNodes({ rules, levels }, preferences) {
  const withNode = ({ rhs, ...rule }, index) => {
    const parts = rhs.map((symbol, at) => `part${at}:${symbol}`);
    return { ...rule, rhs: [...parts, preferences[index % preferences.length], `-> ${rule.lhs}`] };
  };
  return asNative({ rules: rules.map(withNode), levels });
}

const preferences = fc.array(fc.constantFrom("", "%prefer", "%avoid"), { minLength: 1 });

/** Some short sentences of S that have one parse, and a few texts that are none. */
function samplesOf(parse) {
  const texts = [""];
  for (const text of texts) if (text.length < 4) texts.push(...TOKENS.map((one) => text + one));
  const isSound = (text) => !outcomeOf(() => parse(text, { start: "S" })).error;
  return { sound: texts.filter(isSound), all: texts };
}

test(
  "random grammars with conflicts give any rule's nodes as `parse` has them",
  { tags: ["slow"] },
  async () => {
    const seen = { records: 0, errors: 0, ambiguities: 0 };
    const each = fc.constantFrom("Item", "Item", "T", "U");
    const lists = fc.constantFrom('Item = s:S ";" ;', "Item = s:S ;", 'Item = ";" s:S ;');
    const picks = fc.array(fc.array(fc.nat(), { maxLength: 4 }), { minLength: 12, maxLength: 12 });

    const check = async (grammar, preferences, item, each, picks) => {
      const source = `${BLANKS}%start All S\nAll = Item* ;\n${item}\n`;
      const { parse, stream, walk } = compileOnly(
        ["parse", "stream", "walk"],
        source + withNodes(grammar, preferences),
      );
      fc.pre(!outcomeOf(() => stream([], { each })).error);
      const { sound, all } = samplesOf(parse);
      const written = (pick) => {
        const from = sound.length > 0 && pick % 8 > 0 ? sound : all;
        const text = from[pick % from.length];
        return item.includes('S ";"') ? `${text};` : item.includes('";"') ? `;${text}` : text;
      };

      for (const text of picks.map((some) => some.map(written).join(" "))) {
        const parsed = outcomeOf(() => parse(text));
        const streamed = await drain(stream([...text], { each }));
        const atOnce = await drain(stream(text, { each }));
        expect(streamed.records, text).toEqual(atOnce.records);
        expect(placeOf(streamed.error ?? {}), text).toEqual(placeOf(atOnce.error ?? {}));

        if (!parsed.error) {
          const records = [];
          walk(parsed.value, { enter: (node) => void (node.type === each && records.push(node)) });
          // Empty nodes in one place have no order of the text.
          const inOrder = (nodes) => nodes.map((node) => JSON.stringify(node)).sort();
          expect(streamed.error, text).toBeUndefined();
          expect(inOrder(streamed.records), text).toEqual(inOrder(records));
          seen.records += records.length;
        } else if (streamed.error?.name === "AmbiguityError") {
          // `parse` tells of the smallest ambiguity, and of a syntax error before any.
          const isSyntax = parsed.error.name === "ParseError";
          expect(streamed.error.offset, text).toBeLessThanOrEqual(
            isSyntax ? parsed.error.offset : text.length,
          );
          seen.ambiguities++;
        } else {
          expect(placeOf(streamed.error ?? {}), text).toEqual(placeOf(parsed.error));
          seen.errors++;
        }
      }
    };
    const all = grammars({ precedence: true, restrictions: true });
    await fc.assert(fc.asyncProperty(all, preferences, lists, each, picks, check), seeded(80));
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  },
);

test("a record that ends with its own token comes before the next chunk is asked for", async () => {
  let records = 0;
  const check = async (grammar, preferences) => {
    const source = '%start All S\nAll = Item* ;\nItem = s:S ";" ;\n';
    const { parse, stream } = compileOnly(
      ["parse", "stream"],
      source + withNodes(grammar, preferences),
    );
    const chunks = samplesOf(parse).sound.map((text) => `${text};`);
    const expected = parse(chunks.join("")).map((record) => [record]);
    expect(await recordsByChunk(stream, chunks, { each: "Item" })).toEqual([...expected, []]);
    records += expected.length;
  };
  await fc.assert(fc.asyncProperty(grammars(), preferences, check), seeded(40));
  expect(records).toBeGreaterThan(100);
});
