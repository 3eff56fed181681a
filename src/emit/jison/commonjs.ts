// Gives a script what it has in CommonJS and lacks in an ES module: `require`, `module` and their
// kin, and a global for each variable that it assigns to without declaring it.
import { objectKey, quote } from "../../base/javascript.js";
import { type Chunk, textOfChunks } from "../code/text.js";
import { link } from "../link/linker.js";
import { RUNTIME } from "../link/runtime.generated.js";
import { readScript, type Requirement, type Script } from "./script.js";
import { ASSIGNABLE } from "./strict.js";

/** An `import` that stands for a `require`. */
export interface Import {
  readonly from: string;
  /** A `loader` has a function for its default, which gives the exports. */
  readonly kind: "module" | "package" | "loader";
}

/** Gives nothing for a module that is not to be had. */
export type Importer = (requirement: Requirement) => Import | undefined;

export interface Surroundings {
  /** Statements for the top of the module. */
  readonly head: string;
  /** The parameters of the function around the script, and a value for each. */
  readonly parameters: ReadonlyMap<string, string>;
}

export const NO_SURROUNDINGS: Surroundings = { head: "", parameters: new Map() };
export const MODULE = "$module";
export const OF_NODE = ["require", "module", "exports", "__dirname", "__filename"];

export interface Host {
  readonly importer?: Importer | undefined;
  /** TypeScript may make CommonJS of a file, which then has all this and must not say `import.meta`. */
  readonly mayBeCommonJs?: boolean;
}

export function surroundingsOf(script: Script, { importer, mayBeCommonJs }: Host): Surroundings {
  const used = mayBeCommonJs ? [] : OF_NODE.filter((name) => script.free.has(name));
  const require = importer ? importing(script, importer) : requiring(script);
  const values: Record<string, string> = {
    require: "$require",
    module: MODULE,
    exports: `${MODULE}.exports`,
    __dirname: 'typeof __dirname === "string" ? __dirname : import.meta.dirname',
    __filename: 'typeof __filename === "string" ? __filename : import.meta.filename',
  };
  const globals = script.assigned.filter((name) => !OF_NODE.includes(name));
  const statements = [
    link(RUNTIME, [ASSIGNABLE], "js").text,
    ...(used.includes("require") ? require : []),
    ...globals.map((name) => `if (!(${quote(name)} in globalThis)) globalThis.${name} = void 0;`),
  ];
  return {
    head: statements.map((statement) => `${statement}\n`).join(""),
    parameters: new Map(used.map((name) => [name, values[name]])),
  };
}

/** An ES module whose default is a function that runs a CommonJS file once, and gives its exports. */
export function asLoader(code: string, importer: Importer): string {
  const script = readScript([code]);
  const { head, parameters } = script ? surroundingsOf(script, { importer }) : NO_SURROUNDINGS;
  return textOfChunks([
    `${head}var ${MODULE};\nexport default function () {\n`,
    `if (${MODULE}) return ${MODULE}.exports;\n${MODULE} = { exports: {} };\n`,
    ...calledWith(script?.chunks ?? [code], `${MODULE}.exports`, parameters),
    `;\nreturn ${MODULE}.exports;\n}\n`,
  ]);
}

/** The code as the body of a function that is called at once. */
export function calledWith(
  body: readonly Chunk[],
  self: string,
  parameters: Surroundings["parameters"],
): Chunk[] {
  const [names, values] = [[...parameters.keys()], [self, ...parameters.values()]];
  return [`(function (${names.join(", ")}) {\n`, ...body, `\n}).call(${values.join(", ")})`];
}

/** Bundlers provide a `require`, for the paths that they find written out. Node has to be asked. */
function requiring({ requirements, requiresMore }: Script): string[] {
  const loaders = requirements.map(({ path, isOptional }): Loader => {
    const call = `require(${quote(path)})`;
    // In a `try`, a bundler takes a missing module for no error.
    return [path, isOptional ? `{ try { return ${call}; } catch (error) { throw error; } }` : call];
  });
  return [
    "var $require = (function () {",
    link(RUNTIME, ["$requireAmong", "$requireOfNode"], "js").text,
    'if (typeof require !== "function") {',
    // In a `try`, esbuild does not warn that its CommonJS output has no `import.meta`.
    "  try { return $requireOfNode(import.meta.url); } catch { return undefined; }",
    "}",
    `return $requireAmong(${tableOf(loaders)}${requiresMore ? ", require" : ""});`,
    "})();",
  ];
}

function importing({ requirements }: Script, importer: Importer): string[] {
  const imports = requirements.flatMap((requirement, index) => {
    const found = importer(requirement);
    return found ? [{ ...found, path: requirement.path, name: `$import${index}` }] : [];
  });
  const loaders = imports.map(({ path, name, kind }): Loader => {
    if (kind === "loader") return [path, `${name}.default()`];
    return [path, kind === "package" ? `$exportsOfPackage(${name})` : name];
  });
  return [
    ...imports.map(({ name, from }) => `import * as ${name} from ${quote(from)};`),
    "var $require = (function () {",
    link(RUNTIME, ["$requireAmong", "$exportsOfPackage"], "js").text,
    `return $requireAmong(${tableOf(loaders)});`,
    "})();",
  ];
}

type Loader = readonly [path: string, body: string];

function tableOf(loaders: readonly Loader[]): string {
  return `{\n${loaders.map(([path, body]) => `  ${objectKey(path)}: () => ${body},\n`).join("")}}`;
}
