// Fixes do what the author meant. Each case stands for a kind of grammar.
import { describe, expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { PLAIN } from "../../src/report/style.js";
import { renderReport } from "../../src/report/terminal.js";
import { applied, BLANKS, inFiles, NAMES } from "../support/helpers.js";

const EFFORT = { effort: 0.2 };
const fixesOf = (source, options) => analyze(source, { ...EFFORT, ...options }).causes[0].fixes;
const shown = (source, options) => renderReport(analyze(source, { ...EFFORT, ...options }), PLAIN);

/** The text with brackets around each inner node that has several parts. */
function grouping(source, text, options) {
  const show = (node) => {
    if ("text" in node) return node.text;
    const parts = node.children.map(show);
    return parts.length > 1 ? `[${parts.join(" ")}]` : parts.join("");
  };
  return show(compile(source, options).parseTree(text)).slice(1, -1);
}

/** The grammar after the first fix of each cause, until there is none. */
function followed(source, options) {
  for (;;) {
    const report = analyze(source, { ...EFFORT, all: false, ...options });
    const fix = report.causes.find(({ fixes }) => fixes.length > 0)?.fixes[0];
    if (!fix) return source;
    source = applied(source, fix);
  }
}

describe("operators", () => {
  test("an arrow gets a fix for each reading, the usual one first, each in its place", () => {
    const source = `${BLANKS}%left "+"\nE = E "+" E | /[a-z]/ "=>" E | /[a-z]/ ;`;
    const fixes = fixesOf(source);
    expect(fixes.map((fix) => grouping(applied(source, fix), "a => b + c"))).toEqual([
      "a => [b + c]",
      "[a => b] + c",
    ]);
    expect(fixes.map(({ reading, rejectsNothing }) => [reading, rejectsNothing])).toEqual([
      [1, true],
      [2, true],
    ]);
    expect(fixes.map(({ title }) => title)).toEqual([
      'declare %precedence "=>" before the line of "+"',
      'declare %precedence "=>" after the line of "+"',
    ]);
    expect(fixes[0].changes[0].lines.map(({ sign, source }) => sign + source)).toEqual([
      " %skip /\\s+/",
      '+%precedence "=>"',
      ' %left "+"',
    ]);
  });

  test("a fix that decides several things shows an input for each, and they are true", () => {
    const source = `${NAMES}E = E ("+" | "*") E | "-" E | E "-" E | NAME "=>" E | E "(" ")" | NAME ;`;
    const [fix] = fixesOf(source);
    expect(fix.decisions).toEqual(
      expect.arrayContaining(["a => [b + c]", "[- a] * b", "- [a ( )]"]),
    );
    const fixed = applied(source, fix);
    expect(fix.decisions.map((one) => grouping(fixed, one.replace(/[[\]]/g, "")))).toEqual(
      fix.decisions,
    );
  });

  test.each([
    ['%left "+"\n%left "*"', "a - b + c * d / e", "[a - b] + [[c * d] / e]"],
    // The declarations are unusual, and stay so.
    ['%right "*"\n%right "+"', "a * b + c * d", "a * [[b + c] * d]"],
    ['%precedence "+" "-"', "a + b - c * d", "[a + b] - [c * d]"],
  ])("new operators find their places among %j", (declared, text, meant) => {
    const source = `${NAMES}${declared}\nE = E ("+" | "-" | "*" | "/") E | NAME ;`;
    expect(grouping(followed(source), text)).toBe(meant);
  });

  test.each([
    ['%left "-"\n%left "/"\n', "[[8 / 4] / 2] - 1"],
    ['%right "/"\n%right "-"\n', "8 / [4 / [2 - 1]]"],
    ["", "[[8 / 4] / 2] - 1"],
  ])("a rule that hides the operators is written out, after %j", (declared, meant) => {
    const source = `${BLANKS}${declared}E = E Op E | /\\d+/ ;\nOp = "-" | "/" ;`;
    const { causes, diagnostics } = analyze(source);
    expect(diagnostics).toEqual([]);
    expect(causes[0].title).toContain("Op hides the operators");
    expect(grouping(applied(source, causes[0].fixes[0]), "8/4/2-1")).toBe(meant);
  });

  test.each([
    [`${NAMES}E = E E | E "+" E | "(" E ")" | NAME ;`, {}],
    ["%token f\n%%\ne: e e | e '+' e | '(' e ')' | f ;", { file: "g.y" }],
  ])("mere adjacency binds tightest, and to the left", (source, options) => {
    expect(grouping(followed(source, options), "f f ( f ) + f f", options)).toBe(
      "[[f f] [( f )]] + [f f]",
    );
  });

  test("constructs that open with a keyword reach as far as they can", () => {
    const source = `${NAMES}%reserved *
E = "let" NAME "=" E "in" E | "if" E "then" E ("else" E)? | E ("+" | "and") E | "not" E | NAME ;`;
    const fixed = followed(source);
    expect(analyze(fixed).counts.cells).toBe(0);
    expect(grouping(fixed, "let x = a in not x + b and c")).toBe(
      "let x = a in [[not [x + b]] and c]",
    );
    expect(grouping(fixed, "if a then if b then c + d else e + f")).toBe(
      "if a then [if b then [c + d] else [e + f]]",
    );
  });

  test("a new operator goes between levels that are inherited", () => {
    const files = {
      "base.lalr": `${NAMES}%left "||"\n%left "*"\nE = E ("||" | "*") E | NAME ;`,
      "main.lalr": '%extends "./base.lalr"\nE |= E "+" E ;',
    };
    const [source, options] = inFiles(files);
    expect(grouping(followed(source, options), "a || b + c * d", options)).toBe(
      "a || [b + [c * d]]",
    );
  });

  test("a decision is shown by its two operators alone, also below another rule", () => {
    const [fix] = fixesOf(`${BLANKS}S = E ;\nE = E "+" E | E "*" E | /\\d+/ ;`);
    expect(fix.decisions).toEqual(["[1 + 2] + 3", "1 + [2 * 3]", "[1 * 2] * 3"]);
  });

  test("a sentence that only %nonassoc then forbids is named", () => {
    const [fix] = fixesOf(`${NAMES}%nonassoc "<"\nE = E ("<" | "+") E | NAME ;`, { effort: 1 });
    expect(fix.rejectsNothing).toBeUndefined();
    expect(fix.rejects).toMatch(/<.*\+.*</);
  });
});

describe("nothing is lost", () => {
  const generics = (mark) => `${BLANKS}%left "<" ">"
E = E ("<" | ">") E | P ;
P = P "<" /[a-z]/ ">" "(" E ")"${mark} | "(" E ")" | /[a-z]/ ;`;

  test("generics get %prefer, and no fix that rejects a comparison", () => {
    const source = generics("");
    const fixes = fixesOf(source);
    for (const fix of fixes) expect(grouping(applied(source, fix), "a<b")).toBe("a < b");
    expect(fixes[0].title).toContain("%prefer");
    expect(grouping(applied(source, fixes[0]), "f<t>(x)")).toBe("f < t > ( x )");
    expect(analyze(applied(source, fixes[0])).ok).toBe(true);
  });

  test("an alternative that is preferred is never removed, and the report says that it wins", () => {
    const source = generics(" %prefer");
    expect(fixesOf(source)).toMatchObject([{ title: expect.stringContaining("add %expect") }]);
    expect(shown(source).replace(/\s+/g, " ")).toContain("the preferences pick reading 1");
  });

  test("rules are not inlined where that would join two scanner contexts", () => {
    const rules = (second) =>
      `${NAMES}S = A "." "if" "1" | B "." ${second} "2" ;\nA = "k" ;\nB = "k" ;`;
    expect(fixesOf(rules("NAME"))).toMatchObject([{ keepsConflicts: true }]);
    expect(fixesOf(rules('"+"'))[0]).toMatchObject({ keepsLanguage: true, needsChoice: false });
  });

  test.each([
    'S = "if" E "then" S | "if" E "then" S "else" S | "while" E "do" S | NAME ;',
    'S = If | Else | NAME ;\nIf = "if" E "then" S ;\nElse = "if" E "then" S "else" S ;',
    'S = "if" E "then" S Else | NAME ;\nElse = | "else" S ;',
    'S = "if" E "then" S Else? | NAME ;\nElse = "else" S ;',
  ])("the fix for a dangling else is proved to reject nothing: %s", (rules) => {
    const source = `${NAMES}%nonassoc "<"\n${rules}\nE = E "<" E | NAME ;`;
    const [fix] = fixesOf(source);
    expect(fix).toMatchObject({ reading: 1, rejectsNothing: true, conflictsLeft: 0 });
  });

  test("that proof leaves out a keyword that could be a name, unless it is reserved", () => {
    const source = `${NAMES}P = S* ;\nS = "if" NAME S | "if" NAME S "else" S | NAME ";" ;`;
    const [fix] = fixesOf(source);
    expect(fix).toMatchObject({ exceptAsNames: ['"else"'] });
    expect(fix.rejectsNothing).toBeUndefined();
    const text = "if a if b c; else d; else;";
    expect(compile(source).parseForest(text).count).toBeGreaterThan(0);
    expect(() => compile(applied(source, fix)).parse(text)).toThrow("expected");
    expect(fixesOf(`%reserved "else"\n${source}`)[0].rejectsNothing).toBe(true);
  });

  test("an empty item is removed, and its list may then be empty", () => {
    const source = `${NAMES}Block = "{" Item+ "}" ;\nItem = NAME ";" | ;`;
    const fixed = followed(source);
    expect(analyze(fixed).counts.cells).toBe(0);
    expect(compile(fixed).parse("{ }")).toEqual(["{", [], "}"]);
  });
});

describe("words that can be acted on", () => {
  test("of several alternatives on a line, the one that changes is quoted", () => {
    const source = `${BLANKS}S = "i" S | "i" S "o" S | "x" ;`;
    expect(shown(source)).toContain('add !"o" to "i" S on line 2');
    expect(shown(source)).toContain('+ S = "i" S !"o" | "i" S "o" S | "x" ;');
  });

  test("an option around options is pointed at, and removed", () => {
    const source = `${BLANKS}S = "(" ("a"? ","?)? ")" ;`;
    const [{ labels, fixes }] = analyze(source).causes;
    expect(source.slice(labels[1].start, labels[1].end + 4)).toBe('? ")"');
    expect(shown(source)).not.toContain("duplicate alternative");
    expect(compile(applied(source, fixes[0])).parse("()")).toEqual(["(", [null, null], ")"]);
  });

  test("%expect is offered only for conflicts that are harmless, with the count that is shown", () => {
    expect(shown(`${NAMES}E = E ("+" | "*") E | NAME ;`)).not.toContain("%expect");
    const report = shown(`${NAMES}S = Rule+ ;\nRule = NAME (":" | "=") NAME+ ;`);
    expect(report).toMatch(/ 1 conflict \(in 2 cells\).*declare: %expect 1$/ms);
  });

  test("a harmless conflict can be kept, and is then not reported", () => {
    const fixed = followed(`${NAMES}S = Rule+ ;\nRule = NAME ":" NAME+ ;`);
    expect(fixed).toContain("NAME+ %expect ;");
    expect(analyze(fixed, { all: false })).toMatchObject({ ok: true, causes: [] });
    expect(analyze(fixed)).toMatchObject({
      conflicts: [{ expected: true }],
      causes: [{ fixes: [] }],
    });
  });

  test("examples from a Yacc file use names, and spell each token in one way", () => {
    const source = `%token ACTION dropKwd "DROP" IDENT\n%%\ns: dropKwd e; e: e '+' e | ACTION | IDENT;`;
    const [{ text, sentence }] = analyze(source, { file: "g.y" }).conflicts;
    expect(text).toBe(`"DROP" IDENT '+' IDENT '+' IDENT`);
    expect(sentence.tokens.join(" ")).toBe(text);
  });
});

describe("verdicts", () => {
  const verdictOf = (source, options) => analyze(source, options).conflicts[0];

  test.each([
    ['S = A "." "if" | B "." NAME ;', "k . if"],
    ['S = A "." ">>" | B "." ">" ">" ;', "k . >>"],
    ['P = ("{" S "}")* ;\nS = A "." "x"* "if" NAME | B "." NAME+ ;', "{ k . x if"],
  ])("two parsers that read one text as different tokens are ambiguous: %s", (rules) => {
    const source = `${NAMES}${rules}\nA = "k" ;\nB = "k" ;`;
    const { verdict, text } = verdictOf(source);
    expect(verdict).toBe("ambiguous");
    expect(compile(source).parseForest(text).count).toBe(2n);
  });

  test("tokens with two parses that no text spells are not called ambiguous", () => {
    const source = 'S = A ">" ">" | B ">" ">" | ("j" | A | B) ">>" "!" ;\nA = "k" ;\nB = "k" ;';
    const [pair] = analyze(source).conflicts.filter(({ token }) => token === '">"');
    expect(() => compile(source).parse("k>>")).toThrow("expected");
    expect(pair.verdict).not.toBe("ambiguous");
  });

  test("what depends on a guard is not claimed, and the guard is not run", () => {
    const guard = (name) => `%token ${name} = /[a-z]+/ when { throw new Error("ran"); }\n`;
    const source = `${BLANKS}${guard("T")}E = E "+" E | T ;`;
    expect(verdictOf(source)).toMatchObject({ verdict: "undecided", dependsOn: ["T"] });
    expect(fixesOf(source)[0].title).toBe('declare %left "+"');
    expect(verdictOf(source.replace("| T", "| T | /\\d+/"))).toMatchObject({
      verdict: "ambiguous",
      text: "1 + 2 + 3",
    });
    const apart = `${BLANKS}${guard("T")}${guard("U")}S = A "." T | B "." U ;\nA = "1" ;\nB = "1" ;`;
    expect(verdictOf(apart).verdict).toBe("undecided");
  });

  test("a conflict in a state that nothing reaches is not blamed on merging", () => {
    const source = `%define lr.keep-unreachable-state\n%left 'a'\n%%
s: r 'a' | 'a' 'a' x; r: 'a'; x: 'b' | 'b';`;
    expect(verdictOf(source, { file: "g.y" })).toMatchObject({
      verdict: "unambiguous",
      isUnreachable: true,
    });
  });

  test("without a search, the report claims none", () => {
    const report = shown(`${NAMES}E = E "+" E | NAME ;`, { effort: 0 });
    expect(report).toContain("No search was made");
    expect(report).not.toMatch(/found no input|keeps the one that works/);
  });
});

test("of two readings that end alike, the one that a single rule spells out comes first", () => {
  const source = `${NAMES}%left "<" ">"
E = E ("<" | ">") E | E "<" Type ">" "(" E ")" | "(" E ")" | NAME ;\nType = NAME ;`;
  const [cause] = analyze(source, EFFORT).causes;
  expect(grouping(applied(source, cause.fixes[0]), "f<t>(x)")).toBe("f < t > ( x )");
});

describe("a loss that is hard to see", () => {
  test("an input that a fix steers into an old %nonassoc is lost", () => {
    const source = `%token GET N\n%nonassoc '<'\n%%
e: e '<' e | GET from | N;\nfrom: %empty | '<' N;`;
    const options = { file: "g.y", conflicts: "glr" };
    const { parseForest } = compile(followed(source, options), options);
    expect(parseForest("GET '<' N '<' N").count).toBeGreaterThan(0);
  });

  test("other conflicts may make up for a ruling in every short sentence", () => {
    const source = `${BLANKS}%right "b"
S = "a" "a" "b" | V "b" V | "a" "b" "c" ;
T = S U | V "a" %prec "c" | ;
U = S V U %prec "b" | "b" "c" T V !("a" | "b") ;
V = "a" "c" "a" | T "c" "a" | ;`;
    const { parseForest } = compile(followed(source, { effort: 1 }));
    expect(parseForest("b a a b b c a c a a c a b c c a").count).toBeGreaterThan(0);
  });
});

describe("the grammar after a fix looks as its author would have written it", () => {
  const source = `%token NAME = /[a-z]+/

// The start.
E = left:E op:Op right:E                    -> Binary
  | "-" operand:E                           -> Unary
  | param:NAME "=>" body:E                  -> Arrow
  | "(" ")" "=>" body:E                     -> Thunk
  | NAME ":" @Type ";"
  ;

Op = "-" | "*" ;

Type = Type "|" Type | NAME ;
`;

  test("levels are named after nodes, columns stay, and other causes are left alone", () => {
    expect(applied(source, fixesOf(source)[0])).toBe(`%token NAME = /[a-z]+/
%precedence ARROW
%left "-"
%left "*"
%precedence UNARY

// The start.
E = left:E op:("-" | "*") right:E           -> Binary
  | "-" operand:E %prec UNARY               -> Unary
  | param:NAME "=>" body:E %prec ARROW      -> Arrow
  | "(" ")" "=>" body:E %prec ARROW         -> Thunk
  | NAME ":" @Type ";"
  ;

Type = Type "|" Type | NAME ;
`);
  });

  test("a level beside a sign has the sign's name", () => {
    const [fix] = fixesOf("%%\ns: 'i' s | 'i' s '<' s 'x' | 'n';", { file: "g.y" });
    expect(fix.title).toContain("BELOW_LESS");
  });

  test("a duplicate is removed before anything is built on it", () => {
    const twice = `${BLANKS}S = "c" U | "c" V | "c" U ;\nU = "a" ;\nV = "a" | U ;`;
    expect(fixesOf(twice)[0].title).toBe('remove S = "c" U from line 2');
  });
});

test("a keyword that a fix takes from the names is given by its text", () => {
  const { causes } = analyze(`%skip / +/
%token ELSE = "else"
File = Stmt* ;
Stmt = /[a-z]+/ ";" | "?" Stmt | "?" Stmt ELSE Stmt ;`);
  expect(causes[0].fixes[0].exceptAsNames).toEqual(['"else"']);
});
