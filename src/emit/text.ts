// Pieces of TypeScript. Every name and literal of the user's passes through here.
import type { Code } from "../grammar/value.js";
import { unicodeEscape } from "../util/words.js";

/** Generated text, or the user's own, which a source map leads back to. */
export type Chunk = string | Code;

const WIDTH = 100;
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield`.split(/\s+/),
);

// Generated code is written once for both languages, with marks around what only TypeScript has. No text
// of the user's can hold the marks, since `quote` and `remark` let no control character through.
const [TYPES_BEGIN, TYPES_END] = ["\x01", "\x02"];

export function typed(syntax: string): string {
  return TYPES_BEGIN + syntax + TYPES_END;
}

export function inLanguage(code: string, language: "ts" | "js"): string {
  const marked = new RegExp(`${TYPES_BEGIN}(.*?)${TYPES_END}`, "g");
  return code.replace(marked, language === "ts" ? "$1" : "");
}

export function isReservedWord(name: string): boolean {
  return RESERVED_WORDS.has(name);
}

/** A string literal that is also safe inside a comment or an HTML script. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /<(?=[/!])|(?<=\*)\/|[\x7f-\x9f\u2028-\u202e\ufeff]/g,
    unicodeEscape,
  );
}

/** Text for a line comment. */
export function remark(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e]+/gu, " ").replace(/<(?=[/!])|@(?=ts-)/g, "$& ");
}

export function propertyName(name: string): string {
  return IDENTIFIER.test(name) ? name : quote(name);
}

/** In an object literal, a plain `__proto__` would set the prototype. */
export function objectKey(name: string): string {
  return name === "__proto__" ? `[${quote(name)}]` : propertyName(name);
}

export function asIdentifier(name: string): string {
  const cleaned = name.replace(/[^\p{ID_Continue}]+/gu, "_").replace(/(?<=.)_$/, "");
  return IDENTIFIER.test(name) ? name : IDENTIFIER.test(cleaned) ? cleaned : `_${cleaned}`;
}

/** An array literal, filling its lines. */
export function arrayOf(items: readonly (string | number)[]): string {
  const oneLine = `[${items.join(", ")}]`;
  if (oneLine.length < WIDTH / 2) return oneLine;
  const lines = [" "];
  for (const item of items) {
    if (lines[lines.length - 1].length + `${item}`.length + 2 > WIDTH) lines.push(" ");
    lines[lines.length - 1] += ` ${item},`;
  }
  return `[\n${lines.join("\n")}\n]`;
}

/** Packed data as a template literal. The decoder ignores its line breaks. */
export function dataBlock(data: string): string {
  return `\`\n${data.replace(new RegExp(`.{1,${WIDTH}}`, "g"), "$&\n")}\``;
}
