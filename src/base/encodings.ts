// Reads text as people save it, and writes it back the same way.

export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "Windows-1252";

export interface Decoded {
  /** A byte order mark stays in it. */
  readonly text: string;
  readonly encoding: Encoding;
  /** What had to be guessed, in words that follow the file's name. */
  readonly guess?: string;
}

/** Windows-1252 is Latin-1, but for the bytes from 0x80 to 0x9f. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** So many bytes are looked at to tell UTF-16 without a mark. */
const SAMPLE_LENGTH = 1024;
const MOST_ARGUMENTS = 8192;
const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
/** In bytes read as Latin-1: a sequence that looks like UTF-8, or any other byte beyond ASCII. */
const SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Throws an error that gives the reason if the bytes cannot be read. */
export function decodeText(bytes: Uint8Array): Decoded {
  if (["255,254,0,0", "0,0,254,255"].includes(bytes.subarray(0, 4).join())) {
    throw new Error("it is in UTF-32; save it as UTF-8");
  }
  const order = utf16Order(bytes);
  if (order) return decodeUtf16(bytes, order);
  const text = asUtf8(bytes);
  return text === undefined ? decodeLegacy(bytes) : { text, encoding: "UTF-8" };
}

export function encodeText(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "UTF-8") return new TextEncoder().encode(text);
  const units = text.split("").map((unit) => unit.charCodeAt(0));
  if (encoding === "Windows-1252") return Uint8Array.from(units, toWindowsByte);
  const view = new DataView(new ArrayBuffer(2 * units.length));
  units.forEach((unit, i) => view.setUint16(2 * i, unit, encoding === "UTF-16LE"));
  return new Uint8Array(view.buffer);
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return UTF8.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** By the byte order mark, or else by the zeros that are half of each ASCII character. */
function utf16Order(bytes: Uint8Array): Encoding | undefined {
  const mark = bytes.subarray(0, 2).join();
  if (mark === "255,254") return "UTF-16LE";
  if (mark === "254,255") return "UTF-16BE";
  if (bytes.length < 4 || bytes.length % 2 !== 0) return undefined;
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const [even, odd] = [0, 1].map((parity) => {
    return sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  });
  const [more, fewer] = [Math.max(even, odd), Math.min(even, odd)];
  if (more - fewer <= sample.length / 4) return undefined;
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

function decodeUtf16(bytes: Uint8Array, encoding: Encoding): Decoded {
  if (bytes.length % 2 !== 0) {
    throw new Error(`it begins as ${encoding}, but is cut short or goes on in another encoding`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length / 2);
  units.forEach((_, i) => (units[i] = view.getUint16(2 * i, encoding === "UTF-16LE")));
  return { text: textOf(units), encoding };
}

/** Windows-1252, or UTF-8 into which some of it was pasted: whichever most of the text is. */
function decodeLegacy(bytes: Uint8Array): Decoded {
  const latin1 = textOf(bytes);
  let [sound, stray, firstStray] = [0, 0, 0];
  const mixed = latin1.replace(SEQUENCE_OR_STRAY, (match: string, offset: number) => {
    const decoded = match.length > 1 && asUtf8(bytes.subarray(offset, offset + match.length));
    if (decoded) sound++;
    else if (stray++ === 0) firstStray = offset;
    return decoded || fromWindows(match);
  });
  const line = latin1.slice(0, firstStray).split(/\r\n?|\n/).length;
  const reading = "as Windows-1252 (Latin-1)";
  if (sound >= stray || mixed.startsWith("\uFEFF")) {
    const guess = `is UTF-8, but for some bytes from line ${line} on; reading those ${reading}`;
    return { text: mixed, encoding: "UTF-8", guess };
  }
  const guess = `is not UTF-8 (see line ${line}); reading it ${reading}`;
  return { text: fromWindows(latin1), encoding: "Windows-1252", guess };
}

function textOf(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let i = 0; i < units.length; i += MOST_ARGUMENTS) {
    text += String.fromCharCode(...units.subarray(i, i + MOST_ARGUMENTS));
  }
  return text;
}

/** Some versions of Node take Latin-1 for Windows-1252, so `TextDecoder` will not do. */
function fromWindows(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_EXTRAS[char.charCodeAt(0) - 0x80]);
}

function toWindowsByte(unit: number): number {
  return unit < 0x100 ? unit : 0x80 + WINDOWS_EXTRAS.indexOf(String.fromCharCode(unit));
}
