// How a grammar reads a text, in terms that do not depend on its tables: named brackets.
import { uniqueBy } from "../base/collections.js";
import { reachable } from "../base/digraph.js";
import type { Grammar } from "../grammar/grammar.js";
import { subvaluesOf, type Value } from "../grammar/value.js";
import { inPostorder, type ParseTree, preferred, treesOf } from "./forest.js";
import type { Interpreter, Outcome } from "./interpreter.js";

/** What `parse` would find: up to so many of the trees that preferences leave. */
export type Readings =
  | { readonly kind: "accepted"; readonly trees: readonly ParseTree[] }
  | Exclude<Outcome, { kind: "accepted" }>;

/** Reads a text from the start rule with the index `initial`. */
export type Reader = (text: string, initial: number, most: number) => Readings;

/** A rule or a token, and the text that it covers. */
export interface Bracket {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly isToken: boolean;
}

export function readerOn(interpreter: Interpreter): Reader {
  return (text, initial, most) => {
    const outcome = interpreter.parse(text, initial);
    if (outcome.kind !== "accepted") return outcome;
    const forest = preferred(interpreter.built.tables.grammar, outcome.forest);
    return forest ? { kind: "accepted", trees: treesOf(forest, most) } : { kind: "unknown" };
  };
}

/**
 * The nodes that `parseTree` has, inner ones first. With `withTypes`, also the nodes of the value,
 * by the name after their `->`.
 */
export function bracketsOf(grammar: Grammar, tree: ParseTree, withTypes = false): Bracket[] {
  return inPostorder(tree).flatMap((node) => {
    const { start, end } = node;
    const { kind, name } = grammar.symbols[node.symbol];
    const isToken = kind === "terminal";
    const types = withTypes && !isToken ? typedBrackets(grammar, node) : [];
    return isToken || kind === "rule" ? [...types, { name, start, end, isToken }] : types;
  });
}

function typedBrackets({ rules }: Grammar, node: ParseTree): Bracket[] {
  const { alternative, choices, positions } = rules[node.rule];
  const taken = (value: Value): readonly Value[] => {
    if (value.kind !== "choice") return subvaluesOf(value);
    return choices.has(value.choice) ? [value.branches[choices.get(value.choice)!]] : [];
  };
  return [...reachable([alternative.value], taken)].reverse().flatMap((value) => {
    if (value.kind !== "node" || value.name === alternative.owner.name) return [];
    const isInside = (index: number): boolean =>
      value === alternative.value ||
      (positions[index] >= value.from && positions[index] < value.to);
    const parts = node.children.filter(
      (child, index) => isInside(index) && child.start < child.end,
    );
    const [start, end] = [parts.at(0)?.start ?? node.end, parts.at(-1)?.end ?? node.end];
    return [{ name: value.name, start, end, isToken: false }];
  });
}

/**
 * The text once for each reading, with brackets around what only that one groups: `[1 + 2] * 3` and
 * `1 + [2 * 3]`. Where that does not tell them apart, the brackets get names.
 */
export function contrasted(text: string, readings: readonly (readonly Bracket[])[]): string[] {
  const spanOf = ({ start, end }: Bracket): string => `${start} ${end}`;
  const namedSpanOf = (bracket: Bracket): string => `${spanOf(bracket)} ${bracket.name}`;
  const plain = distinctive(readings, spanOf).map((own) => uniqueBy(own, spanOf));
  const isClear = plain.every((own) => own.length > 0 && own.every((one) => one.start < one.end));
  if (isClear) return plain.map((own) => bracketed(text, own, false));
  return distinctive(readings, namedSpanOf).map((own) => bracketed(text, own, true));
}

/** For each reading, the brackets that some other lacks. */
export function distinctive(
  readings: readonly (readonly Bracket[])[],
  keyOf: (bracket: Bracket) => string,
): Bracket[][] {
  const keys = readings.map((brackets) => new Set(brackets.map(keyOf)));
  return readings.map((own) => own.filter((one) => keys.some((other) => !other.has(keyOf(one)))));
}

/** The brackets must nest, with inner ones first among those that cover the same text. */
export function bracketed(text: string, brackets: readonly Bracket[], withNames: boolean): string {
  const [open, close] = /[[\]]/.test(text) ? "⟦⟧" : "[]";
  const outerFirst = brackets.toReversed().sort((a, b) => a.start - b.start || b.end - a.end);
  const ends: number[] = [];
  let result = "";
  let copied = 0;
  const copyTo = (offset: number): void => {
    result += text.slice(copied, offset);
    copied = Math.max(copied, offset);
  };
  const closeUpTo = (offset: number): void => {
    while (ends.length > 0 && ends[ends.length - 1] <= offset) {
      copyTo(ends.pop()!);
      result += close;
    }
  };
  for (const { name, start, end } of outerFirst) {
    closeUpTo(start);
    copyTo(start);
    result += withNames ? `${open}${name}: ` : open;
    ends.push(end);
  }
  closeUpTo(Infinity);
  copyTo(text.length);
  return result;
}
