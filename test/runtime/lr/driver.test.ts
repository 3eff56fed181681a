// The driver takes the same steps however often it is paused, or begun again from a checkpoint.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadModule } from "../../../src/api/load.js";
import { generate } from "../../../src/index.js";
import { shipped } from "../../support/environment.js";
import { BLANKS } from "../../support/helpers.js";
import { allStrings, asNative, grammars, seeded, TOKENS } from "../../support/random-grammars.js";

/** In a module, what a file of the runtime exports stands at the top level, with a `$`. */
function runtimeOf(source) {
  const names = "advance startOf restore checkpointOf positionOf ACTIONS NO_SLOT".split(" ");
  const exports = names.map((name) => `exports.${name} = $${name};`).join("\n");
  return loadModule(generate(source, { format: "cjs" }).code + exports, {});
}

/** Runs a parser to its end, with a pause at each stop. Gives the outcome and every step. */
function run({ advance, NO_SLOT }, parser, stops = [], onPause?) {
  const steps = [];
  const noting = (kind) => {
    return (key, { stack }, at, end) => void steps.push([kind, key, at, stack.starts[at], end]);
  };
  const semantics = {
    shift: noting("shift"),
    reduce: noting("reduce"),
    skipsUnitRulesAbove: NO_SLOT,
  };
  for (const stopAt of [...stops, Infinity]) {
    const outcome = advance(parser, semantics, stopAt);
    if (outcome !== "paused") return { outcome, steps };
    onPause?.(stopAt, steps.length);
  }
}

const offsetsIn = (text) => Array.from({ length: text.length + 1 }, (_, offset) => offset);

/** Gives the outcome. A checkpoint forgets which reading was chosen, so an ambiguous text has none. */
function expectSameSteps(runtime, text, context?) {
  const { startOf, restore, checkpointOf, positionOf, parseForest } = runtime;
  const origin = startOf(text, { context });
  const whole = run(runtime, restore(origin));
  const tokenEnds = [0, ...whole.steps.flatMap((step) => (step[0] === "shift" ? step[4] : []))];

  const parser = restore(origin);
  const pauses = [];
  const paused = run(runtime, parser, offsetsIn(text), (stopAt, taken) => {
    expect(positionOf(parser), text).toBe(tokenEnds.find((end) => end >= stopAt));
    pauses.push({ checkpoint: checkpointOf(parser), taken });
  });
  expect(paused, text).toEqual(whole);
  expect(pauses.length, text).toBe(tokenEnds.at(-1) + 1);

  if (whole.outcome === "accepted" && parseForest(text).count > 1) return "ambiguous";
  // By now the parser has gone on, and each checkpoint is used twice: neither may change it.
  for (const { checkpoint, taken } of [...pauses, ...pauses]) {
    const rest = { outcome: whole.outcome, steps: whole.steps.slice(taken) };
    expect(run(runtime, restore(checkpoint)), text).toEqual(rest);
  }
  return whole.outcome === "accepted" ? "accepted" : "failed";
}

describe.each([
  {
    what: "chains of rules",
    source: `${BLANKS}Sum = a:Sum "+" b:Product -> Add | Product ;
      Product = a:Product "*" b:Atom -> Multiply | Atom ; Atom = "1" | "(" @Sum ")" ;`,
    text: " 1 + (1*1 + 1) * 1 ",
  },
  {
    what: "a fork that is settled late",
    source: `${BLANKS}All = Item* ; Item = A X* "y" | B X* "z" ; A = "k" ; B = "k" ;
      X = C "x" "1" | D "x" "2" ; C = "c" ; D = "c" ;`,
    text: "k cx1 cx2 z k cx2 y",
  },
  {
    what: "an effect that a guard sees",
    source: `${BLANKS}%context string = ""
      %token KNOWN = /[a-z]/ when { return $context.includes($text); }
      %token NEW = /[a-z]/ when { return !$context.includes($text); }
      All = (Definition | KNOWN)* ; Definition = NEW "!" %effect { return $context + $text; } ;`,
    text: "a! a b! b a",
    context: "",
  },
  {
    what: "indentation",
    source: shipped("snake.lalr"),
    text: "if a:\n  if b:\n    c\n  d\ne\n",
  },
])("with $what", ({ source, text, context }) => {
  test("the steps are the same, up to the end or an error", () => {
    const runtime = runtimeOf(source);
    expect(expectSameSteps(runtime, text, context)).toBe("accepted");
    expect(expectSameSteps(runtime, `${text} ?`, context)).toBe("failed");
  });

  test("values outlast a pause", () => {
    const { advance, startOf, restore, parse, ACTIONS } = runtimeOf(source);
    const value = parse(text);
    for (const stopAt of offsetsIn(text.trimEnd())) {
      const parser = restore(startOf(text, { context }));
      expect(advance(parser, ACTIONS, stopAt)).toBe("paused");
      expect(advance(parser, ACTIONS)).toBe("accepted");
      expect(parser.stack.values[1]).toEqual(value);
    }
  });
});

test(
  "the steps are the same with random grammars, which have forks and empty rules",
  { tags: ["slow"] },
  () => {
    const seen = { accepted: 0, failed: 0, ambiguous: 0 };
    const texts = allStrings(TOKENS, 3);
    const property = fc.property(grammars({ precedence: true }), (grammar) => {
      const runtime = runtimeOf(asNative(grammar));
      for (const text of texts) seen[expectSameSteps(runtime, text)]++;
    });
    fc.assert(property, seeded(40));
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  },
);
