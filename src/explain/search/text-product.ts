// The product parser for text: as in `product.ts`, but each of the two parsers has its own scanner,
// so they may read one text as different tokens. With `S = A "." "if" | B "." NAME`, where A and B
// are both "k", no sentence of tokens has two parses, and yet the text `k . if` has.
//
// Invariant: both parsers have read the same characters since the conflict. Each has shifted the
// tokens that it has ended, and one of them may be in the middle of the next.
//
// It shifts no nonterminal, and so is much weaker than the other product. It gets only the conflicts
// which that one has left open.
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { actionsOf } from "../../automaton/tables.js";
import * as bits from "../../base/bitset.js";
import { getOrAdd, sumBy, unique } from "../../base/collections.js";
import { BucketQueue } from "../../base/queue.js";
import { type Grammar, isImplied } from "../../grammar/grammar.js";
import { END, NONE, type SymbolId } from "../../grammar/ids.js";
import { Interpreter } from "../../interpret/interpreter.js";
import { partingsIn, partsAt } from "../../interpret/partings.js";
import { patternlessTokens } from "../../scanner/scan.js";
import {
  type JointMove,
  keyOfPosition,
  type ScanPosition,
  SideBySide,
} from "../../scanner/side-by-side.js";
import type { Ambiguity } from "./ambiguity.js";
import type { ScannerContexts } from "./contexts.js";
import { DOT, innermost, type Step, treeOf } from "./derivation.js";
import { endings } from "./endings.js";
import { afterGain, keyOfLead, type Lead, LEVEL, mayBeLevel } from "./lead.js";
import { type Configuration, pushState, reduce, startAt, truncate } from "./partial-parser.js";
import { over } from "./product.js";
import { scansOf, type SentenceBuilder } from "./sentences.js";
import type { ConflictPair, TableIndex } from "./table-index.js";
import { haveEqualStacks } from "./unifying.js";

/** One parser, with what it has done since the conflict. */
interface Progress extends Configuration {
  readonly steps: readonly Step[];
  /** How much its stack has grown in this move, by the course's measure. */
  readonly growth: number;
}

interface TextState {
  readonly parsers: readonly [Progress, Progress];
  readonly positions: JointMove["positions"];
  /** What has been read after the conflict's token. */
  readonly text: string;
  readonly lead: Lead;
}

/** One exploration. It is exact or not in the sense of `ProductPolicy`. */
interface Course {
  readonly isExact: boolean;
  left: number;
  /** False once a step has been left out. */
  isComplete: boolean;
  /** What a symbol adds to the height of a stack. Without it, no lead is counted. */
  readonly measure?: Measure | undefined;
}

type Measure = (symbol: SymbolId) => number;

/** Empty rules can grow an exact stack without end. */
const MOST_REDUCTIONS = 50;
/** A lead multiplies the states, and makes up for what a shallow stack forgets. */
const STATES_KEPT_WITH_LEAD = 1;
const ENDINGS_TRIED = 3;
const MEETING_COST = 100;
const STEPS_PER_COST = 128;

export class TextProduct {
  private readonly contexts: ScannerContexts;
  private readonly scanners: SideBySide;
  private readonly interpreter: Interpreter;
  private readonly patternless: readonly SymbolId[];

  constructor(
    private readonly lookup: TableIndex,
    private readonly builder: SentenceBuilder,
  ) {
    this.contexts = lookup.contexts!;
    this.scanners = new SideBySide(this.contexts.sampler);
    this.interpreter = new Interpreter({ ...lookup, scanner: this.contexts.scanner }, true);
    this.patternless = bits.members(patternlessTokens(lookup.grammar));
  }

  /** Whether it is proved that no text has a parse through each of the two actions. */
  diesOut(pair: ConflictPair, budget: number): boolean {
    return this.neverEndsLevel(pair, { isExact: false, left: budget, isComplete: true });
  }

  /** Proves the same by counting (see `lead.ts`): all symbols on the stacks, or those of one kind. */
  staysApart(pair: ConflictPair, budget: number): boolean {
    const { rules, symbols, terminals } = this.lookup.grammar;
    const { items, states } = this.lookup.tables;
    const inKernel = [...states[pair.state].kernel].map((item) => rules[items.ruleOf[item]]);
    const kinds = unique([...inKernel.flatMap(({ lhs, rhs }) => [lhs, ...rhs]), ...symbols.keys()]);
    const measures: Measure[] = [
      () => 1,
      (symbol) => Number(symbol < terminals.length),
      ...kinds.map((counted) => (symbol: SymbolId) => Number(symbol === counted)),
    ];
    let left = budget;
    return measures.some((measure) => {
      const course = { isExact: false, left, isComplete: true, measure };
      const isProved = left > 0 && this.neverEndsLevel(pair, course);
      left = course.left;
      return isProved;
    });
  }

