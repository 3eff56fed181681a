// The functions that a generated module exports, and the types of their options.
import type { Grammar } from "../grammar/grammar.js";
import { type Chunk, propertyName, quote, typed } from "./text.js";
import { operand, type Types } from "./types.js";

export interface EntryPoint {
  readonly name: string;
  readonly comment: string;
  /** What follows the name. Its types are marked, as are those of the body. */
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
  const taking = (options: string): string =>
    `(text${typed(": string")}, options${typed(`?: ${options}`)})`;
  return [
    {
      name: "parse",
      comment: "Gives the value of `text`. Throws `ParseError` or `AmbiguityError`.",
      signature:
        typed(`<Start extends StartRule = ${first}>`) +
        taking("ParseOptions<Start>") +
        typed(": StartValues[Start]"),
      body: `$evaluate($beginRun(text, ${settings}), $semantics)${typed(" as StartValues[Start]")}`,
    },
    {
      name: "parseTree",
      comment: "Gives the concrete tree of `text`, and runs no action. Throws as `parse` does.",
      signature: taking("ParseOptions") + typed(": ConcreteNode"),
      body: `$evaluate($beginRun(text, options ?? {}), $TREE_SEMANTICS)${typed(" as ConcreteNode")}`,
    },
    {
      name: "parseForest",
      comment:
        "Gives every parse of `text`, and runs no action. Throws `ParseError` if it has none.",
      signature: taking("ParseOptions") + typed(": ParseForest"),
      body: "$allParses(text, options ?? {})",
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
