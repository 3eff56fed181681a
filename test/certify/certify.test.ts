// What `certify` accepts, and the reason that it gives for all else.
import { describe, expect, test } from "vitest";
import { analyze, certify } from "../../src/index.js";
import { BLANKS, inFiles, NAMES } from "../support/helpers.js";

const filesOf = (host, extension) => ({ host, extension: `%extends "./host"\n${extension}` });
const certificateOf = (host, extension) => certify(...inFiles(filesOf(host, extension)));
const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");
const codesOf = (host, extension) =>
  errorsOf(certificateOf(host, extension)).map(({ code }) => code);

describe("the examples of Schwerdfeger and Van Wyk, section 3.2", () => {
  const host = (more = "") => `${BLANKS}E = T "+" E | T ${more} ;\nT = "x" ;`;

  test("the composable extension is certified", () => {
    expect(certificateOf(host(), 'E |= "mu" S ; S = S1 E ; S1 = "#" ;')).toMatchObject({
      ok: true,
      diagnostics: [],
      markers: [{ token: '"mu"', rule: "E", takenFrom: [] }],
    });
  });

  test("one adds to a follow set", () => {
    expect(certificateOf(host(), 'E |= "mu" S ; S = S1 E ;\nS1 = T ;')).toMatchObject({
      ok: false,
      diagnostics: [
        {
          code: "follow-spill",
          file: "extension",
          line: 3,
          column: 6,
          example: '"mu" T • "x"',
          help: expect.stringMatching(/close the T .* "\+"$/),
        },
      ],
    });
  });

  test("one also makes a state that is no subset of the host's", () => {
    const { diagnostics } = certificateOf(
      host('| "x" "!"'),
      'E |= "mu" S ; S = S1 "z" E ; S1 = T ;',
    );
    expect(diagnostics).toMatchObject([
      { code: "follow-spill", example: '"mu" T • "z"' },
      { code: "non-subset", example: '"mu" "x" • "z"', notes: [{ file: "host", line: 3 }] },
    ]);
  });
});

describe("the conditions on states", () => {
  const host = `${BLANKS}S = "a" T "1" | "b" U "2" | "c" (T "3" | "x" "!") ; T = "x" ; U = "x" ;`;

  test("a token of the follow set can still be new in a state of the host", () => {
    expect(codesOf(host, 'S |= "m" T "3" ;')).toEqual(["lookahead-spill"]);
    expect(codesOf(host, 'S |= "m" T "1" ;')).toEqual([]);
  });

  test("a state of host items that the host never has together is refused", () => {
    expect(codesOf(host, 'S |= "m" (T "1" | U "2") ;')).toEqual(["non-subset", "non-subset"]);
  });

  test("a `!` makes the scanner look for its token after a host phrase", () => {
    expect(codesOf(host, 'S |= "m" Own "1" ; Own = T !"own" ;')).toEqual(["follow-spill"]);
  });

  test("the markers of others may not be new after a host phrase either", () => {
    const pairs = `${BLANKS}S = T "u" | "!" U ; T = "t" ; U = "u" ;`;
    expect(errorsOf(certificateOf(pairs, 'S |= "m" T U ;'))).toMatchObject([
      { code: "follow-spill", example: '"m" T • (a marker that begins a U)' },
    ]);
  });
});

const HOST = `${NAMES}%left "+"
Program = Statement* ;
Statement = Expr ";" | "if" "(" Expr ")" Statement (Else | !"else") | "var" NAME ";" ;
Else = "else" Statement ;
Expr = Expr "+" Expr | Group<Expr> | NAME | "[" "]" ;
Group<X> = "(" X ")" ;`;

test.each([
  'Statement |= "unless" "(" Expr ")" Statement ;',
  'Statement |= Halt ; Halt = ("halt" | "stop") ";" | Halt "again" ;',
  '%precedence "-"\nExpr |= "-" Expr ;',
  '%left "+" "&"\nExpr |= "{" Own "}" ; Own = Own ("+" | "&") Own | "0" ;',
  '%skip /\\s+/\n%reserved "in"\nExpr |= "{" /[a-z]+/ "in" "}" ;',
])("%j is certified", (extension) => {
  expect(certificateOf(HOST, extension)).toMatchObject({ ok: true, diagnostics: [] });
});

