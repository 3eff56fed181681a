// Measures one contender alone in its process: worker MODULE INPUT MILLISECONDS TIMINGS BATCH.
// A timing is the mean of a batch of parses. The first two numbers are minimums, and the best counts.
// With no time to spend, it parses once, cold, and gives a digest of the result.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

export interface Sample {
  readonly milliseconds: number;
  /** The process's peak resident memory, less what it had before it parsed. */
  readonly megabytes: number;
  readonly digest: string;
}

const [module, input, duration, timings, batch] = process.argv.slice(2);
const { parse, toValue = (result: unknown) => result } = await import(pathToFileURL(module).href);
const text = readFileSync(input, "utf8");
const before = process.memoryUsage.rss();

let milliseconds = Infinity;
let result: unknown;
const deadline = performance.now() + Number(duration);
for (let runs = Number(timings); runs > 0 || performance.now() < deadline; runs--) {
  const start = performance.now();
  for (let left = Number(batch); left > 1; left--) parse(text);
  const value = parse(text);
  milliseconds = Math.min(milliseconds, (performance.now() - start) / Number(batch));
  // A result that stayed alive would slow the next run's collections.
  if (Number(duration) === 0) result = value;
}
const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;

const json = Number(duration) > 0 ? "" : JSON.stringify(toValue(result, text));
const sample: Sample = {
  milliseconds,
  megabytes,
  digest: createHash("sha256").update(json).digest("hex"),
};
console.log(JSON.stringify(sample));
