// The product parser for text: as in `product.ts`, but each of the two parsers has its own scanner,
// so they may read one text as different tokens. With `S = A "." "if" | B "." NAME`, where A and B
// are both "k", no sentence of tokens has two parses, and yet the text `k . if` has.
//
// Invariant: both parsers have read the same characters since the conflict. Each has shifted the
// tokens that it has ended, and one of them may be in the middle of the next.
//
// It shifts no nonterminal, and so is much weaker than the other product. It gets only the conflicts
// which that one has left open. `prove/text-graph.ts` is its counterpart for proofs.
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { actionsOf } from "../../automaton/tables.js";
import { getOrAdd } from "../../base/collections.js";
import { BucketQueue } from "../../base/queue.js";
import { END, NONE, type SymbolId } from "../../grammar/ids.js";
import { Interpreter } from "../../interpret/interpreter.js";
import { partingsIn, partsAt } from "../../interpret/partings.js";
import { type JointMove, keyOfPosition, type ScanPosition } from "../../scanner/side-by-side.js";
import type { Ambiguity } from "./ambiguity.js";
import type { ScannerContexts } from "./contexts.js";
import { DOT, innermost, type Step, treeOf } from "./derivation.js";
import { endings } from "./endings.js";
import { type Configuration, pushState, reduce, startAt } from "./partial-parser.js";
import { over } from "./product.js";
import { scansOf, type SentenceBuilder } from "./sentences.js";
import type { ConflictPair, TableIndex } from "./table-index.js";
import { haveEqualStacks } from "./unifying.js";

/** One parser, with what it has done since the conflict. */
interface Progress extends Configuration {
  readonly steps: readonly Step[];
}

interface TextState {
  readonly parsers: readonly [Progress, Progress];
  readonly positions: JointMove["positions"];
  /** What has been read after the conflict's token. */
  readonly text: string;
}

interface Budget {
  left: number;
}

/** Empty rules can grow a stack without end. */
const MOST_REDUCTIONS = 50;
const ENDINGS_TRIED = 3;
const MEETING_COST = 100;
const STEPS_PER_COST = 128;

export class TextProduct {
  private readonly contexts: ScannerContexts;
  private readonly interpreter: Interpreter;

  constructor(
    private readonly lookup: TableIndex,
    private readonly builder: SentenceBuilder,
  ) {
    this.contexts = lookup.contexts!;
    this.interpreter = new Interpreter({ ...lookup, scanner: this.contexts.scanner }, true);
  }

  findAmbiguity(pair: ConflictPair, left: number): Ambiguity | undefined {
    const budget = { left };
    for (const state of this.explore(pair, budget)) {
      const [one, two] = state.parsers;
      const isBetweenTokens = state.positions.every(({ state, entry }) => state === entry);
      const isMeeting = isBetweenTokens && haveEqualStacks(one.parser, two.parser);
      if (!isMeeting && !this.accepts(state)) continue;
      const ambiguity = this.complete(pair, state, budget);
      if (ambiguity) return ambiguity;
    }
    return undefined;
  }

  private accepts({ parsers }: TextState): boolean {
    return parsers.every(({ parser }) => this.lookup.factsOf(parser.state).accepts);
  }

  /** The states, those that are nearest to an end first. */
  private *explore({ state, token, actions }: ConflictPair, budget: Budget): Generator<TextState> {
    const { lookup, contexts } = this;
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

    const start = { ...startAt(lookup, state), steps: [] };
    const ended = { state: NONE, entry: NONE, ghosts: [] };
    const origin: TextState = { parsers: [start, start], positions: [ended, ended], text: "" };
    const first: JointMove = { ...origin, tokens: [token, token] };
    this.follow(origin, first, budget, actions).forEach(add);

    for (let from; (from = queue.pop());) {
      yield from;
      if (this.accepts(from)) continue;
      const [one, two] = from.parsers;
      const { moves, cost } = contexts.jointMoves(
        [one.parser.state, two.parser.state],
        from.positions,
      );
      budget.left -= 1 + cost + lengthCostOf(from);
      if (budget.left <= 0) return;
      for (const move of moves) {
        this.follow(from, move, budget).forEach(add);
      }
    }
  }

  /** The states in which each parser has taken its token of the move, if it has one. */
  private follow(
    from: TextState,
    { text, tokens, positions }: JointMove,
    budget: Budget,
    firstActions?: ConflictPair["actions"],
  ): TextState[] {
    const { entries } = this.contexts.scanner;
    const take = (side: number, parser: Progress): Progress[] =>
      tokens[side] === NONE
        ? [parser]
        : this.take(parser, tokens[side], budget, firstActions?.[side]);
    const positionOf = (side: number, { parser }: Progress): ScanPosition => {
      const entry = entries[parser.state];
      return tokens[side] === NONE ? positions[side] : { ...positions[side], state: entry, entry };
    };
    const sharing = (source: Progress, parser: Progress): Progress => {
      return { ...parser, ...over(source.leftContext, parser) };
    };

    return take(0, from.parsers[0]).flatMap((one) =>
      take(1, sharing(one, from.parsers[1])).map((two): TextState => ({
        parsers: [sharing(two, one), two],
        positions: [positionOf(0, one), positionOf(1, two)],
        text: from.text + text,
      })),
    );
  }

  /** All the ways in which a parser can reduce before a token, and then shift it. */
  private take(from: Progress, token: SymbolId, budget: Budget, first?: ParserAction): Progress[] {
    const { lookup } = this;
    const shifted: Progress[] = [];
    const pending = new Map([["", from]]);
    for (const [key, one] of pending) {
      const { state } = one.parser;
      const isBound = key === "" && first !== undefined;
      for (const action of isBound ? [first] : actionsOf(lookup.tables.states[state], token)) {
        budget.left--;
        if (action === SHIFT) {
          const next = pushState(lookup, one, lookup.target(state, token));
          shifted.push({ ...next, steps: [...one.steps, { shift: token }] });
        } else if (budget.left >= 0 && pending.size <= MOST_REDUCTIONS) {
          const steps = [...one.steps, { reduce: action }];
          for (const next of reduce(lookup, one, action)) {
            getOrAdd(pending, keyOfParser(next), () => ({ ...next, steps }));
          }
        }
      }
    }
    return shifted;
  }

  /** Makes a meeting into a whole text, if there is one that really has both parses. */
  private complete(pair: ConflictPair, meeting: TextState, budget: Budget): Ambiguity | undefined {
    const { lookup, builder } = this;
    const { sampler } = this.contexts;
    const [one, two] = meeting.parsers;
    const shifts = one.steps.filter((step) => "shift" in step && step.shift !== END).length;
    let tried = 0;
    budget.left -= MEETING_COST;
    for (const { initial, before, after } of endings(lookup, [two], lookup.tokens.all, budget)) {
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

function keyOfState({ parsers, positions }: TextState): string {
  return [...parsers.map(keyOfParser), ...positions.map(keyOfPosition)].join(";");
}

function keyOfParser({ leftContext: { bottom, symbols }, parser }: Configuration): string {
  return `${bottom.id} ${parser.stack.id} ${symbols.slice(parser.popped)}`;
}
