// What an editor does with a recovery, and texts with mistakes in them.
import assert from "node:assert";
import { shipped } from "../../support/environment.js";
import { compileOnly } from "../../support/helpers.js";

export function shippedParser(name) {
  return compileOnly(["recover", "parseTree"], shipped(`${name}.lalr`));
}

export const editsOf = ({ errors }) => errors.flatMap(({ edits }) => edits);
export const repairsOf = ({ errors }) => errors.map(({ repair }) => repair);

/** The text with every edit made. It throws unless they are disjoint, in order and true to the text. */
export function mended(text, recovery) {
  let [result, copied] = ["", 0];
  for (const edit of editsOf(recovery)) {
    assert(edit.offset >= copied, `the edits of ${JSON.stringify(text)} overlap`);
    result += text.slice(copied, edit.offset);
    copied = edit.offset;
    if (edit.kind === "insert") result += edit.text;
    else assert.equal(text.slice(copied, (copied += edit.text.length)), edit.text);
  }
  return result + text.slice(copied);
}

/** Where `parse` fails, if it does. An ambiguity is no failure. */
export function failureIn({ parseTree }, text) {
  try {
    parseTree(text);
    return undefined;
  } catch (error) {
    if (error.offset === undefined) throw error;
    return error.name === "AmbiguityError" ? undefined : error.offset;
  }
}

export function tokensIn(tree) {
  if (tree.children) return tree.children.flatMap(tokensIn);
  return tree.text === "" ? [] : [tree];
}

/** For each language: statements, and what stands before, between and after them in a text. */
export const LANGUAGES = {
  lua: {
    opening: "",
    separator: "\n",
    closing: "\n",
    statements: [
      "local width, height = 80, 24",
      'print("total: " .. count, #items)',
      "items[#items + 1] = { name = name, size = 2 * n }",
      "if x > 0 and y then z = x - y else z = 0 end",
      "for i = 1, 10 do sum = sum + f(i) end",
      "for key, value in pairs(t) do keys[key] = true end",
      "while not done do done = step(state) end",
      "local function twice(a) return a * 2 end",
      "window:resize(width, (height + 1) // 2)",
      "repeat n = n - 1 until n == 0",
      "x = 1",
    ],
  },
  json: {
    opening: "{\n  ",
    separator: ",\n  ",
    closing: "\n}\n",
    statements: [
      '"name": "lalrus"',
      '"size": 12.5',
      '"tags": ["a", "b", "c"]',
      '"owner": {"id": 7, "admin": true}',
      '"grid": [[1, 2], [3, 4]]',
      '"rows": [{"x": 1}, {"x": null}]',
      '"none": {}',
    ],
  },
  sql: {
    opening: "",
    separator: "\n",
    closing: "\n",
    statements: [
      "SELECT a, b + 1 AS c FROM t WHERE a > 0 ORDER BY b;",
      "INSERT INTO t (a, b) VALUES (1, 'x');",
      "UPDATE t SET a = a + 1, b = NULL WHERE id = 3;",
      "DELETE FROM t WHERE a IN (1, 2, 3);",
      "SELECT count(*) FROM t JOIN u ON t.id = u.id GROUP BY t.a;",
      "CREATE TABLE v (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL);",
      "SELECT CASE WHEN a = 1 THEN 'one' ELSE 'many' END FROM t;",
    ],
  },
  snake: {
    opening: "",
    separator: "\n",
    closing: "\n",
    statements: [
      "total = f(a, b = 2) + 1",
      "if n > 0:\n    print([n, n ** 2])\nelse:\n    pass",
      "def twice(x):\n    y = x * 2\n    return y",
      "for k in keys:\n    if k:\n        seen[k] = {'a': 1}\n    n += 1",
      "while x: x = x - 1",
      "import os.path",
    ],
  },
};