test.each([
  ["no-marker", '%left "*"\nExpr |= Expr "*" Expr ;'],
  ["no-marker", 'Statement |= "(" ")" ;'],
  ["no-marker", 'Statement |= Own "end" ; Own = "own" | ;'],
  ["no-marker", 'Group<X> |= "{" X ")" ;'],
  ["shared-marker", 'Statement |= "do" "1" ; Expr |= "do" "2" ;'],
  ["marker-overlap", '%token CLOSE = "]"\nExpr |= CLOSE ;'],
  [
    "open-conflict",
    'Statement |= "try" Expr ";" Catch ; Catch = Statement | !("try" | "if" | "var" | "(" | "[" | NAME) ;',
  ],
  ["changes-host", '%override Else = "otherwise" Statement ;'],
  ["changes-host", "%skip /#.*/"],
  ["changes-host", '%reserved "var"'],
  ["changes-host", '%soft "var"'],
  ["changes-host", '%left ";"'],
  ["changes-host", '%whole "++"\nExpr |= "++" NAME ;'],
  ["changes-host", "%context number"],
])("%s: %j", (code, extension) => {
  const certificate = certificateOf(HOST, extension);
  expect(certificate.ok).toBe(false);
  expect(errorsOf(certificate)).toMatchObject([
    { code, file: "extension", help: expect.any(String) },
  ]);
});

test("a rule before which precedence decides is closed", () => {
  const host = '%left "+"\nE = E Sign E %prec "+" | "1" ; Sign = "+" ;';
  expect(codesOf(host, '%left "+" "-"\nSign |= "-" ;')).toEqual(["closed-rule"]);
});

test("a host with a rule for its operators can take a new one", () => {
  expect(certificateOf('E = E Sign "1" | "1" ; Sign = "+" ;', 'Sign |= "-" ;').ok).toBe(true);
});

test("a rule that the host cannot finish is closed", () => {
  expect(codesOf('S = "a" | "b" Hook ; Hook = Hook "c" ;', 'Hook |= "m" ;')).toEqual([
    "closed-rule",
  ]);
});

test("a conflict of the extension is explained, with a fix, and the host's own are not", () => {
  const host = `${BLANKS}%expect 1\nS = E ";" ; E = E "+" E | "1" ;`;
  expect(certificateOf(host, 'S |= "print" E ";" ;')).toMatchObject({ ok: true, conflicts: [] });

  const { ok, causes } = certificateOf(host, 'S |= "sum" Own ; Own = Own "&" Own | "0" ;');
  expect(ok).toBe(false);
  const titles = ["left", "right"].map((side) => ({ title: `declare %${side} "&" in extension` }));
  expect(causes).toMatchObject([{ fixes: titles }]);
});

test("an extension may make a node of the host, but not give it another field", () => {
  const host = 'S = "-" operand:S -> Unary | "1" ;';
  expect(codesOf(host, 'S |= "+" operand:S -> Unary ;')).toEqual([]);
  expect(codesOf(host, 'S |= sign:"+" operand:S -> Unary ;')).toEqual(["changes-host"]);
});

test("the certificate lists the words that markers take", () => {
  const extension = 'Statement |= "halt" "now" ";" | "@" NAME ";" ;';
  expect(certificateOf(HOST, extension).markers).toEqual([
    { token: '"halt"', pattern: '"halt"', rule: "Statement", takenFrom: ["NAME"] },
    { token: '"@"', pattern: '"@"', rule: "Statement", takenFrom: [] },
  ]);
});

test("an extension is a grammar too, and a grammar that extends none is no extension", () => {
  expect(analyze(...inFiles(filesOf(HOST, 'Expr |= "0" ;'))).ok).toBe(true);
  expect(certify(HOST).diagnostics).toMatchObject([{ code: "not-an-extension" }]);
});
