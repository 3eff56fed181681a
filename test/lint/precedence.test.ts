// Precedence that does too much, or nothing.
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { BLANKS } from "../support/helpers.js";

describe("useless-precedence", () => {
  const idleIn = (source) =>
    analyze(BLANKS + source, { effort: 0 })
      .diagnostics.filter(({ code }) => code === "useless-precedence")
      .map(({ message }) => message);

  test.each([
    ["binary", '%left "-"\n%left "/"\nE = E Op E | /\\d+/ ;\nOp = "-" | "/" ;'],
    ["prefix", '%left "+"\n%right "!" "~"\nE = E "+" E | Op E | /\\d+/ ;\nOp = "!" | "~" ;'],
    ["deeply", '%left "+"\n%right "!"\nE = E "+" E | Op E | /\\d+/ ;\nOp = Not ;\nNot = "!" ;'],
  ])("spares operators that a rule hides: %s", (_, source) => {
    expect(idleIn(source)).toEqual([]);
  });

  test("spares a level whose rival in a conflict has none", () => {
    expect(idleIn('%right NEG\nE = E "+" E | "-" E %prec NEG | /\\d+/ ;')).toEqual([]);
  });

  test("still marks a level that has no part in any conflict", () => {
    expect(idleIn('%left "-"\n%left "("\nE = E Op E | "(" E ")" | /\\d+/ ;\nOp = "-" ;')).toEqual([
      'the precedence of "(" settles no conflict',
    ]);
  });
});
