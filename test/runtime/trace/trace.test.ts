import { describe, expect, test } from "vitest";
import { compile, generate } from "../../../src/index.js";
import { shipped } from "../../support/environment.js";
import { BLANKS, folder, NAMES, sketch } from "../../support/helpers.js";

const eventsOf = (source, text, options) => [...compile(source).trace(text, options)];
const only = (kind, events) => events.filter((event) => event.kind === kind);
const brief = (events) => events.map(({ stack, kind }) => `${stack} ${kind}`).join(", ");

/** The tree that the shifts and reductions of a single stack build. */
function treeOf(events) {
  const stack = [];
  for (const { kind, top, symbols } of events) {
    if (kind === "shift") stack.push(`${top.symbol} ${top.start}-${top.end}`);
    if (kind !== "reduce") continue;
    const children = stack.splice(stack.length - symbols.length);
    stack.push(`${top.symbol} ${top.start}-${top.end} [${children}]`);
  }
  return stack.join();
}

describe("trace", () => {
  test("builds the tree that parseTree gives, also where the graph of stacks shares an empty rule", () => {
    const source = `${BLANKS} L = "x" L Nothing | "y" ; Nothing = Empty Empty ; Empty = ;`;
    const spelled = ({ symbol, start, end, children }) =>
      `${symbol} ${start}-${end}${children ? ` [${children.map(spelled)}]` : ""}`;
    const text = " x x x y ";
    expect(treeOf(eventsOf(source, text))).toBe(spelled(compile(source).parseTree(text)));
  });

  test("a scan tells what was offered, and what was found", () => {
    const scans = only("scan", eventsOf(`${NAMES} S = "let" NAME ("=" | ";") ;`, "let\n let +"));
    expect(scans).toMatchObject([
      { offered: ['"let"'], token: '"let"', start: 0, end: 3 },
      { offered: ["NAME"], token: "NAME", text: "let", line: 2, column: 2 },
      { offered: ['"="', '";"'], token: null, text: "+" },
    ]);
  });

  test("a token that is forbidden is offered all the same", () => {
    const last = (source, text) => eventsOf(source, text).slice(-2);
    expect(last('%nonassoc "<"\nE = E "<" E | "n" "!" ;', "n!<n!<").at(-1).kind).toBe("die");
    expect(last('S = A "ab" ; A = "x" !"a" ;', "xa")).toMatchObject([
      { kind: "scan", offered: ['"ab"', '"a"'], token: '"a"' },
      { kind: "die" },
    ]);
  });

  test("a reduction names its alternative, and a repetition by what it repeats", () => {
    const reductions = only("reduce", eventsOf('S = "b"\n  | "a"+\n    "c" ;', "aac"));
    expect(reductions).toMatchObject([
      { top: { symbol: '"a"+' }, symbols: ['"a"'] },
      { top: { symbol: '"a"+' }, symbols: ['"a"+', '"a"'] },
      { top: { symbol: "S" }, place: { line: 2, column: 5, endLine: 3, endColumn: 8 } },
    ]);
  });

  test("a stack forks at a conflict, and the wrong one dies", () => {
    const source = 'S = A "x" "y" | "a" "x" "z" ; A = "a" ;';
    expect(brief(eventsOf(source, "axy"))).toBe(
      "1 scan, 1 shift, 1 scan, 2 fork, 2 reduce, 1 shift, 2 shift, " +
        "1 scan, 2 scan, 1 die, 2 shift, 2 scan, 2 reduce, 2 accept",
    );
  });

  test("the readings of an ambiguous input merge", () => {
    const events = eventsOf(shipped("conflicts/precedence.lalr"), "1 + 2 * 3");
    expect(only("merge", events)).toMatchObject([{ top: { symbol: "Expr", start: 0, end: 9 } }]);
  });

  test("guards and effects run, and actions do not", () => {
    const { trace, parseTree } = compile(shipped("c11.lalr"));
    const text = "typedef int T; void f(int a) { T * b; a * b; }";
    const tokensOf = (tree) => tree.children?.flatMap(tokensOf) ?? [tree.symbol];
    const shifts = only("shift", [...trace(text)]);
    expect(shifts.map(({ top }) => top.symbol)).toEqual(tokensOf(parseTree(text)));
    expect(eventsOf('S = "a" { throw new Error(); } ;', "a").at(-1).kind).toBe("accept");
  });

  test("steps are made as they are asked for, however deep the input", { tags: ["slow"] }, () => {
    const { trace } = compile('V = "[" V "]" | "n" | "x" V ;');
    expect(trace("[".repeat(1e7)).next().value.kind).toBe("scan");
    expect([...trace(`${"x".repeat(50_000)}n`)]).toHaveLength(150_005);
  });

  test("a bad call throws at once", () => {
    expect(() => compile("S = ;").trace("", { start: "T" })).toThrow("T is not a start rule");
  });

  test("a grammar keeps its own meaning of the new names", { tags: ["slow"] }, () => {
    const source = `%code { export const trace = 7; }\nTraceEvent = entry:"a" -> TraceEntry ;`;
    expect(compile(source).trace).toBe(7);
    expect(sketch(compile(source).parseTree("a"))).toBe("TraceEvent(a)");
    const { tsc } = folder({
      "own.ts": generate(source).code,
      "plain.ts": generate('S = "a" ;').code,
      "use.ts": `import { parse, trace, type TraceEntry } from "./own.js";
        import * as plain from "./plain.js";
        export const own: [number, TraceEntry] = [trace, parse("a")];
        export const steps: plain.TraceEvent[] = [...plain.trace("a")];`,
    });
    expect(tsc("--noEmit --strict --module nodenext use.ts".split(" ")).stdout).toBe("");
  });
});

