// Every parse of a text. Between forks there is only one way, so the text has one forest for each
// stretch with forks, and a parse is a choice from each.
import { countParses } from "./count.js";
import { drive } from "./drive.js";
import { applyPreferences, decisionsOf, everyCombination, type Forest } from "./forest.js";
import { beginRun, NO_SEMANTICS, type Semantics, type Settings } from "./run.js";
import { outcomeOf } from "./syntax-error.js";
import { type ConcreteNode, TREE_SEMANTICS } from "./tree.js";

/** @public All the parses of a text. */
export interface ParseForest {
  /** A `bigint`, or `Infinity` if the text meets a cycle of the grammar. */
  readonly count: bigint | number;
  /** The concrete trees, each built when it is asked for. */
  trees(): IterableIterator<ConcreteNode>;
}

/** Throws if the text has no parse. `semantics` sees the first one. */
export function forestsOf(text: string, settings: Settings, semantics: Semantics): Forest[] {
  const forests: Forest[] = [];
  const run = beginRun(text, settings);
  run.choose = (forest) => {
    applyPreferences(forest);
    forests.push(forest);
    return decisionsOf(forest, () => 0)!;
  };
  outcomeOf(run, drive(run, semantics));
  return forests;
}

export function allParses(text: string, settings: Settings): ParseForest {
  const forests = forestsOf(text, settings, NO_SEMANTICS);
  const counts = forests.map(countParses);
  const treeBy = (pick: (count: number) => number): ConcreteNode => {
    const run = beginRun(text, settings);
    run.decisions = forests
      .map((forest) => decisionsOf(forest, pick)!)
      .reverse()
      .flat();
    return outcomeOf(run, drive(run, TREE_SEMANTICS)) as ConcreteNode;
  };
  return {
    count: counts.includes(undefined) ? Infinity : productOf(counts as bigint[]),
    trees: () => everyCombination(treeBy),
  };
}

/** Multiplies by halves, since a running product of many factors would take quadratic time. */
function productOf(factors: readonly bigint[]): bigint {
  if (factors.length < 2) return factors[0] ?? BigInt(1);
  const half = factors.length >> 1;
  return productOf(factors.slice(0, half)) * productOf(factors.slice(half));
}
