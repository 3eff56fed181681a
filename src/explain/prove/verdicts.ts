// Reaches a verdict on each conflict, by running the searches and the proofs in turn.
//
//   ambiguous      an input with two parses was found: a text, if the grammar has a scanner
//   lalr-merge     no stack allows both actions before the token
//   lookahead      it is proved that a few more tokens always decide
//   unambiguous    it is proved that no input has both parses
//   undecided      none of these, within the budget
//
// Ambiguity is undecidable, so everything has a budget, counted in steps so that the results are
// the same on every machine. It is spent in rounds of growing size: one hard conflict cannot starve
// the easy ones, and the proofs come before the expensive rounds.
import type { ParserAction } from "../../automaton/precedence.js";
import type { Cell } from "../../automaton/tables.js";
import { ascending, lazy, pairs, sumBy } from "../../base/collections.js";
import type { Grammar } from "../../grammar/grammar.js";
import { type Ambiguity, sizeOf } from "../search/ambiguity.js";
import { Analogies } from "../search/analogy.js";
import type { Counterexample } from "../search/derivation.js";
import type { NonunifyingSearch } from "../search/nonunifying.js";
import type { SentenceBuilder } from "../search/sentences.js";
import { type ConflictPair, TableIndex } from "../search/table-index.js";
import { TextProduct } from "../search/text-product.js";
import { findAmbiguity, type SearchResult, type Strategy } from "../search/unifying.js";
import { neverBalances } from "./balance.js";
import { textGraph } from "./text-graph.js";
import { tabulate, unscanned } from "./tabulation.js";
import { arrivalsAt, usefulTables } from "./useful-actions.js";
import { deadEndOf } from "./next-tokens.js";
import { type DecidingLookahead, proveByPhrases, proveByTokens, proveLookahead } from "./proofs.js";
import { sampleAmbiguities } from "./sampling.js";

/** From the most telling to the least. */
export const VERDICTS = [
  "ambiguous",
  "undecided",
  "unambiguous",
  "lookahead",
  "lalr-merge",
] as const;
export type Verdict = (typeof VERDICTS)[number];

/** A pair of actions of one cell, with its verdict and the evidence. */
export interface Finding extends ConflictPair, Partial<Ambiguity> {
  /** Here `ambiguous` may still depend on code. */
  readonly verdict: Verdict;
  readonly examples: readonly [Counterexample, Counterexample];
  readonly lookahead?: DecidingLookahead;
  /** The index of an action after which the token can never be shifted. */
  readonly deadEnd?: number;
  /** Whether no parse passes through its cell. */
  readonly isUnreachable?: boolean;
}

export interface Searches {
  readonly lookup: TableIndex;
  readonly builder: SentenceBuilder;
  readonly nonunifying: NonunifyingSearch;
}

/** A pair of actions, and what is known of it so far. */
interface Case {
  readonly pair: ConflictPair;
  /** The actions of its cell that are already shown in an ambiguity. */
  readonly shown: Set<ParserAction>;
  /** Whether its cell has pairs that are not examined, so that no proof would hold for the cell. */
  readonly isSampled: boolean;
  finding?: Finding;
}

const BALANCED = { shift: 2, left: 2, reach: 1, closing: 4, gap: 1, repeat: 4 };
const HIGH_REPEAT_PENALTY = { shift: 1, left: 2, reach: 0, closing: 2, gap: 1, repeat: 16 };
const LOW_REPEAT_PENALTY = { shift: 2, left: 3, reach: 0, closing: 3, gap: 3, repeat: 1 };
const SHORTEST = { shift: 4, left: 4, reach: 3, closing: 4, gap: 0, repeat: 1 };

const NEAR_THE_START = { ...BALANCED, reach: 20 };

/**
 * Among n operators, a search that weighs all left contexts alike takes n² steps to find anything.
 */
