// The quick run of the fuzzer. `long.ts` is the long one.
import { extname } from "node:path";
import { expect, test } from "vitest";
import { mutant, READERS, SEEDS } from "./mutate.js";
import { trial } from "./trial.js";

const SEED = Number(process.env.LALRUS_SEED ?? 0);
const COUNT = 1_500 * Number(process.env.LALRUS_RUNS ?? 1);

test.each(SEEDS)("the seed $file works as it stands", ({ file, source, inputs }) => {
  const options = { ...mutant(0).options, file, effort: 0, lr: undefined, conflicts: undefined };
  const outcome = trial({ reader: extname(file), source, inputs, options, isThorough: true });
  expect(outcome).toBe("accepted an input");
});

test.each(READERS)(
  "a mutated %s file gives diagnostics or a working parser",
  { tags: ["slow"] },
  (reader) => {
    const outcomes = [];
    for (let number = READERS.indexOf(reader); number < COUNT; number += READERS.length) {
      const one = mutant(number, SEED);
      expect(() => outcomes.push(trial(one)), `mutant ${number}:\n${one.source}`).not.toThrow();
    }
    // A fuzzer that only met the first syntax error would prove little.
    const working = outcomes.filter((outcome) => outcome === "accepted an input");
    expect(working.length).toBeGreaterThan(outcomes.length / 20);
  },
);
