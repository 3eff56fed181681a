// What the driver makes of the symbols that it reads: values, a concrete tree, or nothing.
import type { TokenListener } from "../scan/comments.js";
import type { Parser } from "./parser.js";

/** Gives the value for slot `at`, from the slots from there up. The last token ends at `end`. */
export type ValueMaker = (key: number, parser: Parser, at: number, end: number) => unknown;

export interface Semantics {
  /** The key is a token. `ACTIONS` gives `null` for plain text: a rule that wants it slices it. */
  readonly shift: ValueMaker;
  /** The key is a rule. */
  readonly reduce: ValueMaker;
  /** In the slots above this one, a rule that only hands a value on need not be reported. */
  skipsUnitRulesAbove: number;
}

/** Higher than any stack, and still a small integer to the engine. */
export const NO_SLOT = 0x3fff_ffff;

/** The grammar's own actions. */
export declare const ACTIONS: Semantics;

export const NO_SEMANTICS: Semantics = {
  shift: () => null,
  reduce: () => null,
  skipsUnitRulesAbove: 0,
};

export function withListener(semantics: Semantics, onToken: TokenListener | undefined): Semantics {
  if (!onToken) return semantics;
  const shift: ValueMaker = (token, parser, at, end) => {
    onToken(parser.stack.starts[at]!, end);
    return semantics.shift(token, parser, at, end);
  };
  return { ...semantics, shift };
}

/** Most lists are short, and an engine makes room for 16 more items at the first `push`. */
export function append(list: unknown, item: unknown): unknown {
  const items = list as unknown[];
  if (items.length === 1) return [items[0], item];
  if (items.length === 2) return [items[0], items[1], item];
  items.push(item);
  return items;
}
