// Looks for inputs that the rules derive, but that precedence makes the parser reject. Each action
// that precedence removed is tried in a few short sentences, so a warning is always true, but
// silence is no proof.
import { type Ruling, SHIFT } from "../automaton/precedence.js";
import { actionsOf, buildTables, type Tables } from "../automaton/tables.js";
import { END, type SymbolId } from "../grammar/ids.js";
import { Sampler } from "../scanner/samples.js";
import { buildScanner } from "../scanner/scanner.js";
import type { Vocabulary } from "../scanner/vocabulary.js";
import { groupBy, lazy, uniqueBy } from "../base/collections.js";
import { Atlas } from "../explain/search/atlas.js";
import { type Stack, StackPool } from "../explain/search/pools.js";
import { sentencesThrough } from "../explain/search/probe.js";
import { type Sentence, Speller } from "../explain/search/spell.js";
import { showSentence } from "../explain/search/texts.js";
import { targetOf } from "../automaton/transitions.js";

export interface LostSentence {
  readonly ruling: Ruling;
  /** As text if there is any, else by the names of its tokens. */
  readonly input: string;
}

const BUDGET = 120_000;
const BUDGET_PER_RULING = 1_500;
/** What spelling and parsing a sentence costs, in steps of the search. */
const SENTENCE_COST = 500;
const MOST_STACKS = 2_000;

/** At most one for each alternative. */
export function findLostSentences(
  tables: Tables,
  vocabulary: Vocabulary,
  effort: number,
): LostSentence[] {
  const { grammar, states } = tables;
  const rulings = states.flatMap(({ rulings, kernel }) => {
    const decided = rulings.filter(({ winner }) => winner !== "error");
    return decided.map((ruling) => ({ ruling, kernel: kernel.join() }));
  });
  const alike = groupBy(
    uniqueBy(rulings, ({ ruling, kernel }) => `${ruling.rule} ${ruling.token} ${kernel}`),
    ({ ruling, kernel }) => `${ruling.rule} ${ruling.winner} ${kernel}`,
  );
  // One token of each kind of ruling is tried before a second of any.
  const distinct = [...alike.values()]
    .flatMap((group) => group.map((one, turn) => ({ ...one, turn })))
    .sort((a, b) => a.turn - b.turn);
  let budget = effort * BUDGET;
  if (distinct.length === 0 || budget === 0) return [];

  const free = new Atlas(withoutPrecedence(tables));
  const speller = new Speller(free);
  const sampler = lazy(() => new Sampler(buildScanner(vocabulary, free.tables)));
  const stateWith = new Map(free.tables.states.map(({ kernel }, state) => [kernel.join(), state]));
  const lost = new Map<unknown, LostSentence>();
  for (const { ruling, kernel } of distinct) {
    const { rule, token, winner } = ruling;
    const { alternative } = grammar.rules[rule];
    if (budget < 0) break;
    if (lost.has(alternative)) continue;
    const meter = { left: BUDGET_PER_RULING };
    const removed = {
      state: stateWith.get(kernel)!,
      token,
      action: winner === "shift" ? rule : SHIFT,
    };
    for (const sentence of sentencesThrough(free, speller, removed, meter)) {
      meter.left -= SENTENCE_COST;
      if (!isRejected(tables, sentence)) continue;
      lost.set(alternative, { ruling, input: showSentence(sampler(), sentence) });
      break;
    }
    budget -= BUDGET_PER_RULING - meter.left;
  }
  return [...lost.values()];
}

function withoutPrecedence({ grammar }: Tables): Tables {
  const rules = grammar.rules.map((rule) => ({ ...rule, precedenceOf: undefined }));
  return buildTables({ ...grammar, rules, lr: "lalr" });
}

/** Follows every action. Meeting `%nonassoc` is no loss: it is there to reject. */
function isRejected(tables: Tables, { initial, words }: Sentence): boolean {
  const { grammar } = tables;
  const stacks = new StackPool();
  const push = (stack: Stack, symbol: SymbolId): Stack => {
    return stacks.push(stack, targetOf(tables.states[stack.state], symbol));
  };
  let current = new Set([stacks.push(stacks.empty, initial)]);
  for (const token of [...words.map((word) => word.token), END]) {
    const shifted = new Set<Stack>();
    for (const stack of current) {
      const row = tables.states[stack.state];
      const isForbidden = row.rulings.some((one) => one.token === token && one.winner === "error");
      if (isForbidden || current.size > MOST_STACKS) return false;
      for (const action of actionsOf(row, token)) {
        if (action === SHIFT) shifted.add(push(stack, token));
        else {
          current.add(
            push(stacks.pop(stack, grammar.rules[action].rhs.length), grammar.rules[action].lhs),
          );
        }
      }
    }
    current = shifted;
  }
  return current.size === 0;
}
