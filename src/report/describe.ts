// Turns the generator's own data, with its ids and spans, into the report's.
import { countDistinctConflicts } from "../automaton/conflicts.js";
import { SHIFT } from "../automaton/precedence.js";
import type { Tables } from "../automaton/tables.js";
import { minBy } from "../base/collections.js";
import type { Note, Problem } from "../base/diagnostic.js";
import type { MarkerPreemptions } from "../certify/markers.js";
import type { Finding } from "../explain/prove/verdicts.js";
import type { Tree } from "../explain/search/derivation.js";
import { textsOf } from "../explain/search/sentences.js";
import { type Grammar, nameOf, showRule } from "../grammar/grammar.js";
import type { SymbolId } from "../grammar/ids.js";
import { show } from "../read/native/syntax.js";
import type { Sampler } from "../scanner/samples.js";
import type {
  Action,
  Conflict,
  Counts,
  Derivation,
  Diagnostic,
  Fix,
  Label,
  Marker,
  Report,
} from "./report.js";
import { itemOf } from "./titles.js";

export function describeLabel({ span, message }: Note): Label {
  const { file, start, end } = span;
  const { line, column } = file.position(start);
  return { message, file: file.name, line, column, start, end, source: file.lineText(line) };
}

export function describeProblem(problem: Problem): Diagnostic {
  const { severity, code, notes = [], example, input, help } = problem;
  return {
    severity,
    code,
    ...describeLabel(problem),
    notes: notes.map(describeLabel),
    ...(example && { example }),
    ...(input !== undefined && { input }),
    ...(help && { help }),
  };
}

/** The help does not repeat a fix. It keeps its advice where that has failed the trial. */
export function describeWithFixes(problem: Problem, fixes: Fix[]): Diagnostic {
  const { help, helpBesideFix = help, remedies = [] } = problem;
  if (fixes.length === 0) return describeProblem(problem);
  const isRepeated = fixes.some(({ title }) => title === remedies.at(0)?.title);
  return { ...describeProblem({ ...problem, help: isRepeated ? helpBesideFix : help }), fixes };
}

export function describeSettings({ lr, conflicts, rules, jison }: Grammar): Report["tables"] {
  const hasPreferences = rules.some(({ preference }) => preference !== 0);
  return { lr, conflicts, hasPreferences, ...(jison && { isJison: true }) };
}

export function describeCounts(tables?: Tables): Counts {
  const { rules = [], terminals = [], symbols = [], expectation } = tables?.grammar ?? {};
  // Bison has one state more, in which it picks among several start symbols.
  const picksStart = tables?.grammar.notation === "yacc" && tables.grammar.starts.length > 1;
  return {
    rules: rules.length,
    terminals: terminals.length,
    nonterminals: symbols.length - terminals.length,
    states: (tables?.states.length ?? 0) + Number(picksStart),
    shiftReduce: tables?.shiftReduce ?? 0,
    reduceReduce: tables?.reduceReduce ?? 0,
    cells: tables?.conflicts.length ?? 0,
    distinct: tables ? countDistinctConflicts(tables) : 0,
    ...(expectation?.inherited ? { inherited: expectation.inherited } : {}),
  };
}

export function describeMarker({
  marker,
  rule,
  preempted,
  preemptsSkips,
}: MarkerPreemptions): Marker {
  const names = preempted.map(({ name }) => name).sort();
  return {
    token: marker.name,
    pattern: marker.pattern ? show(marker.pattern) : marker.name,
    rule: rule.name,
    takenFrom: preemptsSkips ? [...names, "%skip"] : names,
  };
}

export function describeConflict(
  grammar: Grammar,
  sampler: Sampler,
  finding: Finding,
  about: Pick<Conflict, "cause" | "expected" | "preferred" | "isSearched">,
): Conflict {
  const { state, token, verdict, actions, examples, sentence, lookahead, dependsOn = [] } = finding;
  const names = (symbols: readonly SymbolId[]): string[] =>
    symbols.map((one) => nameOf(grammar, one));
  const [first, second] = examples.map(({ leftContext, tree }) => {
    return { context: names(leftContext), tree: derivationsOf(grammar, tree, true)[0] };
  });
  const conflict: Conflict = {
    kind: actions[0] === SHIFT ? "shift/reduce" : "reduce/reduce",
    state,
    token: nameOf(grammar, token),
    verdict: dependsOn.length > 0 ? "undecided" : verdict,
    ...about,
    actions: [describeAction(grammar, finding, 0), describeAction(grammar, finding, 1)],
    examples: [first, second],
  };

  if (sentence) {
    const { at, initial } = sentence;
    const tokens = names(sentence.tokens.map(({ token }) => token));
    conflict.sentence = { tokens, at, start: nameOf(grammar, grammar.starts[initial]) };
    const words = finding.text ?? textsOf(sampler, sentence);
    const before = words?.slice(0, finding.text ? 1 : at).join("");
    if (words) Object.assign(conflict, { text: words.join(""), textAt: before!.length });
  }
  if (dependsOn.length > 0) conflict.dependsOn = names(dependsOn);
  if (finding.isUnreachable) conflict.isUnreachable = true;
  if (finding.deadEnd !== undefined) conflict.deadEnd = finding.deadEnd + 1;
  if (lookahead) {
    const { common, deciding } = lookahead;
    conflict.lookahead = {
      further: common.length,
      common: names(common),
      deciding: [names(deciding[0]), names(deciding[1])],
    };
  }
  return conflict;
}

function describeAction(grammar: Grammar, finding: Finding, index: number): Action {
  const { rule, dot } = itemOf(finding, index);
  const { span } = grammar.rules[rule].alternative;
  const kind = finding.actions[index] === SHIFT ? "shift" : "reduce";
  const file = span.file !== grammar.file && { file: span.file.name };
  return { kind, rule: showRule(grammar, rule, dot), ...file, ...span.file.position(span.start) };
}

/** A tail is no rule of the user's, so its symbols take its place. */
function derivationsOf(grammar: Grammar, tree: Tree, isRoot = false): Derivation[] {
  if ("dot" in tree) return [{ dot: true }];
  const { kind, name } = grammar.symbols[tree.symbol];
  let parts = "children" in tree ? tree.children : undefined;
  if (kind === "tail" && !parts) {
    const rules = grammar.rulesOf[tree.symbol].map((rule) => grammar.rules[rule]);
    parts = minBy(rules, ({ rhs }) => rhs.length)!.rhs.map((symbol) => ({ symbol }));
  }
  const children = parts?.flatMap((part) => derivationsOf(grammar, part));
  if (kind === "tail" && !isRoot) return children!;
  return [children ? { symbol: name, children } : { symbol: name }];
}
