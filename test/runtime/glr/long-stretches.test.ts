// Forks that are met again and again on a deep stack, or that stay open for long.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { NAMES, sketch, thrownBy } from "../../support/helpers.js";
import { seeded } from "../../support/random-grammars.js";

describe("a branch that goes down a right recursion", () => {
  // A graph of stacks that went down once for each fork would pass this limit.
  const limits = { glrSteps: 100_000 };
  const chain = `${"ixe".repeat(3_000)}x`;

  test.each(["", "%prefer"])("does so only once in a chain of else-ifs %s", (preference) => {
    const source = `S = "i" S ${preference} { return 0; }
      | "i" S "e" rest:S { return rest + 1; } | "x" { return 0; } ;`;
    const { parse, parseForest, recover, expected } = compile(source, { limits });
    expect(parse(chain)).toBe(3_000);
    expect(parseForest(chain).count).toBe(1n);
    expect(recover(chain)).toMatchObject({ value: 3_000, errors: [] });
    expect(expected(chain.slice(0, -1))).toEqual(['"i"', '"x"']);
    expect(thrownBy(() => parse(`${chain}x`))).toMatchObject({ offset: chain.length });
  });

  test("ends where the stack of the moment leads, not where an earlier one did", () => {
    const { parse, parseForest } = compile(
      `S = Group* ;
      Group = "(" @L "," "z" ")" | "[" @L "," "]" | "<" @L ">" | "{" @L "," "x" "!" "}" ;
      L = "x" { return 1; } | "x" "," rest:L { return rest + 1; } ;`,
    );
    const group = fc.tuple(
      fc.constantFrom("(_,z)", "[_,]", "<_>", "{_,x!}"),
      fc.integer({ min: 1, max: 90 }),
    );
    const property = fc.property(fc.array(group, { minLength: 2 }), (groups) => {
      const text = groups.map(([frame, n]) => frame.replace("_", Array(n).fill("x"))).join("");
      expect(parse(text)).toEqual(groups.map(([, n]) => n));
      expect(parseForest(text).count).toBe(1n);
    });
    fc.assert(property, seeded(60));
  });

  describe("and then meets another fork", () => {
    const { parse } = compile(
      `S = Block* ; Block = "{" @L E "}" ;
      L = E ";" rest:L { return rest + 1; } | { return 0; } ;
      E = A "x" "a" | B "x" "b" ; A = "k" ; B = "k" ;`,
      { limits },
    );
    const block = (length) => `{${"kxa;".repeat(length)}kxb}`;

    test("is refused before it takes quadratic time, with the conflict and its cure", () => {
      const error = thrownBy(() => parse(block(1_000)));
      expect(error).toMatchObject({ name: "RangeError", limit: "glrSteps", line: 1 });
      expect(error.message).toMatch(/L on line 2 can end or not before "k"\n.*!"k".*glrSteps=N/);
    });

    test("is not charged for other lists", () => {
      expect(parse(block(50).repeat(40))).toEqual(Array(40).fill(50));
    });
  });
});

describe("a fork that only the last token settles", () => {
  const limits = { glrMemory: 4 };
  const forked = (rules, start = 'A @X "!" | B @X "?"') =>
    compile(`${NAMES}S = ${start} ; A = "#" ; B = "#" ; ${rules}`, { limits });

  test("takes no memory for a list", () => {
    const { parse, parseForest, recover } = forked('X = "1"* ;');
    const text = `#${"1".repeat(20_000)}`;
    expect(parse(`${text}?`)).toHaveLength(20_000);
    expect(parseForest(`${text}?`).count).toBe(1n);
    expect(recover(`${text}?`).errors).toEqual([]);
    expect(thrownBy(() => parse(`${text}#`)).expected).toEqual(['"!"', '"1"', '"?"']);
  });

  test("changes no choice that is made within it", { tags: ["slow"] }, () => {
    const rules = `X = (@Statement ";")* ;
      %soft "type"
      Statement = "type" NAME | NAME NAME? | C "1" "2" | D "1" "3" | Sum | "[" X "]" ;
      C = "-" ; D = "-" ;
      Sum = Term "+" Term %prefer | Term Rest ; Rest = "+" Term ; Term = "1" | "(" Sum ")" ;`;
    const [long, plain] = [forked(rules), forked(rules, 'B @X "?"')];
    const statement = fc.constantFrom("type a", "type", "a b", "-12", "-13", "(1+1)+1", "[-12;]");
    const statements = fc.array(statement, { minLength: 600, maxLength: 900 });
    const property = fc.property(statements, (all) => {
      const text = `#${all.join(";")};?`;
      const tree = sketch(plain.parseTree(text));
      expect(sketch(long.parseTree(text))).toBe(tree);
      expect([...long.parseForest(text).trees()].map(sketch)).toEqual([tree]);
    });
    fc.assert(property, seeded(4));
  });

  test("still weighs all that lies within it", () => {
    const rules = (late) =>
      `X = P* ; Y = Q* ; P = "1" %prefer | "2" ; Q = "1" | "2" %prefer ${late} ;`;
    const text = `#${"1".repeat(1_000)}${"2".repeat(10)}`;
    const winner = (late) => forked(rules(late), "A X | B Y").parseTree(text).children[0].symbol;
    expect([winner(99), winner(101)]).toEqual(["A", "B"]);
  });

  test("still shows how two readings differ", () => {
    const error = thrownBy(() => forked('X = "1"* ;', "A X | B X").parse(`#${"1".repeat(1_500)}`));
    expect(error.readings.map((one) => one.slice(0, 5))).toEqual(["A[#]1", "B[#]1"]);
  });

  test.each(["parse", "parseForest", "recover", "expected", "trace"])(
    "is refused by %s when its stacks grow too deep",
    (name) => {
      const parser = forked('X = "1" X | ;');
      const error = thrownBy(() => [...parser[name](`\n#${"1".repeat(10_000)}#`)]);
      expect(error).toMatchObject({ name: "RangeError", limit: "glrMemory", line: 2 });
      expect(error.message).toMatch(/4 MB\n.*both A on line 3 and B on line 3[^]*glrMemory=N/);
    },
  );
});

test("a long trace drops its history, and gives the same events", { tags: ["slow"] }, () => {
  const source = `S = (E ";")* ; E = E "+" E | O "n" | "(" S ")" ; O = "-" | ;`;
  const text = "n+(n+-n+n;(n;);)+n;".repeat(100);
  const eventsWithin = (glrMemory) => {
    const { trace } = compile(source, { limits: { glrMemory } });
    return [...trace(text)].map(
      ({ kind, stack, top }) => `${kind} ${stack} ${top?.symbol} ${top?.end}`,
    );
  };
  expect(eventsWithin(1)).toEqual(eventsWithin(Infinity));
});

test("parseForest is charged for the ambiguous stretches that it keeps, and no others", () => {
  const { parse, parseForest } = compile(
    'S = (E ";")* ; E = E "+" E | "n" | P "n" | Q "n" "!" ; P = "-" ; Q = "-" ;',
    {
      limits: { glrMemory: 2 },
    },
  );
  expect(parseForest("-n!+n;".repeat(3_000)).count).toBe(1n);
  const ambiguous = "n+n+n;".repeat(3_000);
  expect(thrownBy(() => parseForest(ambiguous)).limit).toBe("glrMemory");
  expect(thrownBy(() => parse(ambiguous))).toMatchObject({ name: "AmbiguityError", offset: 0 });
});
