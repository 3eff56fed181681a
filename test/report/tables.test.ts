// `tables`: the JSON is enough to parse with, and the graph can show a part.
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { folder, NAMES, sketch } from "../support/helpers.js";

/** The scanner that docs/formats.md describes. */
function scan({ classes, states }, entry, text, start) {
  if (start === text.length) return { token: "$end", start, end: start };
  const trail = [];
  for (let state = states[entry], end = start; end < text.length;) {
    const code = text[end++].codePointAt(0);
    const own = classes.findIndex((ranges) =>
      ranges.some(([from, to]) => from <= code && code <= to),
    );
    state = states[state.moves.find((move) => move.classes.includes(own))?.state];
    if (!state) break;
    trail.unshift({ ...state, end });
  }
  const longer = new Set();
  for (const { matches, words, end } of trail) {
    const match = matches.find(({ unlessWords }) => !unlessWords.some((word) => longer.has(word)));
    if (match?.token === null) return scan({ classes, states }, states[entry].afterSkip, text, end);
    if (match) return { token: match.token, start, end };
    for (const word of words) longer.add(word);
  }
  return {};
}

/** And its parser. Gives a sketch of the tree, or nothing. */
function drive({ states, rules, helpers, scanner }, input) {
  const text = [...input];
  const stack = [{ state: 0 }];
  for (let next = scan(scanner, scanner.entries[0], text, 0); ;) {
    const { shifts, reductions } = states[stack.at(-1).state];
    const shift = shifts.find(({ token }) => token === next.token);
    const reduction = reductions.find(({ tokens }) => tokens.includes(next.token));
    if (shift && next.token === "$end") return stack[1].parts[0];
    if (shift) {
      stack.push({ state: shift.state, parts: [text.slice(next.start, next.end).join("")] });
      next = scan(scanner, scanner.entries[shift.state], text, next.end);
    } else if (reduction) {
      const { lhs, rhs } = rules[reduction.rule];
      const parts = stack.splice(stack.length - rhs.length).flatMap((one) => one.parts);
      const { state } = states[stack.at(-1).state].gotos.find(({ symbol }) => symbol === lhs);
      stack.push({ state, parts: helpers.includes(lhs) ? parts : [`${lhs}(${parts.join(" ")})`] });
    } else {
      return undefined;
    }
  }
}

test.each([
  [shipped("json.lalr"), ['{"é😀": [1.5e3, true, "\\n"]} ', "[]"], ["[1,]", "tru", ""]],
  [
    shipped("sql.lalr"),
    ["SELECT key, a<=1 /* c */ FROM first; select 1"],
    ["selecta", "select from"],
  ],
  [
    `${NAMES}%token BANG = "!"\n%immediate BANG\nS = ("let" NAME BANG?)* ;`,
    ["let let! let a"],
    ["leta", "let a !"],
  ],
])("a driver that knows only the JSON parses as the module does: %#", (source, good, bad) => {
  const { stdout } = folder({ "g.lalr": source }).lalrus(["tables", "g.lalr", "--format", "json"]);
  const [tables, { parseTree }] = [JSON.parse(stdout), compile(source)];
  for (const text of good) expect(drive(tables, text)).toBe(sketch(parseTree(text)));
  for (const text of bad) expect(drive(tables, text)).toBeUndefined();
});

test("--state draws a state with its neighbours", () => {
  const { lalrus } = folder({ "g.lalr": 'S = "a" "b" "c" "d" "e" ;' });
  const dot = (...flags) => lalrus(["tables", "g.lalr", "--format", "dot", ...flags]);
  const edges = (...flags) =>
    [...dot(...flags).stdout.matchAll(/->.*"\\"(\w)/g)].map(([, token]) => token).join("");
  const [, afterB] = /(\d+) \[label=[^\n]*b\\" •/.exec(dot().stdout);
  expect([edges(), edges("--state", afterB), edges("--state", afterB, "--depth", "2")]).toEqual([
    "abcde",
    "bc",
    "abcd",
  ]);
  expect(dot("--state", "99")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no state 99/),
  });
});
