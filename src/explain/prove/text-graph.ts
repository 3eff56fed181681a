// The approximate product parser for text, as a finite graph. Each of the two parsers has its own
// scanner, as in `search/text-product.ts`, and remembers only the top few states of its stack. When
// it pops the last of those, any predecessor may lie below.
//
// Invariant: two parses of one text that part at the conflict are a path from a root to a goal. So if
// there is no such path, there are no such parses. Each edge also tells what it pushes and pops, by
// which `balance.ts` can rule out the paths that there are.
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { actionsOf } from "../../automaton/tables.js";
import { getOrAdd } from "../../base/collections.js";
import { NONE, type StateId, type SymbolId } from "../../grammar/ids.js";
import {
  type JointMove,
  keyOfPosition,
  type NextToken,
  type ScanPosition,
} from "../../scanner/side-by-side.js";
import type { ConflictPair, TableIndex } from "../search/table-index.js";
import type { Edge, WeighedGraph } from "./balance.js";

/** One parser and its scanner. */
interface Side {
  /** The top of its stack. */
  readonly states: readonly StateId[];
  /** The token that it has yet to shift, or `NONE`. */
  readonly token: SymbolId;
  readonly position: ScanPosition;
  /** The action that it has to take, while it stands at the conflict. */
  readonly bound?: ParserAction;
}

type Vertex = readonly [Side, Side];

/** A step of one parser. Each transition of the automaton is numbered. */
interface Step {
  readonly side: Side;
  readonly pushed: number;
  readonly popped: readonly number[];
}

export interface GraphOptions {
  /** How many states each parser remembers. */
  readonly depth: number;
  readonly budget: { left: number };
}

/** Gives nothing if the budget runs out, or if the grammar's code could take a parser off it. */
export function textGraph(
  lookup: TableIndex,
  { state, actions }: ConflictPair,
  arrivals: readonly NextToken[],
  options: GraphOptions,
): WeighedGraph | undefined {
  const roots = arrivals.map(({ token, ghosts }): Vertex => {
    const side = { states: [state], token, position: { state: NONE, entry: NONE, ghosts } };
    return [
      { ...side, bound: actions[0] },
      { ...side, bound: actions[1] },
    ];
  });
  return new GraphBuilder(lookup, options).from(roots);
}

class GraphBuilder {
  private readonly vertices: Vertex[] = [];
  private readonly ids = new Map<string, number>();
  private readonly transitions = new Map<string, number>();
  private readonly knownSteps = new Map<string, Step[]>();
  private isComplete = true;

  constructor(
    private readonly lookup: TableIndex,
    private readonly options: GraphOptions,
  ) {}

  from(origins: readonly Vertex[]): WeighedGraph | undefined {
    const { budget } = this.options;
    const roots = origins.map((vertex) => this.idOf(vertex));
    const goals: number[] = [];
    const edges: Edge[][] = [];
    for (const [id, vertex] of this.vertices.entries()) {
      const accepts = vertex.every(({ states }) => this.lookup.factsOf(states.at(-1)!).accepts);
      if (accepts) goals.push(id);
      edges.push(accepts ? [] : this.edgesFrom(vertex));
      budget.left -= 1 + edges[id].length;
      if (budget.left < 0 || !this.isComplete) return undefined;
    }
    return { roots, goals, edges };
  }

  /** The first parser takes its token, then the second takes its own, and then both read on. */
  private edgesFrom([one, two]: Vertex): Edge[] {
    if (one.token !== NONE) {
      return this.stepsOf(one).map(({ side, pushed, popped }) => {
        return { to: this.idOf([side, two]), gains: [pushed], losses: popped };
      });
    }
    if (two.token !== NONE) {
      return this.stepsOf(two).map(({ side, pushed, popped }) => {
        return { to: this.idOf([one, side]), gains: popped, losses: [pushed] };
      });
    }
    return this.readOn([one, two]).map((next) => ({ to: this.idOf(next), gains: [], losses: [] }));
  }

  private readOn([one, two]: Vertex): Vertex[] {
    const tops = [one.states.at(-1)!, two.states.at(-1)!] as const;
    const joint = this.lookup.contexts!.jointMoves(tops, [one.position, two.position]);
    this.isComplete &&= joint.isComplete;
    this.options.budget.left -= joint.cost;
    return joint.moves.map(({ tokens, positions }: JointMove) => [
      { states: one.states, token: tokens[0], position: positions[0] },
      { states: two.states, token: tokens[1], position: positions[1] },
    ]);
  }

  private stepsOf(side: Side): Step[] {
    return getOrAdd(this.knownSteps, keyOfSide(side), () => {
      const row = this.lookup.tables.states[side.states.at(-1)!];
      return actionsOf(row, side.token)
        .filter((action) => action === (side.bound ?? action))
        .flatMap((action) => (action === SHIFT ? this.shift(side) : this.reduce(side, action)));
    });
  }

  private shift({ states, token, position }: Side): Step[] {
    const { entries } = this.lookup.contexts!.scanner;
    return this.push(states, token).map(({ states: grown, pushed }) => {
      const entry = entries[grown.at(-1)!];
      const side = { states: grown, token: NONE, position: { ...position, state: entry, entry } };
      return { side, pushed, popped: [] };
    });
  }

  private reduce({ states, token, position }: Side, rule: number): Step[] {
    const { grammar, contexts } = this.lookup;
    const { lhs, rhs } = grammar.rules[rule];
    this.isComplete &&= !contexts!.hasEffect(rule);
    return this.pop(states, rhs.length).flatMap(({ states: rest, popped }) =>
      this.push(rest, lhs).map(({ states: grown, pushed }) => {
        return { side: { states: grown, token, position }, pushed, popped };
      }),
    );
  }

  /** Gives none if the transition is of no use. */
  private push(
    states: readonly StateId[],
    symbol: SymbolId,
  ): { states: StateId[]; pushed: number }[] {
    const top = states.at(-1)!;
    const target = this.lookup.target(top, symbol);
    if (target === NONE) return [];
    const kept = [...states, target].slice(-this.options.depth);
    return [{ states: kept, pushed: this.transitionOf(top, target) }];
  }

  private pop(
    states: readonly StateId[],
    count: number,
  ): { states: readonly StateId[]; popped: number[] }[] {
    if (count === 0) return [{ states, popped: [] }];
    if (this.options.budget.left-- < 0) return [];
    const top = states.at(-1)!;
    const { predecessors } = this.lookup.states;
    const rests = states.length > 1 ? [states.slice(0, -1)] : predecessors[top].map((one) => [one]);
    return rests.flatMap((rest) => {
      const transition = this.transitionOf(rest.at(-1)!, top);
      return this.pop(rest, count - 1).map((one) => {
        return { states: one.states, popped: [transition, ...one.popped] };
      });
    });
  }

  private transitionOf(from: StateId, to: StateId): number {
    return getOrAdd(this.transitions, `${from} ${to}`, () => this.transitions.size);
  }

  private idOf(vertex: Vertex): number {
    return getOrAdd(
      this.ids,
      vertex.map(keyOfSide).join(";"),
      () => this.vertices.push(vertex) - 1,
    );
  }
}

function keyOfSide({ states, token, position, bound }: Side): string {
  return `${states} ${token} ${keyOfPosition(position)} ${bound}`;
}
