// Grammars in Jison's JSON form.
import { expect, test } from "vitest";
import { analyze, compile, convert } from "../../../src/index.js";
import { allStrings } from "../../support/random-grammars.js";
import { jisonsModule, outcomeOf } from "./support.js";

const file = "g.json";
const SUMS = {
  lex: {
    macros: { digit: "[0-9]" },
    startConditions: { remark: 1 },
    options: { ranges: true, flex: false },
    rules: [
      ["{digit}+", "return 'N'"],
      ["#", "this.begin('remark')"],
      [["remark"], "#", "this.popState()"],
      [["remark"], ".", ""],
      [["*"], "$", "return 'EOF'"],
      [".", "return yytext"],
    ],
  },
  tokens: "N + - EOF",
  operators: [
    ["left", "+"],
    ["right", "NEG"],
  ],
  start: "all",
  parseParams: ["unit"],
  moduleInclude: 'var sign = "minus";',
  actionInclude: "var place = this._$;",
  bnf: {
    mark: "+ | - -",
    all: [["sum EOF", "return [$sum, unit];"]],
    sum: [
      ["sum[left] + sum", "$$ = [$left, $3, place];"],
      [["-", "sum"], "$$ = [sign, $2];", { prec: "NEG" }],
      ["( sum", { prec: "NEG" }],
      "N",
    ],
  },
};
const LISTS = {
  lex: '%%\n<<EOF>> return "EOF"\n. return yytext',
  ebnf: { all: [["(a | b '+')* c?[last] EOF", "return [$1, $last];"]] },
};

test.each([
  [SUMS, ["1", "+", "-", "(", "#"]],
  [LISTS, ["a", "b", "+", "c"]],
])("grammar %# parses as Jison's module does", (grammar, letters) => {
  const source = `// A remark.\n${JSON.stringify(grammar, null, 2)}`;
  const texts = allStrings(letters, 4);
  const [ours, theirs] = [
    compile(source, { file }),
    jisonsModule(source, undefined, undefined, true),
  ].map(({ parse }) => texts.map((text) => outcomeOf(() => parse(text, "cm"))));
  expect(ours).toEqual(theirs);
  expect(ours.filter((outcome) => "value" in outcome).length).toBeGreaterThan(10);
});

const AMBIGUOUS = `{ "lex": { "rules": [["1", "return 'N'"], ["-", "return '-'"]] },
  "bnf": { "e": ["e - e", "N"] } }`;

test("a conflict is shown in the JSON, with no fix in the other form", () => {
  const { causes } = analyze(AMBIGUOUS, { file });
  expect(causes).toMatchObject([{ fixes: [] }]);
  expect(causes[0].labels[0]).toMatchObject({ file, line: 2 });
});

test("it converts", () => {
  expect(compile(convert(AMBIGUOUS, { file }).source).parse("1-1")).toBe("1");
});

test.each([
  ['{ "name": "a package" }', 1, /expected a Jison grammar, with rules/],
  ['{ "bnf": { "s": ["A"] ', 23, /this is not JSON/],
  ['{ "bnf": { "s": [1] } }', 18, /expected a string/],
  ['{ "bnf": { "s": "A" }, "operators": [["up"]] }', 39, /expected "left"/],
  ['{ "bnf": { "s": "A" }, "lex": { "rules": [["a"]] } }', 43, /a pattern and an action/],
  ['{ "bnf": { "s": [["A", "1 +"]] } }', 25, /would not load/],
])("%s is refused", (source, column, message) => {
  expect(analyze(source, { file }).diagnostics).toMatchObject([
    { severity: "error", column, message: expect.stringMatching(message) },
  ]);
});
