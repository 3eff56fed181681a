/** @module-tag slow */
import { describe, expect, test } from "vitest";
import { analyze, compile, generate } from "../../src/index.js";
import { folder, inFiles, NAMES, sketch } from "../support/helpers.js";

const GRAMMAR = `${NAMES}%nonassoc "<"
%left "+"
S = "print" e:E -> Print | NAME "=" (v:E -> Value | "?" -> Hole) ;
E = E ("<" | "+") E | NAME ;
Unused = "(" E ")" ;
`;
const failuresOf = (source, options) =>
  analyze(source, options)
    .diagnostics.filter(({ code }) => code === "failed-example")
    .map(({ message }) => message);

test.each([
  '%example "print a"',
  '%example E "a + b + c" has "a + b" has NAME "c"',
  '%example "print a + b" has Print "print a + b" has E "a + b"',
  '%example "x = a" has Value "a"',
  '%example Unused "( a )"',
  '%reject E "a < b < c"',
  '%reject ""',
])("%s holds, and changes no count and no code", (line) => {
  const report = analyze(GRAMMAR + line);
  expect(report).toMatchObject({ ok: true, examples: { hold: 1, fail: 0 } });
  expect(report.counts).toEqual(analyze(GRAMMAR).counts);
  expect(generate(GRAMMAR + line).code).toBe(generate(GRAMMAR).code);
});

test.each([
  ['%example "print a b"', 'this example does not parse: "b" cannot come there'],
  ['%example "print"', "this example does not parse: it ends too soon"],
  [
    '%example E "a + b + c" has "b + c"',
    'no node covers just "b + c": the example parses as [[a + b] + c]',
  ],
  ['%example "x = a" has Hole "a"', 'no Hole covers just "a": the example parses as [S: x = a]'],
  ['%example "x = a" has "b"', 'the example does not hold the text "b"'],
  ['%reject E "a + b"', "this should be rejected, but it parses as [a + b]"],
  [
    'E |= E "*" E ;\n%example "print a * b * c"',
    "this example has more than one parse, such as a * [b * c] and [a * b] * c",
  ],
])("%s fails, and says why", (line, message) => {
  expect(
    failuresOf(GRAMMAR + line).map((one) => one.replace(/such as (.*) and (.*)/, sortedPair)),
  ).toEqual([message]);
  expect(analyze(GRAMMAR + line).ok).toBe(false);
  expect(() => compile(GRAMMAR + line)).not.toThrow();
});

function sortedPair(_, ...two) {
  return `such as ${two.slice(0, 2).sort().reverse().join(" and ")}`;
}

test("inherited examples are not run", () => {
  const files = { "base.lalr": `${GRAMMAR}%example "?"`, "main.lalr": '%extends "./base.lalr"' };
  expect(analyze(...inFiles(files)).examples).toBeUndefined();
});

describe("with guards", () => {
  const source = `${NAMES}%code { import { types } from "./types.mjs"; }
%token TYPE = /[a-z]+/ when { return types.includes($text); }
S = TYPE "*" NAME -> Pointer | NAME "*" NAME -> Product | "1" { throw new Error("an action ran"); } ;
%example "t * x" has Pointer "t * x"
%example "a * x" has Product "a * x"
%example "1"
`;

  test("the library runs them only when it is told to", () => {
    expect(analyze(source)).toMatchObject({ ok: true, examples: { hold: 1, notRun: 2 } });
    const modules = { "./types.mjs": { types: ["t"] } };
    expect(analyze(source, { run: true, modules }).examples).toEqual({
      hold: 3,
      fail: 0,
      notRun: 0,
    });
    expect(failuresOf(source, { run: true })[0]).toContain("the grammar's code failed");
  });

  test("the command runs them, with what they import", () => {
    const { lalrus } = folder({ "g.lalr": source, "types.mjs": 'export const types = ["a"];' });
    const { status, stdout } = lalrus(["check", "g.lalr", "--json"]);
    expect([status, JSON.parse(stdout).examples]).toEqual([1, { hold: 1, fail: 2, notRun: 0 }]);
  });
});

