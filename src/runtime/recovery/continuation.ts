// The *continuation* of a stack: the fewest tokens that finish the parse (Röhrich, 1980). Only the
// rules are consulted, so precedence may still refuse them.
//
// From each state, a kernel item leads on: its rest is inserted, and its rule reduced. The shortest
// series of those that ends in a start rule wins. After the JSON `[{"a"` it is `:`, a value, `}`, `]`.
import { type Front, slotsBelow } from "../glr/fronts.js";
import type { Parser } from "../lr/parser.js";
import { decode, END_OF_INPUT } from "../tables/encoding.js";
import { CONTINUATION_DATA, START_RULES, TOKEN_COUNT } from "../tables/linked.js";
import { gotoAfter, parseTable, ruleBodies } from "../tables/parse-table.js";
import { MOST_INSERTED } from "./bounds.js";
import { afterEdit, type Edit, insertion } from "./edits.js";

interface Item {
  readonly rule: number;
  readonly dot: number;
}

interface ContinuationTables {
  /** For each symbol, the length of its shortest phrase, and the rule that gives it. */
  readonly lengths: readonly number[];
  readonly shortestRules: readonly number[];
  readonly bodies: readonly (readonly number[])[];
  /** For each state, the items by which it can be left. */
  readonly exits: readonly (readonly Item[])[];
}

/** A series of rules to finish, the last one first. */
interface Plan {
  readonly length: number;
  readonly rest: readonly number[];
  readonly before: Plan | undefined;
}

const unpacked: { continuations?: ContinuationTables } = {};

function unpackContinuations(): ContinuationTables {
  const { number, list } = decode(CONTINUATION_DATA);
  return {
    lengths: list(number),
    shortestRules: list(number),
    bodies: ruleBodies(),
    exits: list(() => list(() => ({ rule: number(), dot: number() }))),
  };
}

/** A beginning of a continuation, and the stacks after it. */
export interface Beginning {
  readonly front: Front;
  readonly edits: readonly Edit[];
}

/** Those that the parser takes, from the empty one on. */
export function beginningsOfContinuation(parser: Parser, first: Front): Beginning[] {
  const beginnings: Beginning[] = [{ front: first, edits: [] }];
  for (const token of continuationOf(slotsBelow(parser.stack, first.heads[0]!).states)) {
    const last = beginnings[beginnings.length - 1]!;
    const edit = insertion(token, first.position);
    const front = afterEdit(parser, last.front, edit);
    if (!front || beginnings.push({ front, edits: [...last.edits, edit] }) > MOST_INSERTED) break;
  }
  return beginnings;
}

/** Without the end of input. */
export function* continuationOf(states: readonly number[]): Generator<number> {
  const tables = (unpacked.continuations ??= unpackContinuations());
  const pending: number[] = [];
  for (let plan = shortestPlan(tables, states); plan; plan = plan.before) {
    pending.push(...[...plan.rest].reverse());
  }
  for (let symbol; (symbol = pending.pop()) !== undefined;) {
    if (symbol >= TOKEN_COUNT) {
      pending.push(...[...tables.bodies[tables.shortestRules[symbol]!]!].reverse());
    } else if (symbol !== END_OF_INPUT || pending.length > 0) yield symbol;
  }
}

/** Finishing a rule never makes the stack higher, so the slots can be settled from the top down. */
function shortestPlan(
  { lengths, bodies, exits }: ContinuationTables,
  states: readonly number[],
): Plan | undefined {
  const plansAt = new Map<number, Map<number, Plan>>();
  const top = states.length - 1;
  plansAt.set(top, new Map([[states[top]!, { length: 0, rest: [], before: undefined }]]));
  let best: Plan | undefined;

  for (let slot = top; slot >= 0; plansAt.delete(slot--)) {
    const plans = plansAt.get(slot) ?? new Map<number, Plan>();
    for (const [state, before] of plans) {
      for (const { rule, dot } of exits[state / parseTable.width]!) {
        const rest = bodies[rule]!.slice(dot);
        const plan = {
          length: rest.reduce((sum, symbol) => sum + lengths[symbol]!, before.length),
          rest,
          before,
        };
        if (rule < START_RULES.length) {
          if (!best || plan.length < best.length) best = plan;
          continue;
        }
        const target = gotoAfter(states[slot - dot]!, rule);
        const there = plansAt.get(slot - dot + 1) ?? new Map<number, Plan>();
        if (plan.length >= (there.get(target)?.length ?? Infinity)) continue;
        // Deleting first puts it at the end again, so that the loop over this slot returns to it.
        there.delete(target);
        plansAt.set(slot - dot + 1, there.set(target, plan));
      }
    }
  }
  return best;
}