  private neverEndsLevel(pair: ConflictPair, course: Course): boolean {
    for (const state of this.explore(pair, course)) {
      if ((this.accepts(state) && mayBeLevel(state.lead)) || !course.isComplete) return false;
    }
    return course.isComplete;
  }

  findAmbiguity(pair: ConflictPair, budget: number): Ambiguity | undefined {
    const course = { isExact: true, left: budget, isComplete: true };
    for (const state of this.explore(pair, course)) {
      const [one, two] = state.parsers;
      const isBetweenTokens = state.positions.every(({ state, entry }) => state === entry);
      const isMeeting = isBetweenTokens && haveEqualStacks(one.parser, two.parser);
      if (!isMeeting && !this.accepts(state)) continue;
      const ambiguity = this.complete(pair, state, course);
      if (ambiguity) return ambiguity;
    }
    return undefined;
  }

  private accepts({ parsers }: TextState): boolean {
    return parsers.every(({ parser }) => this.lookup.factsOf(parser.state).accepts);
  }

  /** The states, those that are nearest to an end first. */
  private *explore({ state, token, actions }: ConflictPair, course: Course): Generator<TextState> {
    const { lookup, scanners } = this;
    const queue = new BucketQueue<TextState>();
    const seen = new Set<string>();
    const add = (next: TextState): void => {
      const key = keyOfState(next);
      if (seen.has(key)) return;
      seen.add(key);
      const [{ leftContext, steps }] = next.parsers;
      const closing = next.parsers.map(({ parser }) => lookup.closingCost(parser.stack));
      queue.push(next, steps.length + leftContext.symbols.length + 2 * Math.max(...closing));
    };

    const start = { ...startAt(lookup, state), steps: [], growth: 0 };
    const ended = { state: NONE, entry: NONE, ghosts: [] };
    const origin: TextState = {
      parsers: [start, start],
      positions: [ended, ended],
      text: "",
      lead: LEVEL,
    };
    const first: JointMove = { ...origin, tokens: [token, token] };
    this.follow(origin, first, course, actions).forEach(add);

    for (let from; (from = queue.pop());) {
      yield from;
      if (this.accepts(from)) continue;
      const before = scanners.steps;
      const { moves, isComplete } = scanners.movesFrom(...from.positions);
      course.left -= 1 + scanners.steps - before + lengthCostOf(from);
      course.isComplete &&= isComplete && course.left > 0;
      if (course.left <= 0) return;
      for (const move of [...moves, ...this.emptyMoves(from, course)]) {
        this.follow(from, move, course).forEach(add);
      }
    }
  }

  /** An implied token or one of indentation may come wherever it is offered. */
  private emptyMoves({ parsers, positions }: TextState, course: Course): JointMove[] {
    const { grammar, tables } = this.lookup;
    return parsers.flatMap(({ parser }, side) => {
      const { offered } = tables.states[parser.state];
      const position = positions[side];
      if (position.state !== position.entry) return [];
      return this.patternless
        .filter((token) => bits.has(offered, token))
        .map((token): JointMove => {
          const terminal = grammar.terminals[token];
          course.isComplete &&= isImplied(terminal) || terminal.isLayout === true;
          return { text: "", tokens: side === 0 ? [token, NONE] : [NONE, token], positions };
        });
    });
  }

  /** The states in which each parser has taken its token of the move, if it has one. */
  private follow(
    from: TextState,
    { text, tokens, positions }: JointMove,
    course: Course,
    firstActions?: ConflictPair["actions"],
  ): TextState[] {
    const { entries } = this.contexts.scanner;
    const take = (side: number, parser: Progress): Progress[] =>
      tokens[side] === NONE
        ? [{ ...parser, growth: 0 }]
        : this.take({ ...parser, growth: 0 }, tokens[side], course, firstActions?.[side]);
    const positionOf = (side: number, { parser }: Progress): ScanPosition => {
      const entry = entries[parser.state];
      return tokens[side] === NONE ? positions[side] : { ...positions[side], state: entry, entry };
    };
    const sharing = (source: Progress, parser: Progress): Progress =>
      course.isExact ? { ...parser, ...over(source.leftContext, parser) } : parser;

    return take(0, from.parsers[0]).flatMap((one) =>
      take(1, sharing(one, from.parsers[1])).map((two): TextState => ({
        parsers: [sharing(two, one), two],
        positions: [positionOf(0, one), positionOf(1, two)],
        text: from.text + text,
        lead: afterGain(from.lead, one.growth - two.growth),
      })),
    );
  }

