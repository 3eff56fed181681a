import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { thrownBy } from "../support/helpers.js";
import { outline, testAsModel } from "./support.js";

const { parse, parseTree, walk } = compile(shipped("c11.lalr"));
const inFunction = (text) => parse(`typedef int T; void f(void) { ${text} }`).body[1].body.body;

/** How each `(T)+0` is read, which shows whether T is a type there. */
function readings(text) {
  const found = [];
  walk(parse(`typedef int T; ${text.replaceAll("@", "(T)+0")}`), {
    enter(node) {
      if (node.type === "Cast") found.push("type");
      if (node.type === "Binary") found.push("value");
    },
  });
  return found.join(" ");
}

testAsModel("c11.lalr");

test.each([
  [
    "T * x;",
    "Declaration([TypedefName(T)] [InitDeclarator(PointerDeclarator([] NameDeclarator(x)))])",
  ],
  ["U * x;", "ExpressionStatement(Binary(Identifier(U) * Identifier(x)))"],
  ["const T;", "Declaration([const TypedefName(T)] [])"],
  ["long const T;", "Declaration([long const] [InitDeclarator(NameDeclarator(T))])"],
  ["T: goto T;", "Labeled(T Goto(T))"],
  [
    "sizeof (T) * a;",
    "ExpressionStatement(Binary(TypeQuery(sizeof TypeName([TypedefName(T)])) * Identifier(a)))",
  ],
  ["a+++b;", "ExpressionStatement(Binary(Postfix(Identifier(a) ++) + Identifier(b)))"],
  ["if (a) if (b) break; else continue;", "If(Identifier(a) If(Identifier(b) Break Continue))"],
  ["<% a<:0:>; %>", "Block([ExpressionStatement(Index(Identifier(a) Constant(0)))])"],
  [
    "_Atomic(T) _Atomic (a);",
    "Declaration([AtomicType(TypeName([TypedefName(T)])) _Atomic] [InitDeclarator(NameDeclarator(a))])",
  ],
  [
    "a = b || c & d ? e : g;",
    "ExpressionStatement(Assignment(Identifier(a) = Conditional(Binary(Identifier(b) || Binary(Identifier(c) & Identifier(d))) Identifier(e) Identifier(g))))",
  ],
])("%s", (text, tree) => expect(outline(inFunction(text)[0])).toBe(tree));

test("a type's name in a parameter's parentheses makes it a function", () => {
  const [{ declarators }] = inFunction("void g(int (x), int (T));");
  const { list } = declarators[0].declarator.parameters;
  expect(list.map(({ declarator }) => declarator.type)).toEqual([
    "NameDeclarator",
    "AbstractFunction",
  ]);
});

describe("scopes", () => {
  test.each([
    ["void f(void) { @; { char T; @; } @; }", "type value type"],
    ["void f(void) { char T[@], b = @; }", "type value"],
    ["void f(void) { char T; { typedef long T; @; } @; }", "type value"],
    ["void f(void) { enum { T = @, B = @ }; }", "type value"],
    ["void f(void) { struct T { char T; } s; s.T = @; }", "type"],
    ["void f(void) { struct { enum { T } e; } s; @; }", "value"],
    ["void f(void) { char T[sizeof (struct { int m; })]; @; }", "value"],
    ["void f(void) { for (char T; @; ) if (@) @; T a = @; }", "value value value type"],
    ["void f(void) { if (1) sizeof (enum { T }), @; else @; }", "value type"],
    ["void f(char T, char a[@]); int b = @;", "value type"],
    ["void f(char T) { @; } int b = @;", "value type"],
    ["void f(void g(char T)) { @; }", "type"],
    ["void (*f(char T))(long a) { @; }", "value"],
    ["void (*f(long a))(char T) { @; }", "type"],
    ["void f(a) T a; { @; }", "type"],
    ["typedef void F(char T, char a[@]); void f(void) { char T; @; }", "value value"],
  ])("%s", (text, expected) => expect(readings(text)).toBe(expected));

  test("thousands of typedefs are all kept", () => {
    const lines = Array.from({ length: 5000 }, (_, i) => `typedef T${i >> 1} T${i + 1};`);
    expect(parse(`typedef int T0; ${lines.join("\n")}`).body).toHaveLength(5001);
  });
});

test("what a preprocessor leaves is skipped", () => {
  const text = `# 1 "a.c"
    #pragma STDC FP_CONTRACT ON
    __extension__ typedef __builtin_va_list list;
    int f(char *__restrict, list) __asm__("" "g)") __attribute__((pure, nonnull(1)));`;
  expect(parse(text).body).toHaveLength(2);
});

test.each([
  "int a[] = { [0] = 1, [1].b = { 2, }, };",
  'struct s { int a : 1, : 0; _Static_assert(1, "a" "b"); union { int b; }; };',
  "_Noreturn void f(int a[static const 1], int b[*], ...);",
  "static _Thread_local _Alignas(long) int (*a[2])(void);",
  "int a = _Generic(1, int *: 0, default: (struct s){ 0 }.a);",
  String.raw`int \u00e9 = 0x1Fu + 017LL + 1.f + 0x1.8p-2L + L'\x41' + *u8"\"\0";`,
])("%s is accepted", (text) => expect(() => parse(text)).not.toThrow());

test.each([
  ...["char T; T a;", "a = T;", "U a;", "a + b = c;", "a--b;", "int while;", "T long a;"],
  ...["int a[] = {};", "a: int b;", "a = 08;", "a = 0x1.8;", "a = '';", "#define A\n"],
])("%j is rejected", (text) => {
  expect(thrownBy(() => parseTree(`typedef int T; void f(void) { ${text} }`)).name).toBe(
    "ParseError",
  );
});
