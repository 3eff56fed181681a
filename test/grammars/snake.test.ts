import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { thrownBy } from "../support/helpers.js";
import { outline, testAsModel } from "./support.js";

const source = shipped("snake.lalr");
const { parse } = compile(source);
/** An outline in which a name or a literal stands for itself. */
const brief = (value) => outline(value).replace(/\b(?:Name|Literal)\((\w+)\)/g, "$1");

testAsModel("snake.lalr");

test("the example in the grammar's first comment parses", () => {
  const example = source.match(/(?<=^\/\/ {5}).*\n/gm).join("");
  expect(parse(example).body).toMatchObject([
    { name: "squares", body: [{ type: "For", body: [{ type: "If" }, { type: "Evaluate" }] }] },
  ]);
});

test.each([
  ["", "[]"],
  [
    "if a:\n  if b:\n    pass\nelse:\n  break",
    "[If([Branch(a [If([Branch(b [Pass])])])] [Break])]",
  ],
  ["if a:\n  if b: pass\n  else: break", "[If([Branch(a [If([Branch(b [Pass])] [Break])])])]"],
  ["if a: pass\nelif b: pass\nc", "[If([Branch(a [Pass]) Branch(b [Pass])]) Evaluate(c)]"],
  [
    "class A:\r\n\tdef f(x = 1):\r\n\t\treturn\r\n\r\n# c\r\n\tx",
    "[Class(A [Def(f [Parameter(x 1)] [Return]) Evaluate(x)])]",
  ],
  [
    "while a:\n  f(b,\nc = 1,\n    )\n  d",
    "[While(a [Evaluate(Call(f [Argument(b) Argument(c 1)])) Evaluate(d)])]",
  ],
  ["a\n(b)\n-c", "[Evaluate(a) Evaluate(b) Evaluate(Unary(- c))]"],
  ["a.b[c] += d \\\n  - e", "[Assign(Index(Attribute(a b) c) += Binary(d - e))]"],
])("%j", (text, tree) => expect(brief(parse(text).body)).toBe(tree));

test.each([
  ["-a ** -b * c", "Binary(Unary(- Binary(a ** Unary(- b))) * c)"],
  [
    "not a < b not in c or d",
    "Binary(Unary(not Comparison(a [Comparand(< b) Comparand(in c not)])) or d)",
  ],
  ["lambda x: a if b else c", "Lambda([Parameter(x)] Conditional(a b c))"],
  ["{'a': [1, None]}", "DictLiteral([Entry(a ListLiteral([1 Constant(None)]))])"],
])("%s", (text, tree) => expect(brief(parse(text).body[0].value)).toBe(tree));

test.each([
  ["if a:\nb", 2],
  ["a\n  b", 2],
  ["if a:\n    b\n  c", 3],
  ["a b", 1],
  ["f() = 1", 1],
  ["pass\nclass = 1", 2],
])("%j is rejected at line %d", (text, line) => {
  expect(thrownBy(() => parse(text))).toMatchObject({ name: "ParseError", line });
});
