// Puts a generated module together: types, runtime and tables, exports, and the grammar's own code.
import type { Tables } from "../automaton/tables.js";
import type { Scanner } from "../scanner/scanner.js";
import { asCommonJs } from "./code/cts.js";
import { declarationsOf } from "./code/declarations/statements.js";
import { type Format, type Generated, isCommonJs, type Output } from "./code/generated.js";
import { sourceMap } from "./code/source-map.js";
import { banner, type Language, textOfChunks } from "./code/text.js";
import { stripTypes } from "./code/transpile.js";
import { directDriver } from "./driver/direct-driver.js";
import { API, exportsBeside, exportStatements, isPublic } from "./exports.js";
import { type DropInOptions, emitDropIn } from "./jison/module.js";
import { type Additions, type Export, link } from "./link/linker.js";
import { RUNTIME } from "./link/runtime.generated.js";
import { linkedValues, ruleNumbers } from "./linked-values.js";
import { type OwnCode, ownCodeOf } from "./own-code.js";
import { packParser } from "./pack/parser.js";
import { entryRows } from "./pack/scanner.js";
import { IN_WINDOW } from "./values/frame.js";
import { hookFunctions } from "./values/hooks.js";
import { READER_TYPE } from "./values/own-names.js";
import { chainedRules, reducerFunctions, reducersOf } from "./values/reducers.js";

export interface ModuleOptions extends Output, DropInOptions {
  /** The functions and classes to export. The default is all. */
  readonly only?: readonly string[] | undefined;
  /** Goes before each of their names. With one, none has to give way to the grammar's own. */
  readonly prefix?: string;
  /** Whether a node of a concrete tree, a helper's too, is to have the number of its rule for a name. */
  readonly numbersRules?: boolean | undefined;
}

export function emitModule(tables: Tables, scanner: Scanner, options: ModuleOptions): Generated {
  const { grammar } = tables;
  const { format, only, prefix } = options;
  if (grammar.jison) return emitDropIn(tables, grammar.jison, options);
  const own = ownCodeOf(grammar);
  const usual = additionsFor(tables, scanner, own);
  const names = options.numbersRules ? ruleNumbers(grammar) : {};
  const additions = { ...usual, values: { ...usual.values, ...names } };

  const offered = prefix
    ? API.map((one) => ({ ...one, exported: prefix + one.exported }))
    : exportsBeside(grammar, own.types.exportedNames);
  const wanted = offered.filter(
    ({ isType, exported }) => !only || (!isType && only.includes(exported)),
  );
  // The grammar's code may call `parse`, throw a `ParseError`, or name the type of `$reader`.
  const mentioned = API.filter(isPublic).filter(({ local }) => own.names.words.has(local));
  const exported = wanted.map(({ local }) => local);
  const unexported = mentioned.filter(({ isType, local }) => !isType && !exported.includes(local));
  const roots = [...exported, ...mentioned.map(({ local }) => local)];
  if (own.names.words.has("$reader") || own.names.words.has(READER_TYPE)) roots.push(READER_TYPE);

  /** The runtime and the export statements. A type is exported if the rest has brought it in. */
  const linked = (language: Language | "dts", as: Format): string[] => {
    const { text, names } = link(RUNTIME, roots, language, additions);
    const exports = offered
      .filter((one) => (one.isType ? names.has(one.local) : wanted.includes(one)))
      .map((one): Export => ({ ...one, local: own.names.rename(one.local) }));
    // Strict projects refuse a declaration that nothing uses, and a mention may be only a comment.
    const unused = [
      ...own.actions.names.filter((name) => !names.has(name)),
      ...unexported.map(({ local }) => local),
    ];
    const uses = language === "ts" && unused.length > 0 ? [`void [${unused.join(", ")}];`] : [];
    return [text, ...uses, ...exportStatements(exports, as)];
  };

  const values = wanted.filter(({ isType }) => !isType);
  const types = own.types.declarations(
    new Map(values.map((one) => [one.exported, own.names.rename(one.local)])),
  );
  const opening = { ts: types, esm: [], cjs: ['"use strict";'] }[format];
  const runtime = linked(format === "ts" ? "ts" : "js", format);
  const head = [banner(grammar.file), ...opening, ...runtime, ""].join("\n\n");
  const ownText = textOfChunks(own.chunks);
  const ending = format === "ts" || ownText === "" ? ownText : stripTypes(ownText, format);
  const declared = [...types, ...linked("dts", "ts")];
  const ofCode = declarationsOf(grammar.prologue, declared.join("\n")).statements;
  const declarations = [banner(grammar.file), ...ofCode, ...declared];
  const code = textOfChunks([head, ending]);
  return {
    code: format === "ts" && isCommonJs(options) ? asCommonJs(code, options.name!) : code,
    map: sourceMap([head, ...own.chunks], grammar.file),
    types: textOfChunks([declarations.join("\n\n"), "\n"]),
  };
}

/** All that the linker may need for this grammar, besides the runtime. */
function additionsFor(tables: Tables, scanner: Scanner, own: OwnCode): Additions {
  const { grammar } = tables;
  const { shapes, actions, names } = own;
  const parser = packParser(tables, entryRows(scanner));
  const reducers = reducersOf(grammar, shapes, actions, IN_WINDOW);
  const chained = chainedRules(grammar, reducers);
  // The direct driver forks only where the table does.
  const forksAtWords = scanner.withoutSoft.size > 0;
  const direct = forksAtWords
    ? undefined
    : directDriver({ tables, scanner, parser, shapes, actions });
  const external = new Set(actions.names);
  return {
    values: linkedValues({ tables, scanner, parser, own, chained, hasDirectDriver: !!direct }),
    pieces: [
      ...reducerFunctions(grammar, reducers, actions),
      ...hookFunctions(grammar, actions),
      ...(direct ?? []),
    ],
    external,
    rename: (name) => (external.has(name) ? name : names.rename(name)),
  };
}
