// Streams a long text through one contender: worker MODULE CHUNK_BYTES OPENING BODY COPIES CLOSING.
// The text is the opening, so many copies of the file BODY, and the closing. It is never all there.
//
// After so many records it prints an empty line and waits for one, while the others take their turn.
import { createHash } from "node:crypto";
import { readFileSync, readSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";

export interface StreamSample {
  readonly milliseconds: number;
  readonly records: number;
  /** Of the first records. */
  readonly digest: string;
  readonly peakMegabytes: number;
}

/** What a contender exports. */
export type Read = (chunks: Iterable<Buffer>, onRecord: (record: unknown) => void) => Promise<void>;

const DIGESTED_RECORDS = 1_000;
const RECORDS_A_TURN = 25_000;

const [module, chunkBytes, opening, bodyPath, copies, closing] = process.argv.slice(2);
const { read }: { read: Read } = await import(pathToFileURL(module).href);

function* chunks(): Generator<Buffer> {
  const body = readFileSync(bodyPath);
  const size = Number(chunkBytes);
  yield Buffer.from(opening);
  for (let left = Number(copies); left > 0; left--) {
    for (let at = 0; at < body.length; at += size) yield body.subarray(at, at + size);
  }
  yield Buffer.from(closing);
}

const first: unknown[] = [];
let records = 0;
let waited = 0;

function awaitTurn(): void {
  const since = performance.now();
  writeSync(1, "\n");
  if (readSync(0, Buffer.alloc(1)) === 0) process.exit(1);
  waited += performance.now() - since;
}

const start = performance.now();
awaitTurn();
await read(chunks(), (record) => {
  if (records++ < DIGESTED_RECORDS) first.push(record);
  if (records % RECORDS_A_TURN === 0) awaitTurn();
});
const milliseconds = performance.now() - start - waited;

const sample: StreamSample = {
  milliseconds,
  records,
  peakMegabytes: process.resourceUsage().maxRSS / 1_000,
  digest: createHash("sha256").update(JSON.stringify(first)).digest("hex"),
};
console.log(JSON.stringify(sample));
