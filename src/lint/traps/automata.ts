// Automata for changed copies of a grammar's patterns, and short texts that tell two apart.
import { lazy, range, uniqueBy } from "../../base/collections.js";
import { Refusal } from "../../base/diagnostic.js";
import type { Regex } from "../../grammar/grammar.js";
import { NONE } from "../../grammar/ids.js";
import { ScannerBudget } from "../../scanner/budget.js";
import { determinize, type Dfa, nextState } from "../../scanner/dfa.js";
import { compilePattern } from "../../scanner/nfa.js";
import type { Matcher, Vocabulary } from "../../scanner/vocabulary.js";

/** For all the copies together, and for the pairs of states of one comparison. */
const MOST_STATES = 20_000;
const READABLE = "123456789abcdefghijklmnopqrstuvwxyz0";

export class Automata {
  private readonly budget: ScannerBudget;

  /** One character of each class, the most readable first. */
  private readonly letters = lazy((): string[] => {
    const { alphabet } = this.vocabulary;
    const codePoints = [...range(0x5e).map((i) => 0x21 + i), 0x20, 0x0a, ...alphabet.boundaries];
    const all = [...READABLE, ...codePoints.map((codePoint) => String.fromCodePoint(codePoint))];
    return uniqueBy(all, (letter) => alphabet.classOf(letter.codePointAt(0)!));
  });

  constructor(private readonly vocabulary: Vocabulary) {
    this.budget = new ScannerBudget({ ...vocabulary.grammar.limits, scannerStates: MOST_STATES });
  }

  /**
   * The automaton of a source that uses only the classes of the pattern. `flags` are those with
   * which the pattern was parsed. Gives nothing once the budget is spent.
   */
  of(regex: Regex, flags: string, source: string): Dfa | undefined {
    // An escape that Unicode mode forbids keeps the copy out of that mode, in which `i` folds more.
    const copy = { ...regex, source: flags.includes("u") ? source : `${source}\\"{0}` };
    try {
      const nfa = compilePattern(copy, this.budget);
      return determinize(nfa, this.vocabulary.alphabet, regex.span, this.budget);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** A shortest text that `dfa` matches whole, and `other` does not. */
  textOf(dfa: Dfa, other: Dfa = []): string | undefined {
    const pending = [{ own: 0, others: other.length > 0 ? 0 : NONE, text: "" }];
    const seen = new Set<string>();
    for (const { own, others, text } of pending) {
      if (dfa[own].accepts && !other[others]?.accepts) return text;
      if (seen.size > MOST_STATES) break;
      for (const letter of this.letters()) {
        const next = this.after(dfa, own, letter);
        if (next === NONE) continue;
        const othersNext = this.after(other, others, letter);
        const key = `${next} ${othersNext}`;
        if (!seen.has(key)) pending.push({ own: next, others: othersNext, text: text + letter });
        seen.add(key);
      }
    }
    return undefined;
  }

  wordOf({ pattern, dfa }: Matcher): string | undefined {
    return pattern.kind === "literal" ? pattern.text : this.textOf(dfa);
  }

  /** A shortest text that makes a whole match if `ending` follows it. */
  textBefore(dfa: Dfa, ending: string): string | undefined {
    const endsWell = (from: number): boolean => {
      const last = [...ending].reduce((state, letter) => this.after(dfa, state, letter), from);
      return last !== NONE && dfa[last].accepts;
    };
    return this.textOf(dfa.map(({ moves }, state) => ({ moves, accepts: endsWell(state) })));
  }

  /** How much the automaton matches at the start of a text; 0 if nothing. */
  lengthOfMatch(dfa: Dfa, text: string): number {
    let [state, read, matched] = [0, 0, 0];
    for (const letter of text) {
      state = this.after(dfa, state, letter);
      if (state === NONE) break;
      read += letter.length;
      if (dfa[state].accepts) matched = read;
    }
    return matched;
  }

  private after(dfa: Dfa, state: number, letter: string): number {
    if (state === NONE) return NONE;
    return nextState(dfa[state], this.vocabulary.alphabet.classOf(letter.codePointAt(0)!)) ?? NONE;
  }
}
