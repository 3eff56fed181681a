// Parses a text straight from the tables and the scanner. Advice is checked on thousands of short
// texts and on many changed grammars, and a module for each would cost far more than it saves.
// Unlike a module, this also tells which rules a parse has used, and runs none of the grammar's code.
//
// It is GLR (Tomita, 1985) in its plainest form. Stacks that have reached one place in the text, and
// scan the same token there, make a *level*. Within it each state has one node, and each symbol
// between two nodes is one *phrase*, which holds all the ways to derive it.
import { type ParserAction, SHIFT } from "../automaton/precedence.js";
import { actionsOf, takenOn } from "../automaton/tables.js";
import { targetOf } from "../automaton/transitions.js";
import * as bits from "../base/bitset.js";
import { getOrAdd } from "../base/collections.js";
import { effectOf, isImplied } from "../grammar/grammar.js";
import { END, NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import { patternlessTokens, scanFrom, type Scanned } from "../scanner/scan.js";
import type { Build } from "../scanner/scanner.js";
import { isSoft, type Phrase } from "./forest.js";

export type Outcome =
  /** The forest's root is the start rule `$accept`. No preference has been applied. */
  | { readonly kind: "accepted"; readonly forest: Phrase }
  /** `at` is the furthest offset at which a stack failed. `isForbidden`: one met `%nonassoc`. */
  | { readonly kind: "rejected"; readonly at: number; readonly isForbidden: boolean }
  /** The code of the token `hook` would decide, or code has `thrown`; or there was too much work. */
  | { readonly kind: "unknown"; readonly hook?: SymbolId; readonly thrown?: unknown };

interface StackNode {
  readonly state: StateId;
  /** By the node below. At the end of a right recursion, there is one for each level. */
  readonly edges: Map<StackNode, Edge>;
  /** Where the token after it starts. */
  nextStart: number;
  /** While it can gain edges: the reductions that have come this far, and must follow those too. */
  waiting: Reduction[] | undefined;
}

interface Edge extends Phrase {
  readonly below: StackNode;
}

interface Level {
  readonly scanned: Scanned;
  readonly heads: StackNode[];
}

/** A reduction on its way down the graph, with the phrases that it has popped. */
interface Reduction {
  readonly rule: RuleId;
  readonly node: StackNode;
  readonly children: readonly Phrase[];
}

/** The steps that a parse may take: so many, and so many more for each character. */
const [STEPS, STEPS_PER_CHARACTER] = [20_000, 100];

export class Interpreter {
  private readonly actions = new Map<number, readonly ParserAction[]>();
  private readonly patternless: readonly SymbolId[];

  /** With `followsAll`, it takes every action of a conflict, even if the parser would not fork. */
  constructor(
    readonly built: Build,
    private readonly followsAll = false,
  ) {
    this.patternless = bits.members(patternlessTokens(built.tables.grammar));
  }

  /** `initial` is the index of a start rule. */
  parse(text: string, initial = 0): Outcome {
    const scan: Scan = (state, position) => {
      const scanned = this.scan(state, text, position);
      return [scanned, ...this.wordsInstead(scanned, state, text, position)];
    };
    return new Run(this, scan, text.length, initial).from(text.startsWith("\uFEFF") ? 1 : 0);
  }

  /** As if the scanner gave just these tokens. The offsets of the result count tokens. */
  parseTokens(tokens: readonly SymbolId[], initial = 0): Outcome {
    const scan: Scan = (_, start) => {
      return [{ token: tokens[start] ?? END, start, end: Math.min(start + 1, tokens.length) }];
    };
    return new Run(this, scan, tokens.length, initial).from(0);
  }

  actionsOn(state: StateId, token: SymbolId): readonly ParserAction[] {
    if (token === NONE) return [];
    const { grammar, states } = this.built.tables;
    return getOrAdd(this.actions, state * grammar.terminals.length + token, () => {
      const row = states[state];
      return this.followsAll ? actionsOf(row, token) : takenOn(grammar, row, token);
    });
  }

  private scan(state: StateId, text: string, position: number): Scanned {
    const { tables, scanner } = this.built;
    const match = scanFrom(scanner, scanner.entries[state], text, position);
    if (match.hook !== undefined || this.patternless.length === 0) return match;
    // An implied token is asked for only as a last resort, and indentation wherever a line ends.
    const hook = this.patternless.find((token) => {
      const terminal = tables.grammar.terminals[token];
      if (terminal.isLayout) return true;
      const isAsked = !isImplied(terminal) || this.actionsOn(state, match.token).length === 0;
      return isAsked && this.actionsOn(state, token).length > 0;
    });
    return { ...match, hook };
  }

  /** The word token that a soft keyword can also be read as, if there is one. */
  private wordsInstead(
    keyword: Scanned,
    state: StateId,
    text: string,
    position: number,
  ): Scanned[] {
    const { tables, scanner } = this.built;
    const entry = scanner.withoutSoft.get(scanner.entries[state]);
    if (entry === undefined || !isSoft(tables.grammar, keyword.token)) return [];
    // Scanning again after an effect would find each parse twice.
    if (tables.grammar.rules.some(({ alternative }) => alternative.effect)) {
      return [{ ...keyword, hook: keyword.token }];
    }
    const word = scanFrom(scanner, entry, text, position);
    return word.start === keyword.start && word.end === keyword.end ? [word] : [];
  }
}

type Scan = (state: StateId, position: number) => Scanned[];

class Run {
  private steps = 0;
  /** The nodes that have still to scan, by their place in the text. */
  private readonly fronts = new Map<number, StackNode[]>();
  private readonly root: Phrase;
  private readonly mostSteps: number;
  private furthest = 0;
  private isForbidden = false;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly scan: Scan,
    length: number,
    private readonly initial: number,
  ) {
    const symbol = interpreter.built.tables.grammar.rules[initial].lhs;
    this.root = { symbol, start: 0, end: length, derivations: [] };
    this.mostSteps = STEPS + STEPS_PER_CHARACTER * length;
  }

  from(origin: number): Outcome {
    const { fronts, root } = this;
    this.headAt(origin, this.initial);
    while (fronts.size > 0) {
      const position = Math.min(...fronts.keys());
      const levels: Level[] = [];
      for (const head of fronts.get(position)!) {
        for (const scanned of this.scan(head.state, position)) {
          if (scanned.hook !== undefined) return { kind: "unknown", hook: scanned.hook };
          const level = levels.find((one) => isSameToken(one.scanned, scanned));
          if (level) level.heads.push(head);
          else levels.push({ scanned, heads: [head] });
        }
      }
      fronts.delete(position);
      for (const { heads, scanned } of levels) this.takeLevel(heads, position, scanned);
      if (this.steps > this.mostSteps) return { kind: "unknown" };
    }
    if (root.derivations.length > 0) return { kind: "accepted", forest: root };
    return { kind: "rejected", at: this.furthest, isForbidden: this.isForbidden };
  }

  /** Makes every reduction before the token, and then shifts it. `nodes` grows on the way. */
  private takeLevel(nodes: StackNode[], position: number, scanned: Scanned): void {
    const { grammar, states } = this.interpreter.built.tables;
    const { token, start } = scanned;
    const pending: Reduction[] = [];
    const enter = (node: StackNode): StackNode => {
      node.nextStart = start;
      node.waiting = [];
      return node;
    };
    const follow = ({ rule, children }: Reduction, edge: Edge): void => {
      pending.push({ rule, node: edge.below, children: [edge, ...children] });
    };

    const complete = ({ rule, node: below, children }: Reduction): void => {
      const symbol = grammar.rules[rule].lhs;
      const state = targetOf(states[below.state], symbol);
      // After an effect, the token is scanned again.
      let node = effectOf(grammar, rule)
        ? this.headAt(position, state)
        : nodes.find((one) => one.state === state);
      if (!node) nodes.push((node = enter(newNode(state))));

      const known = node.edges.get(below);
      if (known) return void known.derivations.push({ rule, children });
      const from = Math.min(below.nextStart, position);
      const edge = { symbol, start: from, end: position, derivations: [{ rule, children }], below };
      node.edges.set(below, edge);
      for (const reduction of node.waiting ?? []) follow(reduction, edge);
    };

    this.furthest = Math.max(this.furthest, start);
    nodes.forEach(enter);
    for (const node of nodes) {
      const actions = this.interpreter.actionsOn(node.state, token);
      if (actions.length === 0) this.isForbidden ||= this.forbids(node.state, token);
      for (const action of actions) {
        if (action === SHIFT) this.shift(node, scanned);
        else pending.push({ rule: action, node, children: [] });
      }
      for (let reduction; (reduction = pending.pop()) && this.steps++ < this.mostSteps;) {
        if (reduction.children.length === grammar.rules[reduction.rule].rhs.length) {
          complete(reduction);
          continue;
        }
        for (const edge of reduction.node.edges.values()) follow(reduction, edge);
        reduction.node.waiting?.push(reduction);
      }
    }
    for (const node of nodes) node.waiting = undefined;
  }

  private shift(below: StackNode, { token, start, end }: Scanned): void {
    const { items, states } = this.interpreter.built.tables;
    const state = targetOf(states[below.state], token);
    this.steps++;
    if (token === END && items.ruleOf[states[state].kernel[0]] === this.initial) {
      this.root.derivations.push({ rule: this.initial, children: [...below.edges.values()] });
    } else {
      const edge = { symbol: token, start, end, derivations: [], below };
      this.headAt(end, state).edges.set(below, edge);
    }
  }

  private forbids(state: StateId, token: SymbolId): boolean {
    const { rulings } = this.interpreter.built.tables.states[state];
    return rulings.some((ruling) => ruling.token === token && ruling.winner === "error");
  }

  private headAt(position: number, state: StateId): StackNode {
    const heads = getOrAdd(this.fronts, position, () => []);
    let head = heads.find((one) => one.state === state);
    if (!head) heads.push((head = newNode(state)));
    return head;
  }
}

function isSameToken(one: Scanned, other: Scanned): boolean {
  return one.token === other.token && one.start === other.start && one.end === other.end;
}

function newNode(state: StateId): StackNode {
  return { state, edges: new Map(), nextStart: 0, waiting: undefined };
}
