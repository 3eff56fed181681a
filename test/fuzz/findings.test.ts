// The kinds of fault that the fuzzer has found.
import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";

const jison = (lexer, grammar) =>
  compile(`%lex\n%%\n${lexer}\n/lex\n${grammar}`, { file: "g.jison" });

test("a drop-in does not drop empty tokens for ever while it recovers", () => {
  const { parse } = jison("[0-9]* return 'N'\n. return yytext", "%%\ns: N ';' | error ';' ;");
  expect(() => parse("x;")).toThrow("The lexer makes no progress");
});

test.each([
  ["a cycle", "%left 'y'\n%left HIGH\n%%\ns: a 'y' ; a: a %prec HIGH | 'x' ;"],
  ["hidden left recursion", "%%\ns: o s 'y' | p 'x' ; o: ; p: ;"],
])("a drop-in does not go round %s for ever", (_, grammar) => {
  expect(() => jison(". return yytext", grammar).parse("xy")).toThrow("round a cycle");
});

test("a warning does not hide an error with the same words", () => {
  const source = 'S = "a" ("b" | "b") ;';
  const { diagnostics } = analyze(source, { conflicts: "error" });
  expect(diagnostics.map(({ code }) => code)).toEqual(["duplicate-alternative", "conflict"]);
});

test("recovery gives up a search that can only insert one token again and again", () => {
  const { recover } = compile('S = "(" S | error "!" ;');
  const [{ edits }] = recover("").errors;
  expect(edits.map(({ token }) => token)).toEqual(["error", '"!"']);
});

test("a drop-in's code may have a Map of its own", () => {
  const grammar = "%{ function Map() { this.is = 'own'; } %}\n%%\ns: 'a' { return new Map(); } ;";
  expect(jison(". return yytext", grammar).parse("a").is).toBe("own");
});

test("%code that hides a global of the runtime gets a warning", () => {
  const { diagnostics } = analyze('%code { class Map {} const kept = new Set(); }\nS = "a" ;');
  expect(diagnostics).toMatchObject([{ code: "hidden-global", line: 1, column: 15 }]);
});
