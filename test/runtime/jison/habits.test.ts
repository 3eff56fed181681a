// What Jison does that its manual does not tell of, and that real grammars lean on.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyze } from "../../../src/index.js";
import {
  allStrings,
  grammars,
  seeded,
  TOKENS,
  withoutUselessRules,
} from "../../support/random-grammars.js";
import { faultsOf, jisonsModule, LETTERS, outcomeOf, ourModule } from "./support.js";

function expectAlike(source, texts, prepare = () => undefined) {
  const [ours, theirs] = [ourModule(source), jisonsModule(source)].map(({ parser }) => {
    prepare(parser);
    const { symbols_, terminals_, productions_ } = parser;
    const outcomes = texts.map((text) => outcomeOf(() => parser.parse(text, "more")));
    return { symbols_, terminals_, productions_, outcomes };
  });
  expect(ours).toEqual(theirs);
  return ours.outcomes;
}

const returning = (rules) => `${LETTERS}%%\nall : s { return $1; } ;\n${rules}`;
const withLexer = (lexer) => `%lex\n${lexer}\n/lex\n%%\nall : T { return $1; } ;`;

describe("the rules", () => {
  test.each(["{ $$ = 1; }", "%prec B", "{}", ""])(
    "an alias before %j numbers as in Jison",
    (end) => {
      const source = returning(`s : 'x' A[first] t[second] ${end} | 'y' t ; t : B | A ;`);
      expect(expectAlike(source, ["y", "xAB"])[0].message).toMatch(/Expecting '[AB]', '[AB]'/);
    },
  );

  test("a token that is named only with an alias can be read, which Jison's cannot", () => {
    expect(ourModule(returning("s : A[one] { $$ = $one; } ;")).parse("A")).toBe("A");
  });

  test("a number past the end of the rule throws, and check says so", () => {
    const source = returning(
      "s : A B { $$ = [$1, $3]; }\n | B -> @2\n | C { $$ = '$2'; /* $2 */ } ;",
    );
    const outcomes = expectAlike(source, ["AB", "B", "C"]);
    expect(outcomes).toEqual([{ crash: true }, { crash: true }, { value: "$$[$01]" }]);
    expect(faultsOf(source)).toEqual([
      "warning undeclared-name g.jison:8:21",
      "warning undeclared-name g.jison:9:9",
    ]);
  });

  test("the stacks are as long as Jison's, also after an error, and an action may keep one", () => {
    const source =
      returning(`s : t N { $$ = [$1, _$.length, _$[_$.length - 1], arguments[5].length]; } ;
      t : N N N -> _$\n | A t -> [$2, _$]\n | error ';' -> _$.length\n ;`);
    expectAlike(source, ["N N N N", "A A N N N N", "A N N ; N"]);
    const keepsNone = source.replace("-> _$\n", "\n").replace(", _$]", "]");
    expectAlike(keepsNone, ["A N N N N", "N N ; N"]);
    expectAlike(returning("s : t N ; t : N N -> [].slice.call(arguments, 5)\n ;"), ["N N N"]);
  });

  test("like actions may declare the same name", () => {
    const action = "{ const name = $1; class Box {} $$ = name; }";
    expectAlike(returning(`s : A ${action} | B ${action} ;`), ["A", "B"]);
  });

  test("a function and a variable of the grammar's code may share a name", () => {
    expectAlike(`%{ function one() {} var one = 1; %}\n${returning("s : A -> one\n ;")}`, ["A"]);
  });

  test("a program may wrap performAction, and sees Jison's numbers, places and arguments", () => {
    const source = returning("unused : B ; s : s A | ;");
    const wrap = (parser) => {
      const { performAction } = parser;
      parser.performAction = function (...names) {
        const result = performAction.apply(this, names);
        this.$ = [this.$, this._$, names[4], names[5].length, names[7]];
        return result;
      };
    };
    expectAlike(source, ["A A"], wrap);
  });

  test("a program may give tokens other names for messages", () => {
    expectAlike(returning("s : A | B ;"), ["", "C"], (parser) => {
      parser.terminals_[parser.symbols_.A] = "a letter";
    });
  });

  test("blanks part a quoted symbol, unless the lexer has it whole", () => {
    const source = returning("s : 'A B' C -> $2 + $3\n ;");
    expect(expectAlike(source, ["ABC"])).toEqual([{ value: "BC" }]);
    expect(faultsOf(source)).toEqual(["warning split-symbol g.jison:8:5"]);
    expect(ourModule("%%\ns : 'A B' ;", "%%\n. return 'A B'").parse("x")).toBe(true);
  });

  test("a rule may be called error", () => {
    expectAlike(returning("s : A error | B ; error : E ;"), ["AE", "A", "AB", "ABB", "C", "BB"]);
  });

  test("a %{ that no %} follows is a {", () => {
    expectAlike(returning("s : A %{ $$ = 1; }% | B %{ $$ = {}; } | C {{ $$ = 2; } } ;"), [
      "A",
      "B",
      "C",
    ]);
  });

  test("empty quotes are nothing", () => {
    expectAlike(returning(`s : A | "" { $$ = 0; } ;`), ["", "A"]);
  });

  test(
    "random grammars with conflicts and precedence parse as Jison's do",
    { tags: ["slow"] },
    () => {
      // Jison mixes up two rules that have the same symbols, and a second rule undoes its `%nonassoc`.
      const distinct = ({ rules }) =>
        new Set(rules.map(({ rhs }) => `${rhs}`)).size === rules.length;
      const written = ({ rules, levels }) =>
        [
          LETTERS,
          ...levels.map(
            ({ token, associativity: kind }) => `%${kind === "right" ? kind : "left"} ${token}`,
          ),
          "%%\nall : S { return $1; } ;",
          ...rules.map(({ lhs, rhs, prec }, index) => {
            const parts = [`count(yy, ${index})`, ...rhs.map((_, at) => `$${at + 1}`)];
            return `${lhs} : ${rhs.join(" ")} ${prec ? `%prec ${prec}` : ""} -> [${parts}]\n;`;
          }),
          "%%\nfunction count(yy, rule) { if ((yy.n = -~yy.n) > 99) throw Error('a cycle'); return rule; }",
        ].join("\n");
      const usable = grammars({ precedence: true })
        .map(withoutUselessRules)
        .filter(({ rules }) => distinct({ rules: [...rules, { rhs: ["S"] }] }));
      const texts = allStrings(TOKENS, 4);
      fc.assert(
        fc.property(usable, (grammar) => void expectAlike(written(grammar), texts)),
        seeded(30),
      );
    },
  );
});

