// `%with`: extensions that know nothing of one another.
import { describe, expect, test } from "vitest";
import { analyze, compile, generate } from "../../../src/index.js";
import { folder, inFiles, NAMES, thrownBy } from "../../support/helpers.js";

const HOST = `${NAMES}%reserved *
Program = (@Expr ";")* ;
Expr = NAME | "(" @Expr ")" | "not" operand:Expr -> Not ;`;

/** The host with the extensions a and b. `as` has the text after each path. */
function both(a, b, as = ["", ""]) {
  return inFiles({
    "host.lalr": HOST,
    "a.lalr": `%extends "./host.lalr"\n${a}`,
    "b.lalr": `%extends "./host.lalr"\n${b}`,
    "main.lalr": `%extends "./host.lalr"\n%with "./a.lalr" ${as[0]}\n%with "./b.lalr" ${as[1]}`,
  });
}

describe("names", () => {
  const ownNames = (marker, pattern, factor) => `
    %code {
      import { unit } from "./${marker}.js";
      interface Scale { factor: number }
      const factor = ${factor} * unit;
      const scale: Scale = { factor };
      function scaled({ value }: Row): number { return Number(value) * scale.factor; }
    }
    %token DIGITS = ${pattern}
    %left "&"
    Expr |= "${marker}" rows:Rows -> Table ;
    Rows: number[] = "[" row:Row "]" { return [scaled(row)]; }
      | factor:Rows "&" right:Rows { return [...factor, ...right]; } ;
    Row = value:DIGITS ;`;
  const [source, options] = both(ownNames("one", "/[01]+/", 2), ownNames("two", "/[0-9]+/", 3));

  test("two extensions keep their rules, tokens, nodes, precedence and code apart", () => {
    const modules = { "./one.js": { unit: 1 }, "./two.js": { unit: 10 } };
    const { parse } = compile(source, { ...options, modules });
    expect(parse("one [1] & [10]; two [7];")).toMatchObject([
      { type: "a::Table", rows: [2, 20] },
      { type: "b::Table", rows: [210] },
    ]);
    expect(thrownBy(() => parse("one [7];")).expected).toEqual(["DIGITS"]);
  });

  test(
    "the node types are the union of the parts, and the module passes the compiler",
    { tags: ["slow"] },
    () => {
      const { tsc } = folder({
        "parser.ts": generate(source, options).code,
        "one.ts": "export const unit = 1;",
        "two.ts": "export const unit = 1;",
        "use.ts": `import { type AnyNode, match } from "./parser.js";
        export const size = (node: AnyNode) => match(node, { Not: () => 0,
          "a::Table": ({ rows }) => rows.length, "b::Table": ({ rows }) => rows.length,
          "a::Row": () => 1, "b::Row": () => 1 });`,
      });
      expect(tsc(["--noEmit", "--strict", "--module", "preserve", "use.ts"]).stdout).toBe("");
    },
  );

  test("a rule may have the name of a host's node, which stays as it is", () => {
    const own = (marker) => `Expr |= "${marker}" @Not ; Not = ${marker}:NAME ;`;
    expect(compile(...both(own("one"), own("two"))).parse("not a; one a;")).toEqual([
      { type: "Not", start: 0, end: 5, operand: "a" },
      { type: "a::Not", start: 11, end: 12, one: "a" },
    ]);
  });

  test("an extension cannot use the names of another", () => {
    const { diagnostics } = analyze(...both('Expr |= "a" Row ;', 'Expr |= "b" Row ; Row = "!" ;'));
    expect(diagnostics).toMatchObject([{ file: "a.lalr", message: "Row is not defined" }]);
  });

  test("an extension can build on another, which is then taken once", () => {
    const args = both(
      'Expr |= "pick" @Choice ; Choice = "1" ;',
      '%extends "./a.lalr"\nChoice |= "2" ;',
    );
    expect(compile(...args).parse("pick 1; pick 2;")).toEqual(["1", "2"]);
  });

  test("each extension has its own copy of a file that both import", () => {
    const user = (marker, sign) => `%extends "./host"\n%import "./signs"
      Expr |= "${marker}" @Sign ; Sign |= "${sign}" ;`;
    const files = { host: HOST, signs: 'Sign = "+" ;', a: user("a", "-"), b: user("b", "*") };
    const { expected } = compile(...inFiles({ ...files, main: '%with "./a"\n%with "./b"' }));
    expect([expected("a"), expected("b")]).toEqual([
      ['"+"', '"-"'],
      ['"*"', '"+"'],
    ]);
  });

  test.each([
    ['%extends "./other"\nS |= "a" ;', /extends other, and this grammar does not/],
    ['S = "a" ;', /is no extension/],
  ])("an extension of another host is refused: %j", (extension, message) => {
    const main = '%extends "./host"\n%with "./extension"';
    const { diagnostics } = analyze(
      ...inFiles({ host: HOST, other: 'S = "s" ;', extension, main }),
    );
    expect(diagnostics).toMatchObject([
      { code: "wrong-host", message: expect.stringMatching(message) },
    ]);
  });
});

