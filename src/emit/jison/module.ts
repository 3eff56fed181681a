// Puts together a module that can take the place of the one that Jison would generate.
import { type Row, type Tables, takenOn } from "../../automaton/tables.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { JisonExtras } from "../../grammar/jison.js";
import * as bits from "../../base/bitset.js";
import { unique } from "../../base/collections.js";
import { link } from "../link/linker.js";
import { RUNTIME } from "../link/runtime.generated.js";
import type { Format, Generated } from "../code/generated.js";
import { packParser } from "../pack/parser.js";
import { sourceMap } from "../code/source-map.js";
import { quote } from "../../base/javascript.js";
import { arrayOf, banner, type Chunk, dataBlock, textOfChunks } from "../code/text.js";
import { parserActions } from "./actions.js";
import { emitLexer } from "./lexer.js";

const EXPORTS = [
  ["parser", "JisonParser", "$instance"],
  ["Parser", 'JisonParser["Parser"]', "$instance.Parser"],
  ["parse", 'JisonParser["parse"]', "(...args) => $instance.parse(...args)"],
];
/** What importing Jison's CommonJS module gives. */
const DEFAULT_EXPORT = `declare const all: { parser: typeof parser; Parser: typeof Parser; parse: typeof parse };
export default all;`;

export function emitDropIn(tables: Tables, extras: JisonExtras, format: Format): Generated {
  const { file } = tables.grammar;
  const typeNames = RUNTIME.exports["jison/types.ts"].map(({ local }) => local);
  const publicTypes = link(RUNTIME, typeNames, "dts").text.replace(/^interface/gm, "export $&");
  const runtime = link(RUNTIME, ["$parserFor", "$Lexer"], "js").text;
  const exported = EXPORTS.map(([name, type, value]) => {
    if (format === "cjs") return `  exports.${name} = ${value};\n`;
    return `export const ${name}${format === "ts" ? `: ${type}` : ""} = ${value};\n`;
  }).join("");

  const chunks = [
    `${banner(file)}\n`,
    // Jison's actions are JavaScript.
    format === "ts" ? `// @ts-nocheck\n\n${publicTypes}\n\n` : "\n",
    // The grammar's code expects a `parser`, a `lexer` and a `Parser` in a scope of its own.
    // The runtime stands outside that, where the code cannot hide a global from it.
    `var $instance = (function () {\n${runtime}\n\nreturn (function () {\n`,
    ...parserOf(tables, extras),
    "function Parser() {\n  this.yy = {};\n}\n",
    "Parser.prototype = parser;\nparser.Parser = Parser;\nreturn new Parser();\n})();\n})();\n\n",
    format === "cjs"
      ? `var parser = $instance;\nif (typeof exports !== "undefined") {\n${exported}}\n`
      : `${exported}export default { parser, Parser, parse };\n`,
  ];
  const declarations = [
    banner(file),
    publicTypes,
    EXPORTS.map(([name, type]) => `export declare const ${name}: ${type};`).join("\n"),
    ...(format === "cjs" ? [] : [DEFAULT_EXPORT]),
  ];
  return {
    code: textOfChunks(chunks),
    map: sourceMap(chunks, file),
    types: `${declarations.join("\n\n")}\n`,
  };
}

function parserOf(tables: Tables, extras: JisonExtras): Chunk[] {
  const { grammar, states } = tables;
  const { numbers, includes, lexer } = extras;
  const ruleNames = new Set(
    grammar.symbols.slice(grammar.terminals.length).map(({ name }) => name),
  );
  const columnOf = new Map(
    grammar.terminals.map(({ name, spellings }, column) => [spellings.at(-1) ?? name, column]),
  );
  const columns = [...numbers.keys()].map((name) =>
    ruleNames.has(name) ? -1 : (columnOf.get(name) ?? -1),
  );
  const tokens = new Map([...numbers].filter(([, number]) => columns[number] > 0));
  const entries = states.map((row) => onlyReduction(grammar, row) + 1);
  const { code, hasLocations } = parserActions(grammar, extras);
  const { hasErrorRules, hasTokenStack } = extras;
  const fields = Object.entries({
    data: dataBlock(packParser(tables, entries).data),
    symbols: arrayOf([...numbers.keys()].map(quote)),
    columns: arrayOf(columns),
    tokenCount: grammar.terminals.length,
    hasErrorRules,
    hasTokenStack,
    hasLocations,
  });
  return [
    "var parser = $parserFor({\n",
    ...fields.map(([name, value]) => `  ${name}: ${value},\n`),
    "  performAction: ",
    ...code,
    ",\n});\n",
    ...includes.flatMap((include) => [include, "\n"]),
    ...(lexer ? emitLexer(lexer, tokens, grammar.file.span(0, 0)) : []),
  ];
}

/** Jison reads no token where a state has one entry, and that is a reduction. Elsewhere this is -1. */
function onlyReduction(grammar: Grammar, row: Row): number {
  if (row.symbols.length > 0 || row.rulings.some(({ winner }) => winner === "error")) return -1;
  const tokens = unique(row.reductions.flatMap((reduction) => bits.members(reduction.tokens)));
  return tokens.length === 1 ? takenOn(grammar, row, tokens[0])[0] : -1;
}
