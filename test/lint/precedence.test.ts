// Precedence that does too much, or nothing.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build } from "../../src/api/build.js";
import { Problems } from "../../src/base/diagnostic.js";
import { analyze } from "../../src/index.js";
import { Interpreter } from "../../src/interpret/interpreter.js";
import { findLostSentences } from "../../src/lint/lost.js";
import { warnOfLostSentence } from "../../src/lint/precedence.js";
import { applied, BLANKS } from "../support/helpers.js";
import { asYacc, grammars, seeded } from "../support/random-grammars.js";
import { accepted } from "./support.js";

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

describe("lost-sentence", () => {
  function lostIn(source, options = {}) {
    const problems = new Problems();
    const { tables, scanner } = build(source, options, new Problems());
    for (const lost of findLostSentences(tables, scanner.vocabulary, 1)) {
      warnOfLostSentence(tables.grammar, lost, problems);
    }
    return problems.list();
  }

  const RULES = "s: '(' t 'x' ')' | '[' t ']' | '{' t '}' | '{' 'x' '!';\nt: 'x' | 'x' 'x';\n";

  test.each(["", "%define lr.type lalr\n"])("blames merged states after %j", (head) => {
    const [source, options] = [`${head}%left 'x'\n%%\n${RULES}`, { file: "g.y" }];
    const [{ message, help, input, remedies }] = lostIn(source, options);
    expect(message).toContain("merged LALR state");
    expect(help).toMatch(/declare %define lr.type ielr$/);
    expect(accepted(source, [input], options)).toEqual([]);
    expect(accepted(applied(source, remedies[0]), [input], options)).toEqual([input]);
  });

  test("names the flag for a native grammar", () => {
    const source = `${BLANKS}%left 'x'\n${RULES.replaceAll(":", " =")}`;
    expect(lostIn(source, { lr: "lalr" })).toMatchObject([
      { help: expect.stringMatching(/pass --lr ielr$/), remedies: [] },
    ]);
  });

  test("blames merging just if canonical tables accept the sentence", () => {
    const seen = new Set();
    fc.assert(
      fc.property(grammars({ precedence: true }), (grammar) => {
        const tablesOf = (lr) => build(asYacc(grammar), { file: "g.y", lr }, new Problems());
        const { tables, scanner } = tablesOf("lalr");
        for (const { input, isDueToMerging } of findLostSentences(tables, scanner.vocabulary, 1)) {
          const { kind } = new Interpreter(tablesOf("canonical"), true).parse(input);
          if (kind !== "unknown") expect(isDueToMerging).toBe(kind === "accepted");
          seen.add(isDueToMerging);
        }
      }),
      seeded(150),
    );
    expect(seen.size).toBe(2);
  });

  const LOST = '%left "a" "x"\nS = A "x" "y" | "a" "x" "z" MORE ;\nA = "a" ;';

  test("is not claimed of a text that parses as other tokens", () => {
    expect(lostIn(BLANKS + LOST.replace("MORE", ""))).toMatchObject([{ input: "a x z" }]);
    expect(lostIn(BLANKS + LOST.replace("MORE", '| A "x" /[a-z]/'))).toEqual([]);
  });

  test("is not claimed of tokens that no text has", () => {
    // With no skip, nothing can part the two numbers.
    expect(lostIn(LOST.replace("MORE", "/\\d+/ /\\d+/"))).toEqual([]);
  });

  test("is claimed only of tokens where a guard decides", () => {
    const source = `${BLANKS}%token MORE = "m" when { return false; }\n${LOST}`;
    const [{ message, input }] = lostIn(source);
    expect(message).toMatch(/^the rules allow these tokens, .*: "a" "x" "z" MORE$/);
    expect(input).toBeUndefined();
  });
});
