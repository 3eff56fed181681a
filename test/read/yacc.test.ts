// Yacc files as they really are. Each must give the counts that Bison gives.
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { lacksBison, lacksShared, sharedTool } from "../support/environment.js";
import { folder } from "../support/helpers.js";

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
