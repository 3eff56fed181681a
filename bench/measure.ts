// Runs contenders, each in a process of its own, and prints what it finds.
import { execFileSync } from "node:child_process";
import type { Sample } from "./worker.js";
import { save, withTypeScript } from "./workshop.js";

export interface Result {
  readonly name: string;
  /** In milliseconds: the first parse of a fresh process, and the best of all. */
  readonly cold: number;
  readonly warm: number;
  /** What the first parse adds to the peak resident memory. */
  readonly megabytes: number;
}

const worker = withTypeScript("bench/worker.ts");
/** Taking turns spreads the machine's moods over all contenders. */
const ROUNDS = 9;
const MILLISECONDS_A_ROUND = 500;
/** V8 takes up to five parses of a megabyte to settle, however slow the parser or the machine is. */
const TIMINGS_A_ROUND = 8;

interface Effort {
  readonly duration: number;
  readonly timings: number;
  readonly batch: number;
}

const COLD: Effort = { duration: 0, timings: 1, batch: 1 };
const WARM: Effort = { duration: MILLISECONDS_A_ROUND, timings: TIMINGS_A_ROUND, batch: 1 };

function sample(module: string, input: string, { duration, timings, batch }: Effort): Sample {
  const args = [worker, module, input, ...[duration, timings, batch].map(String)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

/** Parses the file `input` once with each contender, and throws unless all give the same result. */
export function firstParses(contenders: Record<string, string>, input: string): Sample[] {
  const entries = Object.entries(contenders);
  const firsts = entries.map(([, module]) => sample(module, input, COLD));
  const odd = firsts.findIndex(({ digest }) => digest !== firsts[0].digest);
  if (odd >= 0) throw new Error(`${entries[odd][0]} and ${entries[0][0]} give different results`);
  return firsts;
}

export function race(contenders: Record<string, string>, text: string): Result[] {
  const input = save(text, "txt");
  const entries = Object.entries(contenders);
  const firsts = firstParses(contenders, input);
  const rounds = Array.from({ length: ROUNDS }, () => {
    return entries.map(([, module]) => sample(module, input, WARM).milliseconds);
  });
  return entries.map(([name], index) => ({
    name,
    cold: firsts[index].milliseconds,
    warm: Math.min(...rounds.map((round) => round[index])),
    megabytes: firsts[index].megabytes,
  }));
}

/**
 * By how much time and memory grow. A short timing finds a quiet moment more easily than a long one,
 * so the small text is timed in batches that take about as long as the large one.
 */
export function growthOf(
  module: string,
  texts: readonly string[],
  batch: number,
): { time: number; memory: number } {
  const [small, large] = texts.map((text) => save(text, "txt"));
  // Each of these timings is long enough to warm up by itself.
  const long = { ...WARM, timings: 3 };
  const rounds = Array.from({ length: ROUNDS }, () => [
    sample(module, small, { ...long, batch }).milliseconds,
    sample(module, large, long).milliseconds,
  ]);
  const best = (size: number): number => Math.min(...rounds.map((round) => round[size]));
  const memory = sample(module, large, COLD).megabytes / sample(module, small, COLD).megabytes;
  return { time: best(1) / best(0), memory };
}

/** As a Markdown table. */
export function printTable(title: string, rows: readonly (readonly (string | number)[])[]): void {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? rounded(cell) : cell)),
  );
  const widths = cells[0].map((_, column) =>
    Math.max(3, ...cells.map((row) => row[column].length)),
  );
  const line = (row: readonly string[]): string => {
    return `| ${row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`;
  };
  const rule = widths.map((width, i) => "-".repeat(width - 1) + (i === 0 ? "-" : ":"));
  console.log([`\n${title}\n`, ...[cells[0], rule, ...cells.slice(1)].map(line)].join("\n"));
}

export function rounded(value: number): string {
  return value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2);
}
