// Jison itself is the oracle.
import { createRequire } from "node:module";
import fc from "fast-check";
import { analyze, generate } from "../../../src/index.js";
import { seeded } from "../../support/random-grammars.js";

const require = createRequire(import.meta.url);
const jison = require("jison/lib/cli.js");
require("jison").print = () => undefined;

/** A lexer whose tokens are single characters. */
export const LETTERS = "%lex\n%%\n\\s+ ;\n. return yytext;\n/lex\n";

export function loaded(code, resolve = require) {
  const exports = {};
  new Function("exports", "require", "module", code)(exports, resolve, {});
  return exports;
}

export function ourModule(source, lexer, resolve) {
  return loaded(generate(source, { file: "g.jison", lexer, format: "cjs" }).code, resolve);
}

export function jisonsModule(source, lexer, resolve, isJson) {
  // Jison's reader remembers a `%ebnf` for all later grammars.
  for (const file of ["ebnf-parser", "ebnf-parser/parser.js"]) {
    Reflect.deleteProperty(require.cache, require.resolve(file));
  }
  const grammar = jison.processGrammars(source, lexer, isJson);
  return loaded(jison.generateParserString({}, grammar), resolve);
}

export function faultsOf(source, lexer) {
  const { diagnostics } = analyze(source, { file: "g.jison", lexer, lexerFile: "g.l" });
  return diagnostics.map(({ severity, code, file, line, column }) => {
    return `${severity} ${code} ${file}:${line}:${column}`;
  });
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