describe("parse --trace", () => {
  const run = (grammar, input, ...flags) =>
    folder({ "g.lalr": grammar }).lalrus(["parse", "g.lalr", "--trace", ...flags], { input });

  test("prints a line for each event, and then the tree", () => {
    const { status, stdout } = run(`${NAMES}S = A "x" | "a" "x" NAME ;\nA = "a" ;`, "a x");
    expect(status).toBe(0);
    expect(stdout.replace(/ {3,}│/g, " │")).toMatchInlineSnapshot(`
      " 1  scan    "a" at 1:1 │ offered "a"
       1  shift   "a", to state 2 │ "a"
       1  scan    "x" at 1:3 │ offered "x"
       2  fork    from stack 1, at a conflict │ "a"
       2  reduce  A = "a"  (line 4) │ A
       1  shift   "x", to state 5 │ "a" "x"
       2  shift   "x", to state 6 │ A "x"
       1  scan    $end at 1:4 │ offered NAME
       2  scan    $end at 1:4 │ offered $end
       1  die     with no action for what comes next │ "a" "x"
       2  reduce  S = A "x"  (line 3) │ S
       2  accept  the input │ S
      S
        A
          "a"
        "x"
      "
    `);
  });

  test("shows how a rejected input ends, and the error", () => {
    const { status, stdout, stderr } = run('S = "a" "b" ;', "aa");
    expect(status).toBe(1);
    expect(stdout).toMatch(/no match for "a" at 1:2 .* offered "b"\n 1 {2}die /);
    expect(stderr).toContain('expected "b", but found "a"');
  });

  test("leaves standard output to the JSON, whatever the grammar exports", () => {
    const { stdout, stderr } = run(
      '%code { export let trace = 7; }\nS = "a" { return trace; } ;',
      "a",
      "--json",
    );
    expect(stdout).toBe("7\n");
    expect(stderr).toContain("accept");
  });

  test("lets no control character through", () => {
    const input = "\x1b[2J\x07\x9b\u202e\r\0";
    for (const flags of [[], ["--json"], ["--recover"]]) {
      const { stdout, stderr } = run('S = /[^\\0]+/ "\\x1b" ;', input, ...flags);
      expect(stdout + stderr).toContain(String.raw`\u001b[2J\u0007\u009b\u202e`);
      expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
    }
  });

  test("is refused for a Jison lexer", () => {
    const { lalrus } = folder({ "g.jison": '%lex\n%%\n"a" return "A";\n/lex\n%%\ns: A ;' });
    expect(lalrus(["parse", "g.jison", "--trace"], { input: "a" })).toMatchObject({
      status: 2,
      stderr: "lalrus: --trace needs a grammar without a Jison lexer\n",
    });
  });
});
