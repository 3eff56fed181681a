import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, compile } from "../../../src/index.js";
import { BLANKS, inFiles, NAMES, sketch, thrownBy } from "../../support/helpers.js";
import { countByBruteForce } from "../../support/oracles.js";
import { allStrings, grammars, seeded } from "../../support/random-grammars.js";

const RULES = `${BLANKS}%token NAME: string = /[a-z]+/ { return $text.toUpperCase(); }
Program = Statement* ;
Statement = "type" name:NAME ";" -> Type
          | name:NAME "=" value:NAME ";" -> Assign
          | kind:NAME name:NAME ";" -> Declare ;
`;
const SOFT = `%soft "type"\n${RULES}`;
const parser = compile(SOFT);

function tokensOf(tree) {
  return "text" in tree ? [tree.symbol] : tree.children.flatMap(tokensOf);
}

async function streamed({ stream }, chunks, each) {
  const records = [];
  for await (const record of stream(chunks, { each })) records.push(record);
  return records;
}

test("a soft keyword is a name like any other, unless the keyword leads to a parse", async () => {
  const text = "type = type; type x; type type; types y; type = a;";
  expect(parser.parse(text)).toMatchObject([
    { type: "Assign", name: "TYPE", value: "TYPE" },
    { type: "Type", name: "X" },
    { type: "Type", name: "TYPE" },
    { type: "Declare", kind: "TYPES" },
    { type: "Assign", name: "TYPE" },
  ]);
  expect(parser.parseForest(text).count).toBe(1n);
  expect(tokensOf(parser.parseTree("type = a;"))).toEqual(["NAME", '"="', "NAME", '";"']);
  expect(await streamed(parser, [...text], "Statement")).toEqual(parser.parse(text));
  expect(parser.parsePrefix("type = a; type").end).toBe(9);
});

test("a long run of statements that can be read both ways is settled", () => {
  const statements = parser.parse("type x;".repeat(1_000));
  expect(statements.filter(({ type }) => type === "Type")).toHaveLength(1_000);
});

test("it changes no count, and needs no %expect", () => {
  const { ok, counts, diagnostics } = analyze(SOFT, { effort: 0 });
  expect([ok, counts, diagnostics]).toEqual([true, analyze(RULES, { effort: 0 }).counts, []]);
});

test("errors and recovery know both readings", () => {
  expect(thrownBy(() => parser.parse("type ;")).expected).toEqual(['"="', "NAME"]);
  expect(parser.expected("type")).toEqual(['"="', "NAME"]);
  const { value, errors } = parser.recover("type = a type = b; type c;");
  expect(errors.map(({ repair }) => repair)).toEqual(["insert `;`"]);
  expect(value.map(({ type }) => type)).toEqual(["Assign", "Assign", "Type"]);
});

test("a stream hands a record over before the next begins", async () => {
  const seen = [];
  function* chunks() {
    for (const chunk of ["type a;", "type b;", "type = c;", "type d;"]) {
      yield (seen.push(chunk), chunk);
    }
  }
  for await (const { name } of parser.stream(chunks(), { each: "Statement" })) seen.push(name);
  expect(seen.join(" ")).toBe("type a; A type b; B type = c; TYPE type d; D");
});

test("a trace forks where the word is scanned", () => {
  const events = [...parser.trace("type = a;")].slice(0, 6);
  expect(events.map(({ stack, kind, token = "" }) => `${stack} ${kind} ${token}`.trim())).toEqual([
    '1 scan "type"',
    "2 fork",
    "1 shift",
    "2 scan NAME",
    "2 shift",
    "1 scan null",
  ]);
});

test("the keyword wins over any %prefer", () => {
  const rules = 'S = "a" NAME %avoid 5 | NAME "a" %prefer 5 | NAME NAME %prefer 9 ;';
  const { parseTree } = compile(`${NAMES}%soft "a"\n${rules}`);
  expect(tokensOf(parseTree("a a"))).toEqual(['"a"', "NAME"]);
  expect(tokensOf(parseTree("b a"))).toEqual(["NAME", '"a"']);
});