const MODEL_SEARCH: Strategy = { budget: 10_000, weights: NEAR_THE_START, thorough: false };
const FIRST_ROUND: Strategy = { budget: 1_000, weights: BALANCED, thorough: false };
const SECOND_ROUND: Strategy = { budget: 6_000, weights: HIGH_REPEAT_PENALTY, thorough: false };
const LATER_ROUNDS: Strategy[] = [
  { budget: 30_000, weights: LOW_REPEAT_PENALTY, thorough: false },
  { budget: 30_000, weights: BALANCED, thorough: true },
  { budget: 100_000, weights: HIGH_REPEAT_PENALTY, thorough: false },
];
/** In states. A smaller grammar gets less of the later rounds: its ambiguities show soon. */
const LARGE_GRAMMAR = 200;
const PROOF_BUDGET = 20_000;
const TEXT_BUDGET = 10_000;
const COUNTING_BUDGET = 20_000;
const TABULATION_BUDGET = 200_000;
/** In states. A deeper stack proves more, but makes a much larger graph. */
const [SHALLOW_STACK, DEEP_STACK] = [1, 3];
const SAMPLED_TEXTS = 1_000;
/**
 * Past so many pairs, a cell with more than a few actions pairs only its first with each other one.
 */
const MOST_PAIRS = 10_000;
const FEW_ACTIONS = 3;
/** The steps that one round may take over all conflicts. */
const ROUND_BUDGET = 1_000_000;
/** So many pairs get the full budget of a round, however many there are. */
const SAMPLE_SIZE = 10;
/**
 * From so many pairs on, the first round is given models beforehand, since failing in it is costly.
 */
const MANY_PAIRS = 500;

/**
 * In rules inside one another. Past this no sentence is built, and a step costs as much as the
 * depth, so the later rounds would be slow and in vain.
 */
const DEEPEST_SEARCHED = 500;

type OnProgress = (settled: number, total: number) => void;

/** Every action of every cell is in a finding, and each cell has its most telling verdict. */
export function reachVerdicts(
  searches: Searches,
  cells: readonly Cell[],
  effort: number,
  onProgress: OnProgress,
): Finding[] {
  const { lookup } = searches;
  const casesOfCells = casesOf(cells);
  const cases = casesOfCells.flat();
  const rounds = new Rounds(searches, cases, effort, onProgress);

  if (effort > 0 && cases.length >= MANY_PAIRS) rounds.findModels();
  if (effort > 0) rounds.search(FIRST_ROUND);
  rounds.findNonunifyingExamples();
  if (effort > 0 && depthOfRules(lookup.grammar) <= DEEPEST_SEARCHED) {
    rounds.search(SECOND_ROUND);
    rounds.prove();
    rounds.dismissUseless();
    if (lookup.contexts) {
      rounds.proveOnText(SHALLOW_STACK);
      rounds.followText();
      rounds.sample();
      rounds.proveOnText(DEEP_STACK);
    }
    const scale = Math.min(1, 0.1 + lookup.tables.states.length / LARGE_GRAMMAR);
    for (const strategy of LATER_ROUNDS) {
      rounds.search({ ...strategy, budget: scale * strategy.budget });
    }
  }

  return casesOfCells.flatMap(coveringFindings).map((finding) => {
    if (finding.verdict !== "unambiguous" || finding.isUnreachable) return finding;
    return { ...finding, deadEnd: deadEndOf(lookup, finding) };
  });
}

/** How many rules lie between a start rule and the one that is furthest from any. */
function depthOfRules({ starts, rules, rulesOf }: Grammar): number {
  const depths = new Map(starts.map((start) => [start, 0]));
  let deepest = 0;
  for (const [symbol, depth] of depths) {
    deepest = depth;
    for (const inner of rulesOf[symbol].flatMap((rule) => rules[rule].rhs)) {
      if (!depths.has(inner)) depths.set(inner, depth + 1);
    }
  }
  return deepest;
}

function casesOf(cells: readonly Cell[]): Case[][] {
  const isCrowded = sumBy(cells, ({ actions }) => actions.length ** 2 / 2) > MOST_PAIRS;
  return cells.map(({ state, token, actions }) => {
    const shown = new Set<ParserAction>();
    const isSampled = isCrowded && actions.length > FEW_ACTIONS;
    const chosen = isSampled ? pairs(actions, 1) : pairs(actions);
    return chosen.map((two) => ({ pair: { state, token, actions: two }, shown, isSampled }));
  });
}

