// All that a parser can do on the texts that it accepts, as finitely many facts. The parser and its
// scanner are a pushdown automaton, so these can be found exactly, by tabulation (Lang, 1974).
//
// A *frame* is a state on top of the stack, with the token that comes next. What happens from there
// until that state is popped does not depend on the stack below. So there are three kinds of fact:
// that a frame takes an action, that one frame can lie on another, and that a reduction can leave a
// frame. Each keeps the ways to derive it from others and from text, which makes them a grammar of
// the accepted texts. With `S = "(" S ")" | "x"`, and each frame named for its last symbol:
//
//   "x" lies on "("         from   "(" shifts, and the text `)` follows
//   an S leaves "x"         from   "x" reduces
//   S lies on "("           from   "x" lies on "(", and an S leaves "x"
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { actionsOf } from "../../automaton/tables.js";
import * as bits from "../../base/bitset.js";
import { getOrAdd, sumBy } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";
import { END, ERROR, type StateId, type SymbolId } from "../../grammar/ids.js";
import type { NextToken } from "../../scanner/side-by-side.js";
import type { TableIndex } from "../search/table-index.js";

export interface Fact {
  /** The first is among the shortest, and never leads back to the fact. */
  readonly derivations: Derivation[];
}

export type Derivation = readonly (Fact | string)[];

export interface Taken extends Fact {
  readonly state: StateId;
  readonly next: NextToken;
  readonly action: ParserAction;
}

export interface Link extends Fact {
  readonly below: Frame;
  readonly above: Frame;
}

export interface Frame {
  readonly state: StateId;
  readonly next: NextToken;
  readonly links: Map<Frame, Link>;
  readonly exits: Map<string, Exit>;
  /** The facts about it whose consequences have been drawn: the links to it, and its exits. */
  readonly settled: { readonly links: Link[]; readonly exits: Exit[] };
}

/** A reduction to `symbol` before `next`, that has `count` states still to pop. */
interface Reducing {
  readonly symbol: SymbolId;
  readonly count: number;
  readonly next: NextToken;
}

interface Exit extends Fact, Reducing {
  readonly frame: Frame;
}

/** Only the facts that some accepted text needs. */
export interface Tabulation {
  /** For each start rule, that it accepts a text. */
  readonly acceptances: readonly Fact[];
  readonly taken: readonly Taken[];
  readonly links: readonly Link[];
}

/** Hardly any grammar takes fewer, so a large one need not be tried. */
const STEPS_PER_CELL = 40;

/** Acceptance pops the whole stack. */
const ACCEPTING: Reducing = { symbol: END, count: Infinity, next: unscanned(END) };

/** Gives nothing if the budget runs out, or if an effect can change the token after a reduction. */
export function tabulate(lookup: TableIndex, budget: number): Tabulation | undefined {
  if (lookup.grammar.rules.some(({ alternative }) => alternative.effect)) return undefined;
  const cells = sumBy(lookup.tables.states, ({ offered }) => bits.members(offered).length);
  if (cells * STEPS_PER_CELL > budget) return undefined;
  const acceptances = new Tabulator(lookup).acceptances(budget);
  if (!acceptances) return undefined;
  const useful = [...reachable(acceptances, ({ derivations }) => derivations.flatMap(premisesIn))];
  return {
    acceptances,
    taken: useful.filter((fact): fact is Taken => "action" in fact),
    links: useful.filter((fact): fact is Link => "above" in fact),
  };
}

export function premisesIn(derivation: Derivation): Fact[] {
  return derivation.filter((part) => typeof part !== "string");
}

/** A token of which the scanner knows nothing. */
export function unscanned(token: SymbolId): NextToken {
  return { token, text: "", ghosts: [] };
}

export function keyOfNext({ token, ghosts }: NextToken): string {
  return `${token} ${ghosts}`;
}

class Tabulator {
  private readonly frames = new Map<string, Frame>();
  private readonly agenda: (Frame | Link | Exit)[] = [];
  private steps = 0;

  constructor(private readonly lookup: TableIndex) {}

  acceptances(budget: number): Fact[] | undefined {
    const initials = [...this.lookup.grammar.starts.keys()].map((state) => {
      return this.scan(state, []).map((next) => ({ next, frame: this.frameOf(state, next) }));
    });
    for (const entry of this.agenda) {
      if (this.steps > budget) return undefined;
      if ("settled" in entry) this.takeActions(entry);
      else if ("above" in entry) this.settleLink(entry);
      else this.settleExit(entry);
    }
    // Nothing but acceptance pops an initial state.
    return initials.map((frames) => ({
      derivations: frames.flatMap(({ next, frame }) => {
        return [...frame.exits.values()].map((exit) => [next.text, exit]);
      }),
    }));
  }

  private takeActions(frame: Frame): void {
    const { lookup } = this;
    const { state, next } = frame;
    if (lookup.factsOf(state).accepts) return this.goOnReducing(frame, ACCEPTING, []);

    for (const action of actionsOf(lookup.tables.states[state], next.token)) {
      const taken: Taken = { state, next, action, derivations: [[]] };
      if (action === SHIFT) {
        const target = lookup.target(state, next.token);
        for (const after of next.token === END
          ? [unscanned(END)]
          : this.scan(target, next.ghosts)) {
          this.addLink(frame, this.frameOf(target, after), [taken, after.text]);
        }
      } else {
        const { lhs, rhs } = lookup.grammar.rules[action];
        this.goOnReducing(frame, { symbol: lhs, count: rhs.length, next }, [taken]);
      }
    }
  }

  private settleLink(link: Link): void {
    const { settled } = link.above;
    settled.links.push(link);
    for (const exit of settled.exits) this.goOnReducing(link.below, exit, [link, exit]);
  }

  private settleExit(exit: Exit): void {
    const { settled } = exit.frame;
    settled.exits.push(exit);
    for (const link of settled.links) this.goOnReducing(link.below, exit, [link, exit]);
  }

  /** A reduction has come down to this frame. It either makes its goto there, or pops that too. */
  private goOnReducing(frame: Frame, { symbol, count, next }: Reducing, how: Derivation): void {
    if (count === 0) {
      return this.addLink(frame, this.frameOf(this.lookup.target(frame.state, symbol), next), how);
    }
    this.steps++;
    const exit = getOrAdd(frame.exits, `${symbol} ${count} ${keyOfNext(next)}`, () => {
      return this.queued({ frame, symbol, count: count - 1, next, derivations: [] });
    });
    exit.derivations.push(how);
  }

  private addLink(below: Frame, above: Frame, how: Derivation): void {
    this.steps++;
    const link = getOrAdd(below.links, above, () => this.queued({ below, above, derivations: [] }));
    link.derivations.push(how);
  }

  /** Where the scanner cannot be followed, any token may come. Recovery makes up `error`. */
  private scan(state: StateId, ghosts: NextToken["ghosts"]): NextToken[] {
    const viable = this.lookup.factsOf(state).viable.bits;
    const scanned = this.lookup.contexts?.nextTokens(state, ghosts);
    if (!scanned) return bits.members(viable).map(unscanned);
    return bits.has(viable, ERROR) ? [...scanned, unscanned(ERROR)] : scanned;
  }

  private frameOf(state: StateId, next: NextToken): Frame {
    return getOrAdd(this.frames, `${state} ${keyOfNext(next)}`, () => {
      const settled = { links: [], exits: [] };
      return this.queued({ state, next, links: new Map(), exits: new Map(), settled });
    });
  }

  private queued<T extends Frame | Link | Exit>(entry: T): T {
    this.agenda.push(entry);
    return entry;
  }
}
