// The library. It is synchronous, and touches neither files nor the process.
import { checkArguments, checkChoice, type Options } from "./api/options.js";
import { examine } from "./api/analyze.js";
import type { Build } from "./api/build.js";
import { type Conversion, convertGrammar } from "./api/convert.js";
import { diffBuilds } from "./api/diff.js";
import { checkOnly, checkOutput, emitWith, hasErrors } from "./api/generate.js";
import type { Format, Generated } from "./emit/code/generated.js";
import { GrammarError } from "./report/grammar-error.js";
import { Problems } from "./base/diagnostic.js";
import { loadModule, type Parser } from "./api/load.js";
import { describeProblem } from "./report/describe.js";
import type { Diff } from "./report/diff.js";
import type { Report } from "./report/report.js";

export type { Options, Progress } from "./api/options.js";
export type { Conversion };
export type { Format, Generated };
export type { PublicLimits as Limits } from "./base/limits.js";
export type { Parser } from "./api/load.js";
export type { Diff, Difference, DifferenceKind } from "./report/diff.js";
export type * from "./report/report.js";
export type {
  Chunks,
  ConcreteNode,
  ConcreteToken,
  ConcreteTree,
  ParsedPrefix,
  ParseForest,
  ParseOptions,
  PrefixOptions,
  Recovery,
  RepairedError,
  RepairEdit,
  SkippedText,
  StreamOptions,
  TraceEntry,
  TraceEvent,
} from "./runtime/api.js";
export type * from "./runtime/jison/types.js";
export { certify } from "./api/certify.js";
export { GrammarError };

export interface AnalyzeOptions extends Options {
  /** Whether to explain expected conflicts too. The default is to do so. */
  readonly all?: boolean;
}

export interface GenerateOptions extends Options {
  /** TypeScript, an ES module or CommonJS. The default is `ts`. */
  readonly format?: Format;
  /** The functions and classes that the module is to export, as in `["parse"]`. The default is all. */
  readonly only?: readonly string[];
}

/** The text of a grammar, alone or with its options. */
export type DiffSource = string | (Options & { readonly source: string });

export type CompileOptions = Options;

/** Checks a grammar and explains its conflicts. It never throws on a bad grammar. */
export function analyze(source: string, options: AnalyzeOptions = {}): Report {
  const conflicts = options.all === false ? "unexpected" : "all";
  return examine(source, options, { conflicts, advice: true }).report;
}

/** Writes the module for a grammar, running none of its code. Throws `GrammarError`. */
export function generate(source: string, options: GenerateOptions = {}): Generated {
  const { format = "ts", only } = options;
  checkChoice("format", format, ["ts", "esm", "cjs"]);
  checkOnly(only);
  const built = buildOrThrow(source, options);
  const diagnostics = checkOutput(built, { format, only });
  if (hasErrors(diagnostics)) throw new GrammarError(diagnostics);
  return emitWith(built, { format, only });
}

/** Generates a parser and loads it, which runs the grammar's `%code`. Throws `GrammarError`. */
export function compile<Value = unknown>(
  source: string,
  options: CompileOptions = {},
): Parser<Value> {
  const { only }: GenerateOptions = options;
  checkOnly(only);
  const { code } = emitWith(buildOrThrow(source, options), { format: "cjs", only });
  return loadModule(code, options.modules ?? {});
}

/** Looks for texts that two grammars treat differently. Throws `GrammarError`. */
export function diff(
  old: DiffSource,
  changed: DiffSource,
  { effort }: { effort?: number } = {},
): Diff {
  const [before, after] = [old, changed].map((one) => {
    const { source, ...options } = typeof one === "string" ? { source: one } : one;
    return { built: buildOrThrow(source, { ...options, effort }), options };
  });
  return diffBuilds(before, after, effort);
}

/** Rewrites a Yacc or Jison grammar in the native notation. Throws `GrammarError`. */
export function convert(source: string, options: Options): Conversion {
  checkArguments(source, options);
  const problems = new Problems();
  const conversion = convertGrammar(source, options, problems);
  if (!conversion) throw new GrammarError(problems.list().map(describeProblem));
  return conversion;
}

function buildOrThrow(source: string, options: Options): Build {
  const { report, built } = examine(source, options, { conflicts: "none", advice: false });
  if (!built) throw new GrammarError(report.diagnostics);
  return built;
}
