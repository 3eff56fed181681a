// Reaches a verdict on each conflict. The budget is spent in rounds of growing size, so that one
// hard conflict cannot starve the easy ones, and the proofs come before the expensive rounds.
import type { Cell } from "../../automaton/tables.js";
import { ascending, pairs, sumBy } from "../../base/collections.js";
import { type Ambiguity, sizeOf } from "../search/ambiguity.js";
import { Analogies } from "../search/analogy.js";
import type { Counterexample } from "../search/derivation.js";
import type { NonunifyingSearch } from "../search/nonunifying.js";
import type { Sentence, SentenceBuilder } from "../search/sentences.js";
import type { ConflictPair, TableIndex } from "../search/table-index.js";
import { findAmbiguity, type Strategy } from "../search/unifying.js";
import { deadEndOf } from "./next-tokens.js";
import { type DecidingLookahead, proveByPhrases, proveByTokens, proveLookahead } from "./proofs.js";

/** From the most telling to the least. */
export const VERDICTS = [
  "ambiguous",
  "undecided",
  "unambiguous",
  "lookahead",
  "lalr-merge",
] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Finding extends ConflictPair {
  readonly verdict: Verdict;
  readonly examples: readonly [Counterexample, Counterexample];
  readonly sentence?: Sentence;
  readonly lookahead?: DecidingLookahead;
  /** The index of an action after which the token can never be shifted. */
  readonly deadEnd?: number;
}

export interface Searches {
  readonly lookup: TableIndex;
  readonly builder: SentenceBuilder;
  readonly nonunifying: NonunifyingSearch;
}

interface Case {
  readonly pair: ConflictPair;
  /** The actions of its cell that are already shown in an ambiguity. */
  readonly shown: Set<number>;
  /** Its cell has other pairs that nobody looks at, so no proof would hold for the cell. */
  readonly isSampled: boolean;
  finding?: Finding;
}

const BALANCED = { shift: 2, left: 2, reach: 1, closing: 4, gap: 1, repeat: 4 };
const HIGH_REPEAT_PENALTY = { shift: 1, left: 2, reach: 0, closing: 2, gap: 1, repeat: 16 };
const LOW_REPEAT_PENALTY = { shift: 2, left: 3, reach: 0, closing: 3, gap: 3, repeat: 1 };
const SHORTEST = { shift: 4, left: 4, reach: 3, closing: 4, gap: 0, repeat: 1 };

const NEAR_THE_START = { ...BALANCED, reach: 20 };

/** Among n operators, a search that looks at every left context takes n² steps to find anything. */
const MODEL_SEARCH: Strategy = { budget: 10_000, weights: NEAR_THE_START, thorough: false };
const FIRST_ROUND: Strategy = { budget: 1_000, weights: BALANCED, thorough: false };
const SECOND_ROUND: Strategy = { budget: 6_000, weights: HIGH_REPEAT_PENALTY, thorough: false };
const LATER_ROUNDS: Strategy[] = [
  { budget: 30_000, weights: LOW_REPEAT_PENALTY, thorough: false },
  { budget: 30_000, weights: BALANCED, thorough: true },
  { budget: 100_000, weights: HIGH_REPEAT_PENALTY, thorough: false },
];
/** In states. */
const LARGE_GRAMMAR = 200;
const PROOF_BUDGET = 20_000;
/** Past so many pairs of actions, a cell with more than a few gets only enough to show each. */
const MOST_PAIRS = 10_000;
const FEW_ACTIONS = 3;
/** The steps that one round may take over all conflicts. */
const ROUND_BUDGET = 1_000_000;
const SAMPLE_SIZE = 10;
/** From so many pairs on, a round in which no pioneer succeeds is too costly to risk. */
const MANY_PAIRS = 500;

