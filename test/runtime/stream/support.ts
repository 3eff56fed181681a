import { compile } from "../../../src/index.js";
import { shipped } from "../../support/environment.js";

const parsers = new Map();

/** A shipped grammar that starts with a list of `Top`, which is one of its statements. */
export function listOf(name, statement, list = "Top*") {
  const source = `%extends "./${name}"\n%start Tops\nTops = ${list} ;\nTop = @(${statement}) ;`;
  if (!parsers.has(source)) parsers.set(source, compile(source, { readFile: shipped }));
  return parsers.get(source);
}

/** All that a stream gives, up to its end or its error. */
export async function drain(stream) {
  const records = [];
  try {
    for await (const record of stream) records.push(record);
    return { records };
  } catch (error) {
    return { records, error };
  }
}

/** Cuts a string or bytes into pieces of these lengths, over and over. */
export function cut(whole, lengths) {
  const chunks = [];
  for (let start = 0; start < whole.length; start += chunks.at(-1).length) {
    chunks.push(whole.slice(start, start + lengths[chunks.length % lengths.length]));
  }
  return chunks;
}

/** For each chunk, the records that have come before the next was asked for. Then the rest. */
export async function recordsByChunk(stream, chunks, options) {
  const groups = [];
  function* source() {
    for (const chunk of chunks) {
      groups.push([]);
      yield chunk;
    }
    groups.push([]);
  }
  for await (const record of stream(source(), options)) groups.at(-1).push(record);
  return groups;
}
