// Lists the sentences that a grammar's rules derive, the shortest first. In a small grammar that
// covers all that could differ; in a large one it soon runs out of budget, and aimed inputs take over.
//
// Invariant: before the phrases of one length are made, all the shorter ones of every symbol are known.
import type { StepBudget } from "../explain/search/endings.js";
import type { Grammar } from "../grammar/grammar.js";
import { END, ERROR, type SymbolId } from "../grammar/ids.js";
import { shortestPhrases } from "../grammar/shortest.js";

const LONGEST = 24;

/** Each comes with the index of its start rule. */
export function* shortSentences(
  grammar: Grammar,
  budget: StepBudget,
): Generator<{ initial: number; tokens: SymbolId[] }> {
  const { rules, starts, symbols, terminals } = grammar;
  const { lengths } = shortestPhrases(grammar);
  // For each symbol and each length. A phrase is a string, with one character for each token.
  const phrases = symbols.map((): Set<string>[] => []);

  /** Adds the phrases of the symbols from `index` on that have just `length` tokens. */
  function extend(
    into: Set<string>,
    rhs: readonly SymbolId[],
    index: number,
    before: string,
    length: number,
  ): void {
    if (budget.left-- < 0) return;
    if (index === rhs.length) return void into.add(before);
    let longest = length;
    for (let i = index + 1; i < rhs.length; i++) longest -= lengths[rhs[i]];
    const shortest = index === rhs.length - 1 ? length : lengths[rhs[index]];
    for (let own = shortest; own <= longest; own++) {
      for (const phrase of phrases[rhs[index]][own]) {
        extend(into, rhs, index + 1, before + phrase, length - own);
      }
    }
  }

  for (let length = 0; length <= LONGEST && budget.left > 0; length++) {
    phrases.forEach((own, id) => {
      const isToken = length === 1 && id < terminals.length && id !== END && id !== ERROR;
      own.push(new Set(isToken ? [String.fromCharCode(id)] : []));
    });
    // A phrase can be made of another of its own length, so this goes on until none is new.
    for (let isGrowing = true; isGrowing && budget.left > 0;) {
      isGrowing = false;
      for (const { lhs, rhs } of rules.slice(starts.length).reverse()) {
        const into = phrases[lhs][length];
        const known = into.size;
        if (rhs.length > 0 || length === 0) extend(into, rhs, 0, "", length);
        isGrowing ||= into.size > known;
      }
    }
    for (const [initial, start] of starts.entries()) {
      for (const phrase of phrases[start][length]) {
        yield { initial, tokens: phrase.split("").map((token) => token.charCodeAt(0)) };
      }
    }
  }
}
