// One error for each mistake, and edits that an editor can apply.
import { describe, expect, test } from "vitest";
import { BLANKS, compileOnly, NAMES, thrownBy } from "../../support/helpers.js";
import { editsOf, failureIn, mended, repairsOf, shippedParser } from "./support.js";

const recovering = (source, options) => compileOnly(["recover", "parseTree"], source, options);
const places = ({ errors }) => errors.map(({ line, column }) => `${line}:${column}`);
const [json, lua, snake] = ["json", "lua", "snake"].map(shippedParser);

/** The text with its repairs made, which must parse. */
function repairedText(parser, text) {
  const result = mended(text, parser.recover(text));
  expect(failureIn(parser, result), result).toBeUndefined();
  return result;
}

describe("mistakes close together", () => {
  test("each has its error", () => {
    const parser = recovering(`${BLANKS}S = (E ";")* ; E = /[a-z]+/ | "[" List<E, ","> "]" ;`);
    expect(places(parser.recover("[a b];\nc d;\n"))).toEqual(["1:4", "2:3"]);
    expect(places(json.recover("[1 2, 3 4, 5]"))).toEqual(["1:4", "1:9"]);
    expect(places(json.recover('{"a": , "b" 2}'))).toEqual(["1:7", "1:13"]);
    expect(places(lua.recover("a()\nend\nb()\nend\nc()"))).toEqual(["2:1", "4:1"]);
    expect(places(json.recover("[1 } } 2 } } 3]"))).toEqual(["1:4", "1:10"]);
  });

  test("a wrong token is one mistake, and so is a row of words", () => {
    expect(repairsOf(lua.recover("if a b\n  c()\nend"))).toEqual([
      "delete `b`, then insert `then`",
    ]);
    expect(places(lua.recover("x = 1\nthis line has lost both of its dashes\ny = 2"))).toEqual([
      "2:6",
    ]);
    expect(json.recover("[1 2 3]").value).toEqual([1, 2, 3]);
  });
});

describe("the text of an insertion", () => {
  test.each([
    ["if a b() end", "if a then b() end"],
    ["goto ; x = 1", "goto x ; x = 1"],
    ["local§x = 1", "local x = 1"],
    ["x = -§-1", "x = - -1"],
    ["a = 1\nb > 1 then c() end", "a = 1\nif b > 1 then c() end"],
    ["f(function() g( -- why", "f(function() g() end) -- why"],
  ])("in Lua, %j becomes %j", (text, result) => {
    expect(repairedText(lua, text)).toBe(result);
  });

  test.each([
    ["if a\n    b\nc\n", "if a:\n    b\nc\n"],
    ["a\n  b\nc\n", "a\nb\nc\n"],
    ["if a:\n    ) b\n    c\n", "if a:\n    b\n    c\n"],
    ["def f():\n    if a:\n        g([(", "def f():\n    if a:\n        g([])"],
  ])("in Snake, %j becomes %j", (text, result) => {
    expect(repairedText(snake, text)).toBe(result);
  });

  test.each([
    ["a pattern", 'S = "#" /[0-9a-f]{3}/ ;', "#", "#aaa"],
    ["one beyond ASCII", 'S = "(" /[α-ω]+/ ")" ;', "()", "(α)"],
    ["a grammar without spaces", `%skip /\\n/\nS = /[a-z]+/ /[a-z]+/ "." ;`, "a.", "a\nx."],
    ["a keyword that is short", `${BLANKS}S = "(" ("x" "!" "!" | /[a-z]/) ")" ;`, "()", "(a)"],
    [
      "a guard that declines",
      `${BLANKS}%token T = /[a-z]+/ when { return $text === "known"; }\nS = "(" (T | /\\d/) ")" ;`,
      "()",
      "(0)",
    ],
    [
      "an error rule",
      `${NAMES}S = Line* ; Line = NAME "=" NAME ";" | error ";" ;`,
      "a = b; c = = d; e = f;",
      "a = b; x= x; e = f;",
    ],
  ])("%s", (_, grammar, text, result) => {
    expect(repairedText(recovering(grammar), text)).toBe(result);
  });

  test("the input of a Yacc grammar is token names", () => {
    const yacc = recovering("%token IF ID\n%%\ns: IF ID '+' ID ;", { file: "g.y" });
    expect(repairedText(yacc, "IF ID ID")).toBe("IF ID + ID");
  });

  test("a deletion that would join two tokens comes with a blank", () => {
    expect(editsOf(lua.recover("local§x"))).toEqual([
      { kind: "delete", text: "§", offset: 5 },
      { kind: "insert", token: "", text: " ", offset: 6 },
    ]);
  });
});

