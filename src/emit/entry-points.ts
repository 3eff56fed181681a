// The functions that a generated module exports, and the types of their options.
import type { Grammar } from "../grammar/grammar.js";
import { type Chunk, propertyName, quote } from "./text.js";
import { operand, type Types } from "./types.js";

export interface EntryPoint {
  /** With its comment. */
  readonly signature: string;
  readonly body: string;
}

export function optionTypes(grammar: Grammar, types: Types): string[] {
  const starts = grammar.starts.map((start) => grammar.symbols[start]);
  const values = starts.map((start) => `  ${propertyName(start.name)}: ${types.ofSymbol(start)};`);
  return [
    ["/** The value of each start rule. */", "export interface StartValues {", ...values, "}"],
    ["export type StartRule = keyof StartValues;"],
    [
      "export interface ParseOptions<Start extends StartRule = StartRule> {",
      "  /** The rule that the whole text must match. The default is the grammar's first. */",
      "  start?: Start | undefined;",
      "  /** What actions know as `$context`. */",
      `  context?: ${grammar.context ? `${operand(grammar.context.type)} | undefined` : "unknown"};`,
      "  /** Names the text in error messages. */",
      "  file?: string | undefined;",
      "}",
    ],
  ].map((lines) => lines.join("\n"));
}

export function entryPoints(grammar: Grammar): EntryPoint[] {
  const first = quote(grammar.symbols[grammar.starts[0]].name);
  const settings = grammar.context?.initial ? "$withContext(options)" : "options ?? {}";
  return [
    {
      signature: [
        "/** Gives the value of `text`. Throws `ParseError` or `AmbiguityError`. */",
        `export function parse<Start extends StartRule = ${first}>(`,
        "  text: string,",
        "  options?: ParseOptions<Start>,",
        "): StartValues[Start]",
      ].join("\n"),
      body: `return $evaluate($beginRun(text, ${settings}), $semantics) as StartValues[Start];`,
    },
    {
      signature: [
        "/** Gives the concrete tree of `text`, and runs no action. Throws as `parse` does. */",
        "export function parseTree(text: string, options?: ParseOptions): ConcreteNode",
      ].join("\n"),
      body: "return $evaluate($beginRun(text, options ?? {}), $TREE_SEMANTICS) as ConcreteNode;",
    },
    {
      signature: [
        "/** Gives every parse of `text`, and runs no action. Throws `ParseError` if it has none. */",
        "export function parseForest(text: string, options?: ParseOptions): ParseForest",
      ].join("\n"),
      body: "return $allParses(text, options ?? {});",
    },
  ];
}

/** The default of `%context` is made afresh for each call. */
export function contextDefault({ context }: Grammar): Chunk[][] {
  if (!context?.initial) return [];
  return [
    [`function $defaultContext(): ${context.type} {\n  return (`, context.initial, ");\n}"],
    [
      "function $withContext(options: ParseOptions = {}): ParseOptions {\n",
      "  return options.context === undefined ? { ...options, context: $defaultContext() } : options;\n",
      "}",
    ],
  ];
}
