// Bounds the work of GLR on one stretch of competing readings, which could else grow as the cube
// of its length, or exponentially if effects keep the stacks apart.
//
// Steps are counted, and each token that is read takes some off again. So work that keeps in
// proportion to the text is never refused, but a long quiet stretch saves nothing up for a blow-up.
import { GLR_STEPS, HAS_FORKS, RULE_LINES, RULE_SYMBOLS, SYMBOL_NAMES } from "../tables/linked.js";
import { actions, branchesOf, isFork } from "../tables/parse-table.js";
import { printable } from "../text/excerpt.js";
import { type Input, lineAndColumn } from "../text/input.js";
import type { Level } from "./stack-graph.js";

/** This many tokens, however long, take the count from the limit back to zero. */
const TOKENS_TO_CLEAR = 5_000;
/** One level counts for at most this share of the limit: it may end a long right-recursive list. */
const LARGEST_SHARE = 0.25;

export interface Budget {
  /** Where the stretch begins, and how far it has been read. */
  readonly start: number;
  position: number;
  steps: number;
}

/** Tables without forks need none. */
export function newBudget(start: number): Budget | undefined {
  return HAS_FORKS ? { start, position: start, steps: 0 } : undefined;
}

/** Counts the steps of a level. Throws a `RangeError` past the limit. */
export function charge(budget: Budget, input: Input, level: Level, steps: number): void {
  if (level.position > budget.position) {
    budget.steps = Math.max(0, budget.steps - GLR_STEPS / TOKENS_TO_CLEAR);
    budget.position = level.position;
  }
  budget.steps += Math.min(steps, LARGEST_SHARE * GLR_STEPS);
  if (budget.steps <= GLR_STEPS) return;
  // If this level only shifts, a reduction will soon come to take the blame.
  const rule = busiestRule(level);
  if (rule !== undefined) throw tooMuchWork(input, budget.start, rule);
}

/** The rule that a level reduces along the most edges. */
function busiestRule({ nodes, token }: Level): number | undefined {
  let busiest: number | undefined;
  let most = -1;
  for (const { state, edges = [] } of nodes) {
    const cell = actions[state + token]!;
    const reduction = (isFork(cell) ? branchesOf(cell) : [cell]).find((action) => ~action > 0);
    if (reduction === undefined || edges.length <= most) continue;
    busiest = ~reduction;
    most = edges.length;
  }
  return busiest;
}

function tooMuchWork(input: Input, offset: number, rule: number): RangeError {
  const { line, column } = lineAndColumn(input, offset);
  const place = `${input.file === undefined ? "" : `${input.file}:`}${line}:${column}`;
  const name = SYMBOL_NAMES[RULE_SYMBOLS[rule]!] || "the rule";
  const culprit = `${name} on line ${RULE_LINES[rule]} of the grammar`;
  const lines = [
    `${place}: from here on, ${culprit} has too many readings to follow in ${GLR_STEPS} steps`,
    "  help: settle its conflicts; otherwise, raise the limit with --limit glrSteps=N, or in the option `limits`",
  ];
  const error = new RangeError(lines.map(printable).join("\n"));
  return Object.assign(error, { limit: "glrSteps", offset, line, column });
}