/** A case needs no more work once it has a verdict, or other ambiguities show both its actions. */
function isOpen({ pair, shown, finding }: Case): boolean {
  const isDecided = finding !== undefined && finding.verdict !== "undecided";
  return !isDecided && !pair.actions.every((action) => shown.has(action));
}

/** The kinds of round. Each works on the cases that are still open, and updates their findings. */
class Rounds {
  private readonly analogies: Analogies;
  /** Proved unambiguous by a search that ran out of states. A bound on lookahead would say more. */
  private readonly exhausted: Case[] = [];
  private readonly tabulation = lazy(() => {
    return tabulate(this.searches.lookup, this.effort * TABULATION_BUDGET);
  });
  private readonly usefulLookup = lazy(() => {
    const { lookup } = this.searches;
    const tabulation = this.tabulation();
    if (!tabulation) return lookup;
    return new TableIndex(usefulTables(lookup.tables, tabulation), lookup.contexts?.scanner);
  });

  constructor(
    private readonly searches: Searches,
    private readonly cases: readonly Case[],
    private readonly effort: number,
    private readonly onProgress: OnProgress,
  ) {
    this.analogies = new Analogies(searches.lookup, searches.builder);
  }

  /** Solves a sample of the cases that are too hard for the first round, as models for the rest. */
  findModels(): void {
    const { lookup, builder } = this.searches;
    const stride = Math.ceil(this.cases.length / SAMPLE_SIZE);
    for (const { pair } of this.cases.filter((_, index) => index % stride === 0)) {
      const find = (strategy: Strategy): Ambiguity | undefined => {
        const budget = this.effort * strategy.budget;
        return findAmbiguity(lookup, builder, pair, { ...strategy, budget }).ambiguity;
      };
      const model = find(FIRST_ROUND) ? undefined : find(MODEL_SEARCH);
      if (model) this.analogies.remember(pair, model);
    }
  }

  search(strategy: Strategy): void {
    this.forEachOpen(strategy.budget, (one, budget) => {
      const { ambiguity, isExhausted } = this.solve(one.pair, { ...strategy, budget });
      if (ambiguity) {
        settleAsAmbiguous(one, ambiguity);
      } else if (isExhausted && one.finding && !one.isSampled) {
        one.finding = { ...one.finding, verdict: "unambiguous" };
        this.exhausted.push(one);
      }
    });
  }

  /** After this, every open case has a finding. */
  findNonunifyingExamples(): void {
    this.forEachOpen(0, (one) => (one.finding = nonunifyingFinding(this.searches, one.pair)));
  }

  prove(): void {
    const { lookup } = this.searches;
    for (const one of this.exhausted) this.tryLookahead(one, this.effort * PROOF_BUDGET);
    this.forEachOpen(PROOF_BUDGET, (one, budget) => {
      if (one.isSampled || this.tryLookahead(one, budget)) return;
      if (proveByPhrases(lookup, one.pair, budget) || proveByTokens(lookup, one.pair, budget)) {
        one.finding = { ...one.finding!, verdict: "unambiguous" };
      }
    });
  }

  /** Searches by characters, for parsers that may cut one text into different tokens. */
  followText(): void {
    const product = lazy(() => new TextProduct(this.searches.lookup, this.searches.builder));
    this.forEachOpen(TEXT_BUDGET, (one, budget) => {
      const ambiguity = product().findAmbiguity(one.pair, budget);
      if (ambiguity) settleAsAmbiguous(one, ambiguity);
    });
  }

  /** Proves that no text is accepted through one of the two actions. */
  dismissUseless(): void {
    this.forEachOpen(0, (one) => {
      const tabulation = this.tabulation();
      if (!tabulation || one.isSampled || arrivalsAt(tabulation, one.pair).length > 0) return;
      const isUnreachable = !tabulation.taken.some(({ state, next }) => {
        return state === one.pair.state && next.token === one.pair.token;
      });
      one.finding = { ...one.finding!, verdict: "unambiguous", isUnreachable };
    });
  }

