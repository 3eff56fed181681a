// Loads a generated module in memory, so that `compile` and a written file are the same parser.
import { nodesOf, parseModule } from "../emit/code/syntax-tree.js";
import { emitModule, type ModuleOptions } from "../emit/module.js";
import type * as api from "../runtime/api.js";
import type { Build } from "./build.js";

/** A module's types for these are its grammar's. Here the caller names them. */
interface Typed<Value> {
  parse(text: string, options?: api.ParseOptions): Value;
  parsePrefix(text: string, options?: api.PrefixOptions): api.ParsedPrefix<Value>;
  stream<Record = unknown>(
    chunks: api.Chunks,
    options: api.StreamOptions,
  ): AsyncGenerator<Record, void, undefined>;
  recover(text: string, options?: api.ParseOptions): api.Recovery<Value>;
  walk<Node = { type: string; start: number; end: number }>(
    value: unknown,
    visitor: api.Visitor<Node>,
  ): void;
}

type Untyped = {
  -readonly [Name in Exclude<keyof typeof api, keyof Typed<unknown>>]: (typeof api)[Name];
};

/** The exports of a generated module. */
export interface Parser<Value = unknown> extends Typed<Value>, Untyped {}

/** The grammar's code may export other things under the names of the parser's own functions. */
const PREFIX = "$own$";

/** Under this name, `modules` can hold the object that `import.meta` is to be. */
export const IMPORT_META = "import.meta";
/** It is no longer than what it replaces, so that all else stays in its place. */
const META_VARIABLE = "$importMeta";

export interface OwnParser {
  readonly code: string;
  readonly map: string;
  /** In memory, which takes CommonJS. */
  load(modules: Readonly<Record<string, unknown>>): Parser;
}

interface OwnOptions extends Pick<ModuleOptions, "only" | "numbersRules"> {
  /** Whether the grammar's `%code` is needed. */
  readonly runsCode: boolean;
  readonly format?: "esm" | "cjs";
}

/** The parser that Lalrus itself uses, with no Jison interface. */
export function ownParser(
  { tables, scanner }: Build,
  { runsCode, only, numbersRules, format = "cjs" }: OwnOptions,
): OwnParser {
  const prologue = runsCode ? tables.grammar.prologue : [];
  const grammar = { ...tables.grammar, prologue, jison: undefined };
  const { code, map } = emitModule({ ...tables, grammar }, scanner, {
    format,
    prefix: PREFIX,
    only: only?.map((name) => PREFIX + name),
    numbersRules,
  });
  return { code, map, load: (modules) => parserAmong(loadModule(code, modules)) };
}

/** `exports` are those of the module of `ownParser`. */
export function parserAmong(exports: object): Parser {
  const own = Object.entries(exports).filter(([name]) => name.startsWith(PREFIX));
  return Object.fromEntries(
    own.map(([name, value]) => [name.slice(PREFIX.length), value]),
  ) as Parser;
}

export function loadModule<Value>(
  commonJs: string,
  modules: Readonly<Record<string, unknown>>,
): Parser<Value> {
  const require = (name: string): unknown => {
    if (!Object.hasOwn(modules, name)) {
      throw new Error(`the grammar imports ${name}; pass that module in the option \`modules\``);
    }
    const module = modules[name];
    // The generated code knows an ES module by this mark, and would otherwise wrap its default.
    return Object.prototype.toString.call(module) === "[object Module]"
      ? { __esModule: true, ...(module as object) }
      : module;
  };
  const exports = {};
  const meta = modules[IMPORT_META];
  const run = asFunction(meta ? withMetaAsVariable(commonJs) : commonJs);
  run({ exports }, meta)(exports, require);
  return exports as Parser<Value>;
}

function withMetaAsVariable(code: string): string {
  let result = code;
  for (const { node } of nodesOf(parseModule(code))) {
    if (node.type !== "MetaProperty" || node.meta.name !== "import") continue;
    result =
      result.slice(0, node.start) +
      META_VARIABLE.padEnd(node.end - node.start) +
      result.slice(node.end);
  }
  return result;
}

type Wrapper = (module: object, meta: unknown) => (exports: object, require: unknown) => void;

/** The grammar's code has been checked as a module, so only what needs a real one fails here. */
function asFunction(commonJs: string): Wrapper {
  // The code may declare a `module` of its own, so that one stands a scope further out.
  const body = `return function (exports, require) {${commonJs}\n};`;
  try {
    return new Function("module", META_VARIABLE, body) as Wrapper;
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    const advice =
      "it needs a generated file if it uses top-level await, import.meta or decorators";
    throw new SyntaxError(
      `the grammar's code cannot be loaded in memory (${cause.message}); ${advice}`,
      { cause },
    );
  }
}
