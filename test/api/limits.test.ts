import { describe, expect, test } from "vitest";
import { analyze, compile, generate, GrammarError } from "../../src/index.js";
import { BLANKS, inFiles, thrownBy } from "../support/helpers.js";

const DEEP = 100_000;

function nested(open, inner, close, depth = DEEP) {
  return open.repeat(depth) + inner + close.repeat(depth);
}

function series(length, part, between = " ") {
  return Array.from({ length }, (_, index) => part(index)).join(between);
}

/** The only error of a grammar, which both `analyze` and `generate` must give. */
function refusalOf(source, options = {}) {
  const errors = analyze(source, options).diagnostics.filter((one) => one.severity === "error");
  expect(errors.map(({ code }) => code)).toEqual(["limit"]);
  expect(thrownBy(() => generate(source, options))).toBeInstanceOf(GrammarError);
  return errors[0];
}

describe("past a default limit", { tags: ["slow"] }, () => {
  const parentheses = nested("(", "1", ")");
  test.each([
    ["groups", "g.lalr", `S = ${nested("(", '"a"', ")")} ;`, "the groups of S"],
    ["open groups", "g.lalr", `S = ${"(".repeat(DEEP)}`, "the groups of S"],
    ["arguments", "g.lalr", `S = ${nested("P<", '"a"', ">")} ; P<X> = X ;`, "the groups of S"],
    ["a pattern", "g.lalr", `S = /${parentheses}/ ;`, "this pattern"],
    ["an action", "g.lalr", `S = "a" { return ${parentheses}; } ;`, "the code of S"],
    ["a type", "g.lalr", `S: ${nested("A<", "B", ">")} = "a" ;`, "the code of S"],
    ["%code", "g.lalr", `%code { ${parentheses} }\nS = "a" ;`, "the code of %code"],
    ["Jison's groups", "g.jison", `%ebnf\n%%\ns: ${nested("(", "A", ")")} ;`, "the groups of s"],
    ["Jison's pattern", "g.jison", `%lex\n%%\n${parentheses} {}\n/lex\n%%\ns: A ;`, "this pattern"],
    ["Jison's action", "g.jison", `%%\ns: A { ${parentheses} } ;`, "these brackets"],
  ])("nesting in %s is refused", (_, file, source, culprit) => {
    const { message, help } = refusalOf(source, { file });
    expect(message).toContain(`${culprit} are nested more than 200 deep`);
    expect(help).toContain("nesting=N");
  });

  test("the parentheses that Yacc and Jison do not read give short reports", () => {
    const source = `%%\ns: ${nested("(", "'a'", ")")} { ${nested("{", "", "}", 100)} } ;`;
    for (const file of ["g.y", "g.jison"]) {
      const messages = analyze(source, { file }).diagnostics.map(({ message }) => message);
      expect(messages).toHaveLength(2);
      expect(messages.join().length).toBeLessThan(200);
    }
  });

  test("too many tokens are refused before the scanner is built", () => {
    const { message } = refusalOf(`S = Word ; Word = ${series(23_000, (i) => `"k${i}"`, "|")} ;`);
    expect(message).toBe("Word takes the tables past 500,000,000 entries");
  });

  test.each([
    ["g.lalr", `${series(60, (i) => `%token T${i}`, "\n")}\nS = T0 ;`],
    ["g.y", `%token ${series(58, (i) => `T${i}`)}\n%%\ns: T0 ;`],
  ])("so are too many that no rule uses, in %s", (file, source) => {
    const { message } = refusalOf(source, { file, limits: { scannerStates: 100 } });
    expect(message).toBe("60 tokens take the scanner past 100 states");
  });

  test("millions of states are counted, and not built", () => {
    const rules = series(30, (i) => `R${i} = "a" R${i + 1} | "b" R${i + 1} ;`);
    const source = `S = "a" S | "b" S | "a" R0 ; ${rules} R30 = "c" ;`;
    expect(() => generate(source)).toThrow(/takes the parser past 500,000 states/);
  });

  test("a thousand options in a row are refused, with what to write", () => {
    const { message, help } = refusalOf(`S = ${'"a"? '.repeat(1_000)} ";" ;`);
    expect(message).toBe("S takes the tables past 50,000,000 steps");
    expect(help).toMatch(/as a repetition.*tableSteps=N/);
  });

  test("thousands of alternatives for one text are refused", () => {
    const rules = series(1_500, (i) => `R${i} = "a" ;`);
    const { message } = refusalOf(`S = ${series(1_500, (i) => `R${i}`, "|")} ; ${rules}`);
    expect(message).toBe("R1499 takes the grammar past 1,000,000 conflicts");
  });

  test("an exponential pattern is refused", () => {
    const refusal = refusalOf('S = "x"\n | /(a|b)*a(a|b){30}/ ;');
    expect(refusal).toMatchObject({ line: 2, help: expect.stringContaining("scannerStates=N") });
  });

  test.each([
    ["T<P<X>>", "templateName"],
    ["T<X?> | T<X*>", "templateInstances"],
  ])("the endless template %s is refused", (body, limit) => {
    const { message, help } = refusalOf(`S = T<"a"> ; T<X> = X | ${body} ; P<X> = "(" X ")" ;`);
    expect(message).toContain("the template T ");
    expect(help).toContain(`${limit}=N`);
  });

  test("code that overflows the call stack without brackets is refused", () => {
    const chain = `${"!".repeat(DEEP)}1`;
    expect(refusalOf(`S = "a" { return ${chain}; } ;`).message).toContain("the code of S");
    expect(refusalOf(`%%\ns: A { ${chain} } ;`, { file: "g.jison" }).line).toBe(2);
  });

  test("a flood of like diagnostics is cut short", () => {
    const { diagnostics } = analyze(`%%\ns: A\n${"@ ".repeat(5_000)};`, { file: "g.jison" });
    expect(diagnostics).toHaveLength(1_001);
    expect(diagnostics.at(-1).message).toContain("and 3,999 more");
  });
});

