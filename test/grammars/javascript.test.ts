import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as acorn from "acorn";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { root, shipped } from "../support/environment.js";
import { thrownBy } from "../support/helpers.js";
import { outline, testAsModel } from "./support.js";

const { parse, recover, walk, ParseError } = compile(shipped("javascript.lalr"));
const installed = (path) => readFileSync(join(root, "node_modules", path), "utf8");

/** An outline in which a name stands for itself, and types have no suffix. */
function brief(text) {
  return outline(parse(text).body)
    .replace(/Identifier\((\w+)\)/g, "$1")
    .replace(/Expression|Statement/g, "");
}

testAsModel("javascript.lalr");

test.each([
  ["a\n++b", "[(a) (Update(++ b))]"],
  ["a\n(b)", "[(Call(a [b]))]"],
  ["a / b / c", "[(Binary(Binary(a / b) / c))]"],
  ["if (a) /b/.c", "[If(a (Member(RegExpLiteral(/b/) c)))]"],
  ["`a${b}c`", "[(TemplateLiteral([TemplatePart(a b)] c))]"],
  ["yield * a", "[(Binary(yield * a))]"],
  ["let\nin a", "[(Binary(let in a))]"],
  ["async\nx => y", "[(async) (ArrowFunction([x] y))]"],
  ["for (let.a in b) for (c of d);", "[ForIn(Member(let a) b ForOf(c d Empty))]"],
  ["for (letter of b);", "[ForOf(letter b Empty)]"],
  ["for (async of => a;;);", "[For(ArrowFunction([of] async a) Empty)]"],
  ["\\u{61}\\u0031", "[(a1)]"],
])("%j", (text, tree) => expect(brief(text)).toBe(tree));

test.each([
  ...["a b", "a\n=> b", "a ?? b || c", "-a ** b", "throw\na", "for (a\nb\n);", "a?.b = c"],
  ...["switch (a) { default: default: }", "3in a", "return", "import a from 'a'"],
  ...["for (let.a of b);", "for (let().a/**/of[]);", "for (async of b);", "if (a) let [b] = c"],
  ...["\\u0031", "a.b\\u002a", "\\uD835\\uDC00", "/(/", "/a/gg"],
])("%j is rejected", (text) => expect(thrownBy(() => parse(text)).name).toBe("ParseError"));

test("a module reserves `await` in every function, and `for await` may have the target `async`", () => {
  const text = "function f() { var await; }";
  expect(parse(text).body).toHaveLength(1);
  expect(thrownBy(() => parse(text, { start: "Module" })).offset).toBe(text.indexOf("await"));
  expect(parse("for await (async of b);", { start: "Module" }).body[0].left.name).toBe("async");
});

describe("test262-parser-tests", { tags: ["slow"] }, () => {
  const namesIn = (folder) => readdirSync(join(root, "node_modules/test262-parser-tests", folder));
  const treeOf = (folder, name) => {
    const start = name.endsWith(".module.js") ? "Module" : "Script";
    const tree = parse(installed(`test262-parser-tests/${folder}/${name}`), { start });
    return JSON.stringify(tree, (key, value) => (/^(start|end)$/.test(key) ? undefined : value));
  };

  /** Some twins of the package hold other names or values than their originals. */
  const wordsOf = (folder, name) => {
    const tokens = [];
    const sourceType = name.endsWith(".module.js") ? "module" : "script";
    const text = installed(`test262-parser-tests/${folder}/${name}`);
    acorn.parse(text, { ecmaVersion: 2022, sourceType, onToken: tokens });
    return tokens.flatMap(({ value }) => (value === undefined ? [] : [String(value)])).join();
  };

  test("every valid program has the tree of its twin, unless that is another program", () => {
    const unlike = namesIn("pass").filter(
      (name) => treeOf("pass", name) !== treeOf("pass-explicit", name),
    );
    const isTrueTwin = (name) => wordsOf("pass", name) === wordsOf("pass-explicit", name);
    // These twins pass two arguments where the originals pass one sequence.
    expect(unlike.filter(isTrueTwin)).toEqual(["589dc8ad3b9aa28f.js", "87a9b0d1d80812cc.js"]);
    expect(unlike).toHaveLength(34);
  });

  test("invalid programs are rejected, but for early errors and newer syntax", () => {
    const rejected = namesIn("fail").filter((name) => {
      try {
        return !treeOf("fail", name);
      } catch (error) {
        return error instanceof ParseError;
      }
    });
    expect(rejected).toHaveLength(687);
  });
});

test.each(["acorn/dist/acorn.js", "typescript/lib/typescript.js"])(
  "%s has the statements and operations that acorn finds, in the same places",
  { tags: ["slow"] },
  (path) => {
    const text = installed(path);
    const kinds = /Statement$|^(Binary|Logical|Unary|Update|Conditional|Assignment)Expression$/;
    const [ours, theirs] = [[], []];
    const note = (list, { type, start, end }) => {
      if (kinds.test(type)) list.push(`${start} ${end} ${type}`);
    };
    walk(parse(text), { enter: (node) => note(ours, node) });
    const nodes = [acorn.parse(text, { ecmaVersion: 2022 })];
    for (const node of nodes) {
      note(theirs, node);
      for (const child of Object.values(node).flat()) if (child?.type) nodes.push(child);
    }
    const known = new Set(theirs);
    expect(ours.filter((one) => !known.has(one))).toEqual([]);
    expect(ours.length).toBe(theirs.length);
  },
);

test("mistakes in two functions are two errors", () => {
  const { errors } = recover("function f(a {\n  return a;\n}\nconst g = (b) => [b, b;\nf(g);");
  expect(errors.map(({ line, repair }) => [line, repair])).toEqual([
    [1, "insert `)`"],
    [4, "insert `]`"],
  ]);
});

test("a template that is never closed points back to its opening", () => {
  expect(thrownBy(() => parse("f(1);\nx = `a${b}\nc;")).opened).toMatchObject({
    line: 2,
    column: 5,
  });
});
