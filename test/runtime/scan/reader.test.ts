// `$reader`, against the methods of a string, in a whole text and in a stream.
import { describe, expect, test } from "vitest";
import { compile, generate } from "../../../src/index.js";
import { folder } from "../../support/helpers.js";
import { drain } from "../stream/support.js";

/** The value of each `@` is what the context's `ask` has read when the `@` was scanned. */
const { parse, stream } = compile(`%context { ask: Function; answer?: unknown }
  %token OTHER = /[^@]/
  %token AT = "@" when { $context.answer = $context.ask($reader, $start); return true; }
  All = Top* ;
  Top = OTHER { return []; } | AT { return [$context.answer]; } ;`);

/** What each `@` reads, which must be the same if the text comes one UTF-16 unit at a time. */
async function answers(text, ask) {
  const whole = parse(text, { context: { ask } });
  const streamed = await drain(stream(text.split(""), { each: "Top", context: { ask } }));
  expect(streamed).toEqual({ records: whole });
  return whole.flat();
}

describe("at every offset, also beyond the end, as in a string:", () => {
  const text = "ab@aab😀\r\nb";
  const offsets = [...Array(text.length + 3).keys()];
  const withEach = (make) => offsets.flatMap(make);
  const words = ["a", "ab", "aab😀", "\nb", "b!", "!"];

  test.each([
    ["charAt", withEach((at) => [[at]])],
    ["slice", withEach((at) => [0, 3, 7, text.length, 99].map((end) => [at, end]))],
    ["startsWith", withEach((at) => ["", ...words].map((word) => [word, at]))],
    ["indexOf", withEach((at) => ["", ...words].map((word) => [word, at]))],
  ])("%s", async (method, calls) => {
    for (const args of calls) {
      const read = await answers(text, (reader) => reader[method](...args));
      expect(read, JSON.stringify(args)).toEqual([text[method](...args)]);
    }
  });

  test.each([/a/, /[ab]/g, /\w/y, /[^\r]/, /[b😀]/u, /[^]/])("readWhile(%s)", async (pattern) => {
    const run = new RegExp(`^(?:${pattern.source})*`, "u");
    for (const at of offsets) {
      const read = await answers(text, (reader) => reader.readWhile(pattern, at));
      expect(read, `${at}`).toEqual([run.exec(text.slice(at))[0]]);
    }
  });
});

test("nothing stands before the start of the text", async () => {
  const ask = (reader) => [reader.charAt(-1), reader.slice(-5, 2), reader.indexOf("a", -5)];
  expect(await answers("a@a", ask)).toEqual([["", "a@", 0]]);
});

describe("it looks back 200 characters, and no further:", () => {
  // By the `@`, a stream has dropped the beginning.
  const text = `${"x".repeat(1500)}<${"y".repeat(199)}@>`;

  test.each([
    ["charAt", (reader, at) => reader.charAt(at), "<"],
    ["slice", (reader, at) => reader.slice(at, at + 202), text.slice(1500)],
    ["startsWith", (reader, at) => reader.startsWith("<y", at), true],
    ["indexOf", (reader, at) => reader.indexOf("<", at), 1500],
    ["readWhile", (reader, at) => reader.readWhile(/[^>]/, at), text.slice(1500, -1)],
  ])("%s", async (_, read, answer) => {
    expect(await answers(text, (reader, at) => read(reader, at - 200))).toEqual([answer]);

    const context = { ask: (reader, at) => read(reader, at - 201) };
    const refusal = {
      name: "RangeError",
      message: expect.stringMatching(/^\$reader .* 1500, but not 1499$/),
    };
    expect(() => parse(text, { context })).toThrow(expect.objectContaining(refusal));
    expect((await drain(stream([...text], { each: "Top", context }))).error).toMatchObject(refusal);
  });
});

test("`$skip` looks back as far as it likes in a whole text, and says so if a stream cannot", async () => {
  const { parse, stream } = compile(`%skip / +/
    %token AT = "@" when { return $skip(0) === 2; }
    All = Top* ; Top = "x" | AT ;`);
  const [near, far] = [100, 3000].map((count) => `  ${"x".repeat(count)}@`);
  expect(parse(far)).toHaveLength(3001);
  expect(await drain(stream([...near], { each: "Top" }))).toEqual({ records: parse(near) });
  const { error } = await drain(stream([...far], { each: "Top" }));
  expect(error.message).toMatch(/^in a stream, \$skip can look back 200 characters/);
});

test("an external finds the end of its token, wherever the chunks end", async () => {
  const { parse, stream } = compile(`%token RAW = /</
    %external RAW {
      const fence = $reader.readWhile(/=/, $end) + ">";
      const at = $reader.indexOf(fence, $end + fence.length - 1);
      return at < 0 ? null : at + fence.length;
    }
    All = Top* ; Top = RAW ;`);
  const records = ["<==a=>b==>", "<>", "<=>=>"];
  const text = records.join("");
  expect(parse(text)).toEqual(records);
  expect(await drain(stream([...text], { each: "Top" }))).toEqual({ records });
});

const OWN = `%code { const $reader = { mine: "a" }; type $Reader = typeof $reader; }
  %token A = /[ab]/ when { const own: $Reader = $reader; return $text === own.mine; }
  S = A ;`;

test("a grammar that declares its own $reader keeps it", () => {
  const { parse } = compile(OWN);
  expect(parse("a")).toBe("a");
  expect(() => parse("b")).toThrow("1:1");
});

test("it is typed, and `%code` can name its type", { tags: ["slow"] }, () => {
  const typed = `%code { const next = (from: $Reader, at: number): string => from.charAt(at); }
    %token A = "a" when {
      const texts: string[] = [next($reader, 0), $reader.slice(0, 1), $reader.readWhile(/a/, 0)];
      // @ts-expect-error: the offset is not optional
      $reader.startsWith("a");
      // @ts-expect-error: a stream has no length
      $reader.length;
      return $reader.startsWith("a", texts.length + $reader.indexOf("a", $end));
    }
    S = A ;`;
  const { tsc } = folder({
    "typed.ts": generate(typed, { only: ["parse"] }).code,
    "own.ts": generate(OWN, { only: ["parse"] }).code,
    "use.ts": `import type { Reader } from "./typed.js";
      export const first = (reader: Reader): string => reader.charAt(0);`,
  });
  const flags = "--noEmit --strict --noUnusedLocals --target es2020 --lib es2020 own.ts use.ts";
  expect(tsc(flags.split(" ")).stdout).toBe("");
});