describe("what Jison passes over", () => {
  test.each([
    ["%options case-sensitive", []],
    ["%options flex yylineno", []],
    ["%options unicode", ["warning ignored-text g.jison:2:10"]],
    ["%option noyywrap", ["warning ignored-text g.jison:2:1"]],
    ["D [0-9]\n%option case-insensitive\nE {D}", ["warning ignored-text g.jison:3:1"]],
    ["// See src/lexer.js.", []],
    ["%x INITIAL", []],
  ])("%j in a lexer", (line, faults) => {
    const source = withLexer(`${line}\n%%\n"a" return 'T'\n. return 'OTHER'`);
    expect(expectAlike(source, ["a", "A"])[0]).toEqual({ value: "a" });
    expect(faultsOf(source)).toEqual(faults);
  });

  test.each(["%options debug", '%include "more.js"', "%parser-type lr", "%glr-parser"])(
    "%j in a grammar",
    (line) => {
      const source = `${line}\n${returning("s : A ;")}`;
      expectAlike(source, ["A", "B"]);
      expect(faultsOf(source)).toEqual([expect.stringMatching(/^warning ignored-text g.jison:1:/)]);
    },
  );

  test("a directive after an action, and a quote that nothing closes", () => {
    expectAlike(returning("s : A { $$ = 1; } %dprec 1\n | B %prec A %merge <f>\n ;"), ["A", "B"]);
    expectAlike(withLexer(`%%\na+" return 'T'`), ["aa", 'a"']);
  });

  test("the advice on an option never offers its opposite", () => {
    const helpFor = (option) => {
      const source = withLexer(`%options ${option}\n%%\n. return 'T'`);
      return analyze(source, { file: "g.jison" }).diagnostics[0].help;
    };
    expect(helpFor("case_insensitive")).toContain("did you mean case-insensitive?");
    expect(helpFor("case_sensitive")).not.toContain("did you mean");
  });
});

describe("the lexer", () => {
  test("an indented line is a rule that matches everywhere", () => {
    const source = withLexer(`%%\n"a" yytext = "b";\n    return 'T';`);
    expectAlike(source, ["a", ""]);
    expect(faultsOf(source)).toEqual(["warning empty-pattern g.jison:4:5"]);
  });

  test("flex already counts for the definition just before it", () => {
    expectAlike(withLexer(`K "a"\n%options flex\n%%\n{K} return 'T'\n. ;`), ["ab"]);
  });

  const source = withLexer(`%%\n"a" return 'T'\n"!" this.rules[0] = /^c/;\n"?" this.reject()\n. ;`);
  test.each([
    ["copy it", (parser) => (parser.lexer = { ...parser.lexer })],
    ["replace a rule", ({ lexer }) => (lexer.rules[0] = /^b/)],
    ["replace all rules", ({ lexer }) => (lexer.rules = ["^b", /^!/, /^\?/, /^./])],
    ["drop a rule from a condition", ({ lexer }) => lexer.conditions.INITIAL.rules.shift()],
    ["leave it to an action", () => undefined],
  ])("a program may %s, after it has been used", (_, change) => {
    expectAlike(source, ["a", "b", "?", "!c", "a"], (parser) => {
      for (const text of ["a", "b", "c"]) outcomeOf(() => parser.parse(text));
      change(parser);
    });
  });

  test("a wrapper of lex is called again after a rule that skips", () => {
    const wrapper =
      "var calls = 0, lex = lexer.lex; lexer.lex = function () { calls++; return lex.call(this); };";
    const source = withLexer(`%%\n" " ;\n"a" yytext = calls; return 'T'\n%%\n${wrapper}`);
    expect(expectAlike(source, ["  a"])).toEqual([{ value: 3 }]);
  });

  test("it has all the fields of Jison's, and an action may add any", () => {
    const [ours, theirs] = [ourModule(source), jisonsModule(source)];
    expect(
      Object.keys(ours.parser.lexer)
        .filter((name) => name !== "_shortlists")
        .sort(),
    ).toEqual(Object.keys(theirs.parser.lexer).sort());
    expectAlike(withLexer(`%%\n"a" this.fail = this.countLines = 1; return 'T'`), ["a?", "aa"]);
  });
});
