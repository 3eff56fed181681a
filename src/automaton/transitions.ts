// The transitions of a state. A grammar with hundreds of keywords has millions in all.
import { countBelow, indexInSorted } from "../base/collections.js";
import { NONE, type StateId, type SymbolId } from "../grammar/ids.js";

export interface Transitions {
  /** Sorted, so the terminals come first. */
  readonly symbols: Int32Array;
  readonly targets: Int32Array;
}

/** Where `symbol` leads, or `NONE`. */
export function targetOf({ symbols, targets }: Transitions, symbol: SymbolId): StateId {
  const index = indexInSorted(symbols, symbol);
  return index < 0 ? NONE : targets[index];
}

/** Adds or replaces a few transitions. The many others are copied in blocks. */
export function overlay(base: Transitions, added: Int32Array, to: ArrayLike<StateId>): Transitions {
  const fresh = added.filter((symbol) => indexInSorted(base.symbols, symbol) < 0);
  const grown = (old: Int32Array): Int32Array => {
    const copy = new Int32Array(old.length + fresh.length);
    copy.set(old);
    return copy;
  };
  const symbols = fresh.length > 0 ? grown(base.symbols) : base.symbols;
  const targets = grown(base.targets);
  for (let i = fresh.length - 1, end = base.symbols.length; i >= 0; i--) {
    const start = countBelow(base.symbols, fresh[i]);
    symbols.copyWithin(start + i + 1, start, end)[start + i] = fresh[i];
    targets.copyWithin(start + i + 1, start, end);
    end = start;
  }
  added.forEach((symbol, i) => (targets[indexInSorted(symbols, symbol)] = to[i]));
  return { symbols, targets };
}
