// What a generated module exports: every name that this file exports. One that is marked `@public`
// keeps its name inside the module. Any other gives way to a grammar that uses the name itself, so
// that a new export never breaks a grammar.
import { collectComments } from "./errors/comments.js";
import { expectedAfter } from "./errors/expected.js";
import { type Driver, driverWith, everyParse, parseFrom } from "./errors/whole-text.js";
import { type Checkpoint, type Settings, startOf } from "./lr/parser.js";
import { ACTIONS } from "./lr/semantics.js";
import { recoverFrom, type Recovery } from "./recovery/recover.js";
import type { SkippedText } from "./scan/comments.js";
import { CONTROL } from "./scan/scanner.js";
import { cutAt, endOfLongestSentence, type ParsedPrefix } from "./stream/prefix.js";
import { type Chunks, streamRecords } from "./stream/stream.js";
import type { Extent } from "./text/input.js";
import type { TraceEvent } from "./trace/event.js";
import { traceFrom } from "./trace/trace.js";
import { type ConcreteNode, type ParseForest, TREE_SEMANTICS } from "./tree/concrete.js";
import { type Cases, matchNode, type Visitor, walkNodes } from "./tree/walk.js";

export { AmbiguityError } from "./errors/ambiguity.js";
export type { RepairedError, RepairEdit } from "./recovery/report.js";
export type { Reader } from "./scan/built-ins.js";
export { ParseError } from "./text/parse-error.js";
export type { TraceEntry } from "./trace/event.js";
export type { ConcreteToken, ConcreteTree } from "./tree/concrete.js";
export type {
  Cases,
  Chunks,
  ConcreteNode,
  ParsedPrefix,
  ParseForest,
  Recovery,
  SkippedText,
  TraceEvent,
  Visitor,
};

// The emitter puts each grammar's own types in place of these, which are the library's.

/** @public @linked The value of each start rule. */
export type StartValues = { [Rule in string]: unknown };
/** @linked The value of each rule. */
export type RuleValues = { [rule: string]: unknown };
/** @linked The first start rule. */
type FirstStart = string;
/** @linked The type of `$context`. */
type Context = unknown;
/** @linked Any node of a value. */
type Node = Extent & { type: string };

/** Runs the actions: the general driver with `ACTIONS`, or one that is written out. */
declare const ACTION_DRIVER: Driver;
/** Makes the default of `%context`, if it has one. */
declare const DEFAULT_CONTEXT: (() => unknown) | null;

/** @public The name of a start rule. */
export type StartRule = keyof StartValues;

/** @public What every function that reads a text can be told. */
export interface ParseOptions<Start extends StartRule = StartRule> {
  /** The rule that the whole text must match. The default is the grammar's first. */
  start?: Start | undefined;
  /** What actions know as `$context`. */
  context?: Context | undefined;
  /** Names the text in error messages. */
  file?: string | undefined;
  /** Receives the comments, that is, all that is skipped and not blank. */
  comments?: SkippedText[] | undefined;
}

/** What `parsePrefix` can be told. */
export interface PrefixOptions<Start extends StartRule = StartRule> extends ParseOptions<Start> {
  /** The offset at which to begin. The default is 0. */
  from?: number | undefined;
}

/** What `stream` must be told. */
export interface StreamOptions<
  Each extends keyof RuleValues = keyof RuleValues,
> extends ParseOptions {
  /** The rule of the records. It must not be able to contain itself. */
  each: Each;
}

/** @public Gives the value of `text`. Throws `ParseError` or `AmbiguityError`. */
export function parse<Start extends StartRule = FirstStart>(
  text: string,
  options?: ParseOptions<Start>,
): StartValues[Start] {
  const origin = startOf(text, forActions(options));
  return parseFrom(origin, ACTION_DRIVER, options?.comments) as StartValues[Start];
}