describe("each limit can be set", () => {
  test.each([
    ["nesting", 3, 'S = (((("a")))) ;', "the groups of S"],
    ["templateInstances", 1, 'S = P<"a"> P<"b"> ; P<X> = X ;', "the template P"],
    ["templateName", 5, 'S = P<"long"> ; P<X> = X ;', "the template P"],
    ["patternLength", 12, "%fragment F = /abcdef/\nS = /{F}{F}/ ;", "this pattern"],
    ["scannerStates", 50, "S = /(a|b)*a(a|b){6}/ ;", "this pattern"],
    ["scannerStates", 50, "S = /a{30}/ /b{30}/ ;", "this pattern"],
    ["parserStates", 6, 'S = Long ; Long = "a" "b" "c" "d" "e" ;', "Long takes"],
    ["tableSteps", 15, 'S = Long ; Long = "a" Short ; Short = "b" ;', "takes the tables"],
    ["tableEntries", 50, 'S = Long ; Long = "a" "b" "c" "d" "e" ;', "Long takes"],
  ])("%s at %i", (name, value, source, culprit) => {
    const { message, help } = refusalOf(source, { limits: { [name]: value } });
    expect(message).toContain(culprit);
    expect(message).toContain(` ${value} `);
    expect(help).toContain(`${name}=N`);
    expect(analyze(source, { limits: { [name]: Infinity } }).diagnostics).toEqual([]);
  });

  test("split states count", () => {
    const source = 'S = "a" L "b" | "c" L "d" ; L = "x" "y" "z" ;';
    const limits = { parserStates: analyze(source).counts.states };
    expect(analyze(source, { limits }).ok).toBe(true);
    expect(refusalOf(source, { limits, lr: "canonical" }).help).toContain("parserStates");
  });

  test("linked files count as nesting", () => {
    const files = {
      "c.lalr": 'C = "c" ;',
      "b.lalr": '%import "./c.lalr"',
      "a.lalr": '%import "./b.lalr"\nS = C ;',
    };
    expect(refusalOf(...inFiles(files, { limits: { nesting: 1 } })).message).toContain("linked");
  });

  test("nesting works up to its ceiling, and no setting passes that", () => {
    const limits = { nesting: Infinity };
    const grammar = (depth) =>
      `S = ${nested("(", `/${nested("(", "a", ")", depth)}/`, ")", depth)}
        { return ${nested("[", "", "]", depth)}.length; } ;`;
    expect(compile(grammar(500), { limits }).parse("a")).toBe(1);
    expect(refusalOf(grammar(501), { limits }).help).toContain("goes no higher");
  });

  test.each([
    [{ nestin: 5 }, "did you mean nesting?"],
    [{ nesting: 0 }, "from 1 up"],
    [{ nesting: "5" }, 'not "5"'],
    [7, "must be an object"],
  ])("%j is the caller's fault", (limits, message) => {
    expect(() => analyze('S = "a" ;', { limits })).toThrow(message);
  });
});

