// Counts the states of the LR(0) automaton without building them. A few rules can have millions,
// as `S = "a" S | "b" S | "a" X X … X` has, and to build the first 500,000 would take a gigabyte.
//
// A kernel is known here only by a hash of 52 bits, and is dropped once its successors are known.
// Two kernels with one hash would make the count too low, so a refusal is always right.
import type { Grammar } from "../grammar/grammar.js";
import { type ItemId, NONE, type SymbolId } from "../grammar/ids.js";
import type { Items } from "./items.js";
import { tooManyStates } from "./size.js";

/** It shares no closures, so it gives up where they are large. The automaton is then quicker. */
const MOST_ITEMS_VISITED = 300_000_000;
/** A `Set` holds no more than 2^24. */
const MOST_STATES = 10_000_000;

/** Throws if it finds more states than the limit allows. */
export function checkStateCount(grammar: Grammar, items: Items): void {
  const { limits, rules, starts } = grammar;
  if (limits.parserStates > MOST_STATES) return;
  const expand = expander(grammar, items);
  let count = starts.length;
  let visited = 0;

  // Breadth first, since the states near the start have the smallest kernels.
  for (let layer = starts.map((_, rule) => [items.firstOf[rule]]); layer.length > 0;) {
    const further: ItemId[][] = [];
    for (let kernel; (kernel = layer.pop());) {
      const before = further.length;
      visited += expand(kernel, further);
      count += further.length - before;
      if (count > limits.parserStates) throw tooManyStates(grammar, rules[items.ruleOf[kernel[0]]]);
      if (visited > MOST_ITEMS_VISITED) return;
    }
    layer = further;
  }
}

/** Adds the new kernels that a kernel leads to. Gives the size of its closure. */
type Expand = (kernel: readonly ItemId[], found: ItemId[][]) => number;

function expander({ rulesOf, symbols }: Grammar, items: Items): Expand {
  const next = Int32Array.from(items.next);
  const firstItems = rulesOf.map((rules) => Int32Array.from(rules, (rule) => items.firstOf[rule]));
  // The hash of a kernel is the sum of those of its items, so their order does not matter.
  const hashes = Float64Array.from(next, (_, item) => hashOf(item));
  const seen = new Set<number>();
  const closure = new Int32Array(next.length);
  /** For each symbol: the last state that awaited it, and the hash and items of the kernel after it. */
  const awaitedIn = new Int32Array(symbols.length);
  const sums = new Float64Array(symbols.length);
  const successors: (ItemId[] | undefined)[] = symbols.map(() => undefined);
  let state = 0;

  return (kernel, found) => {
    state++;
    closure.set(kernel);
    let size = kernel.length;
    const awaited: SymbolId[] = [];
    for (let i = 0; i < size; i++) {
      const symbol = next[closure[i]];
      if (symbol === NONE) continue;
      if (awaitedIn[symbol] !== state) {
        awaitedIn[symbol] = state;
        sums[symbol] = 0;
        awaited.push(symbol);
        for (const item of firstItems[symbol]) closure[size++] = item;
      }
      const sum = sums[symbol] + hashes[closure[i]];
      sums[symbol] = sum < HASHES ? sum : sum - HASHES;
    }

    const known = seen.size;
    for (const symbol of awaited) {
      const successor = seen.has(sums[symbol]) ? undefined : [];
      successors[symbol] = successor;
      if (!successor) continue;
      seen.add(sums[symbol]);
      found.push(successor);
    }
    for (let i = 0; i < size && seen.size > known; i++) {
      const item = closure[i];
      if (next[item] !== NONE) successors[next[item]]?.push(item + 1);
    }
    return size;
  };
}

const HASHES = 2 ** 52;

function hashOf(item: ItemId): number {
  return mixed(2 * item + 1) * 2 ** 20 + (mixed(2 * item + 2) >>> 12);
}

function mixed(value: number): number {
  for (let round = 0; round < 3; round++) value = Math.imul(value ^ (value >>> 15), 0x9e3779b1);
  return value >>> 0;
}
