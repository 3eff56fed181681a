// `%import`, `%extends`, `|=`, `%override` and `%drop`.
import { describe, expect, test } from "vitest";
import { analyze, compile, generate } from "../../../src/index.js";
import { applied, BLANKS, inFiles, NAMES, sketch, thrownBy } from "../../support/helpers.js";

const BASE = `${NAMES}%reserved *
%left "+"
%left "*"
Program = Statement* ;
Statement = "print" value:Expr ";" -> Print | "skip" ";" -> Skip ;
Expr = Expr ("+" | "*") Expr | "(" @Expr ")" | NAME ;`;

const derived = (source, others = {}) =>
  inFiles({ "base.lalr": BASE, ...others, "main.lalr": `%extends "./base.lalr"\n${source}` });
const accepts = (parser, text) => parser.recover(text).errors.length === 0;
const faultsOf = (args) =>
  analyze(...args).diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`);

describe("%import", () => {
  const lexical = `${NAMES}%fragment Digit = /[0-9]/
    %start Unused
    Pair<X> = "<" X X ">" ; Unused = "?" ; Idle<X> = X ;`;

  test("shares tokens, fragments, rules and templates, and warns of none that is unused", () => {
    const main = '%import "../lib/lexical.lalr"\nS = Pair<NAME> /{Digit}+/ ;';
    const args = inFiles({ "lib/lexical.lalr": lexical, "app/main.lalr": main });
    expect(faultsOf(args)).toEqual([]);
    expect(compile(...args).parse("< a b > 12")).toEqual([["<", "a", "b", ">"], "12"]);
  });

  test("takes a file once, by whatever path it is reached", () => {
    const args = inFiles({
      "lexical.lalr": lexical,
      "a/words.lalr": '%import "../a/../lexical.lalr"\nWords = NAME+ ;',
      "main.lalr": '%import "./a/words.lalr"\n%import "./lexical.lalr"\nS = Words ;',
    });
    expect(compile(...args).parse("a b")).toEqual(["a", "b"]);
  });

  test("its `%reserved *` covers the importer's keywords", () => {
    const main = '%import "./lexical.lalr"\nS = "let" NAME ;';
    const parser = compile(
      ...inFiles({ "lexical.lalr": `${NAMES}%reserved *`, "main.lalr": main }),
    );
    expect([accepts(parser, "let a"), accepts(parser, "let let")]).toEqual([true, false]);
  });

  test.each([
    ["missing-file", '%import "./none.lalr"', /there is no file none.lalr/],
    ["missing-file", '%import "a.lalr"', /no package has a.lalr/],
    ["import-cycle", '%import "./main.lalr"', /main.lalr needs main.lalr/],
    ["import-cycle", '%import "./b.lalr"', /main.lalr needs b.lalr, which needs main.lalr/],
    ["unsupported", '%import "./c.y"', /only the native notation/],
  ])("a broken link is the only error: %s, %s", (code, line, message) => {
    const files = { "b.lalr": '%import "./main.lalr"', "main.lalr": `${line}\nS = Elsewhere ;` };
    expect(analyze(...inFiles(files)).diagnostics).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
  });

  test("says so if the library was given no way to read files, or that way fails", () => {
    const source = '%import "./a.lalr"\nS = "a" ;';
    expect(analyze(source).diagnostics[0].help).toMatch(/readFile/);
    const readFile = () => {
      throw new Error("it is locked");
    };
    expect(thrownBy(() => compile(source, { readFile })).message).toMatch(/it is locked/);
  });
});

describe("%extends", () => {
  test("a derived grammar accepts its new form inside inherited rules, and its base does not", () => {
    const parser = compile(...derived('Expr |= "[" items:List<Expr, ","> "]" -> Array ;'));
    expect(parser.parse("print ([a, b]);")[0].value).toMatchObject({ items: ["a", "b"] });
    expect(accepts(compile(BASE), "print ([a, b]);")).toBe(false);
  });

  test("the base's `%reserved *` does not take the new keywords", () => {
    const parser = compile(...derived('Statement |= "halt" ";" ;'));
    expect([accepts(parser, "halt; print halt;"), accepts(parser, "print skip;")]).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    '%override Expr = "0" | "1" ;',
    '%override Expr\n  = "0"\n  | "1" ;',
    '%override Expr\nExpr = "0" | "1" ;',
  ])("%j replaces the rule wherever it is used", (source) => {
    const parser = compile(...derived(source));
    expect([accepts(parser, "print 1;"), accepts(parser, "print a;")]).toEqual([true, false]);
  });

  test("%override replaces a token", () => {
    const parser = compile(...derived("%override NAME\n%token NAME = /[a-zA-Z]+/"));
    expect(parser.parse("print Abc;")[0].value).toBe("Abc");
  });

  test("%drop removes the alternatives of a node, and its type", () => {
    const args = derived("%drop Statement.Skip");
    expect([accepts(compile(...args), "skip;"), accepts(compile(...args), "print skip;")]).toEqual([
      false,
      true,
    ]);
    expect(generate(...args).types).toContain("type AnyNode = Print;");
  });

  test("an override discards what its ancestors added, and keeps what others add", () => {
    const parser = compile(
      ...derived('%extends "./b.lalr"\n%extends "./c.lalr"', {
        "a.lalr": '%extends "./base.lalr"\nExpr |= "1" ;',
        "b.lalr": '%extends "./a.lalr"\n%override Expr = "2" ;',
        "c.lalr": '%extends "./base.lalr"\nExpr |= "3" ;',
      }),
    );
    expect([1, 2, 3].map((one) => accepts(parser, `print ${one};`))).toEqual([false, true, true]);
  });

  test("competing overrides are an error, until a grammar that extends both decides", () => {
    const others = {
      "a.lalr": '%extends "./base.lalr"\n%override Expr = "1" ;',
      "b.lalr": '%extends "./base.lalr"\n%override Expr = "2" ;',
    };
    const both = '%extends "./a.lalr"\n%extends "./b.lalr"\n';
    expect(faultsOf(derived(both, others))).toEqual(["competing-overrides b.lalr:2"]);
    expect(faultsOf(derived(`${both}%override Expr = "3" ;`, others))).toEqual([]);
  });

  test.each([
    ['%left "*" "/"', "Expr(Expr(a) + Expr(Expr(Expr(b) / Expr(c)) * Expr(d)))"],
    ['%left "/"', "Expr(Expr(a) + Expr(Expr(Expr(b) / Expr(c)) * Expr(d)))"],
    ['%left "/"\n%left "+"', "Expr(Expr(Expr(a) + Expr(b)) / Expr(Expr(c) * Expr(d)))"],
    ['%left "+"\n%left "/"', "Expr(Expr(a) + Expr(Expr(b) / Expr(Expr(c) * Expr(d))))"],
  ])("%j finds its place among the inherited levels", (lines, tree) => {
    const { parseTree } = compile(...derived(`%start Expr\n${lines}\nExpr |= Expr "/" Expr ;`));
    expect(sketch(parseTree("a + b / c * d"))).toBe(tree);
  });

  test.each([
    ['Expr = "1" ;', "duplicate-definition", /%override Expr/],
    ['Exprs |= "1" ;', "undefined-name", /did you mean Expr\?/],
    ['%override Term = "1" ;', "undefined-name", /no inherited Term/],
    ["%override Expr", "undefined-name", /no Expr of its own/],
    ["%drop Statement.Prnt", "undefined-name", /did you mean Print\?/],
    ["%drop Statement", "syntax", /name the node too/],
    ['%right "+"', "duplicate-precedence", /with its associativity/],
    ['%left "+" "*"', "duplicate-precedence", /one inherited level/],
    ['Expr |= "1"\nStatement |= "2" ;', "syntax", /needs a `;`/],
  ])("%j is refused", (source, code, text) => {
    const [first] = analyze(...derived(source)).diagnostics;
    expect(first).toMatchObject({ code, file: "main.lalr", line: 2 });
    expect(`${first.message} ${first.help}`).toMatch(text);
  });

  test("counts of %expect add up, and inherited conflicts may be settled", () => {
    const isOk = (source) => {
      const base = `${BLANKS}%expect 1\nE = E "+" E | "1" ;`;
      return analyze(...inFiles({ base, main: `%extends "./base"\n${source}` })).ok;
    };
    const negation = 'E |= "-" E ;';
    const sources = ["", '%left "+"', negation, `%expect 1\n${negation}`, "%expect 1"];
    expect(sources.map(isOk)).toEqual([true, true, false, true, false]);
  });
});

describe("places", () => {
  test("each diagnostic is in its own file, even at the same offset", () => {
    const files = {
      "a.lalr": "                   A = X ;",
      "b.lalr": '%import "./a.lalr"\nB = X ;',
    };
    expect(faultsOf(inFiles(files))).toEqual([
      "undefined-name a.lalr:1",
      "undefined-name b.lalr:2",
    ]);
  });

  test("a conflict shows both files, and its fix edits the right one", () => {
    const files = {
      "base.lalr": `${BLANKS}S = "if" S | "x" ;`,
      "main.lalr": '%extends "./base.lalr"\nS |= "if" S "else" S ;',
    };
    const { conflicts, causes } = analyze(...inFiles(files));
    expect(causes[0].labels.map(({ file }) => file)).toEqual(["base.lalr", "main.lalr"]);
    expect(conflicts[0].actions.map(({ file }) => file)).toEqual([undefined, "base.lalr"]);

    const [fix] = causes[0].fixes;
    expect(fix).toMatchObject({
      title: 'add !"else" to "if" S on line 2 of base.lalr',
      needsChoice: true,
    });
    expect(fix.edits.map(({ file }) => file)).toEqual(["base.lalr"]);
    files["base.lalr"] = applied(files["base.lalr"], fix);
    expect(analyze(...inFiles(files))).toMatchObject({ ok: true, conflicts: [] });
  });

  test("a fix declares precedence in the file that has the new operator", () => {
    const [source, options] = derived('Expr |= Expr "^" Expr ;');
    const [fix] = analyze(source, options).causes[0].fixes;
    expect(fix.title).toBe('declare %right "^" in main.lalr');
    expect(analyze(applied(source, fix), options).ok).toBe(true);
  });
});
