import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { compile, generate } from "../../../src/index.js";
import { BLANKS, folder, NAMES, thrownBy } from "../../support/helpers.js";
import { cut, drain, listOf, recordsByChunk } from "./support.js";

const json = () => listOf("json.lalr", "Value");
const each = "Top";

describe("a source", () => {
  const text = '{"é": "😀"}\n[1]\n';
  const bytes = new TextEncoder().encode(text);
  async function* slowly() {
    for (const byte of bytes) yield new Uint8Array([byte]);
  }
  function* inOneBuffer() {
    const buffer = new Uint8Array(1);
    for (buffer[0] of bytes) yield buffer;
  }

  test.each([
    ["one string", () => text],
    ["one array of bytes", () => bytes],
    ["UTF-16 units, with empty chunks", () => text.split("").flatMap((unit) => [unit, ""])],
    ["an async generator", slowly],
    ["a buffer that is filled again", inOneBuffer],
    ["a Node stream", () => Readable.from(cut(Buffer.from(text), [3]))],
    ["a web stream", () => new Blob([text]).stream()],
  ])("may be %s", async (_, source) => {
    const { records } = await drain(json().stream(source(), { each }));
    expect(records).toEqual([{ é: "😀" }, [1]]);
  });

  test.each([
    ["the reader stops", "1 2 ", undefined],
    ["the text has an error", "]", "ParseError"],
  ])("is closed when %s", async (_, start, name) => {
    const node = new Readable({ read: () => undefined });
    node.push(start);
    let isCancelled = false;
    const web = new ReadableStream({
      start: (controller) => controller.enqueue(start),
      cancel: () => void (isCancelled = true),
    });
    for (const source of [node, web]) {
      const first = async () => {
        for await (const record of json().stream(source, { each })) return record;
      };
      expect((await first().catch((error) => error)).name).toBe(name);
    }
    expect([node.destroyed, isCancelled]).toEqual([true, true]);
  });

  test("that fails passes its error on, after the records", async () => {
    const error = new Error("the line is down");
    function* source() {
      yield "[1] [2";
      throw error;
    }
    expect(await drain(json().stream(source(), { each }))).toEqual({ records: [[1]], error });
  });

  test.each([
    ["a stray byte", [0xff, 0x22]],
    ["a character that is cut short", [0xe2, 0x82]],
  ])("with %s is refused at that place", async (_, bad) => {
    const bytes = new Uint8Array([...new TextEncoder().encode('[1]\n"é'), ...bad]);
    for (const length of [1, 100]) {
      const { records, error } = await drain(json().stream(cut(bytes, [length]), { each }));
      expect(records).toEqual([[1]]);
      expect(error).toMatchObject({ name: "ParseError", offset: 6, line: 2, column: 3 });
      expect(error.reason).toContain("not UTF-8");
    }
  });

  test("of something else is refused", async () => {
    expect(() => json().stream(7, { each })).toThrow("must be an iterable");
    expect((await drain(json().stream([{}], { each }))).error).toBeInstanceOf(TypeError);
  });
});

describe("a record comes as soon as it is certain", () => {
  const countsOf = async ({ stream }, chunks, options = { each }) =>
    (await recordsByChunk(stream, chunks, options)).map((records) => records.length);

  test("which a number is only after the next character", async () => {
    expect(await countsOf(json(), ["{}", "[1", "]1", "2", " 3"])).toEqual([1, 0, 1, 0, 1, 1]);
  });

  test("a line at its line break, and a block at the next line", async () => {
    const chunks = ["x = 1", " # one", "\n", "while a:\n  b\n", "c", "\n"];
    const snake = listOf("snake.lalr", "Statement");
    expect(await countsOf(snake, chunks)).toEqual([0, 0, 1, 0, 0, 2, 0]);
  });

  test("through effects and forks", async () => {
    const chunks = ["function f() { return }", "(a, b);", "if (a) b;", "let x;"];
    const javascript = listOf("javascript.lalr", "Item");
    expect(await countsOf(javascript, chunks)).toEqual([1, 1, 0, 2, 0]);
  });

  test("where every record begins with a fork, and has two readings to its end", async () => {
    const parser = compile(`${BLANKS}All = Top* ;
      Top = A "x" ";" %prefer -> First | B "x" ";" -> Second ;
      A = ; B = ;`);
    expect(await countsOf(parser, ["x;", "x;x", ";"])).toEqual([1, 1, 1, 0]);
  });

  test("and not before: a token may still turn it into something else", async () => {
    const { stream } = compile(`${BLANKS}All = (Top "x" "y" | Other "x" "z")* ;
      Top = "k" ; Other = "k" ;`);
    expect(await drain(stream(["k x y k x ?"], { each }))).toMatchObject({ records: ["k"] });
  });

  test("after a long token, a long gap or a long record in small chunks", async () => {
    const lua = listOf("lua.lalr", "Statement");
    const texts = [
      `f("${"a".repeat(1e6)}")`,
      `f([==[${"]] ".repeat(3e5)}]==])`,
      `${"-- a comment\n".repeat(1e5)}f()`,
      `f(${"1, ".repeat(2e5)}1)`,
    ];
    for (const text of texts) {
      const counts = await countsOf(lua, [...cut(text, [100]), ";"]);
      expect(counts.slice(-3)).toEqual([0, 2, 0]);
    }
  });
});

