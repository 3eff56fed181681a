// The semantics of a stream: actions run for what may be part of a record, and for nothing else.
//
// An LR parser reduces only when it has seen the next token, which may be long in coming. But a
// record is certain as soon as each state on the way to it has just one action. Its value is then
// made early, on a copy. The parser later takes the same steps, and runs no action for them.
import { reduceBy } from "../lr/driver.js";
import { type Parser, positionOf, type Stack, withOwnScanner } from "../lr/parser.js";
import { ACTIONS, NO_SLOT, type Semantics } from "../lr/semantics.js";
import { simulateReduction, simulationOf, stateOf } from "../lr/simulation.js";
import { CONTROL } from "../scan/scanner.js";
import { ACCEPT, REJECT } from "../tables/encoding.js";
import { RULE_SYMBOLS, START_RULES, SYMBOL_NAMES, TOKEN_COUNT } from "../tables/linked.js";
import { actions, hasEffect, isFork } from "../tables/parse-table.js";
import {
  AROUND,
  canHoldRecord,
  initialRoles,
  INSIDE,
  newRoleAutomaton,
  type RoleAutomaton,
  rolesAfter,
  type RoleState,
} from "./roles.js";

export interface Records {
  readonly automaton: RoleAutomaton;
  /** That of each slot, up to the first that is sure to be inside a record. */
  readonly roles: RoleState[];
  /** Its `skipsUnitRulesAbove` is that slot, since the end of the record cannot lie above it. */
  readonly semantics: Semantics;
  /** Those that are complete, and have not been handed over. */
  ready: unknown[];
  /** Whether the one that the parser is about to end has been made early. */
  isMadeEarly: boolean;
  /** How many the parser has reduced. */
  count: number;
}

/** Throws unless the rule named `each` can be streamed from that start rule. */
export function newRecords(each: unknown, startRule: number): Records {
  const record = each === "" ? -1 : SYMBOL_NAMES.indexOf(each as string, TOKEN_COUNT);
  if (record < 0) {
    const fault = each === undefined ? "is missing" : `${each} is none`;
    throw new RangeError(`the option \`each\` must name a rule of the grammar, and ${fault}`);
  }
  const automaton = newRoleAutomaton(record);
  if (canHoldRecord(automaton, automaton.rulesOf[record]!)) {
    const name = SYMBOL_NAMES.includes("Record") ? "Outermost" : "Record";
    throw new RangeError(
      `${each} can contain itself, so it cannot be streamed. Add the rule \`${name} = @${each} ;\`, ` +
        `use it where the outermost ones stand, and stream each ${name}`,
    );
  }
  if (!canHoldRecord(automaton, [startRule])) {
    throw new RangeError(`the start rule ${START_RULES[startRule]} can hold no ${each}`);
  }
  return recordsBy(automaton, startRule);
}

function recordsBy(automaton: RoleAutomaton, startRule: number): Records {
  const roles = [initialRoles(automaton, startRule)];

  /** Notes the symbol that now fills a slot, and tells whether it may be part of a record. */
  function enter(symbol: number, at: number): boolean {
    const { least, most } = (roles[at] = rolesAfter(automaton, roles[at - 1]!, symbol));
    semantics.skipsUnitRulesAbove = least === INSIDE ? at : NO_SLOT;
    return most === INSIDE;
  }

  const semantics: Semantics = {
    skipsUnitRulesAbove: NO_SLOT,

    shift(token, parser, at, end) {
      const isInside = at > semantics.skipsUnitRulesAbove || enter(token, at);
      return isInside ? ACTIONS.shift(token, parser, at, end) : null;
    },

    reduce(rule, parser, at, end) {
      if (at > semantics.skipsUnitRulesAbove || enter(RULE_SYMBOLS[rule]!, at)) {
        return records.isMadeEarly ? null : ACTIONS.reduce(rule, parser, at, end);
      }
      if (RULE_SYMBOLS[rule] !== automaton.record) return null;
      if (!records.isMadeEarly) {
        records.ready.push(ACTIONS.reduce(rule, parser, at, end));
        // The driver pauses after the next token, so that nothing is parsed far ahead of the reader.
        parser.stopAt = 0;
      }
      records.isMadeEarly = false;
      records.count++;
      return null;
    },
  };
  const records: Records = { automaton, roles, semantics, ready: [], isMadeEarly: false, count: 0 };
  return records;
}

/** The start of the first symbol on the stack whose text may still be read. */
export function firstNeeded({ roles }: Records, { starts, top }: Stack): number {
  for (let slot = 1; slot <= top; slot++) {
    if (roles[slot]!.most !== AROUND) return starts[slot]!;
  }
  return Infinity;
}

interface CertainEnd {
  readonly rules: readonly number[];
  /** Where the record then stands. */
  readonly slot: number;
}

/** The reductions that end a record whatever comes next, if that is so for this stack. */
export function certainEnd({ automaton }: Records, stack: Stack): CertainEnd | undefined {
  const simulation = simulationOf(stack);
  const rules: number[] = [];
  let lowest = stack.top;
  for (let rule; (rule = onlyRuleIn(stateOf(simulation))) >= 0;) {
    rules.push(rule);
    simulateReduction(simulation, rule);
    const slot = simulation.kept + simulation.pushed;
    // A record that lies higher is an empty one, after reductions that are no part of it.
    if (RULE_SYMBOLS[rule] === automaton.record) {
      return slot <= lowest ? { rules, slot } : undefined;
    }
    lowest = Math.min(lowest, slot);
  }
  return undefined;
}

const onlyRules = /* @__PURE__ */ new Map<number, number>();

/** The rule by which a state reduces before every token that it allows, or else -1. */
function onlyRuleIn(state: number): number {
  if (!onlyRules.has(state)) {
    const cells = new Set(actions.subarray(state, state + TOKEN_COUNT));
    cells.delete(REJECT);
    const [cell = REJECT] = cells;
    onlyRules.set(state, cells.size === 1 && cell < ACCEPT && !isFork(cell) ? ~cell : -1);
  }
  return onlyRules.get(state)!;
}

/** Makes the record that the stack is certain to end, if there is one. */
export function makeEarly(records: Records, parser: Parser): void {
  const ending = records.isMadeEarly ? undefined : certainEnd(records, parser.stack);
  if (!ending) return;

  const { states, starts, ends, values, top } = parser.stack;
  const part = <T extends unknown[]>(array: T): T => array.slice(ending.slot - 1, top + 1) as T;
  const stack = {
    states: part(states),
    starts: part(starts),
    ends: part(ends),
    values: part(values),
    top: top - ending.slot + 1,
  };
  const copy = { ...withOwnScanner(parser), stack };
  const end = positionOf(parser);
  for (const rule of ending.rules) {
    reduceBy(copy, rule, end, ACTIONS);
    if (CONTROL && hasEffect[rule] === 1) {
      CONTROL.runEffect(copy.scanner, rule, stack.starts[stack.top]!, end);
    }
  }
  records.ready.push(stack.values[1]);
  records.isMadeEarly = true;
}
