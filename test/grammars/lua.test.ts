import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { thrownBy } from "../support/helpers.js";
import { outline, testAsModel } from "./support.js";

const { parse, parseTree } = compile(shipped("lua.lalr"));
const statements = (text) => parse(text).body.statements.map(outline).join(" ");
const expression = (text) => parse(`return ${text}`).body.return.values[0];

function grouped(node) {
  if (node.type === "Binary") return `(${grouped(node.left)} ${node.op} ${grouped(node.right)})`;
  return node.type === "Unary" ? `(${node.op} ${grouped(node.operand)})` : node.name;
}

testAsModel("lua.lalr");

test.each([
  ["a, b.c = 1, nil", "Assign([Name(a) Member(Name(b) c)] [NumberLiteral(1) Constant(nil)])"],
  ["local a <const>, close <close>", "Local([Binding(a const) Binding(close close)])"],
  ["::top:: goto top; break", "Label(top) Goto(top) Empty Break"],
  ["a:b 'c'", "CallStatement(Call(Name(a) b [StringLiteral('c')]))"],
  ["for i = a, b do end", "NumericFor(i Name(a) Name(b) Block([]))"],
  ["for k, v in t do end", "GenericFor([k v] [Name(t)] Block([]))"],
  ["repeat return; until a", "Repeat(Block([] Return([])) Name(a))"],
  [
    "if a then elseif b then else end",
    "If([Clause(Name(a) Block([])) Clause(Name(b) Block([]))] Block([]))",
  ],
  ["function a.b:c(d, ...) end", "NamedFunction([a b] c Body([d] Block([]) ...))"],
  [
    "f{a, b = c; [d] = ...,}",
    "CallStatement(Call(Name(f) [Table([ListField(Name(a)) NamedField(b Name(c)) KeyedField(Name(d) Vararg)])]))",
  ],
])("%s", (text, tree) => expect(statements(text)).toBe(tree));

test.each([
  ["a or b and c < d | e ~ f & g << h", "(a or (b and (c < (d | (e ~ (f & (g << h)))))))"],
  ["a .. b .. c + d // e", "(a .. (b .. (c + (d // e))))"],
  ["-a ^ -b ^ c", "(- (a ^ (- (b ^ c))))"],
  ["not a == #b - c - d", "((not a) == (((# b) - c) - d))"],
])("%s groups as %s", (text, groups) => expect(grouped(expression(text))).toBe(groups));

test("a parenthesis on a new line goes on with the line before", () => {
  expect(statements("a = b\n(f)()")).toBe("Assign([Name(a)] [Call(Call(Name(b) [Name(f)]) [])])");
  expect(parse("f()\n(g)()").body.statements).toHaveLength(1);
  expect(parse("a = b;\n(f)()").body.statements).toHaveLength(3);
  expect(parse("a = 1\n(f)()").body.statements).toHaveLength(2);
});

describe("tokens", () => {
  test.each([
    ...["3", "3.", ".5e-3", "1E+9", "0xA", "0x.8p-1", "0XfP2", "0x1e"],
    ...["[[a\n]b]]", "[==[ ]] ]=] ]==]", `'"'`, '"a\\\r\nb"', '"a\\z \n\n b"'],
    String.raw`"\a\\q\"\x7f\0\2555\u{7FFFFFFF}"`,
  ])("%j is one literal", (raw) => expect(expression(raw).raw).toBe(raw));

  test("a comment ends with its line, or with its long bracket", () => {
    const comments = [];
    const { body } = parse("--[==[ ]] \n ]==] f() --[= g()\n--\n--[[]] h()", { comments });
    expect(body.statements.map(({ call }) => call.callee.name)).toEqual(["f", "h"]);
    expect(comments.map(({ text }) => text)).toEqual([
      "--[==[ ]] \n ]==]",
      "--[= g()",
      "--",
      "--[[]]",
    ]);
  });

  test("only the first line may start with #", () => {
    expect(statements("#!/usr/bin/env lua\nbreak")).toBe("Break");
    expect(thrownBy(() => parse("\n#!/usr/bin/env lua")).line).toBe(2);
  });
});

test.each([
  ...["a", "f() = 1", "(a) = 1", "a:b = 1", "return 1 f()", "local end", "x = {,}", "x = 'a':b()"],
  ...["function f(..., a) end", "function f(a,) end", "local a <other>", "local a <const>= 1"],
  ...["x = 1..2", "x = 1or 2", "x = 0x", "x = 1e", "x = [=[ ]]", "--[[ open", "x = 'a\nb'"],
  ...[String.raw`\q`, String.raw`\256`, String.raw`\x1`, String.raw`\u{80000000}`].map(
    (escape) => `x = "${escape}"`,
  ),
])("%j is rejected", (text) => {
  expect(thrownBy(() => parseTree(text)).name).toBe("ParseError");
});
