// What Bison refuses, though a parser can be made of it. `check` fails on these, as Bison would,
// and the other commands go on.
import type { Problems } from "../../base/diagnostic.js";
import { visibly } from "../../base/lookalikes.js";
import type { Span } from "../../base/source.js";
import type { YaccToken } from "./lexer.js";

export const BISON_REFUSES = "bison-refuses";

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))/g;

export function faultForBison(problems: Problems, span: Span, fault: string, help?: string): void {
  problems.warn(BISON_REFUSES, span, `Bison refuses this: ${fault}`, { help });
}

/** Goyacc has characters past the first 256, as in `'é'` and `'\u2192'`, so those pass. */
export function checkQuoted({ kind, text, span }: YaccToken, problems: Problems): void {
  const inner = text.slice(1, -1);
  for (const [escape, octal, byte, short, long, letter] of inner.matchAll(ESCAPE)) {
    const code = octal ? parseInt(octal, 8) : parseInt(byte ?? short ?? long, 16);
    if (letter && !/[abfnrtv"'?\\]/.test(letter)) {
      faultForBison(problems, span, `there is no escape ${visibly(escape)}`);
    } else if (code === 0) {
      faultForBison(problems, span, "a token cannot hold the character 0, which ends the input");
    } else if (code > 0xff && (octal ?? byte)) {
      faultForBison(problems, span, `${escape} is more than a byte`);
    }
  }
  if (kind === "character" && [...inner.replace(ESCAPE, "x")].length !== 1) {
    const help = "write a string in double quotes; for a Jison grammar, pass --notation jison";
    faultForBison(problems, span, "single quotes hold just one character", help);
  }
}
