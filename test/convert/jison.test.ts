// Jison's own parser for the original is the oracle.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, convert } from "../../src/index.js";
import { jisonsModule } from "../runtime/jison/support.js";
import { root } from "../support/environment.js";

const grammar = (lexer, rules, header = "") =>
  `%lex\n${header}\n%%\n\\s+ /* skip */\n${lexer.join("\n")}\n<<EOF>> return 'EOF'\n/lex\n%%\n${rules}`;
const LIST =
  "all: list EOF { return $1; } ; list: { $$ = []; } | list T { $$ = $1.concat([$2]); } ;";

const CASES = {
  "a rule that trims its text": [
    grammar([`\\"[^"]*\\" { yytext = yytext.slice(1,-1); return 'T'; }`], LIST),
    ['"a b" ""'],
  ],
  "several statements, and yyleng": [
    grammar(
      [`"#"\\w+ %{ var n = yyleng; // its length\n yytext = [yytext, n]\n return "T" %}`],
      LIST,
    ),
    ["#ab #c"],
  ],
  "one token with a value for each rule": [
    grammar(
      [
        `[0-9]+ yytext = Number(yytext); return 'T';`,
        `"true" yytext = true; return 'T';`,
        `[a-z]+ return 'T';`,
      ],
      LIST,
    ),
    ["12 true trues"],
  ],
  "words that begin other words": [
    grammar([`("in"|"int")\\b return 'T'`, `"do" return 'T'`, `"double" return 'T'`], LIST),
    ["int in double do"],
  ],
  "an alternative that only \\b sends the engine back for": [
    grammar([`"-"?([0-9]|[1-9][0-9]+)("."([0-9]|[0-9]+"f"))?\\b return 'T'`], LIST),
    ["7 10 -305 1.5 1.5f"],
  ],
  "a helper of the lexer": [
    grammar(
      [`\\w+ yytext = twice(yytext); return 'T';`],
      LIST,
      "%{ function twice(x) { return x + x; } %}",
    ),
    ["a bc"],
  ],
  "a rule that returns its text": [
    grammar([`"and"|[+-] return yytext;`], "all: '+' 'and' '-' EOF { return $2; } ;"),
    ["+ and -", "+ -"],
  ],
  "a range up to \\uFFFF": [
    grammar([`[a-z\\u0080-\\uFFFF\\_]+ return 'T'`], LIST),
    ["a😀 é_", "1"],
  ],
  "a range that is left out": [grammar([`[^ \\u0080-\\uffff]+ return 'T'`], LIST), ["a😀", "ab"]],
  "surrogate pairs": [
    grammar(
      [`[\\ud800-\\udbff][\\udc00-\\udfff] return 'T'`, `"!"\\ud83d[\\ude00-\\ude01] return 'T'`],
      LIST,
    ),
    ["😀𝒳", "!😁", "!😂"],
  ],
  "what the u flag would read otherwise": [
    grammar([`[\\p{L}\\d-x\\e\\1]+ return 'T'`], LIST),
    ["p{L}-e\x01", "q"],
  ],
  "a long sign that is never split": [
    grammar(
      [`">>" return '>>'`, `">" return '>'`],
      "all: '>' '>' EOF { return 1; } | '>>' '>' '>' EOF { return 2; } | '>' '>' '>' EOF { return 3; };",
    ),
    ["> >", "> >>", ">> > >"],
  ],
  "a dangling else": [
    grammar(
      [`"if" return 'IF'`, `"else" return 'ELSE'`, `"x" return 'X'`],
      "all: s EOF { return $1; } ; s: IF s { $$ = [$2]; } | IF s ELSE s { $$ = [$2, $4]; } | X ;",
    ),
    ["if if x else x"],
  ],
  "the rule that Jison meets first": [
    grammar(
      [`"x" return 'X'`],
      "all: s EOF { return $1; } ; s: b | a ; a: X { $$ = 1; } ; b: X { $$ = 2; } ;",
    ),
    ["x"],
  ],
  "the end of input inside a rule": [
    grammar(
      [`"x" return 'X'`, `";" return ';'`],
      "all: lines { return $1; } ; lines: X EOF { $$ = 1; } | X ';' lines { $$ = $3 + 1; } ;",
    ),
    ["x ; x", "x ;", "x x"],
  ],
};

function outcomeOf(parser, text) {
  try {
    return parser.parse(text);
  } catch {
    return "rejected";
  }
}

test.each(Object.entries(CASES))("%s", (_, [original, texts]) => {
  const { source, lost } = convert(original, { file: "g.jison" });
  expect(lost).toEqual([expect.stringMatching(/first match/)]);
  const parsers = [compile(source), jisonsModule(original)];
  const [ours, theirs] = parsers.map((parser) => texts.map((text) => outcomeOf(parser, text)));
  expect(ours).toEqual(theirs);
  expect(theirs).not.toEqual(texts.map(() => "rejected"));
});

test("a rule whose code cannot be kept keeps its pattern, unless the code picks the token", () => {
  const lexer = [`"a" this.begin('INITIAL'); return 'T'`, `"b" %{ if (yy.on)\n return 'T' %}`];
  const { source, lost } = convert(grammar(lexer, LIST), { file: "g.jison" });
  expect(["a", "b"].map((text) => outcomeOf(compile(source), text))).toEqual([["a"], "rejected"]);
  expect(lost.slice(0, 2)).toEqual([
    expect.stringMatching(/but not their patterns \(line 5\)/),
    expect.stringMatching(/which token to return \(line 6\)/),
  ]);
});

test.each([`. fail(yytext);`, `[?!] throw new Error(yytext);`])("%s is no skip", (rule) => {
  const lexer = [`"a" return 'T'`, `"#" count++;`, rule];
  const parser = compile(convert(grammar(lexer, LIST), { file: "g.jison" }).source);
  expect(["a#a", "a?"].map((text) => outcomeOf(parser, text))).toEqual([["a", "a"], "rejected"]);
});

test("jsonlint's grammar gives the same values on its own samples", () => {
  const home = join(root, "node_modules/jsonlint");
  const read = (path) => readFileSync(join(home, path), "utf8");
  const [original, lexer] = [read("src/jsonlint.y"), read("src/jsonlint.l")];
  const samples = readdirSync(join(home, "test"), { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .map((name) => read(join("test", name)));
  const ours = compile(convert(original, { file: "g.y", lexer }).source);
  const theirs = jisonsModule(original, lexer);
  for (const text of ['{"a":10}', ...samples]) {
    expect(outcomeOf(ours, text), text).toEqual(outcomeOf(theirs, text));
  }
});
