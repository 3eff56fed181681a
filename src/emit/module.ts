// Puts a generated module together: types, runtime and tables, then the grammar's own code.
import type { Tables } from "../automaton/tables.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Scanner } from "../scanner/scanner.js";
import type { Actions } from "./values/actions.js";
import { typeStatements } from "./declarations.js";
import { directDriver } from "./driver/direct-driver.js";
import { OFFERED_DECLARATIONS, PUBLIC_DECLARATIONS, runtimeFor } from "./embedded.js";
import { contextDefault, entryPoints, optionTypes } from "./entry-points.js";
import { exportLists } from "./exports.js";
import { emitHooks } from "./values/hooks.js";
import { emitDropIn } from "./jison/module.js";
import { linksFor } from "./links.js";
import { partsOf } from "./parts.js";
import { sourceMap } from "./source-map.js";
import { banner, type Chunk, inLanguage, textOfChunks } from "./text.js";
import { stripTypes } from "./transpile.js";

export type Format = "ts" | "esm" | "cjs";

export interface Generated {
  /** The module. */
  readonly code: string;
  /** A source map, as JSON, that leads the grammar's own code back to it. */
  readonly map: string;
  /** A declaration file for the module. */
  readonly types: string;
}

export function emitModule(tables: Tables, scanner: Scanner, format: Format): Generated {
  const { grammar } = tables;
  if (grammar.jison) return emitDropIn(tables, grammar.jison, format);
  const parts = partsOf(tables, scanner);
  const { shapes, types, actions, reducers } = parts;
  const direct = directDriver(parts);
  const driver = direct ? "$driveDirectly" : "$driverFor($semantics)";
  const entries = entryPoints(grammar, shapes.size > 0, driver);
  const publicTypes = [...optionTypes(grammar, types), ...types.declarations()];

  const language = format === "ts" ? "ts" : "js";

  const functions = entries.map(({ name, comment, signature, body }) => {
    return `/** ${comment} */\nfunction ${name}${signature} {\n  return ${body};\n}`;
  });
  const glue = inLanguage(
    [
      ...reducers.declarations,
      ...(direct ?? []),
      ...emitHooks(grammar, actions),
      ...functions,
    ].join("\n\n"),
    language,
  );
  const runtime = runtimeFor(glue, linksFor(parts), language);
  const opening = { ts: publicTypes, esm: [], cjs: ['"use strict";'] }[format];
  const head = [
    banner(grammar.file),
    ...opening,
    runtime,
    glue,
    ...exportLists(grammar, entries, types.exportedNames, format),
    "",
  ].join("\n\n");

  const own = ownCode(grammar, actions);
  const ownText = textOfChunks(own);
  const ending = format === "ts" || ownText === "" ? ownText : stripTypes(ownText, format);
  const declarations = [
    banner(grammar.file),
    ...grammar.prologue.flatMap(typeStatements),
    ...publicTypes,
    ...[...PUBLIC_DECLARATIONS, ...OFFERED_DECLARATIONS].map(({ dts }) => dts),
    ...entries.map(({ name, comment, signature }) => {
      return `/** ${comment} */\ndeclare function ${name}${inLanguage(signature, "ts")};`;
    }),
    ...exportLists(grammar, entries, types.exportedNames, "ts"),
  ];
  return {
    code: textOfChunks([head, ending]),
    map: sourceMap([head, ...own], grammar.file),
    types: textOfChunks([declarations.join("\n\n"), "\n"]),
  };
}

/** The end of a module: its `%code`, and a function for each action that has been called. */
export function ownCode(grammar: Grammar, actions: Actions): Chunk[] {
  const parts = [
    ...grammar.prologue.map((code) => [code]),
    ...contextDefault(grammar),
    ...actions.declarations(),
  ];
  return parts.flatMap((part, index) => [...part, index < parts.length - 1 ? "\n\n" : "\n"]);
}