describe("words", () => {
  const QUERY = `%token COLUMN = /[a-z.]+/
    %reserved "from"
    Expr |= "select" column:COLUMN "from" "table" source:Expr -> Select ;`;
  const TABLE = 'Expr |= "table" "[" @Expr "]" ;';

  test("inner keywords stay names, and a marker takes its word only where it can come", () => {
    const { parse } = compile(...both(QUERY, 'Expr |= "let" name:NAME -> Let ;'));
    expect(parse("from; table; let select; let let;")).toMatchObject([
      "from",
      "table",
      { name: "select" },
      { name: "let" },
    ]);
    expect(() => parse("select;")).toThrow(/expected COLUMN/);
  });

  test("what an extension or its host reserves holds only for its own names", () => {
    const { parse } = compile(...both(QUERY, TABLE));
    expect(parse("select not from table a;")[0].column).toBe("not");
    expect(() => parse("select from from table a;")).toThrow(/reserved word "from"/);
  });

  test("one extension's inner word can be another's marker", () => {
    const { parse } = compile(...both(QUERY, TABLE));
    expect(parse("select a from table table [b];")[0].source).toBe("b");
  });

  test("where both can come, the inner word wins, and a prefix picks the marker", () => {
    const inner = 'Expr |= "show" @("table" | Expr) ;';
    const { parse } = compile(...both(inner, TABLE, ["", "as b"]));
    expect(parse("show table; show b::table [c];")).toEqual(["table", "c"]);
  });
});

describe("clashing markers", () => {
  const [first, second] = ["First", "Second"].map((node) => `Expr |= "pick" of:Expr -> ${node} ;`);
  const typesIn = (as, text) =>
    compile(...both(first, second, as))
      .parse(text)
      .map((value) => value.type ?? value);

  test.each([second, second.replace('"pick"', '"pick"i'), second.replace('"pick"', "/p[a-z]ck/")])(
    "are reported as just that: %s",
    (other) => {
      const report = analyze(...both(first, other));
      expect(report.conflicts).toEqual([]);
      expect(report.diagnostics.filter(({ code }) => code !== "lexical-conflict")).toMatchObject([
        {
          code: "marker-clash",
          file: "main.lalr",
          notes: [{ file: "a.lalr" }, { file: "b.lalr" }],
        },
      ]);
    },
  );

  test("one prefix leaves the bare word to the other extension", () => {
    expect(typesIn(["", "as b"], "pick x; b::pick x; b;")).toEqual(["First", "Second", "b"]);
  });

  test("two prefixes leave it to the host", () => {
    expect(typesIn(["as a", "as b"], "a::pick x; b::pick x; pick;")).toEqual([
      "First",
      "Second",
      "pick",
    ]);
    expect(() => typesIn(["as a", "as b"], "a::pickx;")).toThrow(/but found ":/);
  });

  test("a prefix is optional without a clash, and is no part of the marker's value", () => {
    const number = "%token N: number = /[0-9]+/ { return Number($text); }\nExpr |= N ;";
    const { parse } = compile(...both(number, 'Expr |= /#[a-z]/ | "Up"i ;', ["as a", "as b"]));
    expect(parse("12; a::12; #x; b::#x; b::UP;")).toEqual([12, 12, "#x", "#x", "UP"]);
  });

  test("two extensions cannot have one prefix", () => {
    const { diagnostics } = analyze(...both(first, second, ["as a", "as a"]));
    expect(diagnostics).toMatchObject([{ message: "two extensions are called a", line: 3 }]);
  });
});
