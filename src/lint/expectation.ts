// Whether a grammar has just the conflicts that its `%expect` announces.
import { countDistinctConflicts, isMeant, withTheirLists } from "../automaton/conflicts.js";
import { SHIFT } from "../automaton/precedence.js";
import type { Tables } from "../automaton/tables.js";
import { getOrAdd, sumBy } from "../base/collections.js";
import type { Problems } from "../base/diagnostic.js";
import type { Span } from "../base/source.js";
import { counted } from "../base/words.js";
import type { RuleId } from "../grammar/ids.js";

export const EXPECT_MISMATCH = "expect-mismatch";

/** Warns of each count that is wrong. */
export function areConflictsExpected(tables: Tables, problems: Problems): boolean {
  const { expectation, rules } = tables.grammar;
  const matches = (span: Span, noun: string, expected: number, found: number): boolean => {
    const message = `expected ${counted(expected, noun)}, but found ${found}`;
    if (expected !== found) problems.warn(EXPECT_MISMATCH, span, message);
    return expected === found;
  };

  rules.forEach(({ alternative: { expected, span } }, rule) => {
    if (!expected) return;
    const own = tables.conflicts.filter(({ actions }) => actions.includes(rule));
    const shifts = own.filter(({ actions }) => actions[0] === SHIFT).length;
    const reductions = sumBy(own, ({ actions }) => actions.length - 1) - shifts;
    matches(span, "shift/reduce conflict", expected.shiftReduce ?? shifts, shifts);
    matches(span, "reduce/reduce conflict", expected.reduceReduce ?? reductions, reductions);
  });

  warnOfIdleExpects(tables, problems);
  if (!expectation) return tables.conflicts.every((cell) => isMeant(tables.grammar, cell.actions));
  const { span, shiftReduce = 0, reduceReduce = 0 } = expectation;
  if (expectation.pairs !== undefined) {
    const found = countDistinctConflicts(tables);
    // A grammar cannot take an inherited count back, though it may settle or drop those conflicts.
    if (expectation.inherited === expectation.pairs && found < expectation.pairs) return true;
    return matches(span, "conflict", expectation.pairs, found);
  }
  return [
    matches(span, "shift/reduce conflict", shiftReduce, tables.shiftReduce),
    matches(span, "reduce/reduce conflict", reduceReduce, tables.reduceReduce),
  ].every(Boolean);
}

/** An `%expect` in a template is idle only if it is so in every instance. */
function warnOfIdleExpects({ grammar, conflicts }: Tables, problems: Problems): void {
  const marked = new Map<Span, RuleId[]>();
  grammar.rules.forEach(({ isExpected, alternative: { expectSpans = [] } }, rule) => {
    for (const span of isExpected ? expectSpans : []) getOrAdd(marked, span, () => []).push(rule);
  });
  const inConflict = new Set(conflicts.flatMap((cell) => cell.actions));
  for (const [span, rules] of marked) {
    // Another file may serve other grammars too.
    if (span.file !== grammar.file) continue;
    if ([...withTheirLists(grammar, rules)].some((rule) => inConflict.has(rule))) continue;
    problems.warn("useless-expect", span, "this alternative ends in no conflict", {
      help: "remove the %expect, or put it on the alternative that can end where another goes on",
    });
  }
}
