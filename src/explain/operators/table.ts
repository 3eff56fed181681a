// The operators of some clashes, and all that it takes to rank them: to show a clash by an input, and
// to write a ranking into the grammar.
import { SHIFT } from "../../automaton/precedence.js";
import { memoize } from "../../base/collections.js";
import type { Build } from "../../scanner/scanner.js";
import { type Demonstration, Demonstrator } from "../search/demonstration.js";
import { SentenceBuilder } from "../search/sentences.js";
import type { ConflictPair, TableIndex } from "../search/table-index.js";
import { findAmbiguity, type Strategy } from "../search/unifying.js";
import { type Declarations, declare } from "./declare.js";
import { nameOfOperator } from "./level-names.js";
import { type Clash, type Operator, operatorsOf } from "./operators.js";
import { tellingClashes } from "./questions.js";
import { Ranking } from "./ranking.js";

/** An input on which a table decides, and the index of the reading that it takes there. */
export interface ShownDecision {
  readonly demonstration: Demonstration;
  /** Missing where it makes the input an error. */
  readonly reading: number | undefined;
}

/** Short, and near the start of the input: the two operators are all that matters in it. */
const STRATEGY: Strategy = {
  budget: 3_000,
  weights: { shift: 4, left: 4, reach: 20, closing: 4, gap: 1, repeat: 4 },
  thorough: false,
  finds: 3,
};
const MOST_SHOWN = 60;

export class OperatorTable {
  readonly operators: readonly Operator[];
  /** What the grammar says as it stands. Take a copy to add to it. */
  readonly declared: Ranking;
  private readonly demonstrator: Demonstrator;

  /** Its first reading is the shift. Gives nothing if no input with both was found. */
  readonly demonstrate = memoize(({ state, token, rule }: Clash): Demonstration | undefined => {
    const pair: ConflictPair = { state, token, actions: [SHIFT, rule] };
    const { ambiguity } = findAmbiguity(this.lookup, this.builder, pair, STRATEGY);
    return ambiguity && this.demonstrator.demonstrate(pair, ambiguity);
  });

  /** For `isPlain`, see `operatorsOf`. */
  constructor(
    built: Build,
    private readonly lookup: TableIndex,
    readonly clashes: readonly Clash[],
    isPlain = false,
    private readonly builder = new SentenceBuilder(lookup),
  ) {
    this.operators = operatorsOf(lookup, clashes, isPlain);
    this.declared = Ranking.of(lookup.grammar, this.operators);
    this.demonstrator = new Demonstrator(built);
  }

  /** The clashes between these operators. */
  clashesAmong(operators: readonly Operator[]): Clash[] {
    const rules = new Set(operators.flatMap((operator) => operator.rules));
    const tokens = new Set(operators.flatMap((operator) => operator.tokens));
    return this.clashes.filter(({ rule, token }) => rules.has(rule) && tokens.has(token));
  }

  /** The ranking must settle each clash among the operators. */
  declare(
    ranking: Ranking,
    operators = this.operators,
    nameFor = nameOfOperator(this.lookup.grammar),
  ): Declarations {
    const levels = ranking.levels().map((level) => {
      return { ...level, operators: level.operators.filter((one) => operators.includes(one)) };
    });
    return declare(this.lookup.grammar, levels, nameFor);
  }

  decisions(ranking: Ranking, operators = this.operators): ShownDecision[] {
    const telling = tellingClashes(this.declared, ranking, this.clashesAmong(operators));
    return telling.slice(0, MOST_SHOWN).flatMap((clash) => {
      const demonstration = this.demonstrate(clash);
      const reading = { shift: 0, reduce: 1, error: undefined }[ranking.winnerOf(clash)!];
      return demonstration ? [{ demonstration, reading }] : [];
    });
  }
}
