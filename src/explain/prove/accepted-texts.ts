// Random texts on which the parser takes a given action, derived from the facts of a tabulation.
// Sentences of tokens come first in other searches, but the scanner may allow hardly any of those.
// Here every text is one that it reads as planned.
import { getOrAdd } from "../../base/collections.js";
import type { Dice } from "../../base/random.js";
import { type Derivation, type Fact, premisesIn, type Tabulation } from "./tabulation.js";

export interface AcceptedText {
  readonly text: string;
  /** The index of its start rule. */
  readonly initial: number;
}

/** A place in which a fact is a premise. */
interface Use {
  readonly conclusion: Fact;
  readonly derivation: Derivation;
}

export class AcceptedTexts {
  /** The first use of each fact is on a shortest way up to acceptance. */
  private readonly uses = new Map<Fact, Use[]>();
  /** How many more choices of this text may be random. The rest take the first. */
  private whims = 0;

  constructor(
    private readonly tabulation: Tabulation,
    private readonly dice: Dice,
  ) {
    for (const acceptance of tabulation.acceptances) this.uses.set(acceptance, []);
    for (const conclusion of this.uses.keys()) {
      for (const derivation of conclusion.derivations) {
        for (const premise of premisesIn(derivation)) {
          getOrAdd(this.uses, premise, () => []).push({ conclusion, derivation });
        }
      }
    }
  }

  /** `size` is the most choices that are made at random. */
  through(aim: Fact, size: number): AcceptedText {
    this.whims = size;
    let text = "";
    let fact = aim;
    while (this.uses.get(fact)!.length > 0) {
      const { conclusion, derivation } = this.choose(this.uses.get(fact)!);
      const at = derivation.indexOf(fact);
      text = this.textOf(derivation.slice(0, at)) + text + this.textOf(derivation.slice(at + 1));
      fact = conclusion;
    }
    return { text, initial: this.tabulation.acceptances.indexOf(fact) };
  }

  private textOf(derivation: Derivation): string {
    const texts = derivation.map((part) => {
      return typeof part === "string" ? part : this.textOf(this.choose(part.derivations));
    });
    return texts.join("");
  }

  private choose<T>(options: readonly T[]): T {
    if (options.length === 1 || this.whims <= 0 || this.dice.below(2) === 0) return options[0];
    this.whims--;
    return this.dice.pick(options);
  }
}
