// Files in and out of the page.
import { withCommas } from "../../util/words.js";

const LARGEST_FILE = 5_000_000;

/** UTF-16 is known by its byte order mark. What is not UTF-8 either is read as Windows-1252. */
export async function readGrammar(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) {
    throw new Error(`${file.name} has more than ${withCommas(LARGEST_FILE)} bytes`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  if (text.includes("\0")) throw new Error(`${file.name} is a binary file, not a grammar`);
  return text;
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function withExtension(name: string, extension: string): string {
  return `${name.replace(/\.[^.]*$/, "")}.${extension}`;
}
