// Runs the actions for a repaired text. They must not stop the parse, and must show what was edited.
import type { Semantics } from "../lr/semantics.js";
import { ruleLengths } from "../tables/parse-table.js";
import type { Extent } from "../text/input.js";
import { ParseError } from "../text/parse-error.js";
import type { Edit } from "./edits.js";
import type { RepairSemantics } from "./replay.js";

export interface TolerantActions extends RepairSemantics {
  /** The innermost node around each edit. */
  readonly repaired: Set<object>;
  /** The insertions that are part of the parse. A later repair may drop one again. */
  readonly insertions: readonly Edit[];
}

/** A slot whose value lacks something, and the number of insertions before its symbol. */
interface Damage {
  readonly slot: number;
  readonly insertionsBefore: number;
}

/**
 * An action that fails gives `undefined`. That is reported only if no token of its text was made up.
 * `deletions` are in the order of the text.
 */
export function tolerantActions(
  { shift, reduce, skipsUnitRulesAbove }: Semantics,
  deletions: readonly Extent[],
  onFailure: (error: ParseError) => void,
): TolerantActions {
  const repaired = new Set<object>();
  const insertions: Edit[] = [];
  const damaged: Damage[] = [];
  /** What no node has taken in yet: slots with an insertion, and the starts of deletions. */
  const unclaimedSlots: number[] = [];
  const unclaimedDeletions: number[] = [];
  let passedDeletions = 0;
  let nextInsertion: Edit | undefined;

  /** Takes the damage from a slot upward off the list, and gives the lowest. */
  function damageFrom(at: number): Damage | undefined {
    let lowest: Damage | undefined;
    while (damaged.length > 0 && damaged[damaged.length - 1]!.slot >= at) lowest = damaged.pop();
    return lowest;
  }

  /** For an action that has thrown on sound input. Only a `$fail` lets the parse go on. */
  function reportThrow(error: unknown, at: number): void {
    if (!(error instanceof ParseError)) throw error;
    onFailure(error);
    damaged.push({ slot: at, insertionsBefore: insertions.length });
  }

  return {
    repaired,
    insertions,
    skipsUnitRulesAbove,

    onInsertion: (edit) => void (nextInsertion = edit),

    onDrop(top) {
      insertions.length = damageFrom(top + 1)?.insertionsBefore ?? insertions.length;
      takeFrom(unclaimedSlots, top + 1);
    },

    shift(token, parser, at, end) {
      while (passedDeletions < deletions.length && deletions[passedDeletions]!.end <= end) {
        unclaimedDeletions.push(deletions[passedDeletions++]!.start);
      }
      const isInserted = nextInsertion !== undefined;
      if (nextInsertion) {
        damaged.push({ slot: at, insertionsBefore: insertions.push(nextInsertion) - 1 });
        unclaimedSlots.push(at);
        nextInsertion = undefined;
      }
      try {
        return shift(token, parser, at, end);
      } catch (error) {
        if (!isInserted) reportThrow(error, at);
        return undefined;
      }
    },

    reduce(rule, parser, at, end) {
      const damage = damaged.length > 0 ? damageFrom(at) : undefined;
      if (damage) damaged.push({ slot: at, insertionsBefore: damage.insertionsBefore });
      let value: unknown;
      try {
        value = reduce(rule, parser, at, end);
      } catch (error) {
        if (!damage) reportThrow(error, at);
      }
      if (unclaimedSlots.length + unclaimedDeletions.length === 0) return value;
      const { starts, values } = parser.stack;
      const start = starts[at]!;
      const hasInsertion = takeFrom(unclaimedSlots, at);
      const hasDeletion = takeFrom(unclaimedDeletions, start);
      if (!hasInsertion && !hasDeletion) return value;

      const isNode = typeof value === "object" && value !== null && "start" in value;
      if (isNode && !values.slice(at, at + ruleLengths[rule]!).includes(value)) {
        repaired.add(value as object);
      } else {
        if (hasInsertion) unclaimedSlots.push(at);
        if (hasDeletion) unclaimedDeletions.push(start);
      }
      return value;
    },
  };
}

/** Takes all from `least` upward off a sorted list, and tells whether there were any. */
function takeFrom(numbers: number[], least: number): boolean {
  const count = numbers.length;
  while (numbers.length > 0 && numbers[numbers.length - 1]! >= least) numbers.pop();
  return numbers.length < count;
}
