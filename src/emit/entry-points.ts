// The functions that a generated module exports, and the types of their options.
import { type Grammar, hasScannerControl } from "../grammar/grammar.js";
import { type Chunk, propertyName, quote, typed } from "./text.js";
import { operand, type Types } from "../schema/types.js";

export interface EntryPoint {
  /** One that begins with `$` is exported without it, unless the grammar's own code has that name. */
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
      "  /** Receives the comments, that is, all that is skipped and not blank. */",
      "  comments?: $SkippedText[] | undefined;",
      "}",
    ],
  ].map((lines) => lines.join("\n"));
}

export function entryPoints(grammar: Grammar, hasNodes: boolean, driver: string): EntryPoint[] {
  const first = quote(grammar.symbols[grammar.starts[0]].name);
  const settings = grammar.context?.initial ? "$withContext(options)" : "options ?? {}";
  const forScanning = hasScannerControl(grammar) ? settings : "options ?? {}";
  const anyNode = hasNodes ? "AnyNode" : "never";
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
      body: `$parseWith(text, ${settings}, ${driver})${typed(" as StartValues[Start]")}`,
    },
    {
      name: "parseTree",
      comment: "Gives the concrete tree of `text`, and runs no action. Throws as `parse` does.",
      signature: taking("ParseOptions") + typed(": ConcreteNode"),
      body: `$parseWith(text, ${forScanning}, $driverFor($TREE_SEMANTICS))${typed(" as ConcreteNode")}`,
    },
    {
      name: "parseForest",
      comment:
        "Gives every parse of `text`, and runs no action. Throws `ParseError` if it has none.",
      signature: taking("ParseOptions") + typed(": ParseForest"),
      body: `$allParses(text, ${forScanning})`,
    },
    {
      name: "$recover",
      comment: "Gives a value for `text` even if it has errors, and each error with its repair.",
      signature:
        typed(`<Start extends StartRule = ${first}>`) +
        taking("ParseOptions<Start>") +
        typed(": $Recovery<StartValues[Start]>"),
      body: `$recoverWith(text, ${settings}, $semantics)${typed(" as $Recovery<StartValues[Start]>")}`,
    },
    {
      name: "$recoverTree",
      comment: "As `recover`, but gives the concrete tree, and runs no action.",
      signature: taking("ParseOptions") + typed(": $Recovery<ConcreteNode>"),
      body: `$recoverWith(text, ${forScanning}, $TREE_SEMANTICS)${typed(" as $Recovery<ConcreteNode>")}`,
    },
    {
      name: "$expected",
      comment:
        "Gives the sorted names of the tokens that can follow `text`; none if it has an error.",
      signature: taking("ParseOptions") + typed(": string[]"),
      body: `$expectedAfter(text, ${forScanning})`,
    },
    {
      name: "$trace",
      comment: "Gives the steps of a parse of `text`, each when it is asked for. Runs no action.",
      signature: taking("ParseOptions") + typed(": IterableIterator<$TraceEvent>"),
      body: `$traceOf(text, ${forScanning})`,
    },
    {
      name: "$walk",
      comment: "Visits the nodes in a value, in the order of the text, without recursion.",
      signature: `(value${typed(": unknown")}, visitor${typed(`: $Visitor<${anyNode}>`)})${typed(": void")}`,
      body: "$walkNodes(value, visitor)",
    },
    {
      name: "$match",
      comment: "Calls the case for the node's type. It does not compile if a type has no case.",
      signature:
        typed("<$Node extends { type: string }, $Result>") +
        `(node${typed(": $Node")}, cases${typed(": $Cases<$Node, $Result>")})${typed(": $Result")}`,
      body: "$matchNode(node, cases)",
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
