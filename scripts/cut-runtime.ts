// Cuts the runtime into its top-level declarations, for the linker to copy into modules.
//
// All of them end up in one scope, beside the grammar's own code. So each gets a `$` before its
// name, imports are dropped, and TypeScript's checker tells what each name stands for:
//
//     import { moves } from "./table.js";
//     export function step(at) { return moves[at]; }   →   function $step(at) { return $moves[at]; }
//
// Whatever would not survive that is refused here, when Lalrus is built.
import { readdirSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import type { Declaration, Export, Runtime } from "../src/emit/link/linker.js";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2020,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2020.d.ts"],
  types: [],
};

const TAGS = /@(?:public|linked) /g;

interface TopLevel {
  readonly statement: ts.Statement;
  readonly name: string;
}

/** The runtime's program, and the name in a module of each of its declarations. */
interface Scope {
  readonly root: string;
  readonly checker: ts.TypeChecker;
  readonly topLevel: Map<ts.Symbol, TopLevel>;
}

/** `entries` are the files, below `root`, whose exports a module may have. */
export function cutRuntime(root: string, entries: readonly string[]): Runtime {
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .sort()
    .map((name) => resolve(root, name));
  const program = ts.createProgram(paths, OPTIONS);
  const scope: Scope = { root, checker: program.getTypeChecker(), topLevel: new Map() };
  // The compiler has each file after those that it imports, which is a good order to read them in.
  const files = program.getSourceFiles().filter((file) => paths.includes(resolve(file.fileName)));
  nameDeclarations(
    scope,
    files.flatMap((file) => file.statements),
  );

  const cut = [...scope.topLevel.values()].map((one) => cutOut(scope, one));
  const whole = cut.map(({ code }) => code).join("\n");
  const settings = { compilerOptions: OPTIONS };
  const inJs = statementsByName(ts.transpileModule(whole, settings).outputText);
  const inDts = statementsByName(ts.transpileDeclaration(whole, settings).outputText);
  return {
    declarations: cut.map(({ code, ...facts }) => {
      const texts = [code, inJs.get(facts.name) ?? "", inDts.get(facts.name) ?? ""];
      const [ts, js, dts] = facts.isLinked ? texts.map(withoutValue) : texts;
      return { ...facts, ts, js, dts };
    }),
    exports: Object.fromEntries(
      entries.map((entry) => [entry, exportsOf(scope, program.getSourceFile(join(root, entry))!)]),
    ),
  };
}

/** A name that a file keeps to itself gets a number if another file has it too. */
function nameDeclarations(scope: Scope, statements: readonly ts.Statement[]): void {
  const declarations = statements.filter((statement) => {
    return !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement);
  });
  // The emitter knows these by name.
  const isShared = (statement: ts.Statement): boolean =>
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) || isLinked(statement);

  const names = new Map<ts.Statement, string>();
  const taken = new Set<string>();
  for (const statement of [...declarations.filter(isShared), ...declarations]) {
    if (names.has(statement)) continue;
    const { text } = identifierOf(scope, statement);
    const plain = commentOf(statement).includes("@public") ? text : `$${text}`;
    if (taken.has(plain) && isShared(statement)) {
      throw refusal(scope, statement, `another file exports ${text} too`);
    }
    let name = plain;
    for (let number = 2; taken.has(name); number++) name = plain + number;
    taken.add(name);
    names.set(statement, name);
  }
  for (const statement of declarations) {
    const symbol = scope.checker.getSymbolAtLocation(identifierOf(scope, statement))!;
    if (scope.topLevel.has(symbol)) {
      throw refusal(scope, statement, `${symbol.name} is declared twice`);
    }
    scope.topLevel.set(symbol, { statement, name: names.get(statement)! });
  }
}

function identifierOf(scope: Scope, statement: ts.Statement): ts.Identifier {
  const named = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement];
  const name = ts.getNameOfDeclaration(named[0] as ts.Declaration);
  if (named.length === 1 && name && ts.isIdentifier(name)) return name;
  throw refusal(scope, statement, "a statement at the top level must declare just one name");
}

type Cut = Omit<Declaration, "ts" | "js" | "dts"> & { readonly code: string };

function cutOut(scope: Scope, { statement, name }: TopLevel): Cut {
  const source = statement.getSourceFile().text;
  const [needs, readsAtLoad, callsAtLoad, globals] = [0, 1, 2, 3].map(() => new Set<string>());
  let text = "";
  let copied = statement.getStart();

  function visit(node: ts.Node): void {
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    const target = meaningOf(scope, node);
    if (target === "global") globals.add(node.text);
    if (typeof target !== "object") return;

    const key = ts.isShorthandPropertyAssignment(node.parent) ? `${node.text}: ` : "";
    text += source.slice(copied, node.getStart()) + key + target.name;
    copied = node.end;
    if (target.name === name) return;
    needs.add(target.name);
    const use = useAtLoad(node, statement);
    if (use) (use === "call" ? callsAtLoad : readsAtLoad).add(target.name);
  }
  visit(statement);
  text += source.slice(copied, statement.end);

  // The linker renames by text, so it could not tell such a word from the name.
  const words = statement.getText().match(/\$\w+/g) ?? [];
  const twin = words.find((word) => word === name || needs.has(word));
  if (twin) {
    throw refusal(scope, statement, `${twin} is written here, and is also a name in the module`);
  }

  return {
    name,
    file: fileOf(scope, statement),
    kind: kindOf(statement),
    isLinked: isLinked(statement),
    needs: [...needs],
    readsAtLoad: [...readsAtLoad],
    callsAtLoad: [...callsAtLoad],
    globals: [...globals],
    code: commentOf(statement).replace(TAGS, "") + text.replace(/^(export )?(declare )?/, ""),
  };
}

