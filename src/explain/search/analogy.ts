// Fits a known ambiguity to another conflict, which is far cheaper than a search. Most conflicts
// are like one that has been solved: the same choice before another token, or between other
// operators.
//
// Conflicts have the same *shape* if their rules have the same left sides and lengths. The new rule
// goes before the dot of a *model*, and the new token after it: `E "+" E • "+" E` becomes `E "*" E
// • "+" E`. The result is checked on the real tables like any other, so a bad fit is only a miss.
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { getOrAdd } from "../../base/collections.js";
import { NONE, type StateId, type SymbolId } from "../../grammar/ids.js";
import { type Ambiguity, ambiguityOf } from "./ambiguity.js";
import type { Step } from "./derivation.js";
import type { SentenceBuilder } from "./sentences.js";
import type { ConflictPair, TableIndex } from "./table-index.js";

const MODELS_KEPT = 4;

export class Analogies {
  private readonly models = new Map<string, { pair: ConflictPair; ambiguity: Ambiguity }[]>();

  constructor(
    private readonly lookup: TableIndex,
    private readonly builder: SentenceBuilder,
  ) {}

  remember(pair: ConflictPair, ambiguity: Ambiguity): void {
    // The steps of a model are fitted to one sentence of tokens.
    if (ambiguity.text) return;
    const models = getOrAdd(this.models, this.shapeOf(pair), () => []);
    models.unshift({ pair, ambiguity });
    models.splice(MODELS_KEPT);
  }

  find(pair: ConflictPair): Ambiguity | undefined {
    for (const model of this.models.get(this.shapeOf(pair)) ?? []) {
      const { parses, sentence } = model.ambiguity;
      const fitted = parses.map((steps, reading) => {
        return this.replay(
          sentence.initial,
          this.substitute(steps, model.pair, pair),
          pair,
          reading,
        );
      });
      if (fitted.includes(undefined)) continue;
      const ambiguity = ambiguityOf(
        this.lookup,
        this.builder,
        pair,
        sentence.initial,
        fitted as Step[][],
      );
      if (ambiguity) return ambiguity;
    }
    return undefined;
  }

  private shapeOf({ actions }: ConflictPair): string {
    return actions.map((action) => this.shapeOfAction(action)).join();
  }

  private shapeOfAction(action: ParserAction): string {
    if (action === SHIFT) return "shift";
    const { lhs, rhs } = this.lookup.grammar.rules[action];
    return `${lhs} ${rhs.length}`;
  }

  /** Puts the new rule's symbols before the dot, and the new token after it. */
  private substitute(steps: readonly Step[], from: ConflictPair, to: ConflictPair): Step[] {
    const { rhs } = this.lookup.grammar.rules[to.actions[1]];
    const dot = steps.findIndex((step) => "dot" in step);
    const result = steps.toSpliced(
      dot - rhs.length,
      rhs.length,
      ...rhs.map((shift) => ({ shift })),
    );
    const next = result.findIndex((step, index) => index > dot && "shift" in step);
    const isToken = next >= 0 && (result[next] as { shift: SymbolId }).shift === from.token;
    return isToken ? result.with(next, { shift: to.token }) : result;
  }

  /** Runs the steps, with a rule of the same shape for each that no longer fits. */
  private replay(
    initial: StateId,
    steps: readonly Step[],
    pair: ConflictPair,
    reading: number,
  ): Step[] | undefined {
    const { grammar, tables } = this.lookup;
    const stack = [initial];
    const result: Step[] = [];
    for (const [index, step] of steps.entries()) {
      const state = stack[stack.length - 1];
      if (state === NONE || ("dot" in step && state !== pair.state)) return undefined;
      if ("shift" in step) stack.push(this.lookup.target(state, step.shift));
      if (!("reduce" in step)) {
        result.push(step);
        continue;
      }
      const { completed } = tables.states[state];
      const shape = this.shapeOfAction(step.reduce);
      const alike = completed.includes(step.reduce)
        ? step.reduce
        : completed.find((one) => this.shapeOfAction(one) === shape);
      const rule = index > 0 && "dot" in steps[index - 1] ? pair.actions[reading] : alike;
      if (rule === undefined) return undefined;
      stack.length -= grammar.rules[rule].rhs.length;
      stack.push(this.lookup.target(stack[stack.length - 1], grammar.rules[rule].lhs));
      result.push({ reduce: rule });
    }
    return result;
  }
}
