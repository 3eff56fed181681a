// The three conditions of Schwerdfeger and Van Wyk (2009), on the LALR(1) automata of the host with
// and without the extension. If each of several extensions keeps them, all combine without a new
// conflict. Each is about the tokens before which a rule of the host can end:
//
//   1. Anywhere, only those that can follow its nonterminal in the host.
//   2. In a state that the host has too, only those of that state.
//   3. In a new state of host items alone, which other extensions may make too, only those of
//      every host state that holds its items; and there must be one.
//
// A token beyond those is a *spill*. Take the host `S = "print" E ";"`, `E = "n" | "(" E ")"`. `S
// |= "unless" E "do" S` spills "do", which never follows an E in the host. But `S |= "unless" "(" E
// ")" S` keeps all three.
import * as bits from "../base/bitset.js";
import { memoize } from "../base/collections.js";
import type { Nonterminal } from "../grammar/grammar.js";
import type { RuleId, StateId, SymbolId } from "../grammar/ids.js";
import type { Comparison } from "./placeholders.js";

export type Condition = "follow-spill" | "lookahead-spill" | "non-subset";

/** A token before which a host rule ends, and should not. It may be a shadow. */
export interface Spill {
  readonly condition: Condition;
  readonly state: StateId;
  readonly rule: RuleId;
  readonly token: SymbolId;
  /** The tokens that would be fine there. */
  readonly allowed: bits.Bitset;
}

export class Conditions {
  /** What can follow each nonterminal in the host. */
  readonly follow: bits.Bitset[];

  /** A marker is allowed just where the placeholder of its rule is. */
  private readonly asPlaceholder = memoize((token: SymbolId): SymbolId => {
    const { markers, placeholders, both } = this.comparison;
    const { terminals } = both.grammar;
    const placeholder = placeholders.get(
      markers.get(terminals[token % terminals.length]) as Nonterminal,
    );
    return placeholder ? terminals.indexOf(placeholder) : token;
  });

  constructor(private readonly comparison: Comparison) {
    const { grammar, states, sets, ofState } = comparison.host;
    this.follow = grammar.symbols.map(() => sets.empty());
    states.forEach(({ completed }, state) => {
      completed.forEach((rule, i) =>
        bits.addAll(this.follow[grammar.rules[rule].lhs], ofState[state][i]),
      );
    });
  }

  /** A shadow, which the scanner only looks for, is allowed wherever its token is. */
  allows(allowed: bits.Bitset, token: SymbolId): boolean {
    const { markers, placeholders, both } = this.comparison;
    const { terminals } = both.grammar;
    const rule = markers.get(terminals[token]);
    // A marker of a closed rule is refused anyway.
    if (rule && !placeholders.has(rule)) return true;
    return (
      bits.has(allowed, this.asPlaceholder(token)) ||
      bits.has(allowed, this.asPlaceholder(token) % terminals.length)
    );
  }

  spills(): Spill[] {
    const { both, host, candidate } = this.comparison;
    const { rules } = both.grammar;
    const isHosts = (rule: RuleId): boolean =>
      rules[rule].alternative.extension !== candidate.extension;
    const hostStates = new Map(host.states.map(({ kernel }, state) => [kernel.join(), state]));

    return both.states.flatMap(({ kernel, completed }, state) => {
      const isOwned = !kernel.every((item) => isHosts(both.items.ruleOf[item]));
      const hostState = hostStates.get(kernel.join());
      return completed.flatMap((rule, index) => {
        if (!isHosts(rule)) return [];
        const beyond = (condition: Condition, allowed: bits.Bitset): Spill[] =>
          bits
            .members(both.ofState[state][index])
            .filter((token) => !this.allows(allowed, token))
            .map((token) => ({ condition, state, rule, token, allowed }));
        const spills = beyond("follow-spill", this.follow[rules[rule].lhs]);
        if (isOwned) return spills;
        if (hostState !== undefined) {
          return [...spills, ...beyond("lookahead-spill", this.inHost(hostState, rule))];
        }
        return [...spills, ...beyond("non-subset", this.inEverySuperset(kernel, rule))];
      });
    });
  }

  private inHost(state: StateId, rule: RuleId): bits.Bitset {
    const { states, ofState } = this.comparison.host;
    return ofState[state][states[state].completed.indexOf(rule)];
  }

  private inEverySuperset(kernel: readonly number[], rule: RuleId): bits.Bitset {
    const { states, sets } = this.comparison.host;
    const supersets = [...states.keys()].filter((state) =>
      kernel.every((item) => states[state].kernel.includes(item)),
    );
    if (supersets.length === 0) return sets.empty();
    return supersets.map((state) => this.inHost(state, rule)).reduce(bits.intersection);
  }
}
