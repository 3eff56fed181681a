// Picks the clashes to put before an author: to ask about, or to show what a table decides.
import { groupBy, minBy, uniqueBy } from "../../base/collections.js";
import type { Clash } from "./operators.js";
import type { Decision, Ranking } from "./ranking.js";

/**
 * The open clash whose answer tells most. `ranking` is `declared` with the `decisions`.
 *
 * First comes how each operator groups with itself, since the ranking only assumes that. They are then
 * put in order one by one, as in a binary insertion sort: the new one is tried against the middle one
 * of those with which it is still open. So 16 operators take about 60 questions, and not 200.
 */
export function nextQuestion(
  declared: Ranking,
  ranking: Ranking,
  decisions: readonly Decision[],
  clashes: readonly Clash[],
): Clash | undefined {
  const sides = new Map(clashes.map((clash) => [clash, ranking.sidesOf(clash)]));
  const own = clashes.filter((clash) => sides.get(clash)![0] === sides.get(clash)![1]);
  const decided = new Set(decisions.map((decision) => ranking.sidesOf(decision).join()));
  const grouping = own.find(
    (one) => !declared.winnerOf(one) && !decided.has(sides.get(one)!.join()),
  );
  if (grouping) return grouping;

  // Those that have only one side come last: they can be placed only against others.
  const twoSided = new Set(own.map((clash) => sides.get(clash)![0]));
  const turnOf = (member: number): number => {
    if (ranking.isDeclared(member)) return -1;
    return twoSided.has(member) ? member : ranking.size + member;
  };
  const newestIn = (clash: Clash): number => minBy(sides.get(clash)!, (one) => -turnOf(one))!;
  const open = clashes.filter((clash) => !ranking.winnerOf(clash));
  const first = minBy(open, (clash) => turnOf(newestIn(clash)));
  if (!first) return undefined;
  const member = newestIn(first);
  const candidates = open.filter((clash) => newestIn(clash) === member);

  const placeOf = (clash: Clash): number => {
    const [ofRule, ofToken] = sides.get(clash)!;
    const isToken = ofToken === member;
    // Of the two questions about one level, one also tells whether the new operator joins it.
    const isUpper = isToken === (ranking.associativityOf(member) !== "right");
    return 2 * ranking.heightOf(isToken ? ofRule : ofToken) + Number(isUpper);
  };
  const places = uniqueBy(candidates, placeOf).sort((a, b) => placeOf(a) - placeOf(b));
  return places[places.length >> 1];
}

/**
 * Enough clashes to show all that a table decides beyond `declared`: how each level groups, that each
 * further operator is in it, and how it stands to its neighbours.
 */
export function tellingClashes(
  declared: Ranking,
  table: Ranking,
  clashes: readonly Clash[],
): Clash[] {
  const levels = table.levels();
  const indexBy = (side: "rules" | "tokens"): Map<number, number> => {
    const entries = levels.flatMap(({ operators }, index) =>
      operators.flatMap((operator) => operator[side].map((key) => [key, index] as const)),
    );
    return new Map(entries);
  };
  const [ofRule, ofToken] = [indexBy("rules"), indexBy("tokens")];
  const levelsOf = ({ rule, token }: Clash): number[] => [ofRule.get(rule)!, ofToken.get(token)!];
  const distanceOf = (clash: Clash): number => {
    const [a, b] = levelsOf(clash);
    const [first, second] = table.sidesOf(clash);
    // The looser operator first shows the order best: `a + [b * c]` is not also left to right.
    return a === b ? Number(first === second) / 2 : Math.abs(a - b) + Number(a > b) / 2;
  };

  const known = declared.copy();
  const shown = new Set<number>();
  const telling: Clash[] = [];
  for (const [distance, alike] of [...groupBy(clashes, distanceOf)].sort(([a], [b]) => a - b)) {
    if (distance === 0) {
      known.decideAll(alike.map((clash) => ({ ...clash, winner: table.winnerOf(clash)! })));
    }
    for (const clash of alike) {
      const sides = table.sidesOf(clash);
      const isNews = distance < 1 ? sides.some((one) => !shown.has(one)) : !known.winnerOf(clash);
      known.decide({ ...clash, winner: table.winnerOf(clash)! });
      if (!isNews || declared.winnerOf(clash)) continue;
      telling.push(clash);
      if (distance < 1) sides.forEach((one) => shown.add(one));
    }
  }
  const heightOf = (clash: Clash): number => levelsOf(clash)[0] + levelsOf(clash)[1];
  return telling.sort((a, b) => heightOf(a) - heightOf(b));
}
