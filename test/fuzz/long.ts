// The long run of the fuzzer: npx tsx test/fuzz/long.ts [COUNT [SEED [FIRST]]]
import { createContext, runInContext } from "node:vm";
import { mutant, READERS } from "./mutate.js";
import { trial } from "./trial.js";

/** In milliseconds. A trial that takes longer counts as a hang. */
const PATIENCE = 20_000;

const [count = 100_000, seed = 1, first = 0] = process.argv.slice(2).map(Number);
const tallies = Object.fromEntries(READERS.map((reader) => [reader, {}]));
const context = createContext({ trial });
let slowest = { number: first, time: 0 };

for (let number = first; number < first + count; number++) {
  const one = mutant(number, seed);
  const start = performance.now();
  let outcome = "FAULT";
  try {
    outcome = runInContext("trial(one)", Object.assign(context, { one }), { timeout: PATIENCE });
  } catch (error) {
    console.log(
      `mutant ${number}: ${JSON.stringify(one.options)}\n${one.source}\n${error.stack}\n`,
    );
    process.exitCode = 1;
  }
  const time = Math.round(performance.now() - start);
  if (time > slowest.time) slowest = { number, time };
  tallies[one.reader][outcome] = (tallies[one.reader][outcome] ?? 0) + 1;
  if ((number + 1) % 10_000 === 0) console.error(`${number + 1} tried`);
}
console.table(tallies);
console.log(`The slowest was mutant ${slowest.number}, with ${slowest.time} ms.`);
