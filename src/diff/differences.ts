// Finds texts that two grammars treat differently. Every text is given to both parsers, so a
// difference that is reported is always true. That none is found proves nothing: only the walk in
// `lockstep.ts` can show that two grammars are the same.
import { groupBy } from "../base/collections.js";
import { TableIndex } from "../explain/search/table-index.js";
import { type Grammar, nameOf } from "../grammar/grammar.js";
import type { StateId } from "../grammar/ids.js";
import { initialOf } from "../interpret/example-starts.js";
import { type Bracket, bracketsOf, type Reader, type Readings } from "../interpret/readings.js";
import type { Build } from "../scanner/scanner.js";
import { type Input, inputsOf, interleaved } from "./inputs.js";
import { commonStarts, type Two, walkInStep } from "./lockstep.js";

/** From the gravest to the slightest. */
export const DIFFERENCE_KINDS = [
  "lost",
  "ambiguous",
  "regrouped",
  "gained",
  "settled",
  "renamed",
] as const;
export type DifferenceKind = (typeof DIFFERENCE_KINDS)[number];

export interface FoundDifference {
  readonly kind: DifferenceKind;
  readonly text: string;
  /** The names of the tokens that it was made from, or else its words. */
  readonly tokens: readonly string[];
  readonly isPlain: boolean;
  /** The start rule in each grammar. */
  readonly initials: Two<StateId>;
  readonly readings: Two<Readings>;
  /** Where both have one parse: its nodes, but for those of rules that the other lacks. */
  readonly brackets?: Two<Bracket[]>;
}

export interface Comparison {
  readonly isSame: boolean;
  readonly differences: readonly FoundDifference[];
  /** The texts that both parsers could answer, and those that one could not. */
  readonly tried: number;
  readonly unanswered: number;
}

/** For each of the two grammars. */
const PLAN = { aimed: 1_500, short: 2_500, anywhere: 1_500, long: 600 };
/** Once so many differences are known, and one of the gravest, more would only repeat them. */
const ENOUGH = 300;
const [MOST_SHOWN, MOST_OF_A_KIND] = [10, 4];

export function compareGrammars(
  builds: Two<Build>,
  readers: Two<Reader>,
  effort: number,
): Comparison {
  const { aims, isSame } = walkInStep(builds);
  if (isSame) return { isSame, differences: [], tried: 0, unanswered: 0 };

  const grammars = [builds[0].tables.grammar, builds[1].tables.grammar] as const;
  const starts = commonStarts(grammars);
  const shared = sharedNames(grammars);
  function* inputs(side: number): Generator<Input & { side: number }> {
    const own = builds[side];
    const plan = {
      aims: aims[side],
      aimed: effort * PLAN.aimed,
      short: effort * PLAN.short,
      anywhere: effort * PLAN.anywhere,
      long: effort * PLAN.long,
    };
    const lookup = new TableIndex(own.tables, own.scanner);
    for (const input of examplesOf(own.tables.grammar)) yield { ...input, side };
    for (const input of inputsOf(lookup, own, builds[1 - side], plan)) yield { ...input, side };
  }

  const found: FoundDifference[] = [];
  const seen = new Set<string>();
  let unanswered = 0;
  let hasLoss = false;
  for (const { side, initial, text, tokens, isPlain } of interleaved([inputs(0), inputs(1)])) {
    for (const initials of starts.filter((pair) => pair[side] === initial)) {
      if (text === undefined || seen.has(`${initials} ${text}`)) continue;
      seen.add(`${initials} ${text}`);
      const readings = [
        readers[0](text, initials[0], 2),
        readers[1](text, initials[1], 2),
      ] as const;
      if (readings.some(({ kind }) => kind === "unknown")) unanswered++;
      const difference = differenceIn(grammars, shared, readings);
      if (!difference) continue;
      hasLoss ||= difference.kind === "lost";
      const names = tokens.map((token) => nameOf(grammars[side], token));
      const words = names.length > 0 ? names : (text.match(/\w+|\S/g) ?? []);
      found.push({ ...difference, text, tokens: words, isPlain, initials, readings });
    }
    if (found.length >= ENOUGH && hasLoss) break;
  }
  return {
    isSame,
    differences: mostTelling(found),
    tried: seen.size - unanswered,
    unanswered,
  };
}