test("each reading has the precedence and the restrictions of its own token", () => {
  const { parseTree } = compile(`${NAMES}%soft "as"\n%left "as"\n%left NAME
    E = E E %prec NAME | E "as" "*" | NAME ;`);
  expect(sketch(parseTree("f as x as *"))).toBe("E(E(E(E(f) E(as)) E(x)) as *)");
  const { parse } = compile(
    `${NAMES}%soft "as"\nS = A NAME | B "as" "!"; A = "1" !"as" ; B = "2" ;`,
  );
  expect(parse("1 as")).toEqual(["1", "as"]);
});

test("the guard of the word token is asked, also in a stream", async () => {
  const guarded = compile(`${BLANKS}%soft "do"
    %token NAME = /[a-z]+/ when { return $reader.charAt($end + 3) !== "!"; }
    All = S* ; S = "do" "(" ")" "?" | NAME "(" ")" ("." | "!") ;`);
  expect(guarded.parse("do ().")).toHaveLength(1);
  expect(thrownBy(() => guarded.parse("do ()!")).expected).toEqual(['"?"']);
  expect(await streamed(guarded, [..."do ().do ()?"], "S")).toHaveLength(2);
  await expect(streamed(guarded, [..."do ()!"], "S")).rejects.toThrow('expected "?"');
});

test("scanning again after an effect makes no second parse", () => {
  const marked = SOFT.replace("Statement*", "(Mark @Statement)*");
  const { parse } = compile(`${marked}Mark = %effect { return $context; } ;`);
  const types = parse("type = a; type b; type = c;").map(({ type }) => type);
  expect(types).toEqual(["Assign", "Type", "Assign"]);
});

test("`%reserved *` leaves a soft keyword out, even that of another file", () => {
  const files = {
    "base.lalr": `%reserved *\n${RULES}`,
    "g.lalr": '%extends "./base.lalr"\n%soft "type"',
  };
  expect(compile(...inFiles(files)).parse("type = type;")).toHaveLength(1);
});

test.each([
  ['%soft "type"\n%reserved "type"', "soft-and-reserved"],
  ['%soft "="', "not-a-token"],
  ["%soft NAME", "not-a-token"],
  ['%soft "typ"', "useless-soft"],
])("%j is reported", (lines, code) => {
  expect(analyze(`${lines}\n${RULES}`, { effort: 0 }).diagnostics).toMatchObject([{ code }]);
});

test("of all ways to take the words, the first that the rules derive is parsed", () => {
  // The tokens a and b are soft keywords, and c is the word token.
  const spelled = (symbol) => ({ a: '"a"', b: '"b"', c: "NAME" })[symbol] ?? symbol;
  const ways = ([first, ...rest]) => {
    if (first === undefined) return [""];
    return [...new Set([first, "c"])].flatMap((token) => ways(rest).map((more) => token + more));
  };
  const property = fc.property(grammars(), ({ rules }) => {
    const written = ["S", "T", "U", "V"].map((name) => {
      const bodies = rules
        .filter(({ lhs }) => lhs === name)
        .map(({ rhs }) => rhs.map(spelled).join(" "));
      return `${name} = ${bodies.join(" | ")} ;`;
    });
    const { parseForest } = compile(`${NAMES}%soft "a" "b"\n${written.join("\n")}`);
    for (const letters of allStrings(["a", "b", "c"], 4)) {
      const parse = () => parseForest([...letters].join(" "));
      const all = ways([...letters]);
      const counts = all.map((tokens) => Number(countByBruteForce(rules, tokens)));
      const way = all.find((_, index) => counts[index] > 0);
      if (way === undefined) {
        expect(parse).toThrow();
        continue;
      }
      const forest = parse();
      // The readings that go round a cycle are not ranked exactly.
      if (counts.includes(Infinity)) continue;
      expect(Number(forest.count)).toBe(counts.find((count) => count > 0));
      expect(tokensOf(forest.trees().next().value)).toEqual([...way].map(spelled));
    }
  });
  fc.assert(property, seeded(8));
});

test("a keyword inside a cycle does not settle that ambiguity", () => {
  const { parseForest } = compile('%skip / /\n%soft "if"\nS = V ;\nV = "if" /[a-z]+/ | V ;');
  expect(parseForest("if a").count).toBe(Infinity);
});
