// Loads a generated module in memory, so that `compile` and a written file are the same parser.
import type { ParseForest } from "../runtime/all-parses.js";
import type { AmbiguityError } from "../runtime/ambiguity-error.js";
import type { SkippedText } from "../runtime/comments.js";
import type { ParseError } from "../runtime/parse-error.js";
import type { Recovery } from "../runtime/recover.js";
import type { TraceEvent } from "../runtime/trace-event.js";
import type { ConcreteNode } from "../runtime/tree.js";
import type { Cases, Visitor } from "../runtime/walk.js";

export interface ParseOptions {
  /** The rule that the whole text must match. The default is the grammar's first. */
  start?: string;
  /** What actions know as `$context`. */
  context?: unknown;
  /** Names the text in error messages. */
  file?: string;
  /** Receives the comments, that is, all that is skipped and not blank. */
  comments?: SkippedText[];
}

/** The exports of a generated module. */
export interface Parser<Value = unknown> {
  parse(text: string, options?: ParseOptions): Value;
  parseTree(text: string, options?: ParseOptions): ConcreteNode;
  parseForest(text: string, options?: ParseOptions): ParseForest;
  recover(text: string, options?: ParseOptions): Recovery<Value>;
  recoverTree(text: string, options?: ParseOptions): Recovery<ConcreteNode>;
  expected(text: string, options?: ParseOptions): string[];
  trace(text: string, options?: ParseOptions): IterableIterator<TraceEvent>;
  walk<Node = { type: string; start: number; end: number }>(
    value: unknown,
    visitor: Visitor<Node>,
  ): void;
  match<Node extends { type: string }, Result>(node: Node, cases: Cases<Node, Result>): Result;
  ParseError: typeof ParseError;
  AmbiguityError: typeof AmbiguityError;
}

export function load<Value>(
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
  asFunction(commonJs)(exports, require);
  return exports as Parser<Value>;
}

/** The grammar's code has been checked as a module, so only what needs a real one fails here. */
function asFunction(commonJs: string): (exports: object, require: unknown) => void {
  try {
    return new Function("exports", "require", commonJs) as () => void;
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
