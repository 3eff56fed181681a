// Each feature of Jison, against Jison, on random texts.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyze } from "../../../src/index.js";
import { applied, folder, thrownBy } from "../../support/helpers.js";
import { seeded } from "../../support/random-grammars.js";
import { faultsOf, jisonsModule, LETTERS, outcomeOf, ourModule } from "./support.js";

/** A grammar that lists each token `T` with its place. */
const listing = (lexer) => `%lex\n${lexer}\n/lex\n%%
  all : list { return [$1, @1]; } ;
  list : list T { $$ = $1.concat([[$2, @2, yytext, yyleng, yylineno]]); } | { $$ = []; } ;`;

const CASES = {
  "first match, and the boundary after a word": [
    listing(
      `%%\n\\s+ /* skip */\n"a" return 'T'\n"a-"|b return 'T'\n[ab]+ yytext += "!"; return 'T'`,
    ),
    ["a", "b", "-", " ", "\n", "\r\n", "\r", "é"],
  ],
  "longest match, any case, and ranges": [
    listing(
      `%options flex case-insensitive ranges\n%%\n"a" return 'T'\n"ab"+ return 'T'\n\\s|b {}`,
    ),
    ["a", "A", "b", "B", "\n"],
  ],
  "definitions, look-ahead and anchors": [
    listing(
      `D [0-9]\nN {D}+("."{D}{1,2})?\n%%\n{N}/"%" return 'T'\n{N}/!"." ;\n^\\b"x" return 'T'\n[%.] ;`,
    ),
    ["1", "23", ".", "%", "x"],
  ],
  "start conditions": [
    listing(`%x quote\n%s loud\n%%\n<*>"!" this.pushState("loud")\n<quote,loud>")" this.popState()
"(" %{ this.begin("quote"); %}\n<quote>[^!)]+ return 'T'\n<quote><<EOF>> this.popState(); return 'T'
[a)] { yytext = [YY_START, this.topState(1), this.stateStackSize()]; return 'T' }`),
    ["a", "(", ")", "!", "\n"],
  ],
  "less, unput, more and input": [
    listing(`%options ranges\n%%\n"a"[b\\n]+ this.less(1); return 'T'\n"c". this.unput("b"); return 'T'
"m"+ this.more()\n"i"/[^] this.input(); return 'T'\n[^] return 'T'`),
    ["a", "b", "c", "m", "i", "\n"],
  ],
  reject: [
    listing(
      `%options backtrack_lexer\n%%\n[ab]+ if (yyleng > 2) this.reject(); else return 'T'\n[ab] return 'T'\n" " ;`,
    )
      .replace("@2, ", "")
      .replace(", @1", ""),
    ["a", "b", " "],
  ],
  "a stack of tokens": [
    `%options token-stack\n${listing(`%%\n"2"|"#" return ["T", "T"]\n. return 'T'`)}`,
    ["#", "a"],
  ],
  "the moment at which a token is read": [
    `%lex\n%x raw\n%%\n<raw>. return 'RAW'\n. return yytext\n/lex\n%%
    all : list { return $1; } ; list : list item -> $1 + $2\n | -> ""\n ;
    item : early RAW { yy.lexer.popState(); $$ = "<" + $2; } | late "a" | late "b" | "a" ;
    early : "e" { yy.lexer.begin("raw"); } ; late : "l" { $$ = yy.lexer.match; } ;`,
    ["a", "b", "e", "l"],
  ],
  "precedence, which is that of a rule's first operator": [
    `${LETTERS}%nonassoc "<"\n%right "?"\n%left "+"\n%right ":"\n%left NEG\n%%
    all : e { return $e; } ;
    e : e "+" e -> [$e1, "+", $e2]\n | e "<" e -> [$1, "<", $3]\n | e "?" e ":" e -> [$1, $3, $5]
      | "+" e %prec NEG {{ $$ = [$2]; }} | "n" ;`,
    ["n", "n+", "n<", "n?n:", "+"],
  ],
  "of two rules that conflict, the one that a state lists first": [
    `${LETTERS}%%
    all : deep "!" { return $1; } | late "!" { return $1; } ;
    deep : early ; early : "a" -> "early"\n ; late : "a" -> "late"\n ;`,
    ["a!", "a!", "a"],
  ],
  "EBNF, aliases and inherited values": [
    `${LETTERS}%ebnf\n%%
    all : item*[items] ("." "!")? { return [$items, $2, @$]; } ;
    item : "a" ("b" | "c" "c")+ tail[end] -> [$2, $end, $item_repetition_plus0]\n | ("d" "e") -> $2\n ;
    tail : ";" -> [$0, $-1]\n ;`,
    ["a", "b", "cc", ";", "ab;", "de", ".!"],
  ],
  "recovery by the error token": [
    `${LETTERS}%%
    all : list { return $1; } ; list : list line -> $1.concat($2)\n | -> []\n ;
    line : "a" "=" "a" ";" -> "ok"\n | error ";" -> [$1, @1, yytext]\n | "(" error ")" -> "()"\n | "!" { YYABORT; } ;`,
    ["a=a;", "a", "=", ";", "(", ")", "\n", "?", "!"],
  ],
  "parameters, shared variables, and code around the rules": [
    `%{ var calls = 0; %}\n${LETTERS}%parse-param first second\n%%
    all : list { return [$1, calls++ > -1, local, twice(first), second, yy.errors.length]; } ;
    list : list "a" { var local = 1; $$ = $1 + local; } | -> 0\n ;\n%%\nfunction twice(x) { return 2 * x; }`,
    ["a", "b"],
  ],
};

