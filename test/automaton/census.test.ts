import fc from "fast-check";
import { expect, test } from "vitest";
import { checkStateCount } from "../../src/automaton/census.js";
import { buildLr0 } from "../../src/automaton/lr0.js";
import { Problems } from "../../src/base/diagnostic.js";
import { SourceFile } from "../../src/base/source.js";
import { readGrammar } from "../../src/read/read.js";
import { asNative, grammars, seeded } from "../support/random-grammars.js";

test("the count of states is that of the automaton", () => {
  const property = fc.property(grammars(), (random) => {
    const grammar = readGrammar(new SourceFile("g.lalr", asNative(random)), new Problems());
    const { items, states } = buildLr0(grammar);
    const within = (parserStates) => () =>
      checkStateCount({ ...grammar, limits: { ...grammar.limits, parserStates } }, items);
    expect(within(states.length)).not.toThrow();
    expect(within(states.length - 1)).toThrow("takes the parser past");
  });
  fc.assert(property, seeded(100));
});
