// Actions on a repaired text. They must not stop the parse, and must show what was made up.
import { insertedName } from "./edits.js";
import { ERROR_TOKEN } from "./encoding.js";
import { ParseError } from "./parse-error.js";
import type { Run, Semantics } from "./run.js";
import { ruleLengths } from "./tables.js";

export interface Scars {
  /** The tokens that were inserted at each offset, and how many of them have been shifted. */
  readonly inserted: Map<number, { readonly names: string[]; shifted: number }>;
  /** The innermost node around each inserted token. */
  readonly repaired: Set<object>;
  onFailure(error: ParseError): void;
}

/** An action that fails gives `undefined`. It is to blame only if its text is whole. */
export function lenient({ shift, reduce, skipsUnitRules }: Semantics, scars: Scars): Semantics {
  /** The slots whose values lack something, and of those the ones that no node has taken in yet. */
  const damaged: number[] = [];
  const unclaimed: number[] = [];
  const takeFrom = (slots: number[], at: number): boolean => {
    const count = slots.length;
    while (slots.length > 0 && slots[slots.length - 1]! >= at) slots.pop();
    return slots.length < count;
  };
  const guarded = (
    action: Semantics["shift"],
    key: number,
    run: Run,
    at: number,
    end: number,
    isDamaged: boolean,
  ): unknown => {
    let value: unknown;
    try {
      value = action(key, run, at, end);
    } catch (error) {
      if (!isDamaged && !(error instanceof ParseError)) throw error;
      if (!isDamaged) scars.onFailure(error as ParseError);
      isDamaged = true;
    }
    if (isDamaged) damaged.push(at);
    return value;
  };

  return {
    skipsUnitRules,

    shift(token, run, at, end) {
      takeFrom(damaged, at);
      takeFrom(unclaimed, at);
      const pending = scars.inserted.get(end);
      const mayBeInserted = run.starts[at] === end || token === ERROR_TOKEN;
      const isInserted = mayBeInserted && pending?.names[pending.shifted] === insertedName(token);
      if (isInserted) {
        pending!.shifted++;
        unclaimed.push(at);
      }
      return guarded(shift, token, run, at, end, isInserted);
    },

    reduce(rule, run, at, end) {
      const value = guarded(reduce, rule, run, at, end, takeFrom(damaged, at));
      if (!takeFrom(unclaimed, at)) return value;
      const isNode = typeof value === "object" && value !== null && "start" in value;
      const isNew = isNode && !run.values.slice(at, at + ruleLengths[rule]!).includes(value);
      if (isNew) scars.repaired.add(value);
      else unclaimed.push(at);
      return value;
    },
  };
}