test("an external that stops at every character reads a long token only a few times", async () => {
  const { stream } = compile(`%context { reads: number }
    %token BLOB = /</
    %external BLOB {
      for (let at = $end, char; (char = $reader.charAt(at++)); $context.reads++) {
        if (char === ">") return at;
      }
      return null;
    }
    All = Top* ; Top = BLOB ;`);
  const text = `<${"a".repeat(1e6)}>`;
  const context = { reads: 0 };
  expect(await drain(stream(cut(text, [100]), { each, context }))).toEqual({ records: [text] });
  // To read it again for each chunk would take 5,000 times its length.
  expect(context.reads).toBeLessThan(30 * text.length);
});

test("a token whose opening tells its length may end in a later chunk", async () => {
  const { stream } = compile(`%token BLOB = /\\d+:/
    %external BLOB { return $end + parseInt($text); }
    All = Top* ; Top = BLOB ;`);
  const groups = await recordsByChunk(stream, ["3:a", "b", "c2:", "de"], { each });
  expect(groups).toEqual([[], [], ["3:abc"], ["2:de"], []]);
});

test("nothing around the records is built, even by rules that they share", async () => {
  const { stream } = compile(`${NAMES}%context string[]
    File = "head" Words "rows" Row* "foot" Words { throw new Error("the file was built"); } ;
    Row = @Words ;
    Words = "(" Word* ")" ;
    Word = NAME { $context.push($text); } ;`);
  const context = [];
  const { records } = await drain(
    stream("head (a) rows (b c) (d) foot (e)", { each: "Row", context }),
  );
  expect(records).toHaveLength(2);
  expect(context).toEqual(["b", "c", "d"]);
});

test("an effect around the records has its text, however long that is", async () => {
  const { stream } = compile(`${NAMES}%context number = 0
    All = Head Top* ;
    Head = "(" NAME* ")" %effect { return $text.split("a").length - 1; } ;
    Top = NAME { return $context; } ;`);
  const chunks = cut(`(${"a ".repeat(5_000)}) x`, [50]);
  expect(await drain(stream(chunks, { each }))).toEqual({ records: [5_000] });
});

test("no action runs for a record that the reader has not come to", async () => {
  const { stream } = compile(`${NAMES}%context string[]
    All = Top* ; Top = NAME ";" { $context.push($text); } ;`);
  const context = [];
  await stream("a; b; c;", { each, context }).next();
  expect(context).toEqual(["a;"]);
});

test.each([
  ["between commas", 'All = "[" List<Item, ","> "]" ; Item = /"[^"]*"/ ;'],
  [
    "that begin with an empty rule",
    'All = "[" Item* "]" ; Item = Nothing @/"[^"]*",?/ ; Nothing = ;',
  ],
])("memory does not grow with the text, for records %s", (_, source) => {
  const program = `import { stream } from "./p.mjs";
    function* chunks() {
      yield "[";
      for (let i = 0; i < 2_000; i++) yield \`"\${"a".repeat(1_000)}\${i}",\`.repeat(50);
      yield '""]';
    }
    let length = 0;
    for await (const item of stream(chunks(), { each: "Item" })) length += item.length;
    console.log(length > 100e6);`;
  const { node } = folder({
    "p.mjs": generate(source, { format: "esm" }).code,
    "use.mjs": program,
  });
  expect(node(["--max-old-space-size=20", "use.mjs"]).stdout).toBe("true\n");
});

