// Reads code that was written for CommonJS, as a Jison grammar's is, for what an ES module would
// take from it: the variables that Node provides, and all that only sloppy mode allows.
import { type AnyNode, type Options, parse } from "acorn";
import { unique } from "../../base/collections.js";
import type { Span } from "../../base/source.js";
import { placeInChunks } from "../code/source-map.js";
import type { Chunk } from "../code/text.js";
import { around, pathsIn, propertyReadFrom, type Variable, variablesAmong } from "./scopes.js";
import { inStrictSpelling, textOfChunk } from "./strict.js";

export interface Script {
  /** The code, as strict mode must have it spelt. */
  readonly chunks: readonly Chunk[];
  /** The names that it uses and does not declare, and those of them that it assigns to. */
  readonly free: ReadonlySet<string>;
  readonly assigned: readonly string[];
  readonly requirements: readonly Requirement[];
  /** Whether `require` has a use beyond those, such as a path that is computed. */
  readonly requiresMore: boolean;
  /** Each `name` of an `exports.name = …`. */
  readonly exported: readonly string[];
  /** Whether it has an `import` or an `export`, and so was not written for CommonJS after all. */
  readonly isModule: boolean;
}

/** A `require("path")`. */
export interface Requirement {
  readonly path: string;
  /** Whether it is only ever tried, so that the module need not exist. */
  readonly isOptional: boolean;
}

const AS_A_BODY: Options = {
  ecmaVersion: "latest",
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
};

/** Gives nothing for code that is no script, or is newer than the parser. */
export function readScript(chunks: readonly Chunk[]): Script | undefined {
  const tree = treeOf(chunks, AS_A_BODY);
  if (tree instanceof SyntaxError) return undefined;
  const paths = pathsIn(tree);
  const variables = variablesAmong(paths);
  const free = variables.filter(({ isFree }) => isFree);
  const requires = free.filter(({ node }) => node.name === "require");
  return {
    chunks: inStrictSpelling(chunks, paths, variables),
    free: new Set(free.map(({ node }) => node.name)),
    assigned: unique(free.filter(({ isAssigned }) => isAssigned).map(({ node }) => node.name)),
    requirements: requirementsOf(requires),
    requiresMore: requires.some((use) => pathRequiredBy(use) === undefined && !isOnlyATest(use)),
    exported: unique(free.flatMap(nameExportedBy)),
    isModule: paths.some(({ node }) => /^(?:Import|Export\w+)Declaration$/.test(node.type)),
  };
}

export interface Fault {
  readonly reason: string;
  readonly span: Span | undefined;
}

/** What keeps the body of a function from standing in a file of that type. */
export function faultIn(
  chunks: readonly Chunk[],
  sourceType: "script" | "module",
): Fault | undefined {
  const framed = ["function script() {", ...chunks, "\n}"];
  const error = treeOf(framed, { ecmaVersion: "latest", sourceType });
  if (!(error instanceof SyntaxError && "pos" in error)) return undefined;
  const span = placeInChunks(framed, framed.map(textOfChunk).join(""), Number(error.pos));
  return { reason: error.message.replace(/ \(\d+:\d+\)$/, ""), span };
}

function treeOf(chunks: readonly Chunk[], options: Options): AnyNode | SyntaxError {
  try {
    return parse(chunks.map(textOfChunk).join(""), options);
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
}

function requirementsOf(uses: readonly Variable[]): Requirement[] {
  const optional = new Map<string, boolean>();
  for (const use of uses) {
    const path = pathRequiredBy(use);
    const isTried = around(use, /Try|Function/).node.type === "TryStatement";
    if (path !== undefined) optional.set(path, isTried && optional.get(path) !== false);
  }
  return [...optional].map(([path, isOptional]) => ({ path, isOptional }));
}

function pathRequiredBy({ node, parent }: Variable): string | undefined {
  const call = parent!.node;
  if (!("callee" in call) || call.callee !== node) return undefined;
  const [path] = call.arguments;
  if (path?.type === "Literal" && typeof path.value === "string") return path.value;
  const isPlain = path?.type === "TemplateLiteral" && path.expressions.length === 0;
  return isPlain ? (path.quasis[0].value.cooked ?? undefined) : undefined;
}

/** `typeof require`, or `require.main`. */
function isOnlyATest(use: Variable): boolean {
  return use.parent!.node.type === "UnaryExpression" || propertyReadFrom(use) === "main";
}

function nameExportedBy(use: Variable): string[] {
  const isOfModule = use.node.name === "module" && propertyReadFrom(use) === "exports";
  if (!isOfModule && use.node.name !== "exports") return [];
  const exports = isOfModule ? use.parent! : use;
  const name = propertyReadFrom(exports);
  const outer = exports.parent!.parent?.node;
  const isSet = outer?.type === "AssignmentExpression" && outer.left === exports.parent!.node;
  return name && isSet ? [name] : [];
}
