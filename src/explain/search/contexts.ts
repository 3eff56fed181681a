// What the scanner adds to a question about tokens: whether a text spells them, and whether two
// parsers could read one text differently.
//
// A parser that expects `"if"` reads that keyword where one that expects only a name reads the name.
// So two parsers read alike unless one of them can take a token that the other's scanner does not
// look for, and that preempts something which the other can take.
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import type { Tables } from "../../automaton/tables.js";
import * as bits from "../../base/bitset.js";
import { getOrAdd, lazy, memoize, unique } from "../../base/collections.js";
import { effectOf, isHooked, isImplied } from "../../grammar/grammar.js";
import { NONE, type StateId, type SymbolId } from "../../grammar/ids.js";
import { findPreemptions } from "../../scanner/preemptions.js";
import { Sampler, type TokenInState } from "../../scanner/samples.js";
import { patternlessTokens } from "../../scanner/scan.js";
import type { Scanner } from "../../scanner/scanner.js";
import {
  type JointMove,
  type JointMoves,
  type NextToken,
  SideBySide,
} from "../../scanner/side-by-side.js";

export class ScannerContexts {
  readonly sampler: Sampler;
  private readonly preemptions = lazy(() => findPreemptions(this.scanner.vocabulary)!);
  private readonly scanners = lazy(() => new SideBySide(this.sampler));
  private readonly patternless = lazy(() => bits.members(patternlessTokens(this.tables.grammar)));
  private readonly differing = new Map<string, boolean>();
  /** The tokens with a guard or an external. */
  private readonly coded: readonly SymbolId[];

  /** The tokens that have an action in a state. */
  private readonly takenIn = memoize((state: StateId): bits.Bitset => {
    const { grammar, states } = this.tables;
    const { symbols, reductions } = states[state];
    const count = grammar.terminals.length;
    const shifted = bits.of(
      count,
      symbols.filter((symbol) => symbol < count),
    );
    return reductions.map(({ tokens }) => tokens).reduce(bits.union, shifted);
  });

  constructor(
    private readonly tables: Tables,
    readonly scanner: Scanner,
  ) {
    const { terminals } = tables.grammar;
    this.sampler = new Sampler(scanner);
    this.coded = [...terminals.keys()].filter(
      (id) => terminals[id].guard ?? terminals[id].external,
    );
  }

  /** Whether what the scanner reads can depend on its context at all. */
  hasOverlaps(): boolean {
    const { preemptorsOf, preemptorsOfSkips } = this.preemptions();
    return preemptorsOf.size > 0 || !bits.isEmpty(preemptorsOfSkips);
  }

  /** Whether parsers that have just shifted into these states may read what follows differently. */
  mayDiffer(first: StateId, second: StateId): boolean {
    if (first === second) return false;
    return getOrAdd(this.differing, `${first} ${second}`, () => {
      const { states } = this.tables;
      const extras = (one: StateId, other: StateId): bits.Bitset =>
        bits.difference(this.takenIn(one), states[other].offered);
      return (
        this.preempts(extras(first, second), this.takenIn(second)) ||
        this.preempts(extras(second, first), this.takenIn(first))
      );
    });
  }

  /** Whether offering the first tokens too may change how a skip or one of the second is read. */
  preempts(extras: bits.Bitset, tokens: bits.Bitset): boolean {
    if (bits.isEmpty(extras)) return false;
    const { preemptorsOf, preemptorsOfSkips } = this.preemptions();
    if (bits.intersects(extras, preemptorsOfSkips)) return true;
    return bits.members(tokens).some((token) => {
      const preemptors = preemptorsOf.get(token);
      return preemptors !== undefined && bits.intersects(extras, preemptors);
    });
  }

  /** What can be scanned after a shift to this state. Gives nothing where code could find anything. */
  nextTokens(state: StateId, ghosts: NextToken["ghosts"]): NextToken[] | undefined {
    const { terminals } = this.tables.grammar;
    const hasExternals = this.coded.some((token) => terminals[token].external);
    const entry = this.scanner.entries[state];
    if (hasExternals || this.patternless().length > 0 || entry === NONE) return undefined;
    return this.scanners().nextTokens(entry, ghosts);
  }

  /** All the ways in which two parsers can read on together, and the steps that finding them took. */
  jointMoves(
    states: readonly [StateId, StateId],
    positions: JointMove["positions"],
  ): JointMoves & { readonly cost: number } {
    const { terminals } = this.tables.grammar;
    const scanners = this.scanners();
    const before = scanners.steps;
    const read = scanners.movesFrom(...positions);
    const moves = [...read.moves];
    let { isComplete } = read;

    // An implied token or one of indentation may come wherever it is offered.
    for (const [side, { state, entry }] of positions.entries()) {
      const { offered } = this.tables.states[states[side]];
      for (const token of state === entry ? this.patternless() : []) {
        if (!bits.has(offered, token)) continue;
        isComplete &&= isImplied(terminals[token]) || terminals[token].isLayout === true;
        moves.push({ text: "", tokens: side === 0 ? [token, NONE] : [NONE, token], positions });
      }
    }
    return { moves, isComplete, cost: scanners.steps - before };
  }

  /** After such a reduction, the token is scanned again with a `$context` that is not known. */
  hasEffect(action: ParserAction): boolean {
    return action !== SHIFT && effectOf(this.tables.grammar, action) !== undefined;
  }

  mayDependOnCode(token: SymbolId): boolean {
    return this.coded.some((other) => this.hasSayIn(other, token));
  }

  /**
   * The tokens whose code has a say in whether a text is read as the given ones. Gives nothing if
   * there are none, and yet no text is. `last` has the states in which the input ends.
   */
  codeBehind(
    tokens: readonly TokenInState[],
    last: TokenInState | undefined,
  ): SymbolId[] | undefined {
    const { grammar, states } = this.tables;
    const isOffered = ({ state, others = [] }: TokenInState, token: SymbolId): boolean =>
      [state, ...others].some((one) => bits.has(states[one].offered, token));
    const isBare = (token: SymbolId): boolean => {
      const { pattern, external } = grammar.terminals[token];
      return !pattern && external !== undefined;
    };
    const bare = this.coded.filter(isBare).filter((token) => {
      return [...tokens, last ?? []].flat().some((one) => isOffered(one, token));
    });
    if (this.sampler.textsFor(tokens)) return bare;

    const asked = tokens.flatMap((one) => {
      return this.coded.filter((other) => isOffered(one, other) && this.hasSayIn(other, one.token));
    });
    // Indentation is no code of the user's, and can always be written.
    const isSpecial = tokens.some(({ token }) => isHooked(grammar.terminals[token]));
    return asked.length > 0 || isSpecial ? unique([...asked, ...bare]) : undefined;
  }

  private hasSayIn(coded: SymbolId, token: SymbolId): boolean {
    if (coded === token) return true;
    const preemptors = this.preemptions().preemptorsOf.get(token);
    const isLastResort = isImplied(this.tables.grammar.terminals[coded]);
    return !isLastResort && preemptors !== undefined && bits.has(preemptors, coded);
  }
}
