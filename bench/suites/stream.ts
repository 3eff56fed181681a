// Streams of more text than the heap can hold.
import { execFileSync } from "node:child_process";
import { jsonText, MEGABYTE } from "../inputs.js";
import { printTable } from "../measure.js";
import type { StreamSample } from "../stream/worker.js";
import { from, save, withCommand, withTypeScript } from "../workshop.js";

/** An opening, so many copies of a body, and a closing. */
interface LongText {
  readonly opening: string;
  readonly body: string;
  readonly copies: number;
  readonly closing: string;
}

const HEAP_MEGABYTES = 64;
/** As a file stream of Node has them. */
const CHUNK_BYTES = 65_536;
const ROUNDS = 3;

function sampler(
  text: LongText,
  chunkBytes: number,
  heap: number,
): (module: string) => StreamSample {
  const worker = withTypeScript("bench/stream/worker.ts");
  const input = [chunkBytes, text.opening, save(text.body, "txt"), text.copies, text.closing];
  return (module) => {
    const args = [`--max-old-space-size=${heap}`, worker, module, ...input.map(String)];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  };
}

/** The fastest sample of each, with all taking turns. */
function bestOf(runs: readonly (() => StreamSample)[]): StreamSample[] {
  const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => run()));
  return runs.map((_, index) => {
    const samples = rounds.map((round) => round[index]);
    return samples.sort((a, b) => a.milliseconds - b.milliseconds)[0];
  });
}

function streaming(parser: string): string {
  return save(`import { stream } ${from(parser)}
    export async function read(chunks, onRecord) {
      for await (const record of stream(chunks, { each: "Record" })) onRecord(record);
    }`);
}

/** No string can hold the whole text, so this parses each copy of the body, from a ready string. */
function parsing(parser: string, { body, copies }: LongText): string {
  return save(`import { readFileSync } from "node:fs";
    import { parse } ${from(parser)}
    const text = readFileSync(${JSON.stringify(save(`[${body.slice(1)}]`, "txt"))}, "utf8");
    export async function read(_, onRecord) {
      onRecord(null);
      for (let left = ${copies}; left > 0; left--) parse(text).forEach((record) => onRecord(record));
    }`);
}

function manyRecords(parser: string): void {
  const body = `,${jsonText(MEGABYTE).slice(1, -1)}`;
  const text = { opening: "[null", body, copies: 1_000, closing: "]" };
  const contenders = {
    "Lalrus, `stream`": streaming(parser),
    "Lalrus, `parse`": parsing(parser, text),
    "@streamparser/json": withTypeScript("bench/stream/streamparser.ts"),
    "stream-json": withTypeScript("bench/stream/stream-json.ts"),
  };
  const sample = sampler(text, CHUNK_BYTES, HEAP_MEGABYTES);
  const results = bestOf(Object.values(contenders).map((module) => () => sample(module)));
  const [ours] = results;
  if (results.some(({ records, digest }) => records !== ours.records || digest !== ours.digest)) {
    throw new Error("the contenders give different records");
  }

  const megabytes = (Buffer.byteLength(body) * text.copies) / MEGABYTE;
  printTable(`JSON, 1 GB in ${ours.records} records, under a heap of ${HEAP_MEGABYTES} MB`, [
    ["Parser", "MB/s", "Peak MB of the process", "`stream` is faster by"],
    ...Object.keys(contenders).map((name, index) => {
      const { milliseconds, peakMegabytes } = results[index];
      return [
        name,
        (1_000 * megabytes) / milliseconds,
        peakMegabytes,
        milliseconds / ours.milliseconds,
      ];
    }),
  ]);
}

function oneToken(parser: string): void {
  const sizes = [5, 50];
  const module = streaming(parser);
  const runs = sizes.map((copies) => {
    const text = { opening: '["', body: "a".repeat(MEGABYTE), copies, closing: '"]' };
    const sample = sampler(text, 1_000, 8 * HEAP_MEGABYTES);
    return () => sample(module);
  });
  const results = bestOf(runs);
  printTable("One string, in chunks of 1 kB", [
    ["Size", "Milliseconds", "Time grows by"],
    ...results.map(({ milliseconds }, index) => [
      `${sizes[index]} MB`,
      milliseconds,
      milliseconds / results[0].milliseconds,
    ]),
  ]);
}

export function stream(): void {
  const parser = withCommand("bench/stream/records.lalr");
  manyRecords(parser);
  oneToken(parser);
}
