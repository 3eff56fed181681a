// Turns chunks of text or of UTF-8, cut anywhere, into pieces that end with a whole character.

/** A piece of a stream's text: a string, or UTF-8. */
export type TextChunk = string | Uint8Array;

interface Utf8Decoder {
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

export interface ChunkDecoder {
  /** The beginning of a character whose rest is in the next chunk. */
  heldBytes: Uint8Array;
  heldSurrogate: string;
  /** Whether the text that it has given is followed by bytes that are no UTF-8. */
  isBroken: boolean;
  /**
   * Node's decoder is quickest on ASCII as it comes. Once it has been told to `stream`, it takes
   * another way for good, which is quicker on other text. The last chunk decides which is used.
   */
  forAscii?: Utf8Decoder;
  forOthers?: Utf8Decoder;
  wasAscii: boolean;
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

export function newChunkDecoder(): ChunkDecoder {
  return { heldBytes: NO_BYTES, heldSurrogate: "", isBroken: false, wasAscii: true };
}

export function isChunk(value: unknown): value is TextChunk {
  // `instanceof` would refuse the bytes of another realm, such as a test runner's.
  return typeof value === "string" || globalThis.ArrayBuffer.isView(value);
}

export function decodeChunk(decoder: ChunkDecoder, chunk: unknown): string {
  if (!isChunk(chunk)) {
    throw new TypeError(`a chunk must be a string or a Uint8Array, not of type ${typeof chunk}`);
  }
  if (typeof chunk === "string" && chunk !== "" && decoder.heldBytes.length > 0) {
    return decodeRest(decoder);
  }
  const fresh = typeof chunk === "string" ? chunk : decodeBytes(decoder, chunk);
  const text = decoder.heldSurrogate + fresh;
  const last = text.charCodeAt(text.length - 1);
  const endsInHalfAPair = last >= 0xd800 && last < 0xdc00;
  decoder.heldSurrogate = endsInHalfAPair ? text.slice(-1) : "";
  return endsInHalfAPair ? text.slice(0, -1) : text;
}

/** What is still held when no more bytes can come. */
export function decodeRest(decoder: ChunkDecoder): string {
  decoder.isBroken = decoder.heldBytes.length > 0;
  return decoder.heldSurrogate;
}

function decodeBytes(decoder: ChunkDecoder, chunk: Uint8Array): string {
  const { heldBytes } = decoder;
  let bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (heldBytes.length > 0) {
    const joined = new Uint8Array(heldBytes.length + bytes.length);
    joined.set(heldBytes);
    joined.set(bytes, heldBytes.length);
    bytes = joined;
  }
  const end = endOfWholeCharacters(bytes);
  // This copies, since a source may fill the same buffer again.
  decoder.heldBytes = end < bytes.length ? bytes.slice(end) : NO_BYTES;
  try {
    return decodeWholeCharacters(decoder, bytes.subarray(0, end));
  } catch {
    decoder.isBroken = true;
    return validBeginningOf(bytes);
  }
}

function decodeWholeCharacters(decoder: ChunkDecoder, bytes: Uint8Array): string {
  const text = decoder.wasAscii
    ? (decoder.forAscii ??= newUtf8Decoder()).decode(bytes)
    : (decoder.forOthers ??= newUtf8Decoder()).decode(bytes, { stream: true }) +
      decoder.forOthers.decode(NO_BYTES);
  decoder.wasAscii = text.length === bytes.length;
  return text;
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte >= 0x80 && byte < 0xc0) continue;
    // A first byte has as many leading ones as its character has bytes, and none in ASCII.
    const length = Math.clz32(~(byte << 24));
    return length > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** A decoder does not tell where it has failed, so this bisects. */
function validBeginningOf(bytes: Uint8Array): string {
  let text = "";
  for (let valid = 0, invalid = bytes.length + 1; invalid - valid > 1;) {
    const middle = Math.floor((valid + invalid) / 2);
    try {
      text = newUtf8Decoder().decode(bytes.subarray(0, middle), { stream: true });
      valid = middle;
    } catch {
      invalid = middle;
    }
  }
  return text;
}

/** Every host has `TextDecoder`, though the language does not. It keeps a byte order mark. */
function newUtf8Decoder(): Utf8Decoder {
  const host = globalThis as unknown as {
    TextDecoder: new (encoding: string, options: object) => Utf8Decoder;
  };
  return new host.TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
}