describe("a repair that gives up what was repaired before", () => {
  test("because `!` leaves no way to finish", () => {
    const parser = recovering(`${BLANKS}S = "b" (S "c")* !"c" ;`);
    expect(repairedText(parser, "b b c b b b c").trim()).toBe("b");
  });

  test("because of an outer error rule", () => {
    const parser = recovering(`${NAMES}S = Item* ;
      Item = Block "=" NAME "." | error "." ;
      Block = "{" Line* "}" ; Line = NAME "=" NAME ";" | error ";" ;`);
    const text = "{ b = ; c = d; e = f; } = g h . { } = i .";
    expect(parser.recover(text).errors).toHaveLength(2);
    expect(repairedText(parser, text)).toBe("{}= x . { } = i .");
  });
});

describe("`repaired`", () => {
  const { recover } = recovering(`${NAMES}Calls = Call* ;
    Call = name:NAME "(" args:List<NAME | Call, ","> ")" ;`);
  const marked = (text) => [...recover(text).repaired].map(({ name }) => name);

  test("has the innermost node around a deletion", () => {
    expect(marked("f(a,,) g(c)")).toEqual(["f"]);
    expect(marked("f(a,,b) g(c)")).toEqual(["f"]);
    expect(marked("f(g(a §), h(b))")).toEqual(["g"]);
    expect(marked("f(g(a) §, h(b))")).toEqual(["f"]);
  });

  test("has no node for what is deleted between them", () => {
    expect(marked("§ f(a) § g(b) §")).toEqual([]);
  });
});

describe("a missing closing bracket goes where the indentation ends", () => {
  const body = (name) => `function ${name}()\n  if a then\n    b()\n  end\n  c()\nend\n`;
  const whole = [..."fghijklmnopq"].map(body).join("");
  const without = (...lines) => whole.split("\n").filter((_, index) => !lines.includes(index + 1));

  test.each([[[6]], [[4]], [[4, 6]], [[6, 22]]])("without the lines %j", (lines) => {
    const text = without(...lines).join("\n");
    const { value, errors } = lua.recover(text);
    expect(repairedText(lua, text)).toBe(whole);
    expect(value.body.statements).toHaveLength(12);
    expect(errors).toHaveLength(lines.length);
    expect(errors[0].message).toContain(thrownBy(() => lua.parseTree(text)).message);
  });

  test("one that was mistyped is one mistake, however late it is missed", () => {
    const text = `do\n  if c then\n    d() ?\n  e()\nend\n${whole.repeat(10)}`;
    expect(repairsOf(lua.recover(text))).toEqual(["delete `?`, then insert `end`"]);
  });

  test("the repair names the line", () => {
    expect(repairsOf(lua.recover(without(6).join("\n")))).toEqual(["insert `end` after line 5"]);
  });

  test("past another error, its own stands at that place, so that the edits stay in order", () => {
    const text = without(6).join("\n").replace("function k()", "function k(,)");
    const recovery = lua.recover(text);
    expect(places(recovery)).toEqual(["6:1", "30:12"]);
    expect(recovery.errors[0]).toMatchObject({ expected: ['"end"'], opened: { line: 1 } });
    expect(mended(text, recovery)).toBe(whole);
  });

  test("it stays at the end if its error would stand among the edits of another", () => {
    const text = '{\n  "a": {\n   "b": 1,\n   "c": 2,\n  \nname": "x"\n}\n';
    expect(JSON.parse(repairedText(json, text))).toMatchObject({ a: { b: 1, c: 2 } });
  });

  test.each([
    [lua, "f(function()\n  a()\nb()\nc()\n", "f(function()\n  a()\nend)\nb()\nc()\n"],
    [lua, `function e()\n${body("f")}`, `function e()\nend\n${body("f")}`],
    [lua, "do\r\n\ta()\r\nb()\r\n", "do\r\n\ta()\r\nend\r\nb()\r\n"],
    [lua, "do\na()\nb()\n", "do\na()\nb() end\n"],
    [json, '{\n "a": {\n  "b": 1,\n "c": 2\n}', '{\n "a": {\n  "b": 1\n },\n "c": 2\n}'],
  ])("case %#", (parser, text, result) => {
    expect(repairedText(parser, text)).toBe(result);
  });
});

