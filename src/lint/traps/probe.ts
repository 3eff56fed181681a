// Makes up whole inputs that lead the parser to a suspect place, so that a lint can change a word
// there and see what the parser does.
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { actionsOf } from "../../automaton/tables.js";
import { lazy, range } from "../../base/collections.js";
import { DOT, type Step } from "../../explain/search/derivation.js";
import { endings } from "../../explain/search/endings.js";
import {
  type Configuration,
  pushState,
  reduce,
  startAt,
} from "../../explain/search/partial-parser.js";
import { type Sentence, SentenceBuilder, textsOf } from "../../explain/search/sentences.js";
import { TableIndex } from "../../explain/search/table-index.js";
import type { Grammar } from "../../grammar/grammar.js";
import { NONE, type StateId, type SymbolId } from "../../grammar/ids.js";
import { Interpreter } from "../../interpret/interpreter.js";
import { Sampler } from "../../scanner/samples.js";
import { scanFrom, type Scanned } from "../../scanner/scan.js";
import type { Build } from "../../scanner/scanner.js";
import { statedIntent } from "./intent.js";

/** A text that parses, with one token of it in focus. */
export interface Input {
  readonly initial: StateId;
  readonly text: string;
  /** Each with the state in which it is scanned. */
  readonly tokens: readonly (Scanned & { readonly state: StateId })[];
  /** The index of the token in focus. */
  readonly at: number;
}

const STEPS_PER_SEARCH = 1_500;
/** What building and parsing a sentence costs, in steps of the search. */
const SENTENCE_COST = 500;

export class Probe {
  /** The steps that are left. Once they are spent, no more inputs are found. */
  budget = 0;
  readonly grammar: Grammar;
  readonly interpreter: Interpreter;
  readonly sampler: Sampler;
  readonly intent = lazy(() => statedIntent(this.built));
  private readonly lookup = lazy(() => new TableIndex(this.built.tables));
  private readonly builder = lazy(() => new SentenceBuilder(this.lookup()));

  /** The states in which a token is scanned, those with the shortest inputs first. */
  readonly scanningStates = lazy((): StateId[] => {
    const { entries } = this.built.scanner;
    const { distances } = this.lookup().states;
    const states = range(entries.length).filter((state) => entries[state] !== NONE);
    return states.sort((a, b) => distances[a] - distances[b] || a - b);
  });

  constructor(readonly built: Build) {
    this.grammar = built.tables.grammar;
    this.interpreter = new Interpreter(built);
    this.sampler = new Sampler(built.scanner);
  }

  scan(state: StateId, text: string, position: number): Scanned {
    const { scanner } = this.built;
    return scanFrom(scanner, scanner.entries[state], text, position);
  }

  /** The scanning states in which the parser can take the token. */
  statesTaking(token: SymbolId): StateId[] {
    return this.scanningStates().filter((state) => this.actionsOn(state, token).length > 0);
  }

  actionsOn(state: StateId, token: SymbolId): ParserAction[] {
    return actionsOf(this.built.tables.states[state], token);
  }

  /** Inputs in which the token comes next in one of the states. It is in focus. */
  *inputsWith(states: readonly StateId[], token: SymbolId): Generator<Input> {
    for (const state of states) {
      for (const action of this.actionsOn(state, token)) {
        const step = action === SHIFT ? { shift: token } : { reduce: action };
        yield* this.inputsAlong(state, token, [step]);
      }
    }
  }

  /** Inputs in which the parser takes the steps from a state, where it sees the token. */
  *inputsAlong(state: StateId, token: SymbolId, steps: readonly Step[]): Generator<Input> {
    for (const sentence of this.sentencesAlong(state, token, steps)) {
      const { initial, at } = sentence;
      const text = textsOf(this.sampler, sentence)?.join("");
      if (text === undefined || this.interpreter.parse(text, initial).kind !== "accepted") continue;
      let end = 0;
      const tokens = sentence.tokens.map((_, index) => {
        const state = sentence.tokens[index - 1]?.state ?? initial;
        const scanned = this.scan(state, text, end);
        end = scanned.end;
        return { ...scanned, state };
      });
      yield { initial, text, tokens, at };
    }
  }

  /** The same as tokens, which there are even where only the grammar's code knows their text. */
  *sentencesAlong(state: StateId, token: SymbolId, steps: readonly Step[]): Generator<Sentence> {
    if (this.budget <= 0) return;
    const lookup = this.lookup();
    const starts = steps.reduce(
      (configurations, step) => configurations.flatMap((one) => this.take(one, step)),
      [startAt(lookup, state)],
    );
    const hasShifted = steps.some((step) => "shift" in step);
    const next = hasShifted ? lookup.tokens.all : lookup.first[token];

    const allowance = { left: STEPS_PER_SEARCH };
    try {
      for (const { initial, before, after } of endings(lookup, starts, next, allowance)) {
        allowance.left -= SENTENCE_COST;
        const parse = [...before, DOT, ...steps, ...after];
        const sentence = this.builder().sentence(initial, [parse], token);
        if (sentence) yield sentence;
      }
    } finally {
      this.budget -= STEPS_PER_SEARCH - allowance.left;
    }
  }

  private take(from: Configuration, step: Step): Configuration[] {
    const lookup = this.lookup();
    if ("reduce" in step) return reduce(lookup, from, step.reduce);
    const target = "shift" in step ? lookup.target(from.parser.state, step.shift) : NONE;
    return target === NONE ? [] : [pushState(lookup, from, target)];
  }
}

/** The text before a token, by default the one in focus. */
export function textBefore({ text, tokens, at }: Input, index = at): string {
  return text.slice(0, tokens[index].start);
}

export function textAfter({ text, tokens, at }: Input): string {
  return text.slice(tokens[at].end);
}

/** The whole text, with another word for the token in focus. */
export function textWith(input: Input, word: string): string {
  return textBefore(input) + word + textAfter(input);
}
