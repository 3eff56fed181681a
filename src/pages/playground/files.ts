// Files in and out of the page.
import { type Decoded, decodeText } from "../../base/encodings.js";
import { withCommas } from "../../base/words.js";

const LARGEST_FILE = 5_000_000;

export async function readChosenFile(file: File): Promise<Decoded> {
  if (file.size > LARGEST_FILE) {
    throw new Error(`${file.name} has more than ${withCommas(LARGEST_FILE)} bytes`);
  }
  const decoded = await decodedFile(file).catch((cause: Error) => {
    throw new Error(`${file.name}: ${cause.message}`, { cause });
  });
  if (decoded.text.includes("\0")) throw new Error(`${file.name} is a binary file, not a grammar`);
  return decoded;
}

async function decodedFile(file: File): Promise<Decoded> {
  return decodeText(new Uint8Array(await file.arrayBuffer()));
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
