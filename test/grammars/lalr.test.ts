import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { root, shipped } from "../support/environment.js";
import { outline, testAsModel } from "./support.js";

const { parse, recover } = compile(shipped("lalr.lalr"));

const grammarFiles = ["grammars", "bench", "test/report/messages"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(".lalr"))
    .map((name) => join(folder, name)),
);

testAsModel("lalr.lalr");

test.each(grammarFiles)(
  "it agrees with Lalrus's own reader on the syntax of %s",
  { tags: ["slow"] },
  (file) => {
    const source = readFileSync(join(root, file), "utf8");
    const isMalformed = analyze(source, { effort: 0 }).diagnostics.some(({ code }) =>
      ["syntax", "unknown-directive"].includes(code),
    );
    expect(recover(source).errors.length > 0).toBe(isMalformed);
  },
);

test.each([
  ["%left A\nB = ;", "[Level(%left [Reference(A)]) Rule(B = [Alternative([] [])])]"],
  ["%code { /}/; a / b; `${'}'}`\n}", "[Prologue( /}/; a / b; `${'}'}`\n)]"],
  ['%with "a" as b\n%drop C.D', '[Link(%with "a" b) Drop([Dropped(C D)])]'],
  ["%override A\n%override B = ;", "[Overrides([A]) Override(Rule(B = [Alternative([] [])]))]"],
  ["%context Map<A, () => B> = {}", "[Context(Map<A, () => B> {})]"],
])("%j", (text, tree) => expect(outline(parse(text).body)).toBe(tree));
