// Reads text as people save it, and writes it back the same way.

export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "Windows-1252";

/** Windows-1252 is Latin-1, but for the bytes from 0x80 to 0x9f. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** A byte order mark stays in the text. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const encoding = utf16Order(bytes);
  if (encoding) {
    const littleEndian = encoding === "UTF-16LE" ? bytes : Buffer.from(bytes).swap16();
    return { text: littleEndian.toString("utf16le"), encoding };
  }
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    return { text, encoding: "UTF-8" };
  } catch {
    const latin1 = bytes.toString("latin1");
    const text = latin1.replace(
      /[\x80-\x9f]/g,
      (char) => WINDOWS_EXTRAS[char.charCodeAt(0) - 0x80],
    );
    return { text, encoding: "Windows-1252" };
  }
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "UTF-8") return Buffer.from(text);
  if (encoding === "UTF-16LE") return Buffer.from(text, "utf16le");
  if (encoding === "UTF-16BE") return Buffer.from(text, "utf16le").swap16();
  const latin1 = text.replace(/[\u0100-\uffff]/g, (char) =>
    String.fromCharCode(0x80 + WINDOWS_EXTRAS.indexOf(char)),
  );
  return Buffer.from(latin1, "latin1");
}

/** By the byte order mark, or else by the zeros of ASCII text. */
function utf16Order(bytes: Buffer): Encoding | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  const mark = bytes.readUInt16LE();
  if (mark === 0xfeff) return "UTF-16LE";
  if (mark === 0xfffe) return "UTF-16BE";
  const start = [...bytes.subarray(0, 16)];
  const hasZerosAt = (parity: number): boolean =>
    start.every((byte, i) => (byte === 0) === (i % 2 === parity));
  if (start.length < 4) return undefined;
  return hasZerosAt(1) ? "UTF-16LE" : hasZerosAt(0) ? "UTF-16BE" : undefined;
}
