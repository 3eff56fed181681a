// Streams of more text than the heap can hold.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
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
/** One token gives no occasion for turns, so the best of some rounds counts. */
const ROUNDS = 5;

/** Each turn lets a worker go on, and gives its sample if it has come to the end. */
type TakeTurn = () => Promise<StreamSample | undefined>;

async function startWorker(
  module: string,
  text: LongText,
  chunkBytes: number,
  heap: number,
): Promise<TakeTurn> {
  const worker = withTypeScript("bench/stream/worker.ts");
  const input = [chunkBytes, text.opening, save(text.body, "txt"), text.copies, text.closing];
  const args = [`--max-old-space-size=${heap}`, worker, module, ...input.map(String)];
  const child = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextLine = async (): Promise<string> => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`the worker for ${module} has failed`);
    return value;
  };

  await nextLine();
  return async () => {
    child.stdin.write("\n");
    const line = await nextLine();
    return line === "" ? undefined : JSON.parse(line);
  };
}

/** Only one runs at a time, and turns are short, so a swing in the machine's speed hits all alike. */
async function inTurns(workers: readonly TakeTurn[]): Promise<StreamSample[]> {
  const samples: (StreamSample | undefined)[] = workers.map(() => undefined);
  while (samples.includes(undefined)) {
    for (const [index, takeTurn] of workers.entries()) samples[index] ??= await takeTurn();
  }
  return samples as StreamSample[];
}

function streaming(parser: string): string {
  return save(`import { stream } ${from(parser)}
    export async function read(chunks, onRecord) {
      for await (const record of stream(chunks, { each: "Record" })) onRecord(record);
    }`);
}

/** The same, but from chunks that are strings already, as the text of `parse` is. */
function streamingStrings(parser: string, { opening, body, copies, closing }: LongText): string {
  const pieces = body.match(new RegExp(`[^]{1,${CHUNK_BYTES}}`, "g"));
  return save(`import { stream } ${from(parser)}
    const pieces = ${JSON.stringify(pieces)};
    function* chunks() {
      yield ${JSON.stringify(opening)};
      for (let left = ${copies}; left > 0; left--) yield* pieces;
      yield ${JSON.stringify(closing)};
    }
    export async function read(_, onRecord) {
      for await (const record of stream(chunks(), { each: "Record" })) onRecord(record);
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

async function manyRecords(parser: string): Promise<void> {
  const body = `,${jsonText(MEGABYTE).slice(1, -1)}`;
  const text = { opening: "[null", body, copies: 1_000, closing: "]" };
  const contenders = {
    "Lalrus, `stream`": streaming(parser),
    "Lalrus, `stream` of strings": streamingStrings(parser, text),
    "Lalrus, `parse`": parsing(parser, text),
    "@streamparser/json": withTypeScript("bench/stream/streamparser.ts"),
    "stream-json": withTypeScript("bench/stream/stream-json.ts"),
  };
  const workers = Object.values(contenders).map((module) =>
    startWorker(module, text, CHUNK_BYTES, HEAP_MEGABYTES),
  );
  const results = await inTurns(await Promise.all(workers));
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

async function oneToken(parser: string): Promise<void> {
  const sizes = [5, 50];
  const module = streaming(parser);
  const best = sizes.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, copies] of sizes.entries()) {
      const text = { opening: '["', body: "a".repeat(MEGABYTE), copies, closing: '"]' };
      const [sample] = await inTurns([await startWorker(module, text, 1_000, 8 * HEAP_MEGABYTES)]);
      best[index] = Math.min(best[index], sample.milliseconds);
    }
  }
  printTable("One string, in chunks of 1 kB", [
    ["Size", "Milliseconds", "Time grows by"],
    ...best.map((milliseconds, index) => [
      `${sizes[index]} MB`,
      milliseconds,
      milliseconds / best[0],
    ]),
  ]);
}

export async function stream(): Promise<void> {
  const parser = withCommand("bench/stream/records.lalr");
  await manyRecords(parser);
  await oneToken(parser);
}
