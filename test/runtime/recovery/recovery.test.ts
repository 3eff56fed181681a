// Syntax errors as their readers see them, and what `recover` makes of them.
import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { shipped } from "../../support/environment.js";
import { NAMES, sketch, thrownBy } from "../../support/helpers.js";

const json = compile(shipped("json.lalr"));
const lua = compile(shipped("lua.lalr"));
const repairs = ({ errors }) => errors.map(({ repair }) => repair);

describe("what is left open", () => {
  test.each([
    ["[1, [2],\n 3", { text: "[", line: 1, column: 1 }],
    ['{"a": [1}', { text: "[", line: 1, column: 7 }],
    ['[1,\n  "abc', { text: '"', line: 2, column: 3 }],
  ])("%j points back to its opening", (text, opened) => {
    expect(thrownBy(() => json.parse(text)).opened).toMatchObject(opened);
  });

  test("so does a block of keywords, and the message shows both lines", () => {
    const { opened, message } = thrownBy(() => lua.parse("while a do\n  if b then c() end\n"));
    expect(opened.line).toBe(1);
    expect(message).toContain("1 | while a do");
  });

  test("a mistake inside brackets does not blame them", () => {
    expect(thrownBy(() => json.parse("[1, , 2]")).opened).toBeNull();
  });
});

describe("repairs", () => {
  test.each([
    ["[1, 2]", [], [1, 2]],
    ["[1 2, 3]", ["insert `,`"], [1, 2, 3]],
    ["[[1, 2", ["insert `]` `]`"], [[1, 2]]],
    ["[1, 2]]", ["delete `]`"], [1, 2]],
    ['{"a" 1, "b": 2, "c": 3 § }', ["insert `:`", "delete `§`"], { a: 1, b: 2, c: 3 }],
  ])("%j", (text, made, value) => {
    const recovery = json.recover(text);
    expect(repairs(recovery)).toEqual(made);
    expect(recovery.value).toEqual(value);
  });

  test("the first error is that of `parse`, with its repair", () => {
    const [error] = json.recover("[1 2]").errors;
    expect(error).toBeInstanceOf(json.ParseError);
    expect(error.message).toBe(
      `${thrownBy(() => json.parse("[1 2]")).message}\n  repair: insert \`,\``,
    );
    expect(error.edits).toEqual([{ kind: "insert", token: '","', text: ",", offset: 2 }]);
  });

  test("an edit may lie before the place where the error shows", () => {
    expect(repairs(lua.recover("a.b(c) then d() end e()"))).toEqual(["insert `if`"]);
  });

  test("a string without its quote, or with a fault, is one error", () => {
    const open = lua.recover('print("to be, or not to be: that is it)\nprint(1)');
    expect(repairs(open)).toEqual(['delete `"to be, or not to be: that is it`']);
    expect(lua.recover('print("to be \\q or not")').errors).toMatchObject([
      { reason: `'"to be \\q or not"' is not valid as a string` },
    ]);
  });

  test("stray text is not taken for the inside of a template", () => {
    const { recover } = compile(`${NAMES}%token TEXT = /[^<>]+/\n%immediate TEXT
      S = (NAME | "<" TEXT ">")* ;`);
    expect(recover("a § b c <d>").errors).toMatchObject([{ found: "§", repair: "delete `§`" }]);
  });

  test("an inserted token is empty, and its node is marked", () => {
    const { value, repaired } = lua.recover("local a = 1 goto ; f()");
    const [, jump] = value.body.statements;
    expect(jump).toMatchObject({ type: "Goto", label: "" });
    expect([...repaired]).toEqual([jump]);
  });

  test("each action runs once, and only for the repaired text", () => {
    const { recover } = compile(`${NAMES}%context string[]
      S = Call* ; Call = name:NAME "(" ")" { $context.push(name); } ;`);
    const context = [];
    recover("a() b( c() d() e) f()", { context });
    expect(context).toEqual([..."abcdef"]);
  });

  test("a `$fail` and an ambiguity are errors without a repair", () => {
    const { recover } = compile(`${NAMES}S = (@E ";")* ;
      E = E "+" E | NAME | "!" { $fail("no"); } ;`);
    const { value, errors } = recover("!; a + b + c; d;");
    expect(errors.map(({ name, edits }) => [name, edits])).toEqual([
      ["ParseError", []],
      ["AmbiguityError", []],
    ]);
    expect(value).toHaveLength(3);
  });

  test("a mistake inside a fork is repaired for the branch that survives", () => {
    const { recoverTree } = compile(`${NAMES}
      S = A ("," NAME)* "!" | B ("," NAME)* "?" ; A = NAME ; B = NAME ;`);
    const recovery = recoverTree("a, b, c d, e, f, g ?");
    expect(repairs(recovery)).toEqual(["insert `,`"]);
    expect(sketch(recovery.value)).toMatch(/^S\(B\(a\)/);
  });

  test("where no repair is in reach, text is skipped", () => {
    const { value, errors } = json.recover(`[1, 2 ${": ".repeat(500)}, 3, 4]`);
    expect(value).toEqual([1, 2, 3, 4]);
    expect(errors).toHaveLength(1);
  });

  test("a text may be deep, or wrong throughout", { tags: ["slow"] }, () => {
    expect(json.recover("[".repeat(100_000)).errors[0].edits).toHaveLength(100_000);
    const { value, errors } = json.recover(`[${"1, 2, 3 ".repeat(500)}]`);
    expect([value.length, errors.length]).toEqual([1_500, 499]);
  });
});

describe("the error token", () => {
  const { recover, parse, expected } = compile(`${NAMES}
    S = Line* ; Line = @NAME "=" NAME ";" | error ";" { return "?"; } ;`);

  test("it takes the place of what is dropped, as in Yacc", () => {
    const { value, errors } = recover("a = b; c = = d e; f = g;");
    expect(value).toEqual(["a", "?", "f"]);
    expect(errors).toMatchObject([{ offset: 11, repair: "delete `c = = d e`, then insert error" }]);
  });

  test("`parse` and `expected` ignore it", () => {
    expect(thrownBy(() => parse("a = ;")).expected).toEqual(["NAME"]);
    expect(expected("")).toEqual(["NAME", "end of input"]);
  });

  test("a Yacc file recovers by it too", () => {
    const yacc = compile("%token A\n%%\ns: %empty | s A ';' | s error ';' ;", { file: "g.y" });
    expect(sketch(yacc.recoverTree("A A ; A ;").value)).toBe("s(s(s() A A ;) A ;)");
  });
});
