// A trace is replayed on the tables as `tables --format json` prints them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../../src/api/build.js";
import { Problems } from "../../../src/base/diagnostic.js";
import { describeTables } from "../../../src/report/tables.js";
import { compileOnly } from "../../support/helpers.js";
import { countByBruteForce } from "../../support/oracles.js";
import { allStrings, asNative, grammars, seeded, TOKENS } from "../../support/random-grammars.js";

const texts = allStrings(TOKENS, 4);
const statesOf = (top) => (top ? [...statesOf(top.below), top.state] : [0]);

/** What a plain LR parser may do with a stack of states, each with the stack that it leaves. */
function movesOf({ states, rules }, stack, token) {
  const { shifts, reductions } = states[stack.at(-1)];
  const moves = shifts
    .filter((shift) => shift.token === token)
    .map(({ state }) => ({ name: token === "$end" ? "accept" : "shift", to: [...stack, state] }));
  for (const { rule } of reductions.filter(({ tokens }) => tokens.includes(token))) {
    const { lhs, rhs } = rules[rule];
    const base = stack.slice(0, stack.length - rhs.length);
    const { state } = states[base.at(-1)].gotos.find(({ symbol }) => symbol === lhs);
    moves.push({ name: `${lhs} = ${rhs}`, to: [...base, state] });
  }
  return moves;
}

/** Every move of every stack up to a depth, as "position state move". */
function everyMove(tables, input) {
  const made = new Set();
  let isWhole = true;
  const configurations = new Map([["", [0, [0]]]]);
  for (const [position, stack] of configurations.values()) {
    for (const { name, to } of movesOf(tables, stack, input[position])) {
      made.add(`${position} ${stack.at(-1)} ${name}`);
      const next = [position + Number(name === "shift"), to];
      if (to.length > 8 || configurations.size > 500) isWhole = false;
      else if (name !== "accept") configurations.set(`${next}`, next);
    }
  }
  return { made, isWhole };
}

/** Checks that each stack is born once, makes only legal moves, and ends once. */
function replay(tables, input, events) {
  const alive = new Map([[1, { position: 0, states: [0] }]]);
  const made = new Set();
  let born = 1;
  for (const event of events) {
    const { kind, stack, other } = event;
    const states = statesOf(event.top);
    if (kind === "fork" || kind === "split") {
      const parent = alive.get(other);
      if (stack !== ++born) throw new Error("a number was skipped, or used twice");
      if (kind === "fork" && `${states}` !== `${parent.states}`) {
        throw new Error("a fork is no copy");
      }
      alive.set(stack, { position: parent.position, states });
      continue;
    }
    const own = alive.get(stack);
    const moves = movesOf(tables, own.states, input[own.position]);
    if (kind === "shift" || kind === "reduce" || kind === "accept") {
      const name = kind === "reduce" ? `${event.top.symbol} = ${event.symbols}` : kind;
      const isLegal = moves.some(
        (move) => move.name === name && (kind === "accept" || `${move.to}` === `${states}`),
      );
      if (!isLegal) throw new Error(`${name} is illegal on ${own.states}`);
      made.add(`${own.position} ${own.states.at(-1)} ${name}`);
      alive.set(stack, { position: own.position + Number(kind === "shift"), states });
    } else if (`${states}` !== `${own.states}`) {
      throw new Error(`${kind} changed the stack`);
    }
    if (kind === "die" && moves.length > 0) throw new Error("a stack with a move has died");
    if (["accept", "die", "join", "merge"].includes(kind)) alive.delete(stack);
  }
  if (alive.size > 0) throw new Error("a stack never ended");
  return made;
}

test(
  "a trace has every move of a nondeterministic LR parser, and no other",
  { tags: ["slow"] },
  () => {
    const seen = { fork: 0, split: 0, join: 0, merge: 0, die: 0, accept: 0 };
    const property = fc.property(grammars({ restrictions: true }), (grammar) => {
      const source = asNative(grammar);
      const { trace } = compileOnly(["trace"], source);
      const tables = describeTables(build(source, {}, new Problems()).tables);
      const hasConflicts = tables.states.some(({ conflicts }) => conflicts.length > 0);
      for (const text of texts) {
        const [events, input] = [[...trace(text)], [...text, "$end"]];
        const made = replay(tables, input, events);
        const reference = everyMove(tables, input);
        const missed = [...reference.made].filter((move) => !made.has(move));
        expect(missed, text).toEqual([]);
        if (reference.isWhole) expect(made.size, text).toBe(reference.made.size);

        const kinds = new Set(events.map(({ kind }) => kind));
        const count = countByBruteForce(grammar.rules, text);
        expect(kinds.has("accept"), text).toBe(count > 0);
        if (count > 1) expect(kinds.has("merge"), text).toBe(true);
        if (!hasConflicts) expect(Math.max(...events.map(({ stack }) => stack)), text).toBe(1);
        for (const kind of kinds) if (kind in seen) seen[kind]++;
      }
    });
    fc.assert(property, seeded(80));
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
  },
);
