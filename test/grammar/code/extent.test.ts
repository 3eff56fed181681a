// Where an action ends depends on which of its slashes divide, and which begin a pattern.
import { parse } from "acorn";
import { expect, test } from "vitest";
import { Cursor } from "../../../src/base/cursor.js";
import { SourceFile } from "../../../src/base/source.js";
import { skipBlock } from "../../../src/grammar/code/extent.js";
import { compile } from "../../../src/index.js";

const OPERANDS = String.raw`o.of o.in o?.return o.if(1) o.typeof.new this.#in of 1. 1.5 x++ (x) x[0]
  "s" /r/g f(g(x)) [...of][0]`.split(/\s+/);
const BEFORE_A_PATTERN = [
  ...["if (x)", "while (f(x))", "for (;;)", "for await (x of y)", "if (x) y; else", "{}", "do"],
  ...["return", "x = typeof", "x = y instanceof", "x = new", "x = !", "x = y >", "x = await"],
];

const STATEMENTS = [
  ...OPERANDS.map((operand) => `{ ${operand} / 2; } { y /2; }`),
  ...OPERANDS.map((operand) => `{ ${operand}/2; } y /2;`),
  ...BEFORE_A_PATTERN.map((head) => `${head} /[}"]/.test(s); while (0);`),
  ...["x", "{ x }", "[x]", "of"].map((target) => `for (const ${target} of /[}"]/.exec(s));`),
  '[...await /[}"]/.exec(s)];',
  "{ x = `${o.in / 2}}` / 2; } y /2;",
];

test.each(STATEMENTS)("the block with %s ends where acorn ends it", (statement) => {
  const block = `{ ${statement} }`;
  parse(`class C { #in; async f() ${block} }`, { ecmaVersion: "latest" });
  const cursor = new Cursor(new SourceFile("", `${block} | "b" { return 1 / 2; }`));
  expect([skipBlock(cursor), cursor.offset]).toEqual([true, block.length]);
});

test("a grammar divides by such names, and after a type", () => {
  const { parse } = compile(`%code { const o = { of: 8, in: 6 }; type Unit<T> = number; }
    S = "a" { return o.of / 2; } | "b" { return o.in as Unit<"px"> / 2; } | of:"4" { return +of / 2; }
      | "c" { if ($text) /[}"]/.test($text); return 1 / 2; } ;`);
  expect([..."ab4c"].map((text) => parse(text))).toEqual([4, 3, 2, 0.5]);
});
