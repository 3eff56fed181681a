// Kinds of fault that users have reported to other parser generators.
import { describe, expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { PLAIN } from "../../src/report/style.js";
import { renderReport } from "../../src/report/terminal.js";
import { applied, BLANKS, folder, sketch, thrownBy } from "../support/helpers.js";

const check = (rules, options) => analyze(BLANKS + rules, options);
const parser = (rules, options) => compile(BLANKS + rules, options);
const codes = (report) => report.diagnostics.map(({ code }) => code);

describe("explaining", () => {
  test("a conflict that one more token settles is not blamed on precedence", () => {
    const rules = 'f = g | f g; g = "i" ":" "i"+;';
    const report = check(rules);
    expect(report.conflicts).toMatchObject([
      { verdict: "lookahead", lookahead: { further: 1, deciding: [["$end", '"i"'], ['":"']] } },
    ]);
    expect(renderReport(report, PLAIN)).not.toMatch(/precedence|%prec|%left/);
    expect(sketch(parser(rules).parseTree("i : i i : i"))).toBe("f(f(g(i : i)) g(i : i))");
  });

  test("a duplicate alternative is named with both places, and its readings differ", () => {
    const rules = 's = "n" "*" "n" | "n" "*" "n";';
    const report = check(rules);
    expect(report.causes).toMatchObject([
      { kind: "duplicate", labels: [{ column: 5 }, { column: 19 }] },
    ]);
    expect(renderReport(report, PLAIN)).toMatch(/1\. reduce .* 2:5\n[^]*2\. reduce .* 2:19\n/);
    const { readings } = thrownBy(() => parser(rules).parse("n * n"));
    expect(new Set(readings).size).toBe(2);
  });

  test("an empty rule is one cause, and the fix inlines it", () => {
    const rules = 's = o l "x" | l "y"; o = ; l = "n" | "(" l ")" | "[" l "]";';
    const { causes, counts } = check(rules);
    expect(counts.cells).toBe(3);
    expect(causes).toMatchObject([
      {
        fixes: [
          { title: expect.stringContaining("inline o"), keepsLanguage: true },
          { keepsConflicts: true },
        ],
      },
    ]);
    const fixed = applied(BLANKS + rules, causes[0].fixes[0]);
    expect(analyze(fixed).ok).toBe(true);
    expect(compile(fixed).parse("n x")).toEqual(parser(rules).parse("n x"));
  });

  test("palindromes are never called ambiguous", () => {
    const rules = 'p = "a" p "a" | "b" p "b" | ;';
    const verdicts = check(rules).conflicts.map(({ verdict }) => verdict);
    expect(verdicts).toHaveLength(2);
    expect(verdicts).not.toContain("ambiguous");
    expect(sketch(parser(rules).parseTree("a b b a"))).toBe("p(a p(b p() b) a)");
  });

  test("lookaheads keep two rules for one token apart", () => {
    const rules = 's = k "=" "n" | f "(" ")"; k = "i"; f = "i";';
    expect(check(rules, { lr: "lalr" }).conflicts).toEqual([]);
    expect(sketch(parser(rules).parseTree("i ( )"))).toBe("s(f(i) ( ))");
  });

  test("merged states conflict only when LALR is asked for", () => {
    const rules = 's = "<" x "!" | "<" y "?" | "[" x "?" | "[" y "!"; x = "n"; y = "n";';
    expect(check(rules).conflicts).toEqual([]);
    expect(check(rules, { lr: "lalr" }).conflicts).toMatchObject([
      { verdict: "lalr-merge" },
      { verdict: "lalr-merge" },
    ]);
    expect(sketch(parser(rules).parseTree("< n ?"))).toBe("s(< y(n) ?)");
  });

  test("precedence that loses a sentence gets a warning with that sentence", () => {
    const rules =
      '%precedence LOW\n%precedence ","\ns = "[" l "]" | "[" l "," "]"; l = "n" %prec LOW | "n" "," l;';
    expect(check(rules).diagnostics).toMatchObject([
      { code: "lost-sentence", message: expect.stringContaining("[ n , ]") },
    ]);
  });

  test.each([
    '%left "+"\n%right "^"\ne = e "+" e | e "^" e | "n";',
    '%nonassoc "<"\n%left "+"\ne = e "<" e | e "+" e | "n";',
    's = "[" l "]" | "[" l "," "]"; l = "n" !"," | "n" "," l;',
    '%precedence "t"\n%precedence "e"\ns = "t" s | "t" s "e" s | "n";',
  ])("precedence that only picks a tree, or is meant to reject, gets none: %j", (rules) => {
    expect(codes(check(rules))).toEqual([]);
  });

  test("a rule without a token is said to have no precedence", () => {
    const [{ title, fixes }] = check('%left "i"\ne = e e | "i";').causes;
    expect(title).toContain("the rule e = e e has no precedence");
    expect(fixes[0].edits).toMatchObject([{ text: ' %prec "i"' }]);
  });
});

describe("scanning", () => {
  test("a keyword is no prefix of a name, and a reserved one is no name", () => {
    const rules = '%token ID = /[a-z]+/\ns = "let" ID;';
    expect(thrownBy(() => parser(rules).parse("letx"))).toMatchObject({ offset: 0, found: "letx" });
    expect(parser(rules).parse("let let")).toEqual(["let", "let"]);
    expect(() => parser(`%reserved "let"\n${rules}`).parse("let let")).toThrow(
      'the reserved word "let"',
    );
  });

  test("two patterns for one text conflict only where they meet", () => {
    const tokens = "%token DEC = /[0-9]+/\n%token HEX = /[0-9a-f]+/\n";
    expect(check(`${tokens}s = DEC "d" | HEX "h";`).diagnostics).toMatchObject([
      {
        severity: "error",
        code: "lexical-conflict",
        message: expect.stringMatching(/both match "\d"/),
      },
    ]);
    expect(codes(check(`${tokens}s = "#" DEC | "$" HEX;`))).toEqual([]);
  });

  test("merged lookaheads offer the scanner nothing extra", () => {
    const rules = '%token W = /[a-z:]+/\ns = "{" k ":" W "}" | k W; k = "#";';
    expect(parser(rules).parse("{#:ab}")).toEqual(["{", "#", ":", "ab", "}"]);
    expect(() => parser(rules, { lr: "lalr" }).parse("{#:ab}")).toThrow('found ":ab"');
  });

  test("an emoji is one character, and a lone surrogate is escaped", () => {
    const { parse } = parser("%token F = /[😀😎]/\ns = F;");
    expect(parse("😎")).toBe("😎");
    const { message } = thrownBy(() => parse("\ud83d"));
    expect(message).toContain("\\ud83d");
    expect(message.isWellFormed()).toBe(true);
  });

  test("a byte order mark is skipped, and CRLF is one line break", () => {
    expect(compile('s = "a" "b";').parseTree("\uFEFFab")).toMatchObject({ start: 1, end: 3 });
    expect(thrownBy(() => parser('s = "a" "b";').parse("a\r\n\r\n  c"))).toMatchObject({
      line: 3,
      column: 3,
    });
  });

  test("a pattern that matches nothing is an error", () => {
    expect(check('%token D = /[0-9]*/\ns = D* ";";').diagnostics).toMatchObject([
      { code: "empty-token", line: 2, column: 12 },
    ]);
  });
});

describe("parsing", () => {
  const deep = `${"[".repeat(100_000)}n${"]".repeat(100_000)}`;

  test.each([
    ["deterministically", 'v = "[" v "]" | "n";'],
    ["inside a fork", 's = o v "x" | v; o = ; v = "[" v "]" | "n";'],
  ])("100,000 levels parse %s, and print", { tags: ["slow"] }, (_, rules) => {
    expect(parser(rules).parseForest(deep).count).toBe(1n);
    const { lalrus } = folder({ "g.lalr": rules });
    expect(lalrus(["parse", "g.lalr"], { input: deep }).stdout.match(/"\["/g)).toHaveLength(
      100_000,
    );
    expect(
      lalrus(["parse", "g.lalr", "--json"], { input: deep }).stdout.match(/"\]"/g),
    ).toHaveLength(100_000);
  });

  test("40 operands get an exact count, and an error about three", () => {
    const { parse, parseForest } = parser('e = e "+" e | "n";');
    const text = Array(40).fill("n").join("+");
    expect(parseForest(text).count).toBe(680425371729975800390n);
    expect(thrownBy(() => parse(text)).readings.toSorted()).toEqual(["[n+n]+n", "n+[n+n]"]);
  });

  test("a cycle is named, and counts as Infinity", () => {
    const rules = 'xs = x | x xs; x = "n" | ;';
    expect(check(rules).diagnostics).toMatchObject([
      { code: "cycle", message: expect.stringContaining("xs") },
    ]);
    expect(parser(rules).parseForest("n").count).toBe(Infinity);
  });

  test("the expected tokens are exact", () => {
    const { parse } = parser('s = e ";" | "[" e "]"; e = "n" | "n" "!";');
    expect(thrownBy(() => parse("[ n ;")).expected).toEqual(['"!"', '"]"']);
  });

  test("an action may parse again, or throw", () => {
    const { parse } = parser(`
      s = (quoted | "n" | "!" { throw new RangeError("mine"); })* ;
      quoted = /<[^>]*>/ { return parse($text.slice(1, -1)); } ;`);
    expect(() => parse("n <n !> n")).toThrow(RangeError);
    expect(parse("n <n n> n")).toEqual(["n", ["n", "n"], "n"]);
  });

  test("any name works", () => {
    const { parse, parseTree } = parser(`
      s = "constructor" __proto__:toString hasOwnProperty:__proto__ -> ParseError ;
      toString = "n"; __proto__ = "valueOf";`);
    const value = parse("constructor n valueOf");
    expect(JSON.stringify(value)).toBe(
      '{"type":"ParseError","start":0,"end":21,"__proto__":"n","hasOwnProperty":"valueOf"}',
    );
    expect(sketch(parseTree("constructor n valueOf"))).toBe(
      "s(constructor toString(n) __proto__(valueOf))",
    );
  });
});