test("indentation is no code of the user's, and always runs", () => {
  const source = `${NAMES}%indentation\nB = NAME ":" NEWLINE INDENT L+ DEDENT ;\nL = NAME NEWLINE ;
%example "a:\\n  b\\n  c" has L "c"\n%reject "a:\\nb"`;
  expect(analyze(source).examples).toEqual({ hold: 2, fail: 0, notRun: 0 });
});

test("files are found from the grammar's folder, and a failure names the place in one", () => {
  const { lalrus, write } = folder({
    "lang/g.lalr": `${GRAMMAR.replace(/Unused.*/, "")}%examples "./samples/**/*.txt"\n`,
    "lang/samples/a.txt": "\uFEFFprint a\r\n",
    "lang/samples/deep/b.txt": Buffer.from("\uFEFFx = y", "utf16le"),
  });
  expect(lalrus(["check", "lang/g.lalr"]).stdout).toContain("2 examples hold");
  write("lang/samples/c.txt", "print\n  a +\n  + b");
  const { status, stdout } = lalrus(["check", "lang/g.lalr"]);
  expect(status).toBe(1);
  expect(stdout).toContain("lang/samples/c.txt:3:3");
  write("lang/g.lalr", `${GRAMMAR}%examples "./none/*"`);
  expect(lalrus(["check", "lang/g.lalr"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("no file matches ./none/*"),
  });
});

describe("examples lead the fixes", () => {
  const fixed = (source) => {
    const { lalrus, read } = folder({ "g.lalr": source });
    return { status: lalrus(["check", "g.lalr", "--fix"]).status, text: read("g.lalr") };
  };
  const OPERATORS = `${NAMES}E = E ("+" | "*" | "<") E | NAME ;\n`;

  test("to an unusual table, with %nonassoc for what is to be rejected", () => {
    const examples = '%example "a * b + c + d" has "b + c + d" has "c + d"\n%reject "a < b < c"\n';
    const { status, text } = fixed(OPERATORS + examples);
    expect(status).toBe(0);
    expect(text).toContain('%nonassoc "<"\n%left "*"\n%right "+"\n');
  });

  test("to the reading of a node's type", () => {
    const rules = 'S = T NAME -> Pointer | NAME "*" NAME -> Product ;\nT = NAME "*" ;\n';
    for (const type of ["Pointer", "Product"]) {
      const { status, text } = fixed(`${NAMES}${rules}%example "a * b" has ${type} "a * b"\n`);
      expect([status, compile(text).parse("x * y").type]).toEqual([0, type]);
    }
  });

  test("to the cure of a trap", () => {
    const source = `${NAMES}%left "-"\n%left "*"\nE = E ("-" | "*") E | "-" E | NAME ;
%example "-a * b" has "-a"\n`;
    expect(sketch(compile(fixed(source).text).parseTree("-a*b"))).toBe("E(E(- E(a)) * E(b))");
  });

  test("but not where they leave the choice open", () => {
    const source = `${OPERATORS}%example "a + b * c"\n`;
    expect(fixed(source)).toEqual({ status: 1, text: source });
  });

  test("and not to a guess about an unknown operator that they do not mention", () => {
    const { text } = fixed(
      `${NAMES}E = E ("+" | "@") E | NAME ;\n%example "a + b + c" has "b + c"\n`,
    );
    expect(text.match(/^%(?:left|right).*/gm)).toEqual(['%right "+"']);
  });

  test("no fix is offered that breaks one that holds", () => {
    const source = `${NAMES}S = A "x" "y" | B "x" "z" ;\nA = "k" ;\nB = "k" ;\n`;
    const titlesOf = (text) =>
      analyze(text).causes[0].fixes.map(({ title }) => title.split(" ")[0]);
    expect(titlesOf(source)).toEqual(["inline", "keep"]);
    expect(titlesOf(`${source}%example "k x y" has A "k"`)).toEqual(["keep"]);
  });
});
