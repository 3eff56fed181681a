import { describe, expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { applied, compileOnly } from "../support/helpers.js";

function matches(pattern, texts) {
  const { parse } = compileOnly(["parse"], `S = ${pattern} ;`);
  return texts.filter((text) => {
    try {
      return parse(text) === text;
    } catch {
      return false;
    }
  });
}

describe("a pattern that JavaScript accepts without the u flag", () => {
  const TEXTS = ['"', "~", "_", "é", "\ud7ff", ...[..."\0\x01\b\x1fa😀"].map((one) => `"${one}`)];

  test.each([
    String.raw`[\x20-\x7E\"]+`,
    String.raw`[\u00C0-\u00FF\_]+`,
    String.raw`[\"\u00a0-\ud7ff]`,
    String.raw`\"[\0-\x1f]`,
    String.raw`\"[\b]`,
    String.raw`\"\cA`,
    String.raw`\"[\1-\10]`,
    String.raw`\"\037`,
    String.raw`\"😀`,
    String.raw`\"\ud83d\ude00`,
  ])("/%s/ matches the same", (source) => {
    const expected = TEXTS.filter((text) => new RegExp(`^(?:${source})$`).test(text));
    expect(expected).not.toEqual([]);
    expect(matches(`/${source}/`, TEXTS)).toEqual(expected);
  });

  test("may have a property beside a needless backslash", () => {
    expect(matches(String.raw`/\"[\p{L}\_]\-/i`, ['"é-', '"_-', '"{-'])).toEqual(['"é-', '"_-']);
  });

  test.each([
    [String.raw`/\"\e/`, "invalid escape", 8],
    [String.raw`/\"a\1/`, "invalid escape", 9],
    [String.raw`/\"\_\p{L}(?=a)/`, "look-around", 15],
  ])("%s is refused at its fault", (pattern, message, column) => {
    expect(analyze(`S = ${pattern} ;`).diagnostics).toMatchObject([
      { message: expect.stringContaining(message), column },
    ]);
  });
});

test("a group can change the flags, and alternatives can share a name", () => {
  expect(matches("/(?i:a(?-i:b))c/", ["abc", "Abc", "aBc", "abC"])).toEqual(["abc", "Abc"]);
  expect(matches("/(?s:.)./", ["\na", "a\n"])).toEqual(["\na"]);
  expect(matches("/(?<x>a)|(?<x>b)/", ["a", "b", "c"])).toEqual(["a", "b"]);
});

describe("a pattern for UTF-16 units", () => {
  test.each([
    String.raw`S = /[a\u0080-\uFFFF]+/ ;`,
    String.raw`S = /[\u0080-\ufffd\"]+/ ;`,
    String.raw`S = /[\ud800-\udbff][\udc00-\udfff]/ ;`,
    String.raw`S = /\ud83d[\ude00-\ude4f]/ ;`,
    `${String.raw`%fragment Other = /[\u0080-\uFFFF]/`}\nS = /{Other}+/ ;`,
  ])("%s gets a warning, and a fix", (source) => {
    const { ok, diagnostics } = analyze(source);
    expect({ ok, diagnostics }).toMatchObject({ ok: true, diagnostics: [{ code: "code-units" }] });
    const fixed = applied(source, diagnostics[0].fixes[0]);
    expect(analyze(fixed).diagnostics).toEqual([]);
    expect(compile(fixed).parse("😀")).toBe("😀");
  });

  test.each([
    String.raw`/[\u0080-\u{FFFF}]/`,
    String.raw`/[\u0080-\uD7FF\uE000-\uFFFF]/`,
    String.raw`/\ud83d\ude00/`,
  ])("%s is none", (pattern) => expect(analyze(`S = ${pattern} ;`).diagnostics).toEqual([]));
});

test.each([
  ["%token N = /[a-z]+\nS = N ;", "end it with a /"],
  ["%skip / +\nS = ;", "end it with a /"],
  ["S = /abc ;", "end it with a /"],
  ['S = "a" /b+ ;', "end it with a /"],
  ["S = /[a-z+/ ;", "a [ in it has no ]"],
  ["S = /a\\/ ;", "a \\/ does not end it"],
  ['S = "a" / "b" ;', "to separate alternatives"],
  ['S = "a"/"b" ;', "to separate alternatives"],
  ['S = "a"\n  / "b" ;', "to separate alternatives"],
])("the help for the open pattern of %j is: %s", (source, help) => {
  expect(analyze(source).diagnostics[0]).toMatchObject({
    message: "this pattern is never closed",
    help: expect.stringContaining(help),
  });
});

test("a pattern out of place in a directive is not taken for alternatives", () => {
  const [error] = analyze("%token N /a/\nS = N ;").diagnostics;
  expect([error.message, error.help]).toEqual([expect.stringContaining("`=`"), undefined]);
});
