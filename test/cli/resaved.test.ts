/** @module-tag slow */
// Grammars and inputs as people save them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadGrammar } from "../../src/plugins/load.js";
import { decodeText, encodeText } from "../../src/base/encodings.js";
import { folder } from "../support/helpers.js";

const FILES = {
  "g.lalr": `// Größe
%skip /\\s+/
%token NAME = /\\p{L}+/
List = ("café" @NAME)* ;
`,
  "g.y": `/* Größe */
%token CAFE "café" NAME
%%
list: // nothing
    | list "café" NAME { count++; }
    ;
`,
  "g.jison": `/* Größe */
%lex
%%
\\s+       // blanks
"café"    return 'CAFE'
[a-zöß]+  return 'NAME'
/lex
%%
pair: CAFE NAME { return [$1, $2, "é"]; } ;
`,
};

const utf16 = (text) => Buffer.from(text, "utf16le");
const WAYS = {
  "with a mark": (text) => `\uFEFF${text}`,
  "in UTF-16LE": (text) => utf16(`\uFEFF${text}`),
  "in UTF-16BE without a mark": (text) => utf16(text).swap16(),
  "in Latin-1": (text) => Buffer.from(text, "latin1"),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with tabs": (text) => text.replace(/ +/g, "\t"),
  "without a final newline": (text) => text.trimEnd(),
};

describe.each(Object.entries(WAYS))("a grammar and an input %s", (_, save) => {
  test.each([
    ["g.lalr", "café\n  größe\n", ["größe"]],
    ["g.y", "CAFE\n  NAME\n", [null, "CAFE", "NAME"]],
    ["g.jison", "café\n  größe\n", ["café", "größe", "é"]],
  ])("are read rightly for %s", (name, input, value) => {
    const file = `Mes fichiers é/${name.toUpperCase()}`;
    const { lalrus } = folder({ [file]: save(FILES[name]), "in put.txt": save(input) });
    expect(JSON.parse(lalrus(["parse", file, "in put.txt", "--json"]).stdout)).toEqual(value);
  });
});

describe("a guess is told", () => {
  const latin1 = Buffer.from('S =\n  "é" ;', "latin1");
  const guess = "G.LALR is not UTF-8 (see line 2); reading it as Windows-1252 (Latin-1)";

  test("by the command", () => {
    expect(folder({ "G.LALR": latin1 }).lalrus(["check", "G.LALR"]).stderr).toContain(guess);
  });

  test("by the plugins", () => {
    const { path } = folder({ "G.LALR": latin1 });
    expect(loadGrammar(`${path}/G.LALR`, {}).warning).toContain(guess);
  });
});

test("Windows-1252 has more than Latin-1", () => {
  expect(decodeText(Uint8Array.of(0x93, 0x80, 0x94)).text).toBe("“€”");
});

test("a Latin-1 byte in UTF-8 does not garble the rest", () => {
  const bytes = Buffer.concat([Buffer.from("→ größe\ncaf"), Uint8Array.of(0xe9)]);
  expect(decodeText(bytes)).toMatchObject({
    text: "→ größe\ncafé",
    guess: expect.stringContaining("line 2"),
  });
});

test("UTF-16 without a mark may begin with any script", () => {
  const text = '// 文法\nS = "a" ;';
  expect(decodeText(utf16(text)).text).toBe(text);
});

test.each([
  ["UTF-32", Uint8Array.of(0xff, 0xfe, 0, 0, 83, 0, 0, 0)],
  ["UTF-16LE", Buffer.concat([utf16("\uFEFFS = ;"), Buffer.from("\n")])],
])("what cannot be read as %s is refused by that name", (name, bytes) => {
  expect(folder({ "g.lalr": bytes }).lalrus(["check", "g.lalr"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(new RegExp(`cannot read g.lalr: .*${name}`)),
  });
});

test("any text is read and written as Node's own codecs have it", () => {
  const property = fc.property(fc.string({ unit: "grapheme" }), (body) => {
    const text = `\uFEFF ${body}`;
    const files = {
      "UTF-8": Buffer.from(text),
      "UTF-16LE": utf16(text),
      "UTF-16BE": utf16(text).swap16(),
    };
    for (const [encoding, bytes] of Object.entries(files)) {
      expect(decodeText(bytes)).toEqual({ text, encoding });
      expect(Buffer.from(encodeText(text, encoding))).toEqual(bytes);
    }
  });
  fc.assert(property, { seed: 1 });
});
