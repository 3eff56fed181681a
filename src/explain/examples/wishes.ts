// What the examples that fail want of a table of precedence.
//
// `%example "a => b + c" has "b + c"` has two parses, and only one has that node. That one shifts the
// "+" where the arrow could end, so this is the decision that it wishes for. A `%reject` that parses
// wishes for an error at one of its clashes.
import { SHIFT } from "../../automaton/precedence.js";
import { actionsOf } from "../../automaton/tables.js";
import { sumBy } from "../../base/collections.js";
import { ruleKeys } from "../../diff/lockstep.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { ParseTree } from "../../interpret/forest.js";
import { movesOf } from "../../interpret/partings.js";
import type { Decision, Ranking } from "../operators/ranking.js";
import { missingParts, saysWhatIsMeant, type Trial } from "./run.js";

/** The sets of decisions of which any one would do. */
export type Wish = readonly (readonly Decision[])[];

export function wishesOf(grammar: Grammar, trials: readonly Trial[]): Wish[] {
  const failed = trials.filter(({ status, sample }) => {
    return status === "fails" && saysWhatIsMeant(sample.example);
  });
  if (failed.length === 0) return [];
  // The parser of the examples may have more start rules, and so other ids.
  const [{ built }] = failed;
  const ids = new Map(ruleKeys(grammar).map((key, rule) => [key, rule]));
  const keys = ruleKeys(built.tables.grammar);

  const decisionsIn = (tree: ParseTree): Decision[] =>
    movesOf(built.tables, tree).flatMap(({ state, token, action }) => {
      const [first, ...rules] = actionsOf(built.tables.states[state], token);
      const involved = first === SHIFT ? rules.filter((one) => [SHIFT, one].includes(action)) : [];
      const winner = action === SHIFT ? "shift" : "reduce";
      return involved.map((rule) => ({ rule: ids.get(keys[rule]) ?? -1, token, winner }));
    });

  return failed.map(({ sample, readings }): Wish => {
    const trees = readings.kind === "accepted" ? readings.trees : [];
    if (sample.example.kind === "reject") {
      return trees.flatMap(decisionsIn).map((decision) => [{ ...decision, winner: "error" }]);
    }
    return trees.filter((tree) => missingParts(built, sample, tree).length === 0).map(decisionsIn);
  });
}

/** A ranking with as many of the wishes as fit together, and the decisions that these have made. */
export function granting(
  declared: Ranking,
  wishes: readonly Wish[],
): { ranking: Ranking; decisions: Decision[] } {
  const unusualness = (decisions: readonly Decision[]): number =>
    sumBy(decisions, (one) => {
      const [a, b] = declared.sidesOf(one);
      return one.winner === "error"
        ? Number(a !== b)
        : Number(declared.usualWinnerOf(one) !== one.winner);
    });
  let ranking = declared.copy();
  let decisions: Decision[] = [];
  // A wish that leaves no choice goes first, since a choice could block it.
  for (const wish of wishes.toSorted((a, b) => a.length - b.length)) {
    const ways = wish.map((way) => way.filter((decision) => declared.covers(decision)));
    for (const way of ways.sort((a, b) => unusualness(a) - unusualness(b))) {
      const next = declared.copy();
      if (!next.decideAll([...decisions, ...way])) continue;
      [ranking, decisions] = [next, [...decisions, ...way]];
      break;
    }
  }
  return { ranking, decisions };
}
