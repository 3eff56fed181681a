/** @module-tag slow */
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { corpus, lacksBison, lacksShared, sharedTool } from "../support/environment.js";
import { applied, conflictsIn } from "../support/helpers.js";

const grammars = corpus();
const reports = new Map();

function reportOn(name) {
  const { file, source } = grammars.find(({ file }) => file === name);
  if (!reports.has(file)) reports.set(file, analyze(source, { file }));
  return reports.get(file);
}

const verdictsOf = (file) => reportOn(file).conflicts.map(({ verdict }) => verdict);
const conflicted = grammars.filter(({ counts }) => counts.cells > 0);
const inPaper = conflicted.filter(({ file }) => file.startsWith("paper/"));

describe.skipIf(lacksShared)("the corpus", () => {
  test.each(grammars)("$file has Bison's counts", ({ file, source, counts }) => {
    expect(analyze(source, { file, effort: 0 }).counts).toMatchObject(counts);
  });

  test.skipIf(lacksBison).each(conflicted)(
    "$file gets a report without flaw",
    async ({ file, path, floor }) => {
      const { verify } = await sharedTool("verify-conflicts.mjs");
      const { flaws, tally } = verify(path, reportOn(file));
      expect(flaws).toEqual([]);
      expect(tally.ambiguous).toBeGreaterThanOrEqual(floor);
    },
  );

  test.each(conflicted)(
    "each fix for $file makes the conflicts fall",
    ({ file, source, counts }) => {
      const fixes = reportOn(file).causes.flatMap(({ fixes }) => fixes);
      const left = fixes.map((fix) => analyze(applied(source, fix), { file, effort: 0 }).counts);
      expect(left.map(({ cells }) => cells)).toEqual(
        fixes.map(({ conflictsLeft }) => conflictsLeft),
      );
      const hasFallen = (after) =>
        after.states > 0 && after.cells <= counts.cells && conflictsIn(after) < conflictsIn(counts);
      expect(left.filter((after) => !hasFallen(after))).toEqual([]);
    },
  );

  test("at least half of the paper's grammars get a fix", () => {
    const fixed = inPaper.filter(({ file }) =>
      reportOn(file).causes.some(({ fixes }) => fixes.length > 0),
    );
    expect(fixed.length).toBeGreaterThanOrEqual(inPaper.length / 2);
  });

  test("at most 3% of the cells stay undecided", () => {
    const chosen = conflicted.filter(({ file }) => !file.startsWith("edge/"));
    const cells = chosen.reduce((sum, { counts }) => sum + counts.cells, 0);
    const undecided = chosen
      .flatMap(({ file }) => verdictsOf(file))
      .filter((one) => one === "undecided");
    expect(undecided.length).toBeLessThanOrEqual(0.03 * cells);
  });

  test("figure 3.1 gets three unifying examples", () => {
    expect(verdictsOf("paper/figure3.1.y")).toEqual(["ambiguous", "ambiguous", "ambiguous"]);
  });

  test.each(["figure3.3", "stackexc02", "stackovf01", "stackovf04", "stackovf06", "stackovf08"])(
    "%s needs only more lookahead",
    (name) => expect(new Set(verdictsOf(`paper/${name}.y`))).toEqual(new Set(["lookahead"])),
  );

  test.each([
    ["paper/Java.2.y", 10],
    ["real/promql.y", 15],
    ["paper/stackovf10.y", 2],
  ])("%s comes down to at most %i causes", (file, most) => {
    expect(reportOn(file).causes.length).toBeLessThanOrEqual(most);
  });
});
