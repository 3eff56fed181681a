// Finds which tokens can take text away from which: all that state splitting needs to know of the
// scanner, as in PSLR (Denny, 2010).
//
// One token *preempts* another if on some text it matches more, or as much without losing the tie.
// So ">>" preempts ">", and "if" preempts `/[a-z]+/`. That pattern does not preempt "if", since a
// keyword never matches a part of a word anyway.
//
// Offering the scanner one more token changes nothing for the tokens that it does not preempt.
import type { Preemptions } from "../automaton/inadequacies.js";
import * as bits from "../base/bitset.js";
import { emptyLists, getOrAdd } from "../base/collections.js";
import { closeOver } from "../base/digraph.js";
import { isImplied } from "../grammar/grammar.js";
import { END, type SymbolId } from "../grammar/ids.js";
import { buildProduct } from "./product.js";
import { SKIPPED, usedTokens, type Vocabulary } from "./vocabulary.js";

export function findPreemptions(vocabulary: Vocabulary): Preemptions | undefined {
  const { grammar, matchers, words, outranks } = vocabulary;
  if (grammar.lexicon.readsNames) return undefined;
  const used = usedTokens(grammar);
  const allMatchers = matchers.flatMap(({ token }, matcher) => {
    const isReadable = token === SKIPPED || used.has(token);
    return isReadable || words.includes(matcher) ? [{ matcher, watches: !isReadable }] : [];
  });
  const { states } = buildProduct(vocabulary, [allMatchers]);

  // For each state, the matchers that have accepted on some way to it.
  const matched = bits.createMany(states.length, matchers.length);
  const sources = emptyLists<number>(states.length);
  states.forEach(({ moves, accepting }, state) => {
    for (const { target } of moves) sources[target].push(state);
    for (const { matcher, watches } of accepting) if (!watches) bits.add(matched[state], matcher);
  });
  closeOver(sources, matched);

  const preemptorsOf = new Map<SymbolId, bits.Bitset>();
  const empty = (): bits.Bitset => bits.create(grammar.terminals.length);
  states.forEach(({ accepting }, state) => {
    const here = accepting.map(({ matcher }) => matcher);
    const preemptors = here.map((id) => matchers[id]).filter(({ token }) => used.has(token));
    for (const id of preemptors.length > 0 ? bits.members(matched[state]) : []) {
      const preempted = matchers[id];
      const isTie = here.includes(id);
      const isPartOfWord =
        preempted.isKeyword && preempted.words.some((word) => here.includes(word));
      for (const preemptor of preemptors) {
        // A word token never reads a reserved word, whether or not that is offered.
        if (preemptor === preempted || preemptor.barred.includes(id)) continue;
        // A `%whole` token takes its longer text whether or not it is offered.
        if (isTie ? outranks(preempted, preemptor) : isPartOfWord || preemptor.isWhole) continue;
        bits.add(getOrAdd(preemptorsOf, preempted.token, empty), preemptor.token);
      }
    }
  });
  const preemptorsOfSkips = preemptorsOf.get(SKIPPED) ?? empty();
  preemptorsOf.delete(SKIPPED);

  // What code scans, and whether anything is skipped, can depend on every token that is offered.
  const inUse = bits.of(grammar.terminals.length, [END, ...used]);
  for (const token of used) {
    const { pattern, external, isImmediate, isLayout } = grammar.terminals[token];
    if (!pattern && (external || isLayout)) bits.add(preemptorsOfSkips, token);
    if (isImmediate || isImplied(grammar.terminals[token]) || external?.text.includes("$valid")) {
      preemptorsOf.set(token, bits.difference(inUse, bits.of(grammar.terminals.length, [token])));
    }
  }
  return { preemptorsOf, preemptorsOfSkips };
}
