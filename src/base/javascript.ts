// The user's names and texts, as JavaScript must have them written.
import { unicodeEscape } from "./words.js";

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield`.split(/\s+/),
);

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

/** All that could be a name, in comments and strings too. */
export function wordsOf(code: string): Set<string> {
  return new Set(code.match(/[\p{ID_Continue}$]+/gu));
}
