// `walk` and `match`.
import { expect, test } from "vitest";
import { compile, generate } from "../../../src/index.js";
import { folder, NAMES } from "../../support/helpers.js";

const SOURCE = `${NAMES}
  E = callee:NAME "(" args:List<E, ","> ")" -> Call | "-" operand:E -> Negate | name:NAME -> Name ;`;
const { parse, walk, match } = compile(SOURCE);

test("nodes are entered and left in the order of the text, each with its parent", () => {
  const steps = [];
  walk(parse("f(a, -b)"), {
    enter: (node, parent) => steps.push(`${node.type} in ${parent?.type}`),
    leave: (node) => steps.push(`/${node.type}`),
  });
  expect(steps.join(", ")).toBe(
    "Call in undefined, Name in Call, /Name, Negate in Call, Name in Negate, /Name, /Negate, /Call",
  );
});

test("`false` leaves a node's children out", () => {
  const names = [];
  walk(parse("f(a, -b, c)"), {
    enter(node) {
      if (node.type === "Name") names.push(node.name);
      return node.type !== "Negate";
    },
  });
  expect(names).toEqual(["a", "c"]);
});

test("a tree may be deep", () => {
  let count = 0;
  walk(parse(`${"-".repeat(200_000)}a`), { leave: () => count++ });
  expect(count).toBe(200_001);
});

test("nodes are found inside whatever an action has built", () => {
  const parser = compile(`${NAMES}%start S
    S = a:N b:N { const box = { map: new Map([[1, [b]]]), a, self: {} }; return box.self = box; } ;
    N = name:NAME ;`);
  const names = [];
  parser.walk(parser.parse("a b"), { enter: (node) => names.push(node.name) });
  expect(names).toEqual(["a", "b"]);
});

test("`match` calls the case of a node's type, and names one that is missing", () => {
  expect(match(parse("-a"), { Negate: ({ operand }) => operand.name })).toBe("a");
  expect(() => match(parse("a"), {})).toThrow("match has no case for a node of type Name");
});

test(
  "`match` compiles only with a case for each type, and both narrow their nodes",
  { tags: ["slow"] },
  () => {
    const { tsc } = folder({
      "parser.ts": generate(SOURCE).code,
      "use.ts": `import { match, parse, recover, walk } from "./parser.js";
      const size: number = match(parse(""), {
        Call: (node) => node.args.length,
        Negate: (node) => node.operand.end,
        Name: (node) => node.name.length,
      });
      // @ts-expect-error
      match(parse(""), { Call: () => size, Name: () => 0 });
      walk(recover("").value, { enter: (node) => node.type === "Call" && node.callee.length });
      // @ts-expect-error
      walk(parse(""), { enter: (node) => node.callee });`,
    });
    const flags = "--noEmit --strict --target es2020 --module nodenext --skipLibCheck use.ts";
    expect(tsc(flags.split(" "))).toMatchObject({ stdout: "", status: 0 });
  },
);

test("a grammar's own names come before the newer exports", { tags: ["slow"] }, () => {
  const source = `%code { export function walk(): string { return "own"; } const match = 1, expected = 2; }
    Recovery = visitor:Visitor ; Visitor: number = "a" { return match + expected; } ;`;
  const parser = compile(source);
  expect([parser.walk(), parser.parse("a").visitor]).toEqual(["own", 3]);
  const { tsc } = folder({
    "parser.ts": generate(source).code,
    "use.ts": `import type { Recovery, Visitor } from "./parser.js";
      export const visitorOf = (node: Recovery): Visitor => node.visitor + 1;`,
  });
  const flags = "--noEmit --strict --target es2020 --module nodenext --skipLibCheck use.ts";
  expect(tsc(flags.split(" "))).toMatchObject({ stdout: "", status: 0 });
});