/** An author's own examples reach what made-up inputs may not, such as the far side of a guard. */
function examplesOf(grammar: Grammar): Input[] {
  return (grammar.examples ?? []).flatMap((example) => {
    const initial = initialOf(grammar, example);
    const isInput = example.kind !== "files" && initial !== undefined;
    return isInput ? [{ initial, tokens: [], text: example.text, isPlain: false }] : [];
  });
}

/** The rules and tokens that both grammars define, even if one of them has no use for it. */
function sharedNames(grammars: Two<Grammar>): Set<string> {
  const [old, changed] = grammars.map(({ draft: { terminals, rules } }) => {
    return new Set([...terminals, ...rules.map(({ lhs }) => lhs)].map(({ name }) => name));
  });
  return new Set([...old].filter((name) => changed.has(name)));
}

function differenceIn(
  grammars: Two<Grammar>,
  shared: ReadonlySet<string>,
  [old, changed]: Two<Readings>,
): Pick<FoundDifference, "kind" | "brackets"> | undefined {
  if (old.kind === "unknown" || changed.kind === "unknown") return undefined;
  if (old.kind === "rejected") return changed.kind === "rejected" ? undefined : { kind: "gained" };
  if (changed.kind === "rejected") return { kind: "lost" };
  // `parse` throws on an ambiguous text, whatever its readings are.
  if (old.trees.length > 1) return changed.trees.length > 1 ? undefined : { kind: "settled" };
  if (changed.trees.length > 1) return { kind: "ambiguous" };

  const all = [
    bracketsOf(grammars[0], old.trees[0]),
    bracketsOf(grammars[1], changed.trees[0]),
  ] as const;
  if (groupDifferently(...all)) return { kind: "regrouped", brackets: all };
  const [first, second] = all.map((own) => own.filter(({ name }) => shared.has(name)));
  const keyOf = (brackets: readonly Bracket[]): string =>
    brackets.map(({ name, start, end }) => `${name} ${start} ${end}`).join();
  return keyOf(first) === keyOf(second)
    ? undefined
    : { kind: "renamed", brackets: [first, second] };
}

/** Whether the tokens are cut differently, or a node of one overlaps a node of the other in part. */
function groupDifferently(first: readonly Bracket[], second: readonly Bracket[]): boolean {
  const cuts = (brackets: readonly Bracket[]): string =>
    brackets
      .flatMap(({ isToken, start, end }) => (isToken && start < end ? [start, end] : []))
      .join();
  const crosses = (one: Bracket, two: Bracket): boolean =>
    one.start < two.start && two.start < one.end && one.end < two.end;
  if (cuts(first) !== cuts(second)) return true;
  return first.some((one) => second.some((two) => crosses(one, two) || crosses(two, one)));
}

/** The shortest of each kind, and then further ones that do not just add to one that is shown. */
function mostTelling(found: readonly FoundDifference[]): FoundDifference[] {
  const sizeOf = ({ tokens, isPlain, text }: FoundDifference): number => {
    // Among texts of the same tokens, one with a blank between each two is easiest to read.
    const isSpaced = text.split(" ").length === tokens.length;
    return tokens.length + (isPlain ? 0 : isSpaced ? 0.3 : 0.6) + text.length / 1_000;
  };
  const byKind = groupBy(
    found.toSorted((a, b) => sizeOf(a) - sizeOf(b)),
    ({ kind }) => kind,
  );
  const lists = DIFFERENCE_KINDS.map((kind) => {
    const kept: FoundDifference[] = [];
    for (const one of byKind.get(kind) ?? []) {
      if (!kept.some((shown) => isSubsequence(shown.tokens, one.tokens))) kept.push(one);
    }
    return kept.slice(0, MOST_OF_A_KIND);
  });
  const chosen = [...interleaved(lists.map((list) => list.values()))].slice(0, MOST_SHOWN);
  return lists.flat().filter((one) => chosen.includes(one));
}

function isSubsequence(part: readonly string[], whole: readonly string[]): boolean {
  let matched = 0;
  for (const word of whole) if (word === part[matched]) matched++;
  return matched === part.length;
}
