// The four extensions of C.
import { expect, test } from "vitest";
import { analyze, certify, compile } from "../../src/index.js";
import { shipped } from "../support/environment.js";

const EXTENSIONS = ["datatypes", "regex", "sql", "tables"];
const at = (name) => ({ file: `extensions/${name}.lalr`, readFile: shipped });

/** It uses every inner word as a name, and every marker where that cannot come. */
const PLAIN_C = `typedef struct { int table, match, using : 3; } datatypes;
  enum { T, F, _ };
  static int connection(int query, const char *with, ...);
  int main(void) {
    datatypes from = { .table = 1 }, *where = &from;
    int select = where->match / 2 / T, order[F + 1] = { 0 }, by, asc, desc, is, like, null, $;
    for (int and = 0, or = 1, not = 2; and < or; and++) by = asc /= desc; /* / */
    switch (is <= like) { case _: { null = sizeof (datatypes) / $; } default: goto match; }
    return from.using ? select : order[0]; // done
  }`;

test.each(EXTENSIONS)("%s is certified alone", { tags: ["slow"] }, (name) => {
  expect(certify(shipped(at(name).file), at(name))).toMatchObject({ ok: true, diagnostics: [] });
});

const host = compile(shipped("c11.lalr"));
const subsets = Array.from({ length: 16 }, (_, mask) => [
  EXTENSIONS.filter((_, i) => mask & (1 << i)),
]);

test.each(subsets)(
  "C with %j has no conflict, and parses plain C to the host's own tree",
  { tags: ["slow"] },
  (names) => {
    const source = [
      '%extends "../c11.lalr"',
      ...names.map((name) => `%with "./${name}.lalr"`),
    ].join("\n");
    const report = analyze(source, { ...at("main"), effort: 0 });
    expect(report).toMatchObject({ ok: true, diagnostics: [], counts: { cells: 0 } });
    const parser = compile(source, at("main"));
    expect(parser.parse(PLAIN_C)).toEqual(host.parse(PLAIN_C));
    expect(parser.parseTree(PLAIN_C)).toEqual(host.parseTree(PLAIN_C));
  },
);

test("the sample uses all four, inside one another", () => {
  const { parse, walk } = compile(shipped("extensions/all.lalr"), at("all"));
  const open = [];
  const nestings = [];
  const isNew = ({ type }) => /^(?:Datatype|Match|Regex|Connection|Query|Table)$/.test(type);
  walk(parse(shipped("extensions/sample.xc")), {
    enter: (node) => void (isNew(node) && open.push(node.type) && nestings.push(open.join(" "))),
    leave: (node) => void (isNew(node) && open.pop()),
  });
  expect(nestings).toEqual([
    "Datatype",
    "Connection",
    "Match",
    "Match Query",
    "Match Query Table",
    "Match Table",
    "Match Table Regex",
  ]);
  expect(() => host.parse(shipped("extensions/sample.xc"))).toThrow(host.ParseError);
});
