// Yacc files as they really are. Each must give the counts that Bison gives.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { lacksBison, lacksShared, sharedTool } from "../support/environment.js";
import { folder, sketch } from "../support/helpers.js";

const HABITS = {
  "semicolons missing or doubled": "%token A\n%%\ns: t t\nt: A ;; | s\nt: A A\n",
  "%prec after the action":
    "%token N\n%left '-'\n%left NEG\n%%\ne: e '-' e | '-' e { f(); } %prec NEG | N ;",
  "actions in a row":
    "%union { int i; }\n%token A\n%%\ns: A { a(); } <i>{ b(); } { c(); } | A { d(); } A ;",
  "named references": "%token N\n%%\ne[sum]: e[left] '+' e[right] | N[n] ;",
  "old directives": "%term N\n%binary '<'\n%no-default-prec\n%%\ne: e '<' e | N ;",
  "nested tags":
    "%token <std::vector<std::pair<int, int>>> A\n%type <int> s\n%%\ns: A { $$ = 1; } ;",
  "token 0": '%token END 0 "end of file"\n%token A\n%%\ns: A END | A ;',
  aliases: '%token Q "\\"" PLUS _("plus")\n%left "plus"\n%%\ne: e "plus" e | e PLUS "\\"" | Q ;',
  "octal characters": "%%\ns: '\\101' | 'A' | '\\n' '\\'' ;",
  "form feeds": "%token A\n\f\n%%\n\fs: A /* café */ ;\n%%\nint main() { return '}'; }",
  "braces in code":
    '%{\nchar *s = "%}"; /* %} */\n%}\n%token A\n%%\ns: A { puts("}"); c = \'{\'; // }\n } A ;',
  "two start symbols": "%start a b\n%%\na: 'x' b; b: 'y';",
  "lone backticks": "%%\ns: 'a' {\n#if 0\n`\n#endif\n} | 'b' 'c' {\n#if 0\n`\n#endif\n} ;",
  "other directives":
    '%define api.pure full\n%code requires { int x; }\n%param {int a}\n%name-prefix="p"\n%locations\n%token A\n%destructor { f($$); } <*> A\n%%\ns: A ;',
};

test.skipIf(lacksBison || lacksShared).each(Object.entries(HABITS))("%s", async (_, source) => {
  const { bisonAutomaton } = await sharedTool("lib/bison.mjs");
  const { path } = folder({ "g.y": source });
  expect(analyze(source, { file: "g.y" }).counts).toMatchObject(
    bisonAutomaton(join(path, "g.y")).counts,
  );
});

test("%expect counts as in Bison", () => {
  const isOk = (header) =>
    analyze(`${header}\n%%\ns: a | b ; a: 'x' | a '+' a ; b: 'x' ;`, { file: "g.y" }).ok;
  expect(isOk("")).toBe(false);
  expect(isOk("%expect 1")).toBe(false);
  expect(isOk("%glr-parser %expect 1 %expect-rr 1")).toBe(true);
  expect(isOk("%glr-parser %expect 2 %expect-rr 1")).toBe(false);
});

test("a rule that shifts the end of input cannot do so for ever", () => {
  const { parse, ParseError } = compile("%token END 0\n%%\ns: END s | 'x' ;", { file: "g.y" });
  expect(() => parse("")).toThrow(ParseError);
});

const AMBIGUOUS = "a: 'x'; b: 'x';";

test
  .skipIf(lacksBison)
  .each([
    "%% s: %empty 'a';",
    "%% s: %empty {a} {b};",
    "%% s: %empty {a};",
    "%% s: %empty %empty;",
    "%% s: 'a' %prec 'a' %prec 'b';",
    "%% s: 'a' %dprec 0;",
    "%% s: 'a' %dprec 1 %dprec 2;",
    "%% s: 'ab';",
    "%% s: '';",
    "%% s: '\\0';",
    "%% s: '\\q';",
    "%% s: '\\400';",
    '%% s: "a\\x00";',
    `%% s: '\\?' '\\"' '\\u0041' '\\x42' "";`,
    "%token PLUS 43 %% s: PLUS '+';",
    '%token PLUS 43 "+" %% s: PLUS "+";',
    "%token A 300 B 300 %% s: A B;",
    "%token A 300 %left A 300 %% s: A;",
    "%token A 300 %token A 301 %% s: A;",
    "%token 'a' 98 %% s: 'a';",
    "%token A %nterm A %% s: A;",
    "%define lr.type lalr %define lr.type ielr %% s: 'a';",
    "%expect 1 %% s: 'a' %expect 1 {x} 'b' 'c' | 'a' 'b' 'd';",
    "%expect 1 %% s: 'a' {x} %expect 1 'b' 'c' | 'a' 'b' 'd';",
    "%expect 1 %% s: 'a' {x} 'b' 'c' %expect 1 | 'a' 'b' 'd';",
    "%% s: 'a' %expect-rr 1;",
    "%nondeterministic-parser %expect-rr 1 %% s: 'a';",
    `%nondeterministic-parser %expect 0 %expect-rr 1 %% s: a | b; ${AMBIGUOUS}`,
  ])("the verdict on %s is Bison's, and a parser is made all the same", (source) => {
  const { path } = folder({ "g.y": source });
  const { status } = spawnSync("bison", ["-Wnone", "-o", "g.c", "g.y"], { cwd: path });
  const { ok, diagnostics } = analyze(source, { file: "g.y", effort: 0 });
  expect(ok).toBe(status === 0);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});

test("Go's characters and raw strings pass", () => {
  const rules = "%%\ns: 'é' { x := `}` } | '\\u2192' { y := `\n{` } | 'c' ;";
  for (const header of ["", "%{\npackage main\n%}\n"]) {
    expect(analyze(header + rules, { file: "g.y" })).toMatchObject({
      ok: true,
      counts: { rules: 4 },
    });
  }
});

test("%nondeterministic-parser forks", () => {
  const source = `%nondeterministic-parser %% s: a 'y' 'p' | b 'y' 'q'; ${AMBIGUOUS}`;
  expect(compile(source, { file: "g.y" }).parse("x y q")).toEqual(["x", "y", "q"]);
});

test.each([
  ["s: a %dprec 1 | b %dprec 2;", "s(b(x))"],
  ["s: a | b %dprec 2;", "ambiguous"],
  ["s: a %dprec 1 | b %dprec 2 | 'x';", "ambiguous"],
  ["s: p | q; p: a %dprec 1; q: b %dprec 2;", "ambiguous"],
])("%%dprec decides only between two rules that have one: %s", (rules, expected) => {
  const source = `%glr-parser %% ${rules} ${AMBIGUOUS}`;
  const { parseTree, AmbiguityError } = compile(source, { file: "g.y" });
  if (expected === "ambiguous") expect(() => parseTree("x")).toThrow(AmbiguityError);
  else expect(sketch(parseTree("x"))).toBe(expected);
  const { conflicts } = analyze(source, { file: "g.y" });
  expect(conflicts.every(({ preferred }) => preferred)).toBe(expected !== "ambiguous");
});