  /** Proves by characters and by counting, with parsers that remember `depth` states. */
  proveOnText(depth: number): void {
    this.forEachOpen(COUNTING_BUDGET, (one, left) => {
      if (one.isSampled) return;
      const { pair } = one;
      const tabulation = this.tabulation();
      const arrivals = tabulation ? arrivalsAt(tabulation, pair) : [unscanned(pair.token)];
      const budget = { left };
      const graph = textGraph(this.usefulLookup(), pair, arrivals, { depth, budget });
      if (graph && neverBalances(graph, budget)) {
        one.finding = { ...one.finding!, verdict: "unambiguous" };
      }
    });
  }

  sample(): void {
    const open = this.cases.filter(isOpen);
    if (open.length === 0) return;
    const pairs = open.map(({ pair }) => pair);
    const count = this.effort * SAMPLED_TEXTS;
    const found = sampleAmbiguities(this.searches.lookup, this.tabulation(), pairs, count);
    for (const one of open.filter(({ pair }) => found.has(pair))) {
      settleAsAmbiguous(one, found.get(one.pair)!);
    }
  }

  /** By analogy if that works, and otherwise by a search, whose result becomes a model. */
  private solve(pair: ConflictPair, strategy: Strategy): SearchResult {
    const analogous = this.analogies.find(pair);
    if (analogous) return { ambiguity: analogous, isExhausted: false };
    const result = findAmbiguity(this.searches.lookup, this.searches.builder, pair, strategy);
    if (result.ambiguity) this.analogies.remember(pair, result.ambiguity);
    return result;
  }

  private tryLookahead(one: Case, budget: number): boolean {
    const lookahead = proveLookahead(this.searches.lookup, one.pair, budget);
    if (lookahead) one.finding = { ...one.finding!, verdict: "lookahead", lookahead };
    return lookahead !== undefined;
  }

  /** Of very many cases only a sample gets the whole budget. The rest can follow by analogy. */
  private forEachOpen(budget: number, work: (one: Case, budget: number) => void): void {
    const { cases, effort } = this;
    const open = cases.filter(isOpen);
    const share = Math.min(budget, ROUND_BUDGET / open.length);
    const stride = Math.ceil(open.length / SAMPLE_SIZE);
    let settled = cases.length - open.length;
    for (const [index, one] of open.entries()) {
      this.onProgress(settled, cases.length);
      if (isOpen(one)) work(one, effort * (index % stride === 0 ? budget : share));
      if (!isOpen(one)) settled++;
    }
  }
}

function settleAsAmbiguous(one: Case, ambiguity: Ambiguity): void {
  one.finding = { ...one.pair, verdict: "ambiguous", ...ambiguity };
  for (const action of one.pair.actions) one.shown.add(action);
}

function nonunifyingFinding({ lookup, nonunifying }: Searches, pair: ConflictPair): Finding {
  const shared = nonunifying.shared(pair, pair.actions);
  const [one, two] = shared ?? pair.actions.map((action) => nonunifying.separate(pair, action));
  if (lookup.states.distances[pair.state] === Infinity) {
    return { ...pair, verdict: "unambiguous", examples: [one, two], isUnreachable: true };
  }
  return { ...pair, verdict: shared ? "undecided" : "lalr-merge", examples: [one, two] };
}

/** Enough of a cell's findings to show each of its actions, the most telling first. */
function coveringFindings(ofCell: readonly Case[]): Finding[] {
  const findings = ofCell.flatMap(({ finding }) => finding ?? []);
  const covered = new Set<ParserAction>();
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
  const { ambiguity } = findAmbiguity(lookup, builder, finding, strategy);
  const isShorter = ambiguity && sizeOf(ambiguity) < sizeOf(finding);
  return isShorter ? { ...finding, text: undefined, ...ambiguity } : finding;
}
