// Follows the two parsers of a conflict as the search for ambiguities does, but lets each have a
// left context of its own, and forgets all but the top of its stack. That only adds behaviours, and
// makes them finite.
import { SHIFT } from "../../automaton/precedence.js";
import { NONE, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";
import * as bits from "../../base/bitset.js";
import { SequenceInterner } from "../../base/interner.js";
import type { Atlas, Option, Pair } from "../search/atlas.js";
import type { TokenSet } from "../search/pools.js";
import { moveTo, type Position, reduce, startAt } from "../search/sides.js";

export interface Couple {
  readonly one: Position;
  readonly two: Position;
  readonly tokens: TokenSet;
  readonly firstWaits: boolean;
  readonly secondWaits: boolean;
  /** The symbols that both have shifted, the last first. */
  readonly read: Trail | undefined;
}

interface Trail {
  readonly symbol: SymbolId;
  readonly length: number;
  readonly earlier: Trail | undefined;
}

const STATES_KEPT = 10;
const MOST_POSITIONS = 10_000;
/** Meeting a known couple again is cheap, but among many operators it is nearly all that happens. */
const MEETINGS_PER_COUPLE = 16;

export class Walk {
  readonly couples: Couple[] = [];
  private readonly seen = new SequenceInterner();
  private meetings = 0;

  constructor(
    private readonly atlas: Atlas,
    private readonly countsTokens: boolean,
  ) {}

  /** The work so far, in couples. */
  get cost(): number {
    return Math.max(this.couples.length, this.meetings / MEETINGS_PER_COUPLE);
  }

  begin({ state, token, actions }: Pair): void {
    const start = startAt(this.atlas, state);
    const [first, second] = actions.map((action) => (action === SHIFT ? NONE : action));
    this.reduceBoth(
      { one: start, two: start, read: undefined },
      first,
      second,
      this.atlas.first[token],
    );
  }

  accepts({ one, two }: Couple): boolean {
    return this.atlas.about(one.side.state).accepts || this.atlas.about(two.side.state).accepts;
  }

  advance(
    couple: Couple,
    mayShift: (symbol: SymbolId, one: StateId, two: StateId) => boolean,
  ): void {
    const { atlas } = this;
    const { one, two, read } = couple;
    const options = ({ side }: Position, waits: boolean): Option[] => {
      return atlas.about(side.state).options.slice(0, waits ? 1 : undefined);
    };
    for (const left of options(one, couple.firstWaits)) {
      for (const right of options(two, couple.secondWaits)) {
        const some = atlas.tokens.meet(couple.tokens, left.tokens);
        const tokens = some && atlas.tokens.meet(some, right.tokens);
        if (!tokens) continue;
        if (left.rule !== NONE || right.rule !== NONE) {
          this.reduceBoth(couple, left.rule, right.rule, tokens);
          continue;
        }
        // The conflict's own token comes first, and as itself.
        for (const symbol of read
          ? atlas.tables.states[one.side.state].symbols
          : bits.members(tokens.bits)) {
          const [first, second] = [one, two].map(({ side }) => atlas.target(side.state, symbol));
          if (
            first === NONE ||
            second === NONE ||
            !atlas.tokens.meet(tokens, atlas.first[symbol])
          ) {
            continue;
          }
          if (!mayShift(symbol, first, second)) continue;
          this.add({
            one: this.loosen({ ...one, side: moveTo(atlas, one.side, first) }),
            two: this.loosen({ ...two, side: moveTo(atlas, two.side, second) }),
            tokens: atlas.tokensAfter(symbol),
            firstWaits: false,
            secondWaits: false,
            read: { symbol, length: (read?.length ?? 0) + 1, earlier: read },
          });
        }
      }
    }
  }

  /** The tokens that one parser could shift next. */
  nextTokens(starts: readonly Position[]): { tokens: SymbolId[]; isComplete: boolean } {
    const { atlas } = this;
    const found = bits.create(atlas.grammar.terminals.length);
    const seen = new Set<string>();
    const pending = starts.map((position) => ({ position, tokens: atlas.tokens.all }));
    for (const { position, tokens: before } of pending) {
      for (const { rule, tokens: allowed } of atlas.about(position.side.state).options) {
        const tokens = atlas.tokens.meet(before, allowed);
        if (tokens && rule === NONE) bits.addAll(found, tokens.bits);
        for (const next of tokens && rule !== NONE ? this.reduceOne(position, rule) : []) {
          const key = `${next.context.bottom.id} ${next.side.stack.id} ${tokens!.id}`;
          if (!seen.has(key) && seen.size < MOST_POSITIONS) {
            pending.push({ position: next, tokens: tokens! });
          }
          seen.add(key);
        }
      }
    }
    return { tokens: bits.members(found), isComplete: seen.size < MOST_POSITIONS };
  }

  private reduceBoth(
    { one, two, read }: Pick<Couple, "one" | "two" | "read">,
    first: RuleId,
    second: RuleId,
    tokens: TokenSet,
  ): void {
    const [firstWaits, secondWaits] = [first === NONE, second === NONE];
    const isViable = ({ side }: Position): unknown => {
      return this.atlas.tokens.meet(tokens, this.atlas.about(side.state).viable);
    };
    const rights = this.reduceOne(two, second).filter(isViable);
    for (const left of this.reduceOne(one, first).filter(isViable)) {
      for (const right of rights) {
        this.add({ one: left, two: right, tokens, firstWaits, secondWaits, read });
      }
    }
  }

  reduceOne({ context, side }: Position, rule: RuleId): Position[] {
    return reduce(this.atlas, context, side, rule).map((position) => this.loosen(position));
  }

  /** Forgets the symbols of the context, and the oldest state of a stack that has grown too deep. */
  private loosen({ context, side }: Position): Position {
    let { bottom } = context;
    let { stack } = side;
    if (stack.depth > STATES_KEPT) {
      const states: StateId[] = [];
      for (; stack.depth > 0; stack = stack.below) states.unshift(stack.state);
      bottom = this.atlas.states.of([states.shift()!]);
      for (const state of states) stack = this.atlas.stacks.push(stack, state);
    }
    return { context: { bottom, symbols: [] }, side: { taken: 0, stack, state: side.state } };
  }

  private add(couple: Couple): void {
    const { one, two, tokens, firstWaits, secondWaits, read } = couple;
    const length = read?.length ?? 0;
    const key = [one, two].flatMap(({ context, side }) => [context.bottom.id, side.stack.id]);
    key.push(
      tokens.id,
      Number(firstWaits),
      Number(secondWaits),
      this.countsTokens ? length : Math.sign(length),
    );
    this.meetings++;
    if (this.seen.intern(key) === this.couples.length) this.couples.push(couple);
  }
}
