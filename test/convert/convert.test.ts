import { describe, expect, test } from "vitest";
import { analyze, compile, convert } from "../../src/index.js";
import { jisonsModule } from "../runtime/jison/support.js";
import { corpus, lacksShared } from "../support/environment.js";
import { folder } from "../support/helpers.js";

function countsOf(source, options) {
  const { counts, diagnostics } = analyze(source, { ...options, lr: "lalr", effort: 0 });
  const { rules, states, shiftReduce, reduceReduce, cells } = counts;
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return { rules, states, shiftReduce, reduceReduce, cells, errors };
}

describe.skipIf(lacksShared)("the corpus", { tags: ["slow"] }, () => {
  test.each(corpus())("$file keeps its states and conflicts", ({ file, source, counts }) => {
    expect(countsOf(convert(source, { file }).source)).toEqual({ ...counts, errors: [] });
  });
});

test("a Yacc grammar keeps its comments, and what it loses is listed", () => {
  const { source, lost } = convert(
    `%{ int x; %}
    %token NUM "number" IF "if" ARROW "->" UNUSED
    %left '+'
    %no-default-prec
    %expect 1
    %%
    /* The whole
     * input. */
    top-level: e '\\n' | IF { begin(); } e ARROW  // guarded
      | %empty ;
    e: e '+' e { $$ = $1 + $3; } | NUM ;`,
    { file: "g.y" },
  );
  expect(source).toBe(`%token UNUSED
%token NUM "number"
%token IF = "if"
%token ARROW = "->"

%left "+"

%token NO_PRECEDENCE

%conflicts yacc
%expect 1

// The whole
// input.
top_level
  = e "\\n"
  | "if" midrule1 e "->"  // guarded
  | /* empty */
  ;

e
  = e "+" e %prec NO_PRECEDENCE
  | NUM
  ;

%midrule midrule1
`);
  expect(lost).toEqual([
    "the patterns of 1 token, which for now match their own names: NUM",
    "the actions (lines 9 and 11)",
    "names that the notation cannot write: top-level is now top_level",
    "the code and the types around the rules",
  ]);
});

test("a Jison grammar keeps its patterns and actions", () => {
  const original = `%{ function half(x) { return x / 2; } %}
%lex
%options case-insensitive
%%
\\s+       /* skip */
[0-9]+    return 'NUMBER'
"half"    return 'HALF'
[a-z]+    return 'NAME'
"-"       return '-'
","       return ','
<<EOF>>   return 'EOF'
/lex
%ebnf
%left '-'
%right HALF
%%
all : e more* EOF { return $$ = [$1].concat($2); } ;
more : ',' e -> $e
  ;
e : e '-' e { var e = $1; $$ = e; $$ -= $3; } | HALF e -> half($2)
  | NUMBER -> Number(yytext)
  | NAME { $$ = yy.names[$1]; }
  | '-' ',' { $$ = @1; } ;`;
  const { source, lost } = convert(original, { file: "g.jison" });
  const { parser } = jisonsModule(original);
  const context = Object.assign(parser.yy, { names: { halfway: 4 } });
  const text = "9 - 2 - 1, HALF halfway - 1";
  expect(compile(source).parse(text, { context })).toEqual(parser.parse(text));
  expect(lost).toEqual([
    expect.stringMatching(/first match/),
    expect.stringMatching(/locations.*line 23/),
  ]);
  expect(source).toContain("// was: $$ = @1;");
});

test("the command writes the file, lists the losses, and refuses a native grammar", () => {
  const { lalrus, read } = folder({ "g.y": "%%\ns: 'a' { f(); } ;" });
  expect(lalrus(["convert", "g.y", "-o", "g.lalr"])).toMatchObject({
    status: 0,
    stderr: "lalrus: not carried over from g.y:\n  - the actions (line 2)\n",
  });
  expect(read("g.lalr")).toBe('s = "a" ;\n');
  expect(lalrus(["convert", "g.lalr"]).status).toBe(2);
  expect(lalrus(["convert", "g.y", "-o", "g.y"]).status).toBe(2);
});

test("the number of a %dprec becomes a weight", () => {
  const source = "%glr-parser\n%%\ns: a %dprec 1 | b %dprec 3; a: 'x'; b: 'x';";
  expect(convert(source, { file: "g.y" }).source).toMatch(/= a %prefer\n +\| b %prefer 3\n/);
});
