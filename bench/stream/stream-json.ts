// As the manual of stream-json has it for the elements of a large array.
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { streamArray } from "stream-json/streamers/stream-array.js";
import type { Read } from "./worker.js";

export const read: Read = async (chunks, onRecord) => {
  // It would otherwise also report each string and number in pieces, which nothing here needs.
  const elements = streamArray.withParserAsStream({ streamValues: false });
  elements.on("data", ({ value }: { value: unknown }) => onRecord(value));
  await pipeline(Readable.from(chunks), elements);
};
