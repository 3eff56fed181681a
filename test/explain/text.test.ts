/** @module-tag slow */
// Verdicts and fixes for grammars whose tokens overlap, against the generated parser on every short text.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { analyze, compile } from "../../src/index.js";
import { Interpreter } from "../../src/interpret/interpreter.js";
import { partingsIn } from "../../src/interpret/partings.js";
import { applied, executable, folder } from "../support/helpers.js";
import {
  bruteForce,
  outcomeOf,
  overlappingGrammars,
  sourceOf,
} from "../support/overlapping-grammars.js";
import { seeded } from "../support/random-grammars.js";

/** The suite takes a fraction of the usual effort. A longer run takes it all, and gives the figures. */
const EFFORT = process.env.LALRUS_RUNS ? 1 : 0.3;
const cases = fc.oneof(overlappingGrammars(), overlappingGrammars({ precedence: true }));

test("no verdict is false, few are undecided, and no fix loses a text that it says it keeps", () => {
  const tally = { verdicts: 0, undecided: 0, ambiguous: 0, kept: 0, noLoss: 0, tried: 0 };
  const property = fc.property(cases, (one) => {
    const source = sourceOf(one);
    const { conflicts, causes } = analyze(source, { effort: EFFORT });
    if (conflicts.length === 0) return;
    const parser = compile(source);
    const before = bruteForce(source, one.lexicon);

    for (const { verdict, text } of conflicts) {
      tally.verdicts++;
      if (verdict in tally) tally[verdict]++;
      if (verdict === "ambiguous") expect(outcomeOf(parser, text), source + text).toBe("ambiguous");
    }
    // The generated parser tells which texts are ambiguous, and the interpreter at which cells.
    const built = build(source, {}, new Problems());
    const interpreter = new Interpreter(built);
    const ambiguous = [...before.keys()].filter((text) => before.get(text) === "ambiguous");
    for (const text of ambiguous.slice(0, 40)) {
      const { forest } = interpreter.parse(text);
      for (const { state, token } of forest ? partingsIn(built.tables, forest) : []) {
        const { name } = built.tables.grammar.terminals[token];
        const here = conflicts.filter((other) => other.state === state && other.token === name);
        const isAdmitted = here.some(({ verdict }) => /^(?:ambiguous|undecided)$/.test(verdict));
        expect(isAdmitted, `${source}${text} in state ${state} on ${name}`).toBe(true);
      }
    }

    for (const fix of causes.flatMap(({ fixes }) => fixes)) {
      if (fix.keepsConflicts || fix.rejects !== undefined || fix.exceptAsNames) continue;
      const fixed = applied(source, fix);
      const after = bruteForce(fixed, one.lexicon);
      const lost = [...before.keys()].filter((text) => !after.has(text));
      if (fix.rejectsNothing || !source.includes("%nonassoc")) {
        expect(lost, `${source}\n${fixed}`).toEqual([]);
      }
      if (fix.keepsLanguage) expect(after.size, `${source}\n${fixed}`).toBe(before.size);
      tally[fix.keepsLanguage ? "kept" : fix.rejectsNothing ? "noLoss" : "tried"]++;
    }
  });
  fc.assert(property, seeded(60));
  if (process.env.LALRUS_RUNS) console.log(tally);
  expect(tally.undecided).toBeLessThanOrEqual(0.05 * tally.verdicts);
  for (const count of [tally.ambiguous, tally.kept, tally.tried]) expect(count).toBeGreaterThan(0);
});

test("a search that the scanner sends down an endless recursion stays small", () => {
  const source = `S = ">>" ">" "x" | ">" | ">>" T ;
T = U | "x" U ">>" ">>" ;
U = T | V ">" | ">" U ">>" S ;
V = ">>" "x" ">>" U | S ">>" S "x" ;`;
  const { status, stdout } = folder({ "g.lalr": source }).node([
    "--max-old-space-size=300",
    executable,
    "check",
    "g.lalr",
  ]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("16 conflicts")]);
});

test.each([
  ["counting", 'S = "a" S "a" | "a" ;', undefined],
  ["counting, past a recursion that closes at once", 'S = "b" S "b" | "a" S | ;', undefined],
  [
    "a rule that precedence never lets begin",
    '%left "a"\n%precedence "c"\nS = T "a" ;\nT = "a" "c" U | "a" "c" ;\nU = T | U "b" U ;',
    true,
  ],
])("a proof by %s", (_, rules, isUnreachable) => {
  const { conflicts } = analyze(`%skip / /\n${rules}`);
  expect(conflicts.map((one) => [one.verdict, one.isUnreachable])).toContainEqual([
    "unambiguous",
    isUnreachable,
  ]);
  expect(conflicts.filter(({ verdict }) => verdict !== "unambiguous")).toEqual([]);
});

test("a conflict that only an impossible text could reach is no ambiguity", () => {
  const rules = 'S = ">" ">" T | ">>" ;\nT = "x" | "x" ;';
  expect(analyze(rules).conflicts).toMatchObject([{ verdict: "unambiguous", isUnreachable: true }]);
  expect(analyze(`%skip / /\n${rules}`).conflicts).toMatchObject([{ verdict: "ambiguous" }]);
});

test("parsers that come level again, however late, are not proved apart", () => {
  const far = '"a" '.repeat(24);
  const source = `%skip / /\nS = "a" S "a" | "a" | ${far} "a" ;`;
  const verdicts = analyze(source).conflicts.map(({ verdict }) => verdict);
  expect(verdicts.some((verdict) => /^(?:ambiguous|undecided)$/.test(verdict))).toBe(true);
});