/** Every action of every cell is in a finding, and each cell has its most telling verdict. */
export function reachVerdicts(
  searches: Searches,
  cells: readonly Cell[],
  effort: number,
  onProgress: (settled: number, total: number) => void,
): Finding[] {
  const { lookup, builder, nonunifying } = searches;
  const isCrowded = sumBy(cells, ({ actions }) => actions.length ** 2 / 2) > MOST_PAIRS;
  const casesOfCell = cells.map(({ state, token, actions }): Case[] => {
    const shown = new Set<number>();
    const isSampled = isCrowded && actions.length > FEW_ACTIONS;
    const chosen = isSampled ? pairs(actions, 1) : pairs(actions);
    return chosen.map((two) => ({ pair: { state, token, actions: two }, shown, isSampled }));
  });
  const cases = casesOfCell.flat();
  const isOpen = ({ pair, shown, finding }: Case): boolean => {
    return (
      (finding?.verdict ?? "undecided") === "undecided" &&
      !pair.actions.every((one) => shown.has(one))
    );
  };

  function round(budget: number, work: (one: Case, budget: number) => void): void {
    const open = cases.filter(isOpen);
    // Of very many conflicts, a few get a full search, so that the rest can follow their example.
    const share = effort * Math.min(budget, ROUND_BUDGET / open.length);
    const stride = Math.ceil(open.length / SAMPLE_SIZE);
    let settled = cases.length - open.length;
    for (const [index, one] of open.entries()) {
      onProgress(settled, cases.length);
      if (isOpen(one)) work(one, index % stride === 0 ? effort * budget : share);
      if (!isOpen(one)) settled++;
    }
  }

  const analogies = new Analogies(lookup, builder);
  const exhausted: Case[] = [];
  const search = (strategy: Strategy): void =>
    round(strategy.budget, (one, budget) => {
      const alike = analogies.find(one.pair);
      const result = alike
        ? undefined
        : findAmbiguity(lookup, builder, one.pair, { ...strategy, budget });
      if (result?.ambiguity) analogies.remember(one.pair, result.ambiguity);
      const ambiguity = alike ?? result?.ambiguity;
      if (ambiguity) {
        one.finding = { ...one.pair, verdict: "ambiguous", ...ambiguity };
        for (const action of one.pair.actions) one.shown.add(action);
      } else if (result?.isExhausted && one.finding && !one.isSampled) {
        one.finding = { ...one.finding, verdict: "unambiguous" };
        exhausted.push(one);
      }
    });

  /** Gives the others a model to follow, where the first round would not. */
  function findModels(): void {
    const stride = Math.ceil(cases.length / SAMPLE_SIZE);
    for (const { pair } of cases.filter((_, index) => index % stride === 0)) {
      const find = (strategy: Strategy): Ambiguity | undefined =>
        findAmbiguity(lookup, builder, pair, { ...strategy, budget: effort * strategy.budget })
          .ambiguity;
      const model = find(FIRST_ROUND) ? undefined : find(MODEL_SEARCH);
      if (model) analogies.remember(pair, model);
    }
  }

  if (effort > 0 && cases.length >= MANY_PAIRS) findModels();
  if (effort > 0) search(FIRST_ROUND);
  round(0, (one) => (one.finding = nonunifyingFinding(nonunifying, one.pair)));
  if (effort > 0) {
    search(SECOND_ROUND);
    const tryLookahead = (one: Case, budget: number): boolean => {
      const lookahead = proveLookahead(lookup, one.pair, budget);
      if (lookahead) one.finding = { ...one.finding!, verdict: "lookahead", lookahead };
      return lookahead !== undefined;
    };
    for (const one of exhausted) tryLookahead(one, effort * PROOF_BUDGET);
    round(PROOF_BUDGET, (one, budget) => {
      if (one.isSampled || tryLookahead(one, budget)) return;
      const isProved =
        proveByPhrases(lookup, one.pair, budget) || proveByTokens(lookup, one.pair, budget);
      if (isProved) one.finding = { ...one.finding!, verdict: "unambiguous" };
    });
    // Where a small grammar is ambiguous, it shows soon.
    const scale = Math.min(1, 0.1 + lookup.tables.states.length / LARGE_GRAMMAR);
    for (const strategy of LATER_ROUNDS) search({ ...strategy, budget: scale * strategy.budget });
  }
  const findings = casesOfCell.flatMap((ofCell) =>
    coveringFindings(ofCell.flatMap(({ finding }) => finding ?? [])),
  );
  return findings.map((one) =>
    one.verdict === "unambiguous" ? { ...one, deadEnd: deadEndOf(lookup, one) } : one,
  );
}

function nonunifyingFinding(nonunifying: NonunifyingSearch, pair: ConflictPair): Finding {
  const shared = nonunifying.shared(pair, pair.actions);
  const [one, two] = shared ?? pair.actions.map((action) => nonunifying.separate(pair, action));
  return { ...pair, verdict: shared ? "undecided" : "lalr-merge", examples: [one, two] };
}

function coveringFindings(findings: Finding[]): Finding[] {
  const covered = new Set<number>();
  return findings.sort(byVerdict).filter(({ actions }) => {
    const isNeeded = actions.some((action) => !covered.has(action));
    for (const action of actions) covered.add(action);
    return isNeeded;
  });
}

export function byVerdict(one: Finding, two: Finding): number {
  return ascending(VERDICTS.indexOf(one.verdict), VERDICTS.indexOf(two.verdict));
}

/** Looks again, for a shorter example of an ambiguity that people will read. */
export function shortenExample(
  { lookup, builder }: Searches,
  finding: Finding,
  effort: number,
): Finding {
  if (finding.verdict !== "ambiguous") return finding;
  const strategy = { budget: effort * 4_000, weights: SHORTEST, thorough: false, finds: 12 };
  const shortened = {
    ...finding,
    ...findAmbiguity(lookup, builder, finding, strategy).ambiguity,
  };
  return sizeOf(shortened) < sizeOf(finding) ? shortened : finding;
}
