// Counts the parses in a forest. A piece of text has a subforest for each state that it can begin
// in, and those are mostly alike. Long numbers are slow, so each distinct sum is worked out once.
//
// A forest's count is the sum, over its options, of the product of the two halves. So `n+n+n+n`
// has 1×2 + 1×1 + 2×1 = 5 parses, for the three places at which the outermost "+" can stand.
import { evaluateForest, type Forest } from "./forest.js";

/** A sum of products. Its factors come in pairs, and each is the index of an earlier sum. */
interface Sum {
  readonly factors: readonly number[];
  readonly value: bigint;
}

/** The index of a leaf's sum. */
const ONE = 0;

/** The number of ways to pick a parse from each forest: `Infinity` if one has a cycle. */
export function countParses(forests: readonly Forest[]): bigint | number {
  const counts = forests.map(countIn);
  return counts.includes(undefined) ? Infinity : productOf(counts as bigint[]);
}

/** Multiplies by halves, since a running product of many factors would take quadratic time. */
function productOf(factors: readonly bigint[]): bigint {
  if (factors.length < 2) return factors[0] ?? BigInt(1);
  const half = factors.length >> 1;
  return productOf(factors.slice(0, half)) * productOf(factors.slice(half));
}

function countIn(root: Forest): bigint | undefined {
  const sums: Sum[] = [{ factors: [], value: BigInt(1) }];
  const byHash = new Map<number, number>();

  const total = evaluateForest(root, ({ options }) => {
    if (options.length === 0) return ONE;
    let hash = 0;
    for (const { result } of options) {
      if (result === undefined) return undefined;
      hash = Math.imul(hash + (result as number) + 1, 0x9e3779b1) >>> 2;
    }
    const known = byHash.get(hash);
    if (known !== undefined && haveFactors(options, sums[known]!.factors)) return known;

    const factors = options.map(({ result }) => result as number);
    byHash.set(hash, sums.length);
    return sums.push({ factors, value: addUp(factors, sums) }) - 1;
  });
  return total === undefined ? undefined : sums[total]!.value;
}

function haveFactors(options: readonly Forest[], factors: readonly number[]): boolean {
  if (options.length !== factors.length) return false;
  for (let i = 0; i < options.length; i++) {
    if (options[i]!.result !== factors[i]) return false;
  }
  return true;
}

function addUp(factors: readonly number[], sums: readonly Sum[]): bigint {
  let total = BigInt(0);
  for (let i = 0; i < factors.length; i += 2) {
    total += sums[factors[i]!]!.value * sums[factors[i + 1]!]!.value;
  }
  return total;
}
