// Makes a module fit for a `.cts` file. Node strips its types and runs the rest as CommonJS, and
// `verbatimModuleSyntax` asks for the same, so it cannot `export` a value. Nor a type, since bundlers
// would then take it for an ES module. The compiler learns of both when the module adds them to itself:
//
//     export function f() {}   →   function f() {}
//                                  declare module "./p.cjs" { const f: $OwnValues["f"]; }
//                                  exports.f = f;
import { groupBy } from "../../base/collections.js";
import { isReservedWord, quote } from "../../base/javascript.js";
import {
  listOf,
  namesOf,
  type Statement,
  statementsOf,
  type Term,
} from "../../grammar/code/outline.js";
import { block } from "./text.js";

const VALUES = ["const", "function", "class"];
const TYPES = ["type", "interface", "class"];

interface Export {
  readonly local: string;
  readonly exported: string;
  /** Those of a generic type, in their brackets. */
  readonly parameters?: Term | undefined;
}

/** `name` is that of the file. A module that needs a compiler all the same is left as it is. */
export function asCommonJs(code: string, name: string): string {
  const statements = statementsOf(code);
  const exporting = statements.filter(isExport);
  const plain = new Set(statements.filter(isPlain).flatMap(namesOf));
  const arePlain = exporting
    .flatMap(pairsOf)
    .every(([local, exported]) => plain.has(local) && !isReservedWord(exported));
  if (!arePlain || statements.some(needsCompiler)) return code;

  const exportsOf = (keywords: readonly string[], from: readonly Statement[]): Export[] => {
    const declarations = statements.filter(({ keyword }) => keywords.includes(keyword));
    const byName = new Map(
      declarations.flatMap((one) => namesOf(one).map((local) => [local, one])),
    );
    const all = from.flatMap(pairsOf).filter(([local]) => byName.has(local));
    return [...groupBy(all, ([, exported]) => exported).values()].map(([[local, exported]]) => {
      const [, next] = byName.get(local)!.rest;
      return { local, exported, parameters: next?.word === "<" ? next : undefined };
    });
  };
  const values = exportsOf(
    VALUES,
    exporting.filter(({ terms }) => !terms[0].isType),
  );
  const types = exportsOf(TYPES, exporting);

  const rest = exporting.reduceRight((text, statement) => {
    const { terms } = statement;
    const end = isList(statement) ? terms.at(-1)!.end : terms[1].start;
    return text.slice(0, terms[0].start) + text.slice(end).replace(/^;\n*/, "");
  }, code);
  return `${rest.trimEnd()}\n\n${commonJsExports(name, values, types)}\n`;
}

function isExport({ modifiers }: Statement): boolean {
  return modifiers.includes("export");
}

/** Whether it declares what can be copied to `exports`, unlike a `let` or an import. */
function isPlain({ keyword, modifiers }: Statement): boolean {
  return [...VALUES, ...TYPES].includes(keyword) && !modifiers.includes("declare");
}

function needsCompiler(statement: Statement): boolean {
  const { terms, modifiers, keyword, rest } = statement;
  if (keyword === "import") return !terms[0].isType && rest[1]?.word !== "=";
  if (!isExport(statement) || isList(statement)) return false;
  return modifiers.includes("default") || namesOf(statement).length === 0;
}

/** `export { … }` or `export type { … }` */
function isList({ keyword, rest }: Statement): boolean {
  return keyword === "" && /^(?:type)?\{$/.test(rest.map(({ word }) => word).join(""));
}

function pairsOf(statement: Statement): [local: string, exported: string][] {
  if (!isList(statement)) return namesOf(statement).map((name) => [name, name]);
  return listOf(statement.rest.at(-1)!.inner).map((item) => [
    (item.at(-3) ?? item.at(-1)!).word,
    item.at(-1)!.word,
  ]);
}

/** Inside the addition a name means the export, so it reaches the module's own by other names. */
export function commonJsExports(
  name: string,
  values: readonly Export[],
  types: readonly Export[] = [],
): string {
  return [
    "type $OwnValues = {",
    ...values.map(({ local, exported }) => `  ${exported}: typeof ${local};`),
    "};",
    ...block(
      "declare namespace $OwnTypes",
      types.map(({ local, exported }) => `export { ${local} as ${exported} };`),
    ),
    `declare module ${quote(`./${name.replace(/cts$/i, "cjs")}`)} {`,
    ...values.map(({ exported }) => `  const ${exported}: $OwnValues["${exported}"];`),
    ...types.map(aliasOf),
    "}",
    "declare const exports: $OwnValues;",
    ...values.map(({ local, exported }) => `exports.${exported} = ${local};`),
  ].join("\n");
}

function aliasOf({ exported, parameters }: Export): string {
  if (!parameters) return `  type ${exported} = $OwnTypes.${exported};`;
  const names = listOf(parameters.inner).map(
    (item) => item.find(({ label }) => label === "name")!.word,
  );
  return `  type ${exported}${parameters.text} = $OwnTypes.${exported}<${names.join(", ")}>;`;
}
