// The changes that might cure a cause, the most welcome first.
import { SHIFT } from "../../automaton/precedence.js";
import { unique } from "../../base/collections.js";
import { splittingEdit } from "../../grammar/edits.js";
import type { Grammar } from "../../grammar/grammar.js";
import { END } from "../../grammar/ids.js";
import type { DiagnosedCause } from "../causes/causes.js";
import { nodesOf } from "../search/derivation.js";
import type { Bench } from "./bench.js";
import {
  droppingEmptyRule,
  droppingRedundantOption,
  droppingRedundantRule,
  dropsSomethingMeant,
} from "./drop.js";
import { inlining } from "./inline.js";
import { keeping, preferredReading, preferring } from "./keep.js";
import type { Change, Family, Proposal } from "./proposal.js";
import { allOneWay, clashesOf, operatorFamilies } from "./rank.js";
import { restriction } from "./restrict.js";

/** `found` has the fixes so far, and grows while this runs. */
export function* familiesFor(
  bench: Bench,
  cause: DiagnosedCause,
  isKeepable: boolean,
  found: readonly Proposal[],
): Generator<Family> {
  const { grammar } = bench.lookup;
  const [shown] = cause.findings;
  const mayKeep = isKeepable && grammar.notation === "native" && grammar.conflicts === "glr";
  if (cause.kind === "merged-states") return yield splitting(grammar);

  if (shown.verdict !== "ambiguous") {
    yield waiting(grammar, cause);
    // One action can never go on, so nothing is lost with it.
    if (cause.findings.every(({ deadEnd }) => deadEnd === 1) && found.length === 0) {
      yield pickingOneWay(bench, cause, 1);
    }
  } else if (preferredReading(bench.demonstrator, grammar, shown) === undefined) {
    yield* ambiguityFamilies(bench, cause, mayKeep, found);
  }
  if (mayKeep) yield keeping(bench, cause);
}

function* ambiguityFamilies(
  bench: Bench,
  cause: DiagnosedCause,
  mayKeep: boolean,
  found: readonly Proposal[],
): Generator<Family> {
  const { grammar } = bench.lookup;
  const { kind, subjects } = cause;
  const lacks = (reading: number): boolean => !found.some((fix) => fix.reading === reading);
  const drops = droppingRedundantRule(grammar, cause);
  yield droppingRedundantOption(grammar, cause);
  yield drops.filter((one) => !dropsSomethingMeant(grammar, one));
  if (kind === "empty-item") yield droppingEmptyRule(grammar, subjects[0]);
  if (kind === "precedence" && clashesOf(cause).length > 0) yield* operatorFamilies(bench, cause);

  const isRanked = kind === "precedence" && found.length > 0;
  const mayPrefer = mayKeep && !isRanked && !(kind === "duplicate" && found.length > 0);
  for (const reading of isRanked ? [] : usualOrder(grammar, cause)) {
    if (lacks(reading)) yield pickingOneWay(bench, cause, reading);
    if (lacks(reading) && mayPrefer) yield preferring(bench, cause, reading);
  }
  yield drops.filter((one) => dropsSomethingMeant(grammar, one) && lacks(one.reading!));
  if (kind === "empty-rule" && found.length === 0) yield droppingEmptyRule(grammar, subjects[0]);
}

/** A construct usually goes on as far as it can. Of two that end, the one spelled out is meant. */
function usualOrder({ rules }: Grammar, { findings: [shown] }: DiagnosedCause): number[] {
  const [first, second] = shown.actions.map((action) => rules[action]?.rhs.length ?? Infinity);
  // `f<T>(x)` is one long rule as a call, and several short ones as two comparisons.
  const [firstLongest, secondLongest] = shown.examples.map(({ tree }) =>
    Math.max(...nodesOf(tree).map(({ rule }) => rules[rule].rhs.length)),
  );
  return (first - second || firstLongest - secondLongest) >= 0 ? [1, 2] : [2, 1];
}

/** Reading 1 is always the shift. */
function* pickingOneWay(bench: Bench, cause: DiagnosedCause, reading: number): Family {
  const { grammar } = bench.lookup;
  // Where the grammar is not ambiguous, picking one action loses the sentences of the other.
  const applies = cause.findings.every(({ actions, token, verdict, deadEnd }) => {
    const isNeeded =
      verdict === "lookahead" || (verdict === "unambiguous" && deadEnd === undefined);
    return actions[0] === SHIFT && token !== END && !isNeeded;
  });
  if (!applies) return;
  if (reading === 1 && grammar.notation === "native") yield restriction(grammar, clashesOf(cause));
  yield* allOneWay(bench, cause, reading === 1 ? "shift" : "reduce");
}

/** Lets the decision wait, by writing out the rules that end too early. */
function waiting(grammar: Grammar, { findings }: DiagnosedCause): Proposal[] {
  const rules = findings.flatMap((one) => one.actions).filter((action) => action !== SHIFT);
  const owners = unique(rules.map((rule) => grammar.rules[rule].lhs));
  const choices = owners.length > 1 ? [...owners.map((owner) => [owner]), owners] : [owners];
  return choices.flatMap((symbols) => inlining(grammar, symbols));
}

function splitting(grammar: Grammar): Proposal[] {
  const edit = splittingEdit(grammar);
  if (!edit) return [];
  const change: Change = { kind: "split-states", directive: edit.text.trim() };
  return [{ change, edits: [edit], keepsRules: true, needsChoice: false }];
}
