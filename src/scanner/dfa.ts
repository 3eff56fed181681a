// Makes one pattern deterministic, by the subset construction with ordered subsets.
//
// A state is the list of threads that a backtracking engine would still try, best first. Those
// after a thread that has matched are cut off. So on any text, the last accepting state marks just
// the match of a sticky `RegExp`. After reading "a":
//
//   /ab|a/    [read b, match]    accepts, and goes on to take "ab" if it can
//   /a|ab/    [match]            accepts, and never takes "ab"
import * as bits from "../base/bitset.js";
import { SequenceInterner } from "../base/interner.js";
import type { Span } from "../base/source.js";
import { NONE } from "../grammar/ids.js";
import type { Alphabet } from "./alphabet.js";
import type { ScannerBudget } from "./budget.js";
import type { Nfa } from "./nfa.js";

export interface DfaEdge {
  /** Classes of characters. The edges of one state have none in common. */
  readonly classes: bits.Bitset;
  readonly target: number;
}

export interface DfaState {
  readonly moves: readonly DfaEdge[];
  readonly accepts: boolean;
}

/** Begins in state 0. */
export type Dfa = readonly DfaState[];

export function determinize(
  { nodes, start }: Nfa,
  alphabet: Alphabet,
  span: Span,
  budget: ScannerBudget,
): Dfa {
  const lists = new SequenceInterner();
  const classesOf = nodes.map((node) =>
    node.kind === "read" ? alphabet.classesIn(node.chars) : [],
  );
  const successorOf = nodes.map((node) => (node.kind === "read" ? node.next : NONE));

  /** Follows the choices from some nodes, best first, to the nodes that read or match. */
  function stateFrom(entries: readonly number[]): number {
    const threads: number[] = [];
    const seen = new Set<number>();
    for (let stack = entries.toReversed(), id; (id = stack.pop()) !== undefined;) {
      if (seen.has(id)) continue;
      seen.add(id);
      const node = nodes[id];
      if (node.kind === "choose") stack.push(...node.options.toReversed());
      else threads.push(id);
      if (node.kind === "match") break;
    }
    const known = lists.sequences.length;
    const state = lists.intern(threads);
    budget.spend("threads", seen.size, span);
    budget.spend("states", lists.sequences.length - known, span);
    return state;
  }

  stateFrom([start]);
  const states: DfaState[] = [];
  for (const threads of lists.sequences) {
    const readers = threads.filter((id) => nodes[id].kind === "read");
    const accepts = readers.length < threads.length;
    const moves = bits.atoms(readers.map((id) => classesOf[id])).map(({ set, holders }) => {
      return {
        classes: set,
        target: stateFrom(holders.map((index) => successorOf[readers[index]])),
      };
    });
    states.push({ moves, accepts });
  }
  return states;
}

export function nextState(
  { moves }: Pick<DfaState, "moves">,
  characterClass: number,
): number | undefined {
  return moves.find(({ classes }) => bits.has(classes, characterClass))?.target;
}

export function matchesWhole(dfa: Dfa, alphabet: Alphabet, text: string): boolean {
  let state: number | undefined = 0;
  for (const letter of text) {
    state = nextState(dfa[state], alphabet.classOf(letter.codePointAt(0)!));
    if (state === undefined) return false;
  }
  return dfa[state].accepts;
}
