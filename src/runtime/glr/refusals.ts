// The errors for a text that takes GLR past a limit. Each names the conflict to blame, and its cure.
import { GLR_MEMORY, GLR_STEPS, RULE_LINES, RULE_SYMBOLS, SYMBOL_NAMES } from "../tables/linked.js";
import { actions, branchesOf, isFork } from "../tables/parse-table.js";
import { printable } from "../text/excerpt.js";
import { type Input, lineAndColumn } from "../text/input.js";
import type { Level } from "./stack-graph.js";

/** The rules that can end before a token. If there is just one, the token can also be shifted. */
export interface Conflict {
  readonly token: number;
  readonly rules: readonly number[];
}

export function conflictIn({ nodes, token }: Level): Conflict | undefined {
  const node = nodes.find(({ state }) => isFork(actions[state + token]!));
  return node && { token, rules: rulesIn(actions[node.state + token]!) };
}

/** The rule that a level reduces along the most edges. */
export function busiestRule({ nodes, token }: Level): number | undefined {
  let busiest: number | undefined;
  let most = -1;
  for (const { state, edges = [] } of nodes) {
    const [rule] = rulesIn(actions[state + token]!);
    if (rule === undefined || edges.length <= most) continue;
    busiest = rule;
    most = edges.length;
  }
  return busiest;
}

function rulesIn(cell: number): number[] {
  const offered = isFork(cell) ? branchesOf(cell) : [cell];
  return offered.map((action) => ~action).filter((rule) => rule > 0);
}

export function tooMuchWork(
  input: Input,
  offset: number,
  rule: number,
  conflict: Conflict | undefined,
): RangeError {
  const reason = `${ruleOnLine(rule)} of the grammar has too many readings to follow in ${GLR_STEPS} steps`;
  return refusal("glrSteps", input, offset, reason, conflict);
}

export function tooLarge(input: Input, offset: number, conflict: Conflict | undefined): RangeError {
  const reason = `the stacks and readings of the text take more than ${GLR_MEMORY} MB`;
  return refusal("glrMemory", input, offset, reason, conflict);
}

function refusal(
  limit: string,
  input: Input,
  offset: number,
  reason: string,
  conflict: Conflict | undefined,
): RangeError {
  const { line, column } = lineAndColumn(input, offset);
  const place = `${input.file === undefined ? "" : `${input.file}:`}${line}:${column}`;
  const raise = `raise the limit with --limit ${limit}=N, or in the option \`limits\``;
  const advice = conflict
    ? [`  note: ${describeConflict(conflict)}`, `  help: ${cureOf(conflict)}; otherwise, ${raise}`]
    : [`  help: ${raise}`];
  const lines = [`${place}: from here on, ${reason}`, ...advice];
  const error = new RangeError(lines.map(printable).join("\n"));
  return Object.assign(error, { limit, offset, line, column });
}

function describeConflict({ token, rules }: Conflict): string {
  const [first, second] = rules.map(ruleOnLine);
  const choice = second ? `both ${first} and ${second} can end` : `${first} can end or not`;
  return `the conflict is that ${choice} before ${SYMBOL_NAMES[token]}`;
}

function cureOf({ token, rules }: Conflict): string {
  const cure =
    rules.length > 1
      ? "change the rules so that the choice comes later"
      : `settle it by precedence, or end that alternative with !${SYMBOL_NAMES[token]}`;
  return `${cure} (\`lalrus check\` looks for a fix)`;
}

function ruleOnLine(rule: number): string {
  return `${SYMBOL_NAMES[RULE_SYMBOLS[rule]!] || "the rule"} on line ${RULE_LINES[rule]}`;
}
