// Tells which symbols on the stack can be part of a record. The parser's states do not: in
// `File = "[" Value ":" Record* "]"` with `Record = @Value`, both uses of Value share theirs.
//
// So a second LR(0) automaton runs beside the parser, in which each item also has a role. An item
// takes over the role of the one that predicts it, and those of the record's own rules are inside.
// After `[`, the items of Value are around the records; after `[ 1 :`, they are inside one. Few of
// these states are ever met, so each is made when it is first needed.
import { RULE_SYMBOLS, TEXT_EFFECT_RULES } from "../tables/linked.js";
import { ruleBodies } from "../tables/parse-table.js";

/** Neither its value nor its text is needed. */
export const AROUND = 0;
/** An effect will read its text. */
export const QUOTED = 1;
export const INSIDE = 2;

interface RoleItem {
  readonly rule: number;
  readonly dot: number;
  readonly role: number;
}

export interface RoleState {
  readonly items: readonly RoleItem[];
  /** The roles that the symbol which has led here can have. */
  readonly least: number;
  readonly most: number;
  /** By symbol. */
  readonly successors: RoleState[];
}

export interface RoleAutomaton {
  readonly record: number;
  readonly rulesOf: readonly (readonly number[] | undefined)[];
  readonly byKernel: Map<string, RoleState>;
}

export function newRoleAutomaton(record: number): RoleAutomaton {
  const rulesOf: number[][] = [];
  RULE_SYMBOLS.forEach((symbol, rule) => (rulesOf[symbol] ??= []).push(rule));
  return { record, rulesOf, byKernel: new Map() };
}

/** Whether a phrase of these rules can hold a record. */
export function canHoldRecord(
  { record, rulesOf }: RoleAutomaton,
  rules: readonly number[],
): boolean {
  const bodies = ruleBodies();
  const reached = new Set(rules.flatMap((rule) => bodies[rule]!));
  for (const symbol of reached) {
    for (const rule of rulesOf[symbol] ?? []) bodies[rule]!.forEach((part) => reached.add(part));
  }
  return reached.has(record);
}

export function initialRoles(automaton: RoleAutomaton, startRule: number): RoleState {
  return stateWith(automaton, [{ rule: startRule, dot: 0, role: AROUND }]);
}

export function rolesAfter(automaton: RoleAutomaton, from: RoleState, symbol: number): RoleState {
  const known = from.successors[symbol];
  if (known) return known;
  const bodies = ruleBodies();
  const kernel = from.items
    .filter(({ rule, dot }) => bodies[rule]![dot] === symbol)
    .map((item) => ({ ...item, dot: item.dot + 1 }));
  return (from.successors[symbol] = stateWith(automaton, kernel));
}

function stateWith(automaton: RoleAutomaton, kernel: readonly RoleItem[]): RoleState {
  const keys = kernel.map(({ rule, dot, role }) => `${rule} ${dot} ${role}`);
  const key = keys.sort().join();
  if (!automaton.byKernel.has(key)) {
    automaton.byKernel.set(key, {
      items: closureOf(automaton, kernel),
      least: kernel.reduce((least, { role }) => Math.min(least, role), INSIDE),
      most: kernel.reduce((most, { role }) => Math.max(most, role), AROUND),
      successors: [],
    });
  }
  return automaton.byKernel.get(key)!;
}

function closureOf({ record, rulesOf }: RoleAutomaton, kernel: readonly RoleItem[]): RoleItem[] {
  const bodies = ruleBodies();
  const items = [...kernel];
  const predicted = new Set<string>();
  for (const item of items) {
    const symbol = bodies[item.rule]![item.dot];
    const key = `${symbol} ${item.role}`;
    if (symbol === undefined || predicted.has(key)) continue;
    predicted.add(key);
    for (const rule of rulesOf[symbol] ?? []) {
      const own = TEXT_EFFECT_RULES.includes(rule) ? QUOTED : AROUND;
      items.push({ rule, dot: 0, role: symbol === record ? INSIDE : Math.max(item.role, own) });
    }
  }
  return items;
}
