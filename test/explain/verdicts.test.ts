import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { analyze, compile } from "../../src/index.js";
import { describeTables } from "../../src/report/tables.js";
import { PLAIN } from "../../src/report/style.js";
import { renderReport } from "../../src/report/terminal.js";
import { lacksBison, lacksShared, sharedTool } from "../support/environment.js";
import { applied, conflictsIn, folder } from "../support/helpers.js";
import { ambiguousPairs, countByBruteForce } from "../support/oracles.js";
import {
  allStrings,
  asNative,
  asYacc,
  grammars,
  seeded,
  TOKENS,
} from "../support/random-grammars.js";

const texts = allStrings(TOKENS, 5);

function accepted(source) {
  const { parseForest, ParseError } = compile(source);
  return (text) => {
    try {
      return parseForest(text).count;
    } catch (error) {
      if (error instanceof ParseError) return 0n;
      throw error;
    }
  };
}

/** The texts with several parses. One that goes on from a rejected token has none, and is not tried. */
function ambiguousTexts(source, options) {
  const { parseForest, ParseError } = compile(source, options);
  const hopeless = new Set();
  return texts.filter((text) => {
    if (!hopeless.has(text.slice(0, -1))) {
      try {
        return parseForest(text).count > 1;
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        if (error.offset === text.length) return false;
      }
    }
    hopeless.add(text);
    return false;
  });
}

test(
  "no cell that brute force shows to be ambiguous is given a proof of the contrary",
  { tags: ["slow"] },
  () => {
    const verdicts = new Map();
    // With almost no search, the proofs get to try ambiguous cells too, and must fail on them.
    const settings = fc.record({
      effort: fc.constantFrom(0.002, 0.01, 0.05),
      lr: fc.constantFrom("lalr", "ielr"),
    });
    const property = fc.property(
      grammars({ precedence: true, restrictions: true }),
      settings,
      (grammar, options) => {
        const source = asNative(grammar);
        const { conflicts } = analyze(source, options);
        for (const { verdict } of conflicts) {
          verdicts.set(verdict, (verdicts.get(verdict) ?? 0) + 1);
        }
        if (conflicts.every(({ verdict }) => verdict === "ambiguous")) return;

        const tables = describeTables(build(source, options, new Problems()).tables);
        for (const text of ambiguousTexts(source, options)) {
          for (const { state, token } of ambiguousPairs(tables, [...text])) {
            const own = conflicts.filter(
              (conflict) => conflict.state === state && conflict.token === token,
            );
            expect(own.map(({ verdict }) => verdict).join(), text).toMatch(
              /ambiguous(?<!unambiguous)|undecided/,
            );
          }
        }
      },
    );
    fc.assert(property, seeded(400));
    for (const verdict of ["ambiguous", "undecided", "unambiguous", "lookahead", "lalr-merge"]) {
      expect(verdicts.get(verdict), verdict).toBeGreaterThan(0);
    }
  },
);

test("examples, lost sentences and fixes hold on the generated parser", { tags: ["slow"] }, () => {
  const seen = { ambiguous: 0, lost: 0, fixes: 0, kept: 0 };
  const property = fc.property(grammars({ precedence: true }), (grammar) => {
    const source = asNative(grammar);
    const report = analyze(source, { effort: 0.05 });
    const countOf = accepted(source);
    for (const line of renderReport(report, PLAIN).split("\n")) {
      expect(line.length).toBeLessThanOrEqual(80);
    }

    for (const { text } of report.conflicts.filter(({ verdict }) => verdict === "ambiguous")) {
      expect(countOf(text), text).toBeGreaterThan(1);
      seen.ambiguous++;
    }
    for (const { message } of report.diagnostics.filter(({ code }) => code === "lost-sentence")) {
      const text = message.split(": ").at(-1);
      expect(countOf(text), text).toBe(0n);
      expect(countByBruteForce(grammar.rules, text), text).toBeGreaterThan(0);
      seen.lost++;
    }
    for (const fix of report.causes.flatMap(({ fixes }) => fixes)) {
      const fixed = applied(source, fix);
      const { counts } = analyze(fixed, { effort: 0 });
      expect(counts.cells).toBe(fix.conflictsLeft);
      if (!fix.keepsConflicts) expect(conflictsIn(counts)).toBeLessThan(conflictsIn(report.counts));
      seen.fixes++;
      if (!fix.keepsLanguage) continue;
      const fixedCountOf = accepted(fixed);
      expect(
        texts.filter((text) => fixedCountOf(text) > 0),
        fixed,
      ).toEqual(texts.filter((text) => countOf(text) > 0));
      seen.kept++;
    }
  });
  fc.assert(property, seeded(80));
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(3);
});

test.skipIf(lacksBison || lacksShared)(
  "reports on random grammars replay on Bison's automaton",
  { tags: ["slow"] },
  async () => {
    const { verify } = await sharedTool("verify-conflicts.mjs");
    const { path, write } = folder();
    const property = fc.property(grammars(), (grammar) => {
      const source = asYacc(grammar);
      write("g.y", source);
      const { flaws } = verify(join(path, "g.y"), analyze(source, { file: "g.y", effort: 0.05 }));
      // The replayer lists stacks one by one, so endless parses can be too much for it.
      expect(flaws.some((flaw) => flaw.includes("too many parses")) ? [] : flaws).toEqual([]);
    });
    fc.assert(property, seeded(60));
  },
);
