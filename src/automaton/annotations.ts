// Traces each decision back along every path that leads to it, so that each state knows which
// lookaheads of its kernel matter, and why. This is phase 2 of IELR (Denny and Malloy, 2010),
// with the scanner's decisions added as in PSLR (Denny, 2010). Tokens that fare alike share one
// annotation, which makes it cheap for grammars with hundreds of them.
import type { StateId, SymbolId } from "../grammar/ids.js";
import * as bits from "../base/bitset.js";
import { ascending, getOrAdd } from "../base/collections.js";
import { type Decision, type Rivalry, type Stake, stakeFinder, THREAT } from "./decisions.js";
import { type Flow, type FlowOf, joinFlows } from "./flows.js";
import type { Lookaheads } from "./lookaheads.js";
import { type Automaton, predecessorsOf } from "./lr0.js";

/** A factor holds always, or if one of these kernel items has the token as a lookahead. */
export type Source = "always" | readonly number[];

export interface Annotation {
  readonly decision: Decision;
  readonly sources: readonly Source[];
  readonly tokens: bits.Bitset;
}

export function annotate(
  automaton: Automaton,
  lookaheads: Lookaheads,
  flowOf: FlowOf,
  rivalry?: Rivalry,
): Annotation[][] {
  const { states } = automaton;
  const { sets } = lookaheads;
  const found = states.map(() => new Map<string, Annotation>());
  /** Annotations with just the tokens that their predecessors have not yet been told of. */
  const pending: [StateId, Annotation][] = [];

  function record(state: StateId, stake: Stake): void {
    for (const { decision, sources, tokens } of annotationsOf(stake)) {
      const known = getOrAdd(found[state], `${decision.id}:${sources.join(";")}`, () => {
        return { decision, sources, tokens: sets.empty() };
      });
      const fresh = bits.difference(tokens, known.tokens);
      if (bits.addAll(known.tokens, fresh)) pending.push([state, { ...known, tokens: fresh }]);
    }
  }

  const stakesIn = stakeFinder(automaton, lookaheads, flowOf, rivalry);
  states.forEach((_, state) => stakesIn(state).forEach((stake) => record(state, stake)));

  const predecessors = pending.length > 0 ? predecessorsOf(automaton) : [];
  const certain = joinFlows(sets.full(), []);
  for (const [state, { decision, sources, tokens }] of pending) {
    const { kernel } = states[state];
    for (const before of predecessors[state]) {
      const flows = sources.map((source) => {
        if (source === "always") return certain;
        const parts = source.map((index) => flowOf(before, kernel[index] - 1));
        return parts.length === 1 ? parts[0] : joinFlows(sets.empty(), parts);
      });
      record(before, { decision, tokens, flows });
    }
  }
  return found.map((annotations) => [...annotations.values()]);
}

/** Groups a stake's tokens by their sources, and drops those that no lookahead can affect. */
function annotationsOf({ decision, tokens, flows }: Stake): Annotation[] {
  const { victim } = decision;
  const ofToken = victim === undefined ? flows : flows.slice(1);
  const ofVictim = victim === undefined ? undefined : sourceOf(flows[0], victim);
  if (ofVictim?.length === 0) return [];

  const open = bits.intersection(tokens, variableTokens(ofToken));
  const distinctions = ofToken.flatMap((flow) => [flow.always, ...flow.through.values()]);
  return bits.partition(open, distinctions).map((group) => {
    const token = bits.first(group);
    const sources = ofToken.map((flow) => sourceOf(flow, token));
    if (ofVictim === undefined) return { decision, sources, tokens: group };
    if (ofVictim === "always") return { decision: THREAT, sources, tokens: group };
    return { decision, sources: [ofVictim, ...sources], tokens: group };
  });
}

function variableTokens(flows: readonly Flow[]): bits.Bitset {
  const result = bits.emptyLike(flows[0].always);
  for (const { always, through } of flows) {
    for (const passing of through.values()) bits.addAll(result, bits.difference(passing, always));
  }
  return result;
}

function sourceOf({ always, through }: Flow, token: SymbolId): Source {
  if (bits.has(always, token)) return "always";
  return [...through.keys()]
    .filter((index) => bits.has(through.get(index)!, token))
    .sort(ascending);
}

/** Whether a state's annotations let two sets of its kernel's lookaheads be merged. */
export function allowsMerging(
  annotations: readonly Annotation[],
  one: readonly bits.Bitset[],
  two: readonly bits.Bitset[],
): boolean {
  const differing = bits.emptyLike(one[0]);
  one.forEach((set, index) => {
    for (let i = 0; i < set.length; i++) differing[i] |= set[i] ^ two[index][i];
  });

  return annotations.every(({ decision, sources, tokens }) => {
    if (!bits.intersects(differing, tokens)) return true;
    const { victim } = decision;
    if (victim !== undefined && ![one, two].some((kernel) => holds(sources[0], kernel, victim))) {
      return true;
    }
    const factors = (kernel: readonly bits.Bitset[], token: SymbolId): boolean[] =>
      sources.map((source, i) => holds(source, kernel, i === 0 ? (victim ?? token) : token));
    return bits.members(bits.intersection(differing, tokens)).every((token) => {
      return decision.canMerge(token, factors(one, token), factors(two, token));
    });
  });
}

function holds(source: Source, kernel: readonly bits.Bitset[], token: SymbolId): boolean {
  return source === "always" || source.some((index) => bits.has(kernel[index], token));
}