describe("an error", () => {
  const lines = '{"a": 1}\r\n'.repeat(1_000);

  test("names its true place, after the records before it", async () => {
    const chunks = cut(`${lines}[1, 2] [3 "x"]\n[4]`, [7]);
    const { records, error } = await drain(json().stream(chunks, { each, file: "log.json" }));
    expect(records).toHaveLength(1_001);
    expect(error).toMatchObject({ line: 1_001, column: 11, expected: ['","', '"]"'] });
    expect(error.message).toMatch(/^log.json:1001:11: .*\n1001 \| \[1, 2\] \[3 "/);
  });

  test("comes after a record that ends just before it", async () => {
    expect((await drain(json().stream("[1]]", { each }))).records).toEqual([[1]]);
  });

  test("does not call a string unclosed whose end has not been read", async () => {
    const { error } = await drain(json().stream(['[1 "ab', 'c"]'], { each }));
    expect(error).toMatchObject({ offset: 3, opened: null, incomplete: false });
  });

  test("at the end of the stream names the open bracket, and is incomplete", async () => {
    const text = `${lines}[${"1,\n".repeat(2_000)}2`;
    const { error } = await drain(json().stream(cut(text, [64]), { each }));
    expect(error.message).toBe(thrownBy(() => json().parse(text)).message);
    expect(error).toMatchObject({ incomplete: true, opened: { line: 1_001, column: 1 } });
  });

  test.each([7, 64, 5_000])(
    "names a bracket deep in a long record, in chunks of %i",
    async (size) => {
      const items = "1,\n".repeat(2_000);
      const text = `${lines}[${items}{"a": [${items}2`;
      const { error } = await drain(json().stream(cut(text, [size]), { each }));
      expect(error.opened).toEqual({
        text: "[",
        offset: text.lastIndexOf("["),
        line: 3_001,
        column: 7,
      });
    },
  );

  test("from `$fail` may be about text that came long before", async () => {
    const { stream, parse } = compile(`${NAMES}All = Top* ;
      Top = "(" names:NAME* ")" { return names.length > 9 ? $fail("too long") : names; } ;`);
    const text = `${"(a)\n".repeat(900)}  (${"b\n".repeat(3_000)})`;
    const { records, error } = await drain(stream(cut(text, [11]), { each }));
    expect(records).toHaveLength(900);
    expect(error.message).toBe(thrownBy(() => parse(text)).message);
  });

  test("for an ambiguity comes before a later syntax error", async () => {
    const { stream } = compile(`${BLANKS}All = Top* ; Top = @E ";" ;
      E = E "+" E | "(" @E ")" | /\\d/ ;`);
    const { records, error } = await drain(stream([..."1; 2+3+4; 5; +"], { each }));
    expect(records).toEqual(["1"]);
    expect(error).toMatchObject({ name: "AmbiguityError", offset: 3 });
    expect(error.rewrites.toSorted()).toEqual(["(2+3)+4", "2+(3+4)"]);
  });
});

describe("it refuses at once", () => {
  test("a rule that can contain itself, with the way out", () => {
    expect(() => json().stream([], { each: "Value" })).toThrow("`Record = @Value ;`");
  });

  test.each([[{ each: "Missing" }], [{ each: "NUMBER" }], [{ each: "" }], [undefined]])(
    "the options %j",
    (options) => expect(() => json().stream([], options)).toThrow("must name a rule"),
  );

  test("no name at all", () => {
    expect(() => json().stream([], {})).toThrow(/`each` .* is missing$/);
  });

  test("a rule that the start rule cannot hold", () => {
    const { stream } = compile('%start A B\nA = "a" ; B = Top ; Top = "b" ;');
    expect(() => stream([], { each })).toThrow("the start rule A can hold no Top");
  });

  test("code that reads `$input`, but not code that only speaks of it", async () => {
    const guarded = (code) =>
      compile(`All = Top* ; Top = A ;\n%token A = "a" when { ${code} }`, { file: "g.lalr" });
    expect(() => guarded("return $input.length > 0;").stream([], { each })).toThrow(
      /^g.lalr:2: guard of A reads \$input, .*\$reader /,
    );
    const { stream } = guarded("/* no $input */ return true;");
    expect(await drain(stream("a", { each }))).toEqual({ records: ["a"] });
  });
});

test("records and prefixes have the types of their rules", { tags: ["slow"] }, () => {
  const { code, types } = generate(`${NAMES}All = Row* ; Row = name:NAME ";" ;`);
  const use = (from) => `import { parsePrefix, stream, type Row } from "./${from}.js";
    export const { value, end }: { value: Row[]; end: number } = parsePrefix("", { from: 0 });
    export async function names(chunks: AsyncIterable<Uint8Array>): Promise<string[]> {
      const all: string[] = [];
      for await (const row of stream(chunks, { each: "Row" })) all.push(row.name);
      // @ts-expect-error: no such rule
      stream(["a;"], { each: "Column" });
      return all;
    }`;
  const files = { "p.ts": code, "q.d.ts": types, "one.ts": use("p"), "two.ts": use("q") };
  const flags = "--noEmit --strict --target es2020 --lib es2020 one.ts two.ts".split(" ");
  expect(folder(files).tsc(flags)).toEqual({ stdout: "", status: 0 });
});
