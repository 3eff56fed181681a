// Holds one grammar to the promise: diagnostics, or else a parser that works.
import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { analyze, convert, generate, GrammarError } from "../../src/index.js";
import { PLAIN } from "../../src/report/style.js";
import { renderReport } from "../../src/report/terminal.js";

/** The frames of the grammar's own code, which a mutation may well make throw. */
const OWN_CODE = /\$(?:action|guard|external|effect)\d|\$defaultContext|performAction/;
const OWN_TOP_LEVEL = /%code|%\{|\{\{|%%[^]*%%/;
/** What a parser says of the grammar's own code, and a drop-in of its input. */
const COMPLAINTS = /^(?:Parsing halted|Lexical error|%external)/;
const ENTRY_POINTS = ["parse", "parseTree", "parseForest", "recover", "expected"];

/** Throws if the promise is broken. Else it tells how far the grammar got. */
export function trial({ reader, source, inputs, options, isThorough }) {
  const report = analyze(source, options);
  renderReport(report, PLAIN);
  for (const { message, line, column, start, end } of report.diagnostics) {
    assert(line >= 1 && column >= 1 && start <= end, `a bad place for: ${message}`);
    // No mutant is that large, so this would hide an endless recursion.
    assert.doesNotMatch(message, /call stack|too large to show/);
  }
  if (isThorough && reader !== ".lalr") unlessRefused(() => convert(source, options));

  const hasErrors = report.diagnostics.some(({ severity }) => severity === "error");
  if (hasErrors && !isThorough) return "refused";
  const generated = unlessRefused(() => generate(source, { ...options, format: "cjs" }));
  // The check leaves the form open, and CommonJS cannot hold all code.
  const fitsAnyForm = generated ?? unlessRefused(() => generate(source, options));
  assert.equal(fitsAnyForm === undefined, hasErrors, "analyze and generate disagree");
  if (!generated) return "refused";

  if (report.diagnostics.some(({ code }) => code === "hidden-global")) return "warned";

  let parser;
  try {
    parser = load(generated.code);
  } catch (error) {
    if (error.name === "SyntaxError" || !OWN_TOP_LEVEL.test(source)) throw error;
    return "own code threw";
  }
  const shown = report.conflicts.slice(0, 1).flatMap(({ text }) => text ?? []);
  const names = isThorough ? ENTRY_POINTS.filter((name) => name in parser) : ["parse"];
  const results = ["", ...inputs, ...shown].flatMap((text) =>
    names.map((name) => call(parser, name, text)),
  );
  return results.includes("parse") ? "accepted an input" : "loaded and ran";
}

/** With globals of its own, since a mutated action may assign to `Map`. */
function load(code) {
  const exports = {};
  runInNewContext(`(function (exports, require) {${code}\n})`)(exports, () => ({}));
  return exports;
}

/** Gives the name of the entry point if it returns. */
function call(parser, name, text) {
  try {
    parser[name](text);
    return name;
  } catch (error) {
    const isSyntax = parser.ParseError ? error instanceof parser.ParseError : "hash" in error;
    const lacksLexer = parser.parser && !parser.parser.lexer;
    const isMeant = isSyntax || lacksLexer || "limit" in error || COMPLAINTS.test(error.message);
    if (!isMeant && !OWN_CODE.test(error.stack)) throw error;
  }
}

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
  }
}