/** @public Gives the concrete tree of `text`, and runs no action. Throws as `parse` does. */
export function parseTree(text: string, options?: ParseOptions): ConcreteNode {
  const origin = startWithoutActions(text, options);
  return parseFrom(origin, driverWith(TREE_SEMANTICS), options?.comments) as ConcreteNode;
}

/** @public Gives every parse of `text`, and runs no action. Throws `ParseError` if it has none. */
export function parseForest(text: string, options?: ParseOptions): ParseForest {
  return everyParse(startWithComments(text, options), TREE_SEMANTICS) as ParseForest;
}

/** Gives the value of the longest sentence at `from`, and its end. Throws if none begins there. */
export function parsePrefix<Start extends StartRule = FirstStart>(
  text: string,
  options?: PrefixOptions<Start>,
): ParsedPrefix<StartValues[Start]> {
  const from = options?.from ?? 0;
  const origin = startOf(text, forActions(options), from);
  if (!Number.isInteger(from) || from < 0 || from > text.length) {
    throw new RangeError(
      `the option \`from\` must be an offset from 0 to ${text.length}, not ${from}`,
    );
  }
  // Without a sentence, the parse fails, and says why.
  const end = endOfLongestSentence(origin) ?? text.length;
  const value = parseFrom(cutAt(origin, end), ACTION_DRIVER, options?.comments);
  return { value: value as StartValues[Start], end };
}

/** Gives the value of each record of a text that comes in chunks, as soon as that is certain. */
export function stream<Each extends keyof RuleValues>(
  chunks: Chunks,
  options: StreamOptions<Each>,
): globalThis.AsyncGenerator<RuleValues[Each], void, undefined> {
  const records = streamRecords(chunks, { ...options, ...forActions(options) });
  return records as globalThis.AsyncGenerator<RuleValues[Each], void, undefined>;
}

/** Gives a value for `text` even if it has errors, and each error with its repair. */
export function recover<Start extends StartRule = FirstStart>(
  text: string,
  options?: ParseOptions<Start>,
): Recovery<StartValues[Start]> {
  const origin = startOf(text, forActions(options));
  return recoverFrom(origin, ACTIONS, options?.comments) as Recovery<StartValues[Start]>;
}

/** As `recover`, but gives the concrete tree, and runs no action. */
export function recoverTree(text: string, options?: ParseOptions): Recovery<ConcreteNode> {
  const origin = startWithoutActions(text, options);
  return recoverFrom(origin, TREE_SEMANTICS, options?.comments) as Recovery<ConcreteNode>;
}

/** Gives the sorted names of the tokens that can follow `text`; none if it has an error. */
export function expected(text: string, options?: ParseOptions): string[] {
  return expectedAfter(startWithComments(text, options));
}

/** Gives the steps of a parse of `text`, each when it is asked for. Runs no action. */
export function trace(text: string, options?: ParseOptions): IterableIterator<TraceEvent> {
  return traceFrom(startWithComments(text, options));
}

/** Visits the nodes in a value, in the order of the text, without recursion. */
export function walk(value: unknown, visitor: Visitor<Node>): void {
  walkNodes(value, visitor);
}

/** Calls the case for the node's type. It does not compile if a type has no case. */
export function match<Matched extends { type: string }, Result>(
  node: Matched,
  cases: Cases<Matched, Result>,
): Result {
  return matchNode(node, cases);
}

/** The default of `%context` is made afresh for each call. */
function forActions(options: Settings | undefined): Settings {
  if (DEFAULT_CONTEXT && options?.context === undefined) {
    return { ...options, context: DEFAULT_CONTEXT() };
  }
  return options ?? {};
}

/** That default is the grammar's code too, so it is left out unless scanning needs it. */
function startWithoutActions(text: string, options: Settings | undefined): Checkpoint {
  return startOf(text, CONTROL ? forActions(options) : (options ?? {}));
}

/** For a function that follows no single parse, along which the comments could be collected. */
function startWithComments(text: string, options: ParseOptions | undefined): Checkpoint {
  const origin = startWithoutActions(text, options);
  collectComments(origin, options?.comments);
  return origin;
}
