// Names the tokens that could have come as a person would: by the label of the rule that they
// begin, or as "an operator". What ends the construct comes first, since that is most often missing.
//
// Why a token can come shows in the state after the last symbol that has any text, once the token
// has caused its reductions. The emitter has worked out the summaries of each such state.
import type { Branches } from "../glr/fronts.js";
import { isFromStack, type Segment, type StackNode } from "../glr/stack-graph.js";
import { decode, END_OF_INPUT, FEWEST_OPERATORS, OPERATORS } from "../tables/encoding.js";
import { SUMMARY_DATA, SUMMARY_NAMES } from "../tables/linked.js";
import { parseTable } from "../tables/parse-table.js";
import { labelsOf, type Prospect } from "./expected.js";

/** A number in `SUMMARY_NAMES`, and the tokens that it stands for in some state. */
interface Summary {
  readonly id: number;
  readonly tokens: readonly number[];
}

const unpacked: { summaries?: readonly (readonly Summary[])[] } = {};

function summariesByState(): readonly (readonly Summary[])[] {
  if (unpacked.summaries) return unpacked.summaries;
  const { number, list, set } = decode(SUMMARY_DATA);
  const sets = list(set);
  const rows = list(() => list(() => ({ id: number(), tokens: sets[number()]! })));
  return (unpacked.summaries = list(() => rows[number()]!));
}

/** The tokens that could have come at `start` in place of `found`, and their names for a message. */
export function summarized(
  prospect: Prospect,
  start: number,
  found: number,
): { tokens: number[]; names: string[] } {
  const listed = new Set([END_OF_INPUT]);
  const covered = SUMMARY_NAMES.map(() => new Set<number>());
  const tokens = prospect.nextTokens(start, (token, branches) => {
    for (const { state } of nodesAfterText(branches)) {
      const summaries = summariesByState()[state / parseTable.width]!;
      const fitting = summaries.filter((summary) => summary.tokens.includes(token));
      if (fitting.length === 0) listed.add(token);
      for (const { id } of fitting) covered[id]!.add(token);
    }
  });
  const replacedBy = (id: number): number[] => [...covered[id]!].filter((one) => !listed.has(one));
  const operators = replacedBy(OPERATORS);
  // A few are quickly read, and words alone, such as SQL's "join", are not what one calls operators.
  const areAllWords = labelsOf(operators).every((name) => /^"\p{L}/u.test(name));
  if (operators.length < FEWEST_OPERATORS || areAllWords) {
    for (const token of operators) listed.add(token);
  }

  const isEnding = (name: string): number => Number(/^"([)\]},;]|end)"|\bend of/.test(name));
  const names = labelsOf(tokens.filter((token) => listed.has(token)));
  const labels = SUMMARY_NAMES.filter((_, id) => id !== OPERATORS && replacedBy(id).length > 0);
  if (replacedBy(OPERATORS).length > 0) {
    labels.push(isOperator(found) ? "another operator" : SUMMARY_NAMES[OPERATORS]!);
  }
  if (labels.length > 0) names.sort((a, b) => isEnding(b) - isEnding(a));
  return { tokens, names: [...new Set([...names, ...labels])] };
}

function isOperator(token: number): boolean {
  return summariesByState().some((summaries) => {
    return summaries.some(({ id, tokens }) => id === OPERATORS && tokens.includes(token));
  });
}

/** The nodes below the token that has just been shifted, and below the empty rules before it. */
function nodesAfterText({ fronts }: Branches): StackNode[] {
  const isEmptyRule = (edge: Segment): boolean =>
    edge.options.length > 0 && !isFromStack(edge) && edge.below.level === edge.level;
  const shifts = fronts.flatMap(({ heads }) => heads.flatMap((head) => head.edges!));
  const nodes = new Set(shifts.map((edge) => edge.below));
  for (const { edges = [] } of nodes) {
    for (const edge of edges.filter(isEmptyRule)) nodes.add(edge.below);
  }
  return [...nodes].filter(({ edges = [] }) => edges.length === 0 || !edges.every(isEmptyRule));
}
