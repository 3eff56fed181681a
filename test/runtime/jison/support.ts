// Jison itself is the oracle.
import { createRequire } from "node:module";
import fc from "fast-check";
import { generate } from "../../../src/index.js";
import { seeded } from "../../support/random-grammars.js";

const require = createRequire(import.meta.url);
const jison = require("jison/lib/cli.js");

export function loaded(code, resolve = require) {
  const exports = {};
  new Function("exports", "require", "module", code)(exports, resolve, {});
  return exports;
}

export function ourModule(source, lexer, resolve) {
  return loaded(generate(source, { file: "g.jison", lexer, format: "cjs" }).code, resolve);
}

export function jisonsModule(source, lexer, resolve) {
  return loaded(jison.generateParserString({}, jison.processGrammars(source, lexer)), resolve);
}

/** A value, or all that a user could read from the error. */
export function outcomeOf(work) {
  try {
    return { value: work() };
  } catch (error) {
    // The engine words a crash after the names in the code.
    return error.name === "Error" ? { message: error.message, hash: error.hash } : { crash: true };
  }
}

/** Each sample, and copies with a short stretch dropped, doubled or replaced. */
export function withMutants(samples, count) {
  const edit = fc.tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(3), fc.nat(), fc.nat(3));
  const mutants = fc.sample(fc.noBias(edit), seeded(count)).map(([text, at, cut, from, length]) => {
    const [start, source] = [at % text.length, from % text.length];
    return text.slice(0, start) + text.slice(source, source + length) + text.slice(start + cut);
  });
  return [...samples, ...mutants];
}