describe("a large grammar simply works", { tags: ["slow"] }, () => {
  test("with 1,000 case-insensitive keywords", () => {
    const letters = (index) => index.toString(10).replace(/\d/g, (digit) => "aeioubcdfk"[digit]);
    const words = Array.from({ length: 1_000 }, (_, index) => `w${letters(index * 7919)}`);
    const { parse } = compile(`${BLANKS}%token NAME = /[a-z]+/i\n%reserved *
      S = (Keyword | NAME)* ;
      Keyword = ${words.map((word, index) => `"${word}"i { return ${index}; }`).join(" | ")} ;`);
    const mixed = words.map((word) => word.replace(/[aeiw]/g, (one) => one.toUpperCase()));
    expect(parse(mixed.join(" "))).toEqual([...words.keys()]);
    expect(parse(`${words[5]}z W`)).toEqual([`${words[5]}z`, "W"]);
  });

  test("with more than 65,535 states", () => {
    const sentence = (index) => index.toString(2).padStart(10, "0").repeat(10);
    const spelled = (index) => sentence(index).replace(/./g, '"$&" ');
    const source = `S = ${series(750, (index) => `${spelled(index)}{ return ${index}; }`, "|")} ;`;
    expect(analyze(source).counts.states).toBeGreaterThan(65_535);
    const { parse, expected } = compile(source);
    for (let index = 0; index < 750; index++) expect(parse(sentence(index))).toBe(index);
    expect(expected(sentence(749).slice(0, -1))).toEqual(['"1"']);
    expect(thrownBy(() => parse(`${sentence(749).slice(0, -1)}0`)).offset).toBe(99);
  });

  test("with more than 65,535 entries in its table", () => {
    // Each of 300 states shifts each of 300 tokens.
    const source = `${BLANKS}S = ${series(300, (index) => `"a${index}" T "a${index}"`, "|")} ;
      T = ${series(300, (index) => `"b${index}"`, "|")} ;`;
    const { parse, expected } = compile(source);
    for (let index = 0; index < 300; index++) {
      const words = [`a${index}`, `b${299 - index}`, `a${index}`];
      expect(parse(words.join(" "))).toEqual(words);
      expect(expected(`a${index} `)).toHaveLength(300);
    }
  });

  test("with 100 like options in a row", () => {
    const { parseForest } = compile(`S = ${'"a"? '.repeat(100)} ";" ;`);
    expect(parseForest("aaa;").count).toBe((100n * 99n * 98n) / 6n);
  });

  test("with a conflict 2,000 rules deep", () => {
    const chain = series(2_000, (i) => `R${i} = "a" R${i + 1} ;`);
    const { conflicts } = analyze(`${chain} R2000 = R2000 "+" R2000 | "n" ;`);
    expect(conflicts).toMatchObject([{ token: '"+"' }]);
  });

  test("with millions of comments", () => {
    const comments = "//\n".repeat(3_000_000);
    expect(analyze(`${comments}S = "a" ;`).ok).toBe(true);
    expect(analyze(`${comments}%%\ns: 'a' ;`, { file: "g.y" }).ok).toBe(true);
  });

  test("with 70 unranked operators, of which each conflict is shown to be ambiguous", () => {
    const source = `E = ${series(70, (index) => `E "o${index}" E`, " | ")} | "n" ;`;
    const verdicts = analyze(source, { effort: 0.2 }).conflicts.map(({ verdict }) => verdict);
    expect(verdicts).toEqual(Array(70 * 70).fill("ambiguous"));
  });
});