test.each(Object.entries(CASES))("%s", (_, [source, pieces]) => {
  const modules = [ourModule(source), jisonsModule(source)];
  let accepted = 0;
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 });
  const property = fc.property(text, (text) => {
    const [ours, theirs] = modules.map(({ Parser }) => {
      const parser = new Parser();
      const errors = (parser.yy.errors = []);
      parser.yy.parseError = (message, hash) => {
        errors.push({ message, hash });
        if (!hash.recoverable) throw new Error(message);
      };
      return { ...outcomeOf(() => parser.parse(text, 21, "two")), errors };
    });
    expect(ours).toEqual(theirs);
    if (theirs.value && text !== "") accepted++;
  });
  fc.assert(property, seeded(500));
  expect(accepted).toBeGreaterThan(10);
});

test("the lexer works alone, and another can take its place", () => {
  const source = listing("%%\n\\s+ ;\n\\w+ return 'T'");
  const [ours, theirs] = [ourModule(source), jisonsModule(source)].map(({ parser }) => {
    const { lexer, terminals_: names } = parser;
    lexer.setInput("ab c");
    const alone = [
      names[lexer.lex()],
      lexer.yytext,
      lexer.showPosition(),
      lexer.lex(),
      lexer.lex(),
    ];
    const tokens = ["T", "?"];
    parser.lexer = { setInput: () => null, lex: () => tokens.shift() };
    return [alone, outcomeOf(() => parser.parse(""))];
  });
  expect(ours).toEqual(theirs);
});

test("where Jison overflows its stack, the lexer goes on or says why it cannot", () => {
  const { parse } = ourModule(listing('%%\n" " ;\n"a" return \'T\'\n"b"* ;'));
  expect(parse(`${" ".repeat(100_000)}a`)[0]).toHaveLength(1);
  expect(thrownBy(() => parse("a c")).message).toMatch(/line 1. The lexer makes no progress/);
});

describe("check", () => {
  test("explains a conflict, with a fix that Jison understands too", () => {
    const source = `${LETTERS}%%\nall : s { return $1; } ;\ns : "i" s -> [$2]\n | "i" s "e" s -> [$2, $4]\n | "x" ;`;
    const { conflicts, causes } = analyze(source, { file: "g.jison" });
    expect(conflicts).toMatchObject([{ verdict: "ambiguous", token: '"e"' }]);
    const fixed = applied(source, causes[0].fixes[0]);
    expect(jisonsModule(fixed).parse("iixex")).toEqual([["x", "x"]]);
  });

  test.each([
    ["%options noDefaultResolve\n%%\ns : ;", undefined, "warning unsupported g.jison:1:10"],
    ["%%\ns : A ;", "%options unicode\n%%\n. ;", "warning ignored-text g.l:1:10"],
    ["%%\ns : A\nt : B ;", undefined, "error syntax g.jison:3:3"],
    ["%%\ns : A { if (x) { } ;", undefined, "error syntax g.jison:2:7"],
    ["%%\ns : A ;", "%%\n<other>. ;", "error undefined-name g.l:2:2"],
    ["%%\ns : A ;", "%%\n[b-a] ;", "error bad-pattern g.l:2:1"],
    ["%%\ns : A ;", 'A "a"{A}\n%%\n{A} ;', "error bad-pattern g.l:1:3"],
    ["%%\ns : A ;", '%%\n  "a" ;', "warning empty-pattern g.l:2:3"],
    ["%%\ns : A* ;", undefined, "warning ignored-text g.jison:2:6"],
    ["%%\ns : %empty { $$ = 1; }\n | A ;", undefined, "warning ignored-text g.jison:2:5"],
  ])("%j with the lexer %j", (source, lexer, fault) => {
    expect(faultsOf(source, lexer)).toEqual([fault]);
  });
});

test("the command writes a typed module of either kind, whose stack traces lead to the grammar", () => {
  const { lalrus, node, tsc } = folder({
    "g.y": '%%\nall : WORD { return $1; }\n  | "!" { throw new Error("no"); } ;',
    "g.l": "%%\n\\w+ return 'WORD'\n\"!\" return '!'\n",
    "use.cts":
      'import { parser } from "./p.js"; parser.yy.parseError = (_, hash) => hash.line + 1;',
  });
  for (const output of ["p.js", "p.mjs", "q.mts"]) {
    expect(lalrus(["generate", "g.y", "--lexer", "g.l", "-o", output]).stderr).toBe("");
  }
  const run = (code) =>
    node(["--enable-source-maps", "--disallow-code-generation-from-strings", "-e", code]);
  expect(run('console.log(require("./p.js").parse("a"))').stdout).toBe("a\n");
  expect(run('import("./p.mjs").then(({ parser }) => parser.parse("!"))').stderr).toMatch(/g\.y:3/);
  expect(tsc("--noEmit --strict --module node16 use.cts q.mts".split(" ")).stdout).toBe("");
  expect(lalrus(["parse", "g.y", "--lexer", "g.l"], { input: "a" }).stdout).toBe('"a"\n');
  expect(lalrus(["parse", "g.y", "--lexer", "g.l"], { input: "" })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^<stdin>: Parse error on line 1/),
  });
});
