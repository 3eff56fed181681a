// Runs the actions for a repaired text. They must not stop the parse, and must show what was made up.
import type { Forest } from "../glr/forest.js";
import { isFromStack, isSegment, type Segment } from "../glr/stack-graph.js";
import { reduceBy } from "../lr/driver.js";
import type { Parser } from "../lr/parser.js";
import type { Semantics, ValueMaker } from "../lr/semantics.js";
import { ACCEPT, ERROR_TOKEN } from "../tables/encoding.js";
import { ruleLengths } from "../tables/parse-table.js";
import { ParseError } from "../text/parse-error.js";
import { insertedName } from "./edits.js";

export interface InsertedTokens {
  /** Those at each offset, and how many of them have been shifted. */
  readonly byOffset: Map<number, { readonly names: string[]; shifted: number }>;
  /** The innermost node around each. */
  readonly repaired: Set<object>;
}

/** An action that fails gives `undefined`. That is reported only if its text had no repair. */
export function tolerantActions(
  { shift, reduce, skipsUnitRulesAbove }: Semantics,
  inserted: InsertedTokens,
  onFailure: (error: ParseError) => void,
): Semantics {
  /** The slots whose values lack something, and of those the ones that no node has taken in yet. */
  const damaged: number[] = [];
  const unclaimed: number[] = [];
  const takeFrom = (slots: number[], at: number): boolean => {
    const count = slots.length;
    while (slots.length > 0 && slots[slots.length - 1]! >= at) slots.pop();
    return slots.length < count;
  };
  const tolerate = (
    action: ValueMaker,
    key: number,
    parser: Parser,
    at: number,
    end: number,
    isDamaged: boolean,
  ): unknown => {
    let value: unknown;
    try {
      value = action(key, parser, at, end);
    } catch (error) {
      if (!isDamaged && !(error instanceof ParseError)) throw error;
      if (!isDamaged) onFailure(error as ParseError);
      isDamaged = true;
    }
    if (isDamaged) damaged.push(at);
    return value;
  };

  return {
    skipsUnitRulesAbove,

    shift(token, parser, at, end) {
      takeFrom(damaged, at);
      takeFrom(unclaimed, at);
      const pending = inserted.byOffset.get(end);
      const mayBeInserted = parser.stack.starts[at] === end || token === ERROR_TOKEN;
      const isInserted = mayBeInserted && pending?.names[pending.shifted] === insertedName(token);
      if (isInserted) {
        pending!.shifted++;
        unclaimed.push(at);
      }
      return tolerate(shift, token, parser, at, end, isInserted);
    },

    reduce(rule, parser, at, end) {
      const value = tolerate(reduce, rule, parser, at, end, takeFrom(damaged, at));
      if (!takeFrom(unclaimed, at)) return value;
      const isNode = typeof value === "object" && value !== null && "start" in value;
      const isNew =
        isNode && !parser.stack.values.slice(at, at + ruleLengths[rule]!).includes(value);
      if (isNew) inserted.repaired.add(value);
      else unclaimed.push(at);
      return value;
    },
  };
}

/**
 * Takes the driver through the first reading of a stretch that recovery has parsed. The leaves of
 * its forest, from left to right, are the shifts and the reductions.
 */
export function replay(parser: Parser, root: Forest, semantics: Semantics): void {
  const { stack, scanner } = parser;
  let isFirst = true;
  const pending = [root];
  for (let forest; (forest = pending.pop());) {
    const { options } = forest;
    if (options.length > 0) pending.push(options[1]!, options[0]!);
    if (!isSegment(forest) || (options.length > 0 && !isFromStack(forest))) continue;

    // Recovery may have dropped the top of the driver's stack, and the forest shows what is left.
    if (isFirst) stack.top = forest.below.slot;
    isFirst = false;
    if (isFromStack(forest)) {
      stack.top++;
      continue;
    }
    scanner.state = forest.level.scannerState;
    if (forest.rule >= 0) reduceBy(parser, forest.rule, forest.level.start, semantics);
    else if (forest.key !== ACCEPT) replayShift(parser, forest, semantics);
  }
}

function replayShift(parser: Parser, { key, level }: Segment, { shift }: Semantics): void {
  const { stack } = parser;
  const top = ++stack.top;
  stack.states[top] = key;
  stack.starts[top] = level.start;
  stack.ends[top] = level.end;
  stack.values[top] = shift(level.token, parser, top, level.end);
}
