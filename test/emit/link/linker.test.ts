// The linker, on runtimes that are written as data. What it gives is run.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { typed } from "../../../src/emit/code/text.js";
import { link } from "../../../src/emit/link/linker.js";
import { seeded } from "../../support/random-grammars.js";

/** A declaration that needs every name in its text, and none to load unless `facts` says so. */
function declared(js, facts = {}) {
  const [name, ...needs] = new Set(js.match(/\$\w+/g));
  const kind = js.startsWith("function") ? "function" : "constant";
  const usual = { file: "a.ts", isLinked: false, readsAtLoad: [], callsAtLoad: [], globals: [] };
  return { ...usual, name, kind, needs, js, ts: js, dts: "", ...facts };
}

const linkAll = (declarations, roots, additions?, language = "js") =>
  link({ declarations, exports: {} }, roots, language, additions);
const valueOf = ({ text }, expression) => new Function(`${text}\nreturn ${expression};`)();

test("it takes what the roots need, and nothing else", () => {
  const linked = linkAll(
    [
      declared("function $even(n) { return n === 0 || $odd(n - 1); }"),
      declared("function $odd(n) { return n !== 0 && $even(n - 1); }"),
      declared("function $user() { return $even(2); }"),
      declared("const $UNUSED", { isLinked: true }),
    ],
    ["$odd"],
  );
  expect([...linked.names].sort()).toEqual(["$even", "$odd"]);
  expect(valueOf(linked, "[$odd(7), typeof $user]")).toEqual([true, "undefined"]);
});

test("plain constants come first, where bundlers fold them", () => {
  const { text } = linkAll(
    [
      declared("const $list = [];"),
      declared("function $f() { return $ON && $list; }"),
      declared("const $ON", { isLinked: true }),
    ],
    ["$f"],
    { values: { ON: "false" } },
  );
  expect(text.match(/^\w+ \$\w+/gm)).toEqual(["const $ON", "const $list", "function $f"]);
});

test.each(["$base", "$get()"])("the linked value %s has what it needs to load", (value) => {
  const linked = linkAll(
    [
      declared("const $VALUE", { isLinked: true }),
      declared("function $get() { return $base; }"),
      declared("const $base = [1];"),
    ],
    ["$VALUE"],
    { values: { VALUE: value } },
  );
  expect(valueOf(linked, "$VALUE")).toEqual([1]);
});

describe("what the emitter adds", () => {
  const runtime = [declared("const $HOOK", { isLinked: true }), declared("const $one = [1];")];
  const code = `// $remark\nfunction $piece(n${typed(": number")}) {
    return [n, $one, $action1(), "\\"$one $word"];\n}`;
  const additions = {
    values: { HOOK: "$piece" },
    pieces: [
      { name: "$piece", code },
      { name: "$spare", code: "const $spare = $nowhere;" },
    ],
    external: new Set(["$action1"]),
  };

  test("is linked by the names in its code, and not by those in its strings and comments", () => {
    const { text, names } = linkAll(runtime, ["$HOOK"], additions);
    expect([...names].sort()).toEqual(["$HOOK", "$action1", "$one", "$piece"]);
    const whole = { text: `${text}\nfunction $action1() { return 2; }` };
    expect(valueOf(whole, "$HOOK(0)")).toEqual([0, [1], 2, '"$one $word']);
  });

  test("has its types in TypeScript", () => {
    expect(linkAll(runtime, ["$HOOK"], additions, "ts").text).toContain("$piece(n: number)");
  });

  test("gives way to the grammar's names, but its strings stay", () => {
    const rename = (name) => (name === "$action1" ? name : `${name}_`);
    const { text } = linkAll(runtime, ["$HOOK"], { ...additions, rename });
    const whole = { text: `${text}\nconst $HOOK = 0, $piece = 0, $one = 0, $action1 = () => 2;` };
    expect(valueOf(whole, "$HOOK_(0)")).toEqual([0, [1], 2, '"$one $word']);
  });
});

describe("it refuses", () => {
  const linked = declared("const $X", { isLinked: true });
  const piece = { name: "$X", code: "const $X = () => $gone;" };

  test.each([
    ["a root", [], {}, "the module"],
    ["a declaration's need", [declared("function $X() { $gone; }")], {}, "$X"],
    ["a name in a value", [linked], { values: { X: "[$gone]" } }, "$X"],
    ["a name in a piece", [], { pieces: [piece] }, "$X"],
  ])("%s that nothing declares", (_, declarations, additions, user) => {
    expect(() => linkAll(declarations, [user === "$X" ? "$X" : "$gone"], additions)).toThrow(
      `${user} needs $gone, which nothing declares`,
    );
  });

  test("a linked name without a value", () => {
    expect(() => linkAll([linked], ["$X"])).toThrow("$X is linked, but has no value");
  });

  test("a piece with the name of a declaration", () => {
    expect(() => linkAll([linked], [], { pieces: [piece] })).toThrow("$X is declared twice");
  });

  test("a circle, and names just those that are in it", () => {
    const declarations = [
      declared("const $outside = [$a];", { readsAtLoad: ["$a"] }),
      declared("const $a = [$b];", { readsAtLoad: ["$b"] }),
      declared("const $b = $f();", { callsAtLoad: ["$f"] }),
      declared("function $f() { return $a; }"),
    ];
    expect(() => linkAll(declarations, ["$outside"])).toThrow(/one another to load: \$a, \$b$/);
  });
});

// Node `i` of a graph is worth `[i, …the worth of each node that it uses]`.
const FORMS = {
  constant: (name, value) => `const ${name} = ${value};`,
  arrow: (name, value) => `const ${name} = () => ${value};`,
  function: (name, value) => `function ${name}() { return ${value}; }`,
};

function declarationsOf(graph) {
  const use = (index) => `$n${index}${graph[index].form === "constant" ? "" : "()"}`;
  const declarations = graph.map(({ form, uses }, index) => {
    const atLoad = (suffix) =>
      (form === "constant" ? uses : []).flatMap((one) => {
        return use(one) === `$n${one}${suffix}` ? `$n${one}` : [];
      });
    const code = FORMS[form](`$n${index}`, `[${[index, ...uses.map(use)]}]`);
    return declared(code, { readsAtLoad: atLoad(""), callsAtLoad: atLoad("()") });
  });
  return { declarations, use };
}

test("a random graph of constants and functions, in any order, has its own value", () => {
  const SIZE = 9;
  const indexes = [...Array(SIZE).keys()];
  const form = fc.constantFrom("constant", ...Object.keys(FORMS));
  // A node uses only earlier ones, so there is no circle.
  const graphs = fc.tuple(
    ...indexes.map((index) => fc.record({ form, uses: fc.subarray(indexes.slice(0, index)) })),
  );
  const orders = fc.shuffledSubarray(indexes, { minLength: SIZE });

  const check = (graph, order, root) => {
    const worth = (index) => [index, ...graph[index].uses.map(worth)];
    const { declarations, use } = declarationsOf(graph);
    const linked = linkAll(
      order.map((index) => declarations[index]),
      [`$n${root}`],
    );
    expect(valueOf(linked, use(root))).toEqual(worth(root));
    const reached = worth(root).flat(Infinity);
    expect(new Set(linked.text.match(/\d+/g).map(Number))).toEqual(new Set(reached));
  };
  fc.assert(fc.property(graphs, orders, fc.nat(SIZE - 1), check), seeded(200));
});
