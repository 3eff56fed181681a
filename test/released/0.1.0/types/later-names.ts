// A grammar's own names keep their meaning, whatever later releases export.
import * as code from "../grammars/later-exports.js";
import type * as declaredCode from "../grammars/later-exports.declared.js";
import "../grammars/later-helpers.js";
import "../grammars/later-locals.js";
import type * as declared from "../grammars/later-rules.declared.js";
import * as rules from "../grammars/later-rules.js";
import type * as types from "../grammars/later-types.js";

export const texts: string[] = [code.stream(), code.parsePrefix(), code.open, code.format("")];
export const options: [code.StreamOptions, declaredCode.Prefix] = [{ own: true }, "own"];

const span = { start: 0, end: 0 };
const stream: rules.Stream = { type: "Stream", ...span, each: "a" };
const prefix: declared.Prefix = { type: "Prefix", ...span, value: "a" };
const chunks: rules.Chunks & declared.Chunks = ["a"];
const nodes: declared.SyntaxNode[] = [
  stream satisfies rules.stream & declared.stream,
  { type: "PrefixOptions", ...span, from: "a", incomplete: prefix } satisfies rules.parsePrefix,
  { type: "Edit", ...span, edit: "a" } satisfies rules.open,
  { type: "PrintError", ...span } satisfies rules.print & rules.PrintError,
  { type: "Hole", ...span } satisfies rules.format & rules.Hole,
  { type: "StreamOptions", ...span, dynamic: chunks[0] } satisfies rules.StreamOptions,
];
export const documents: rules.Document[] = [nodes, rules.parse("")];

export const newer: [types.Reader, types.ParsedPrefix, types.RuleValues] = ["1", "2", "3"];
export const standard: [types.AsyncIterable, types.AsyncGenerator] = ["4", "5"];
export const common: [types.Iterable, types.Promise, types.Symbol] = ["6", "7", "8"];
