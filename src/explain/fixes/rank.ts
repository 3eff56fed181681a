// Fixes that pick between shifts and reductions by declaring precedence.
import { SHIFT, type Winner } from "../../automaton/precedence.js";
import { uniqueBy } from "../../base/collections.js";
import { composeEdits } from "../../grammar/edits.js";
import { type Grammar, nameOf } from "../../grammar/grammar.js";
import { END, type SymbolId } from "../../grammar/ids.js";
import { type Build, textScanner } from "../../scanner/scanner.js";
import type { DiagnosedCause } from "../causes/causes.js";
import { granting, type Wish } from "../examples/wishes.js";
import { nameBeside } from "../operators/level-names.js";
import {
  type Clash,
  hidersOf,
  keyOfClash,
  type Operator,
  operatorClashes,
} from "../operators/operators.js";
import type { Decision, Ranking } from "../operators/ranking.js";
import { OperatorTable } from "../operators/table.js";
import { TableIndex } from "../search/table-index.js";
import type { Bench } from "./bench.js";
import { inlining } from "./inline.js";
import type { Family, Proposal } from "./proposal.js";

/** Those of a cause's conflicts in which a shift meets a reduction. The first is the one shown. */
export function clashesOf({ findings }: DiagnosedCause): Clash[] {
  const clashes = findings
    .filter(({ actions, token }) => actions[0] === SHIFT && token !== END)
    .map(({ state, token, actions }) => ({ state, token, rule: actions[1] }));
  return uniqueBy(clashes, keyOfClash);
}

/** The usual table of operators, and then one that reads the cause's example the other way. */
export function* operatorFamilies(bench: Bench, cause: DiagnosedCause): Generator<Family> {
  const { built, lookup } = bench;
  const own = clashesOf(cause);
  const hiders = hidersOf(
    lookup.grammar,
    own.map(({ rule }) => rule),
  );
  const [inline] = hiders.length > 0 ? inlining(lookup.grammar, hiders) : [];
  const inlined = inline && bench.rebuild(inline.edits);
  if (inlined) return yield [uncovered(bench, hiders, inline, inlined)];

  // A cell with three actions has a clash that no finding shows.
  const cells = new Set(cause.findings.map(({ state, token }) => `${state} ${token}`));
  const others = operatorClashes(lookup).filter((one) => cells.has(`${one.state} ${one.token}`));
  const clashes = uniqueBy([...own, ...others], keyOfClash);
  const table = new OperatorTable(built, lookup, clashes, false, bench.builder);
  const wished = granting(table.declared, bench.wishes());
  const operators = operatorsToRank(table, wished.decisions);
  const usual = wished.ranking.complete(clashes);
  yield [ranked(table, usual, operators, own[0])];

  const other = table.declared.copy();
  const winner = usual.winnerOf(own[0]) === "shift" ? "reduce" : "shift";
  if (!other.decideAll([...wished.decisions, { ...own[0], winner }])) return;
  yield [ranked(table, other.complete(clashes), operators, own[0])];
}

/** Examples lead to a table, but not to a guess about an unknown operator that they do not mention. */
function operatorsToRank(table: OperatorTable, wished: readonly Decision[]): readonly Operator[] {
  if (wished.length === 0) return table.operators;
  return table.operators.filter(({ usual, declared, rules, tokens }) => {
    const isMentioned = wished.some(
      (one) => rules.includes(one.rule) || tokens.includes(one.token),
    );
    return usual.isKnown || declared || isMentioned;
  });
}

function ranked(
  table: OperatorTable,
  ranking: Ranking,
  operators: readonly Operator[],
  shown: Clash | undefined,
  nameFor?: (operator: Operator) => string,
): Proposal {
  const { edits, ...declarations } = table.declare(ranking, operators, nameFor);
  const clashes = table.clashesAmong(operators);
  const winner = shown && clashes.includes(shown) ? ranking.winnerOf(shown) : undefined;
  return {
    change: { kind: "declare-precedence", ...declarations },
    edits,
    keepsRules: true,
    ranksOperators: true,
    needsChoice: true,
    reading: winner && { shift: 1, reduce: 2, error: undefined }[winner],
    isPartial: operators.length < table.operators.length,
    decisions: () => (clashes.length > 1 ? table.decisions(ranking, operators) : []),
  };
}

/** Writes out the rules that hide the operators, and ranks those that then still clash. */
function uncovered(
  bench: Bench,
  hiders: readonly SymbolId[],
  inline: Proposal,
  inlined: Build,
): Proposal {
  const lookup = new TableIndex(inlined.tables, textScanner(inlined));
  const clashes = clashesAround(lookup, usersOf(bench.lookup.grammar, hiders));
  if (clashes.length === 0 || inline.change.kind !== "inline") {
    return { ...inline, ranksOperators: true, needsChoice: true };
  }
  const table = new OperatorTable(inlined, lookup, clashes);
  const wishes: readonly Wish[] = bench.wishes(inlined);
  const ranking = granting(table.declared, wishes).ranking.complete(clashes);
  const then = ranked(table, ranking, table.operators, undefined);
  const files = [bench.lookup.grammar.file, ...(bench.lookup.grammar.otherFiles?.keys() ?? [])];
  return {
    ...then,
    change: { ...inline.change, then: then.change },
    edits: composeEdits(files, inline.edits, then.edits),
  };
}

function usersOf(grammar: Grammar, symbols: readonly SymbolId[]): string[] {
  const users = grammar.rules.filter(({ rhs }) => rhs.some((one) => symbols.includes(one)));
  return users.map(({ lhs }) => nameOf(grammar, lhs));
}

/** Those on a token that clashes with an alternative of these rules. Others are another cause's. */
function clashesAround(lookup: TableIndex, names: readonly string[]): Clash[] {
  const { grammar } = lookup;
  const all = operatorClashes(lookup);
  const own = all.filter(({ rule }) => names.includes(nameOf(grammar, grammar.rules[rule].lhs)));
  const tokens = new Set(own.map(({ token }) => token));
  return all.filter(({ token }) => tokens.has(token));
}

/** Gives the rules levels of their own, so that every clash has the same winner. */
export function* allOneWay(bench: Bench, cause: DiagnosedCause, winner: Winner): Family {
  const { built, lookup } = bench;
  const clashes = clashesOf(cause);
  const table = new OperatorTable(built, lookup, clashes, true, bench.builder);
  const ranking = table.declared.copy();
  if (!clashes.every((clash) => ranking.decide({ ...clash, winner }))) return;
  const side = winner === "shift" ? "BELOW" : "ABOVE";
  const levelName = nameBeside(lookup.grammar, side, clashes[0].token);
  const proposal = ranked(table, ranking, table.operators, clashes[0], () => levelName);
  yield { ...proposal, ranksOperators: false };
}