test.each([
  ["[".repeat(40), "insert `]` 40 times"],
  [`[${"1 ".repeat(41)}]`, "insert `,` in 40 places"],
  ['{"a":['.repeat(20), "insert `]` `}` `]` `}` `]` `}` and 34 more tokens"],
  [`[1${":".repeat(100)}]`, `delete 100 characters from \`${":".repeat(39)}…\``],
])("many edits are counted: case %#", (text, repair) => {
  expect(repairsOf(json.recover(text))).toEqual([repair]);
});

describe("a repair depends only on its neighbourhood", () => {
  test("not on the errors before it, nor on the length of the text", { tags: ["slow"] }, () => {
    const broken = "t = { a = f(1, 2, b = 3 }\nif t then u = = 1 else v( end\n";
    const sound = "x = y\n".repeat(20);
    const repairsIn = (before, after) => {
      const { errors } = lua.recover(before + sound + broken + sound + after);
      const own = errors.filter(({ offset }) => offset >= before.length);
      return own.map(({ offset, repair }) => `${offset - before.length} ${repair}`).slice(0, 3);
    };
    const alone = repairsIn("", "");
    expect(alone).toHaveLength(3);
    expect(repairsIn("a = ) ] b\nc = d\n".repeat(150), "")).toEqual(alone);
    expect(repairsIn("", `${sound.repeat(100)} end )`)).toEqual(alone);
  });

  /** Every try scans, and so asks the guard. Each reduction has an effect, which counts it. */
  test.each([
    ["brackets", 'S = "[" List<S | N, ","> Close ; Close = "]" %effect { COUNT } ;', "["],
    ["a right-recursive list", 'S = Item S %effect { COUNT } | "." ; Item = "[" | N "," ;', "["],
  ])("the work for an error does not grow with the depth of %s", (_, rules, opening) => {
    const count = "$context.steps++; return $context;";
    const { recover } = recovering(`${BLANKS}%context { steps: number }
      %token N = /\\d/ when { return ++$context.steps > 0; }\n${rules.replace("COUNT", count)}`);
    const stepsFor = (depth, errors) => {
      const context = { steps: 0 };
      recover(`${opening.repeat(depth)} ${"1 ) ) ) , 2, ".repeat(errors)}`, { context });
      return context.steps;
    };
    const forTenMore = (depth) => stepsFor(depth, 20) - stepsFor(depth, 10);
    expect(forTenMore(300)).toBeGreaterThan(0);
    expect(forTenMore(3_000)).toBeLessThan(1.2 * forTenMore(300));
  });

  test("what is expected is right below a long right-recursive list", () => {
    const { recover } = recovering(`${BLANKS}S = "(" L ")" | "[" L "]" ; L = "a" L | ;`);
    const { errors } = recover(`[ § ${"a ".repeat(1_000)} § a ]`);
    expect(errors[1].expected).toEqual(['"]"', '"a"']);
  });
});
