// How Yacc writes a token in quotes.

const ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);

export function unquote(quoted: string): string {
  const escape = /\\(?:([0-7]{1,3})|(?:x|u|U0000)([\da-fA-F]{1,4})|([^]))/g;
  return quoted.slice(1, -1).replace(escape, (_, octal?: string, hex?: string, other = "") => {
    if (octal) return String.fromCharCode(parseInt(octal, 8));
    if (hex) return String.fromCharCode(parseInt(hex, 16));
    return ESCAPES.get(other) ?? other;
  });
}

/** Bison's one spelling of a character, so that `'\101'` and `'A'` are the same token. */
export function characterName(character: string): string {
  if (character === "'" || character === "\\") return `'\\${character}'`;
  for (const [letter, escaped] of ESCAPES) {
    if (escaped === character) return `'\\${letter}'`;
  }
  const code = character.charCodeAt(0);
  const printable = code >= 0x20 && (code < 0x7f || code > 0xff);
  if (printable || character.length !== 1) return `'${character}'`;
  return `'\\${code.toString(8).padStart(3, "0")}'`;
}
