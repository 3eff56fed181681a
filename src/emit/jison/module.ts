// Puts together a module that can take the place of the one that Jison would generate.
import { type Row, type Tables, takenOn } from "../../automaton/tables.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { JisonExtras } from "../../grammar/jison.js";
import * as bits from "../../base/bitset.js";
import { unique } from "../../base/collections.js";
import { link } from "../link/linker.js";
import { RUNTIME } from "../link/runtime.generated.js";
import { type Generated, isCommonJs, type Output } from "../code/generated.js";
import { packParser } from "../pack/parser.js";
import { sourceMap } from "../code/source-map.js";
import { quote } from "../../base/javascript.js";
import { arrayOf, banner, type Chunk, dataBlock, textOfChunks } from "../code/text.js";
import { parserActions } from "./actions.js";
import type { Importer } from "./commonjs.js";
import { asAmd, asEsModule, asScript, asTypedCommonJs, DEFAULT_TYPE, EXPORTS } from "./forms.js";
import { emitLexer } from "./lexer.js";

/** Those of Jison's `--module-type`. */
export const MODULE_TYPES = ["commonjs", "amd", "js"] as const;
export type ModuleType = (typeof MODULE_TYPES)[number];

/** These concern only a Jison grammar. */
export interface DropInOptions {
  /** What the format `cjs` is to give. */
  readonly moduleType?: ModuleType | undefined;
  /** Whether a file of the format `ts` is sure to run as an ES module. */
  readonly isEsModule?: boolean;
  /** For a bundler that cannot follow a `require`. */
  readonly importer?: Importer | undefined;
}

export function emitDropIn(
  tables: Tables,
  extras: JisonExtras,
  options: Output & DropInOptions,
): Generated {
  const { file } = tables.grammar;
  const { format, name = "", moduleType, isEsModule, importer } = options;
  const typeNames = RUNTIME.exports["jison/types.ts"].map(({ local }) => local);
  const types = link(RUNTIME, typeNames, "dts").text;
  const publicTypes = types.replace(/^interface/gm, "export $&");
  const parts = {
    runtime: link(RUNTIME, ["$parserFor", "$Lexer"], "js").text,
    body: parserOf(tables, extras),
  };
  const inItsForm = (): Chunk[] => {
    if (format === "esm") return asEsModule(parts, false, { importer });
    if (format === "cjs") {
      return moduleType === "amd" ? asAmd(parts) : asScript(parts, name, moduleType !== "js");
    }
    if (isCommonJs(options)) return asTypedCommonJs(parts, name, typeNames);
    return asEsModule(parts, true, { mayBeCommonJs: !isEsModule });
  };

  // Jison's actions are JavaScript.
  const typesOfFile = isCommonJs(options) ? types : publicTypes;
  const opening = format === "ts" ? `// @ts-nocheck\n\n${typesOfFile}\n\n` : "\n";
  const chunks = [`${banner(file)}\n`, opening, ...inItsForm()];
  const declarations = [
    banner(file),
    publicTypes,
    EXPORTS.map(({ name, type }) => `export declare const ${name}: ${type};`).join("\n"),
    ...(format === "cjs" ? [] : [`declare const all: ${DEFAULT_TYPE};\nexport default all;`]),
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
  const ruleNames = new Set(extras.productions.map(({ lhs }) => lhs));
  const columnOf = new Map(
    grammar.terminals.map(({ name, spellings }, column) => [spellings.at(-1) ?? name, column]),
  );
  const columns = [...numbers.keys()].map((name) =>
    ruleNames.has(name) ? -1 : (columnOf.get(name) ?? -1),
  );
  const tokens = new Map([...numbers].filter(([, number]) => columns[number] > 0));
  const entries = states.map((row) => onlyReduction(grammar, row) + 1);
  const { code, ruleNumbers, hasLocations, keepsStack } = parserActions(grammar, extras);
  const { hasErrorRules, hasTokenStack } = extras;
  const productions = extras.productions.map(
    ({ lhs, length }) => `[${numbers.get(lhs)}, ${length}]`,
  );
  const fields = Object.entries({
    data: dataBlock(packParser(tables, entries).data),
    symbols: arrayOf([...numbers.keys()].map(quote)),
    columns: arrayOf(columns),
    tokenCount: grammar.terminals.length,
    productions: arrayOf(productions),
    ruleNumbers: arrayOf(ruleNumbers),
    hasErrorRules,
    falseCatchers: arrayOf(statesBeforeRule(tables, "error")),
    hasTokenStack,
    hasLocations,
    keepsStack,
  });
  return [
    "var parser = $parserFor({\n",
    ...fields.map(([name, value]) => `  ${name}: ${value},\n`),
    "  performAction: ",
    ...code,
    ",\n});\n",
    ...includes.flatMap((include) => [include, "\n"]),
    ...(lexer ? emitLexer(lexer, tokens, grammar.file.span(0, 0)) : []),
    "function Parser() {\n  this.yy = {};\n}\n",
    "Parser.prototype = parser;\nparser.Parser = Parser;\nreturn new Parser();",
  ];
}

function statesBeforeRule({ grammar, states }: Tables, name: string): number[] {
  const symbol = grammar.symbols.findIndex((one) => one.kind === "rule" && one.name === name);
  return symbol < 0 ? [] : [...states.keys()].filter((id) => states[id].symbols.includes(symbol));
}

/** Jison reads no token where a state has one entry, and that is a reduction. Elsewhere this is -1. */
function onlyReduction(grammar: Grammar, row: Row): number {
  if (row.symbols.length > 0 || row.rulings.some(({ winner }) => winner === "error")) return -1;
  const tokens = unique(row.reductions.flatMap((reduction) => bits.members(reduction.tokens)));
  return tokens.length === 1 ? takenOn(grammar, row, tokens[0])[0] : -1;
}
