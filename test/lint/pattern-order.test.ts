// Alternatives of a pattern that an earlier one hides.
import fc from "fast-check";
import { expect, test } from "vitest";
import { textOf } from "../../src/base/source.js";
import { BLANKS, inFiles } from "../support/helpers.js";
import { allStrings, seeded } from "../support/random-grammars.js";
import { accepted, cured, trapIn, trapsIn } from "./support.js";

const withToken = (pattern) => `${BLANKS}%token T = ${pattern}\nS = "(" T ")" ;`;

test.each([
  ["/\\d+|0x[0-9a-f]+/", "0x[0-9a-f]+", "/0x[0-9a-f]+|\\d+/", "0x1f"],
  ["/-?(0|[1-9]\\d*)|0x\\d+/", "0x\\d+", "/0x\\d+|-?(0|[1-9]\\d*)/", "0x12"],
  ["/\\d+|0(x|X)\\d+/", "0(x|X)\\d+", "/0(x|X)\\d+|\\d+/", "0X12"],
  ["/<|<=|>|>=/", "<=", "/<=|<|>=|>/", ">="],
  ["/<|<<|<<=/", "<<", "/<<=|<<|</", "<<="],
  ["/\\d+|\\d+\\.\\d+/", "\\d+\\.\\d+", "/\\d+\\.\\d+|\\d+/", "1.5"],
  ["/\\d+(u|l|(ul|lu))?/i", "(ul|lu)", "/\\d+((ul|lu)|u|l)?/i", "1UL"],
  ['/"([^"]|\\\\.)*"/', "\\\\.", '/"(\\\\.|[^"])*"/', '"a\\"b"'],
  ['/"[^"]*"|""".*?"""/s', '""".*?"""', '/""".*?"""|"[^"]*"/s', '"""a"b"""'],
])("%s is reordered", (pattern, hidden, reordered, text) => {
  const source = withToken(pattern);
  const { span, input, remedies } = trapIn(source, "pattern-order");
  expect(textOf(span)).toBe(hidden);
  const changed = cured(source, remedies[0]);
  expect(changed).toBe(withToken(reordered));
  expect(accepted(source, [input, `(${text})`])).toEqual([]);
  expect(accepted(changed, [input, `(${text})`])).toHaveLength(2);
});

test.each([
  "/0x[0-9a-f]+|\\d+/",
  "/\\w+|\\d+/",
  "/--\\[\\[[^]*?\\]\\]|--.*/",
  '/"(\\\\.|[^"])*"/',
  "/'([^']|'')*'/",
  "/\\{(.|\\n)*?\\}/",
  '/\\"k|k+/i',
])("%s is in good order", (pattern) => {
  expect(trapsIn(withToken(pattern))).toEqual([]);
});

test("a fragment is reported once, where it is written", () => {
  const source = `${BLANKS}%fragment Digit = /\\d/
%fragment Whole = /{Digit}+|0x{Digit}+/
%token A = /a{Digit}{Whole}/
%token B = /b{Whole}/
S = A B ;`;
  const { span, remedies } = trapIn(source, "pattern-order");
  expect(textOf(span)).toBe("0x{Digit}+");
  expect(cured(source, remedies[0])).toContain("Whole = /0x{Digit}+|{Digit}+/");
});

test("fragments keep their names when they change places", () => {
  const base = "%fragment Int = /\\d+/\n%fragment Real = /{Int}\\.{Int}/\nBase = /z/ ;";
  const main = '%import "./base.lalr"\nS = /{Int}|{Real}/ Base ;';
  const [source, options] = inFiles({ "base.lalr": base, "main.lalr": main });
  const { remedies } = trapIn(source, "pattern-order", options);
  expect(cured(source, remedies[0], options)).toContain("/{Real}|{Int}/");
});

test("a skip matters only if the rest of its text is not skipped too", () => {
  expect(trapsIn('%skip / |\\r|\\n|\\r\\n/\nS = "a" ;')).toEqual([]);
  const source = '%skip / |#.*|#\\[[^\\]]*\\]/\nS = "a" ;';
  const { input, remedies } = trapIn(source, "pattern-order");
  expect(accepted(source, [input])).toEqual([]);
  expect(accepted(cured(source, remedies[0]), [input])).toEqual([input]);
});

test("a text that is read as two tokens is a trap too", () => {
  const { message } = trapIn(`${BLANKS}S = (/\\d+|0x\\d+/ | /[a-z]\\w*/)* ;`, "pattern-order");
  expect(message).toContain("of `0x1`, the pattern takes only `0`, so that is read in pieces");
});

test("another token may read the whole text", () => {
  expect(trapsIn(`${BLANKS}S = "a" (/<|<=/ | "<=") "b" ;`)).toEqual([]);
});

test("alternatives that hide one another get no remedy", () => {
  const { remedies } = trapIn(withToken("/\\d+(\\.\\d+)?|\\d+(e\\d+)?/"), "pattern-order");
  expect(remedies).toEqual([]);
});

test("behind a guard, only the cut is claimed", () => {
  const { input, message } = trapIn(withToken("/<|<=/ when { return true; }"), "pattern-order");
  expect(input).toBeUndefined();
  expect(message).toMatch(/takes only `<`$/);
});

test("a %reject of such a text says that it is meant", () => {
  const source = withToken("/\\d+|0x[0-9a-f]+/");
  expect(trapsIn(`%reject "(0xff)"\n${source}`)).toEqual([]);
  expect(trapsIn(`%reject "(1 2)"\n%example "(0xff)"\n${source}`)).toHaveLength(1);
});

test("it warns only if RegExp cuts a text short, and always if another order would not", () => {
  const piece = fc.constantFrom("a", "b", "[ab]", "a+", "b+", "ab?", "ba*");
  const alternative = fc.array(piece, { minLength: 1, maxLength: 2 }).map((all) => all.join(""));
  const texts = allStrings(["a", "b"], 6);
  const wholeMatches = (source) => {
    const regex = new RegExp(`^(?:${source})`);
    return texts.filter((text) => regex.exec(text)?.[0] === text);
  };
  fc.assert(
    fc.property(alternative, alternative, (first, second) => {
      const meant = new Set([first, second].flatMap(wholeMatches)).size;
      const cutsShort = (pattern) => wholeMatches(pattern).length < meant;
      const [written, swapped] = [`${first}|${second}`, `${second}|${first}`];
      const [trap] = trapsIn(`S = /${written}/ ;`);
      if (!cutsShort(written)) expect(trap).toBeUndefined();
      else if (!cutsShort(swapped)) expect(trap.remedies[0].edits[0].text).toBe(swapped);
    }),
    seeded(60),
  );
});
