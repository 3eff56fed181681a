// Bounds the work of GLR on one stretch of competing readings, which could else grow as the cube
// of its length, or exponentially if effects keep the stacks apart.
//
// The meter counts steps, and each token that is read takes some off again. So work that keeps in
// proportion to the text is never refused, and a long quiet run is no licence for a blow-up.
import { GLR_STEPS, RULE_COUNT, RULE_LINES, RULE_SYMBOLS, SYMBOL_NAMES } from "./linked.js";
import { lineAndColumn, printable } from "./parse-error.js";
import type { Run } from "./run.js";
import type { Level } from "./stack-graph.js";
import { actions, parserTables } from "./tables.js";

/** So many tokens take a meter from the limit back to zero. Their length costs no steps. */
const TOKENS_TO_CLEAR = 5_000;
/** One token may end a right-recursive list of any length, so no level alone passes the limit. */
const LARGEST_SHARE = 0.25;

export interface Meter {
  /** Where the stretch begins, and how far it has been read. */
  readonly start: number;
  position: number;
  steps: number;
}

export function newMeter(start: number): Meter {
  return { start, position: start, steps: 0 };
}

/** Counts the steps of a level. Throws a `RangeError` past the limit. */
export function charge(run: Run, meter: Meter, level: Level, steps: number): void {
  if (level.position > meter.position) {
    meter.steps = Math.max(0, meter.steps - GLR_STEPS / TOKENS_TO_CLEAR);
    meter.position = level.position;
  }
  meter.steps += Math.min(steps, LARGEST_SHARE * GLR_STEPS);
  if (meter.steps <= GLR_STEPS) return;
  // If this level only shifts, a reduction will soon come to take the blame.
  const rule = busiestRule(level);
  if (rule !== undefined) throw tooMuchWork(run, meter.start, rule);
}

/** The rule that a level reduces along the most edges. */
function busiestRule({ nodes, token }: Level): number | undefined {
  let busiest: number | undefined;
  let most = -1;
  for (const { state, edges = [] } of nodes) {
    const entry = actions[state + token]!;
    const cell = ~entry >= RULE_COUNT ? parserTables.forks[~entry - RULE_COUNT]! : [entry];
    const reduction = cell.find((action) => ~action > 0);
    if (reduction === undefined || edges.length <= most) continue;
    busiest = ~reduction;
    most = edges.length;
  }
  return busiest;
}

function tooMuchWork(run: Run, offset: number, rule: number): RangeError {
  const { line, column } = lineAndColumn(run, offset);
  const place = `${run.file === undefined ? "" : `${run.file}:`}${line}:${column}`;
  const name = SYMBOL_NAMES[RULE_SYMBOLS[rule]!] || "the rule";
  const culprit = `${name} on line ${RULE_LINES[rule]} of the grammar`;
  const lines = [
    `${place}: from here on, ${culprit} has too many readings to follow in ${GLR_STEPS} steps`,
    "  help: settle its conflicts; otherwise, raise the limit with --limit glrSteps=N, or in the option `limits`",
  ];
  const error = new RangeError(lines.map(printable).join("\n"));
  return Object.assign(error, { limit: "glrSteps", offset, line, column });
}