  /** All the ways in which a parser can reduce before a token, and then shift it. */
  private take(from: Progress, token: SymbolId, course: Course, first?: ParserAction): Progress[] {
    const { lookup } = this;
    const { measure } = course;
    const kept = (next: Configuration, before: Progress, step: Step): Progress => {
      if (course.isExact) return { ...next, steps: [...before.steps, step], growth: 0 };
      if (!measure) return { ...truncate(lookup, next), steps: [], growth: 0 };
      const growth = before.growth + growthBy(lookup.grammar, step, measure);
      return { ...truncate(lookup, next, STATES_KEPT_WITH_LEAD), steps: [], growth };
    };
    const shifted: Progress[] = [];
    const pending = new Map([["", from]]);
    for (const [key, one] of pending) {
      const { state } = one.parser;
      const isBound = key === "" && first !== undefined;
      for (const action of isBound ? [first] : actionsOf(lookup.tables.states[state], token)) {
        course.left--;
        if (action === SHIFT) {
          const next = pushState(lookup, one, lookup.target(state, token));
          shifted.push(kept(next, one, { shift: token }));
        } else if (course.left < 0 || (course.isExact && pending.size > MOST_REDUCTIONS)) {
          course.isComplete = false;
        } else {
          course.isComplete &&= !this.contexts.hasEffect(action);
          for (const reduced of reduce(lookup, one, action)) {
            const next = kept(reduced, one, { reduce: action });
            getOrAdd(pending, `${keyOfParser(next)} ${next.growth}`, () => next);
          }
        }
      }
    }
    return shifted;
  }

  /** Makes a meeting into a whole text, if there is one that really has both parses. */
  private complete(pair: ConflictPair, meeting: TextState, course: Course): Ambiguity | undefined {
    const { lookup, builder } = this;
    const { sampler } = this.contexts;
    const [one, two] = meeting.parsers;
    const shifts = one.steps.filter((step) => "shift" in step && step.shift !== END).length;
    let tried = 0;
    course.left -= MEETING_COST;
    for (const { initial, before, after } of endings(lookup, [two], lookup.tokens.all, course)) {
      if (tried++ === ENDINGS_TRIED) break;
      const parses = [one, two].map(({ steps }) => [...before, DOT, ...steps, ...after]);
      const sentence = builder.sentence(initial, [parses[0]], pair.token);
      if (!sentence) continue;
      const { at } = sentence;
      const scans = scansOf(sentence);
      const opening = sampler.textsFor(scans.slice(0, at + 1));
      const closing = sampler.textsFor(scans.slice(at + shifts))?.join("");
      if (!opening || closing === undefined) continue;

      const lead = opening.slice(0, at).join("");
      const rests = [" ", ""].flatMap((gap) => {
        const rest = `${opening[at] ?? ""}${gap}${meeting.text}`;
        return [(rest + closing).trimEnd(), rest + closing, `${rest} ${closing}`];
      });
      const rest = rests.find((text) => this.hasBothParses(pair, lead + text, initial));
      if (rest === undefined) continue;
      const [first, second] = parses.map((steps) => treeOf(lookup.grammar, steps));
      const examples = innermost(lookup.grammar, [first, second]);
      return { examples, sentence, parses, text: [lead, rest] };
    }
    return undefined;
  }

  private hasBothParses(pair: ConflictPair, text: string, initial: number): boolean {
    const outcome = this.interpreter.parse(text, initial);
    if (outcome.kind !== "accepted") return false;
    return partingsIn(this.lookup.tables, outcome.forest).some((one) => partsAt(one, pair));
  }
}

/** Each state has a copy of the steps that led to it. */
function lengthCostOf({ parsers }: TextState): number {
  return Math.floor((parsers[0].steps.length + parsers[1].steps.length) / STEPS_PER_COST);
}

function growthBy({ rules }: Grammar, step: Step, measure: Measure): number {
  if ("shift" in step) return measure(step.shift);
  if (!("reduce" in step)) return 0;
  const { lhs, rhs } = rules[step.reduce];
  return measure(lhs) - sumBy(rhs, measure);
}

function keyOfState({ parsers, positions, lead }: TextState): string {
  return [...parsers.map(keyOfParser), ...positions.map(keyOfPosition), keyOfLead(lead)].join(";");
}

function keyOfParser({ leftContext: { bottom, symbols }, parser }: Configuration): string {
  return `${bottom.id} ${parser.stack.id} ${symbols.slice(parser.popped)}`;
}
