// Cuts `src/runtime` into its top-level declarations, for the emitter to copy into modules.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript";
import type { Declaration } from "../src/emit/embedded.js";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2020,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2020.d.ts"],
  types: [],
};

interface TopLevel {
  readonly statement: ts.Statement;
  readonly name: string;
  readonly isPublic: boolean;
}

/** The source files of a folder, in an order in which they can run. */
export function sourcesIn(directory: string): string[] {
  return readdirSync(directory)
    .filter((name) => name.endsWith(".ts"))
    .sort(byLoadOrder)
    .map((name) => join(directory, name));
}

/** The text of a generated file in `src/emit`. */
export function embedRuntime(paths: readonly string[]): string {
  const program = ts.createProgram(paths, OPTIONS);
  const checker = program.getTypeChecker();

  const topLevel = new Map<ts.Symbol, TopLevel>();
  for (const statement of paths.flatMap((path) => program.getSourceFile(path)!.statements)) {
    if (ts.isImportDeclaration(statement)) continue;
    const identifier = nameOf(statement);
    const isPublic = commentOf(statement).includes("@public");
    const name = isPublic ? identifier.text : `$${identifier.text}`;
    if ([...topLevel.values()].some((other) => other.name === name)) {
      throw new Error(`the runtime declares ${identifier.text} twice`);
    }
    topLevel.set(checker.getSymbolAtLocation(identifier)!, { statement, name, isPublic });
  }

  const globals = new Set<string>();
  const declarations = [...topLevel.values()].map((one) =>
    declarationOf(one, checker, topLevel, globals),
  );
  return [
    "// Made by scripts/build.ts from src/runtime.",
    'import type { Declaration } from "./embedded.js";',
    `export const GLOBALS: readonly string[] = ${JSON.stringify([...globals].sort())};`,
    `export const DECLARATIONS: readonly Declaration[] = ${JSON.stringify(declarations)};\n`,
  ].join("\n");
}

/** These run code as they load, or are needed by code that does. The rest can come in any order. */
const FIRST = ["linked.ts", "encoding.ts", "tables.ts", "parse-error.ts"];

function byLoadOrder(a: string, b: string): number {
  const rank = (name: string): number =>
    FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length;
  return rank(a) - rank(b) || (a < b ? -1 : 1);
}

function nameOf(statement: ts.Statement): ts.Identifier {
  const named = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : statement;
  const name = ts.getNameOfDeclaration(named as ts.Declaration);
  if (name && ts.isIdentifier(name)) return name;
  throw new Error(`${basename(statement.getSourceFile().fileName)} has a statement without a name`);
}

function commentOf(statement: ts.Statement): string {
  const leading = statement.getFullText().slice(0, statement.getLeadingTriviaWidth());
  return /\/\*\*[^]*\*\/\n$/.exec(leading)?.[0] ?? "";
}

function declarationOf(
  { statement, name, isPublic }: TopLevel,
  checker: ts.TypeChecker,
  topLevel: ReadonlyMap<ts.Symbol, TopLevel>,
  globals: Set<string>,
): Declaration {
  const source = statement.getSourceFile().text;
  const needs = new Set<string>();
  let text = "";
  let copied = statement.getStart();

  function rename(node: ts.Node): void {
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, rename);
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    let symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    const target = symbol && topLevel.get(checker.getExportSymbolOfSymbol(symbol));
    if (target) {
      needs.add(target.name);
      text +=
        source.slice(copied, node.getStart()) + (isShorthand ? `${node.text}: ` : "") + target.name;
      copied = node.end;
    } else if (
      symbol &&
      symbol === checker.resolveName(node.text, undefined, ts.SymbolFlags.All, false)
    ) {
      globals.add(node.text);
    }
  }
  rename(statement);
  text += source.slice(copied, statement.end);

  const isLinked = text.startsWith("export declare ");
  const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  const isOffered = commentOf(statement).includes("@offered");
  const code =
    commentOf(statement).replace(/@(public|offered) /, "") +
    text.replace(/^export (declare )?/, "");
  const settings = { compilerOptions: OPTIONS };
  const js = isType ? "" : ts.transpileModule(code, settings).outputText;
  const dts = isPublic || isOffered ? ts.transpileDeclaration(code, settings).outputText : "";
  const tidy = (output: string): string => {
    const bare = output.replace(/^"use strict";\n/, "").trimEnd();
    return isLinked ? bare.replace(/;$/, "") : bare;
  };
  const halveIndent = (output: string): string => output.replace(/^( +)\1/gm, "$1");
  return {
    name,
    isPublic,
    isOffered,
    isType,
    isLinked,
    needs: [...needs].filter((other) => other !== name),
    ts: tidy(code),
    js: halveIndent(tidy(js)),
    dts: halveIndent(tidy(dts)),
  };
}