/** Gives nothing for a local name or a property. */
function meaningOf(scope: Scope, node: ts.Identifier): TopLevel | "global" | undefined {
  const { checker, topLevel } = scope;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  if (!symbol) {
    if (!isVariable(node)) return undefined;
    throw refusal(scope, node, `${node.text} is not declared`);
  }
  if (symbol.flags & ts.SymbolFlags.Alias) {
    const imported = topLevel.get(checker.getAliasedSymbol(symbol));
    if (!imported) throw refusal(scope, node, `${node.text} is no declaration of the runtime`);
    return imported;
  }
  const own = topLevel.get(checker.getExportSymbolOfSymbol(symbol));
  const global = checker.resolveName(node.text, undefined, ts.SymbolFlags.All, false);
  // No grammar hides `globalThis`, and what is reached through it cannot be hidden.
  const isReachedSafely = node.text === "globalThis" || !isVariable(node);
  return own ?? (symbol === global && !isReachedSafely ? "global" : undefined);
}

/** Whether a name is looked up in a scope, unlike that of a property or a label. */
function isVariable(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.right !== node;
  const { name, propertyName, label } = parent as ts.Node & Record<string, unknown>;
  return ![name, propertyName, label].includes(node) && !ts.isConstTypeReference(parent);
}

/** How a name is used while its statement runs. A function's body runs only if it is passed on. */
function useAtLoad(node: ts.Node, statement: ts.Statement): "read" | "call" | undefined {
  let use: "read" | "call" | undefined = "read";
  for (let outer = node.parent; outer !== statement.parent; outer = outer.parent) {
    if (ts.isPartOfTypeNode(outer)) return undefined;
    if (ts.isFunctionLike(outer)) use = undefined;
    if (ts.isCallLikeExpression(outer)) use = "call";
  }
  return use;
}

function exportsOf({ checker, topLevel }: Scope, file: ts.SourceFile): Export[] {
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file)!).map((symbol) => {
    const isAlias = symbol.flags & ts.SymbolFlags.Alias;
    const { name, statement } = topLevel.get(isAlias ? checker.getAliasedSymbol(symbol) : symbol)!;
    return { local: name, exported: symbol.name, isType: kindOf(statement) === "type" };
  });
}

/** The statements of the compiler's output, with their comments, indented as the source is. */
function statementsByName(output: string): Map<string, string> {
  const file = ts.createSourceFile("output.ts", output, OPTIONS.target!, true);
  const templates: ts.Node[] = [];
  const findTemplates = (node: ts.Node): void => {
    if (ts.isTemplateLiteral(node)) templates.push(node);
    else ts.forEachChild(node, findTemplates);
  };
  findTemplates(file);

  const entries = file.statements.flatMap((statement): [string, string][] => {
    const named = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations[0]
      : statement;
    const name = ts.getNameOfDeclaration(named as ts.Declaration);
    const text = statement.getFullText().replace(/^( +)\1/gm, (indent, half, offset: number) => {
      const position = statement.pos + offset;
      const isText = templates.some((one) => one.getStart() < position && position < one.end);
      return isText ? indent : half;
    });
    return name ? [[name.getText(), text.trim()]] : [];
  });
  return new Map(entries);
}

/** Up to where the emitter's value goes. */
function withoutValue(text: string): string {
  return text.replace(/^(type \S+) =[^]*|;(?![^])/m, "$1");
}

function kindOf(statement: ts.Statement): Declaration["kind"] {
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return "type";
  return ts.isFunctionDeclaration(statement) ? "function" : "constant";
}

function isLinked(statement: ts.Statement): boolean {
  const isDeclared = hasModifier(statement, ts.SyntaxKind.DeclareKeyword);
  return isDeclared || commentOf(statement).includes("@linked");
}

function hasModifier(statement: ts.Statement, kind: ts.SyntaxKind): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

function commentOf(statement: ts.Statement): string {
  const leading = statement.getFullText().slice(0, statement.getLeadingTriviaWidth());
  return /\/\*\*[^]*\*\/\r?\n$/.exec(leading)?.[0] ?? "";
}

function fileOf({ root }: Scope, node: ts.Node): string {
  return relative(root, node.getSourceFile().fileName).split(sep).join("/");
}

function refusal(scope: Scope, node: ts.Node, reason: string): Error {
  const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  return new Error(`${fileOf(scope, node)}:${line + 1}: ${reason}`);
}

/** The text of `src/emit/link/runtime.generated.ts`, given an expression for the declarations. */
export function runtimeModule(
  runtime: Runtime,
  declarations = JSON.stringify(runtime.declarations),
): string {
  const linked = runtime.declarations.filter((one) => one.isLinked);
  const names = linked.map(({ name }) => JSON.stringify(name.replace(/^\$/, "")));
  const used = runtime.declarations.flatMap(({ file, globals }) => {
    return globals.length > 0 ? [{ file, globals }] : [];
  });
  return [
    "// Made by scripts/build.ts from src/runtime.",
    'import type { Runtime } from "./linker.js";',
    `export type LinkedName = ${names.join(" | ")};`,
    `export const GLOBALS_USED: { file: string; globals: string[] }[] = ${JSON.stringify(used)};`,
    'let declarations: Runtime["declarations"] | undefined;',
    "export const RUNTIME: Runtime = {",
    `  exports: ${JSON.stringify(runtime.exports)},`,
    `  get declarations() { return (declarations ??= ${declarations}); },`,
    "};\n",
  ].join("\n");
}
