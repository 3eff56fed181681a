// Guards, effects, externals, immediate tokens and indentation.
import { describe, expect, test } from "vitest";
import { analyze, compile } from "../../../src/index.js";
import { BLANKS, NAMES, sketch, thrownBy } from "../../support/helpers.js";

const treeOf = (source, text, options) => sketch(compile(source).parseTree(text, options));
const codesOf = (source) => analyze(source).diagnostics.map(({ code }) => code);

const TYPES = `${NAMES}%context string[] = []
  %token TYPE = /[a-z]+/ when { return $context.includes($text); }
  Declared = NAME %effect { return [...$context, $text]; } ;
  Type = TYPE ;
`;

describe("guards and effects", () => {
  const source = `%start S\n${TYPES}S = ("#" Declared | Type | NAME)* ;`;

  test("a token that was read ahead is scanned again after an effect", () => {
    expect(treeOf(source, "a # a a b")).toBe("S(a # Declared(a) Type(a) b)");
  });

  test("every entry point runs them, from the default context or the caller's", () => {
    const parser = compile(source);
    expect(treeOf(source, "a", { context: ["a"] })).toBe("S(Type(a))");
    expect([...parser.parseForest("# a a").trees()].map(sketch)).toEqual([
      "S(# Declared(a) Type(a))",
    ]);
    expect(sketch(parser.recoverTree("# a ? a").value)).toBe("S(# Declared(a) Type(a))");
  });

  test("an effect runs although only the token that it allows can follow", () => {
    const strict = `%start S\n${TYPES}S = Declared TYPE ;`;
    expect(treeOf(strict, "a a")).toBe("S(Declared(a) a)");
    expect(thrownBy(() => treeOf(strict, "a b"))).toMatchObject({ found: "b", expected: ["TYPE"] });
  });

  test("a guard is not asked about a part of its match", () => {
    const strict = `%start S\n${TYPES}S = Declared TYPE NAME? ;`;
    expect(thrownBy(() => treeOf(strict, "a ab")).found).toBe("ab");
  });

  test("an action sees the context as the effects before it have left it", () => {
    const { parse } = compile(`%start S\n${TYPES}S = Declared* { return $context; } ;`);
    expect(parse("a b")).toEqual(["a", "b"]);
  });

  test("each branch of a fork has its own context", () => {
    const forked = `%start S\n${TYPES}Plain = NAME ; Rest = (Type | NAME)* ;
      S = Declared Rest "!" | Plain Rest "?" ;`;
    const rest = "b c d e f g a";
    expect(treeOf(forked, `a ${rest} !`)).toBe("S(Declared(a) Rest(b c d e f g Type(a)) !)");
    expect(treeOf(forked, `a ${rest} ?`)).toBe(`S(Plain(a) Rest(${rest}) ?)`);
  });

  test("readings that share their effects are still counted in polynomial time", () => {
    const { parseForest } = compile(`%start E\n${TYPES}E = E "+" E | Declared ;`);
    expect(parseForest(Array(21).fill("a").join("+")).count).toBe(6564120420n);
  });

  test("an effect that could run for ever, or that stands in a group, is an error", () => {
    const effect = "%effect { return {}; }";
    expect(codesOf(`S = E S "a" | "b" ; E = ${effect} ;`)).toEqual(["endless-effect"]);
    expect(codesOf(`S = ("a" ${effect}) "b" ;`)).toEqual(["misplaced-effect"]);
  });

  test("a guard can look past what is skipped", () => {
    const calls = `${NAMES}%skip /#.*/
      %token CALLEE = /[a-z]+/ when { return $input[$skip($end)] === "("; }
      S = (Callee | NAME | "(")* ; Callee = CALLEE ;`;
    expect(treeOf(calls, "a f # (\n ( g # (")).toBe("S(a Callee(f) ( g)");
  });

  test("a guarded word is reserved only where its guard agrees", () => {
    const { parse } = compile(`${NAMES}%context boolean
      %token YIELD = "yield" when { return $context; }
      %reserved YIELD
      S = "#" @NAME | YIELD ;`);
    expect(parse("# yield", { context: false })).toBe("yield");
    expect(thrownBy(() => parse("# yield", { context: true })).reason).toMatch(/reserved word/);
  });

  test("`when` is still a name where no brace follows", () => {
    expect(treeOf("%token T when\nS = T when ;", "T when")).toBe("S(T when)");
  });
});

describe("implied tokens", () => {
  const source = `${NAMES}%whole "++"
    %token BREAK '";"' when { return $skipped.includes("\\n") || $next === ""; }
    %left "+"
    S = Line* ; Line = Sum (";" | BREAK) ; Sum = Sum "+" Sum | NAME | "++" NAME ;`;

  test("one matches only where no other token can", () => {
    expect(treeOf(source, "a\n+ b\nc")).toBe("S(Line(Sum(Sum(a) + Sum(b)) ) Line(Sum(c) ))");
  });

  test("a whole token is not cut to fit", () => {
    expect(treeOf(source, "a\n++b")).toBe("S(Line(Sum(a) ) Line(Sum(++ b) ))");
  });

  test("it stands at the end of the token before it", () => {
    expect(compile(source).parseTree("a  \n b").children[0]).toMatchObject({ start: 0, end: 1 });
  });

  test("errors and `expected` look past it where its guard agrees", () => {
    const { parse, expected } = compile(source);
    expect(thrownBy(() => parse("a b")).expected).toEqual(['"+"', '";"', "end of input"]);
    expect(expected("a")).toEqual(['"+"', '";"', "end of input"]);
    expect(expected("a\n")).toEqual(['"+"', '"++"', '";"', "NAME", "end of input"]);
  });
});

describe("immediate tokens", () => {
  test("nothing is skipped inside a string", () => {
    const source = `${NAMES}%skip /#.*/
      %token TEXT = /[^"{]+/
      %token OPEN = "{"
      %token CLOSE = '"'
      %immediate TEXT OPEN CLOSE
      E = NAME | '"' (TEXT | OPEN E "}")* CLOSE ;`;
    expect(treeOf(source, ' " # { "{ a }" } " # no')).toBe('E("  #  { E(" { E(a) } ") }   ")');
  });

  test("where others can come too, one matches only before the first skip", () => {
    const source = `${NAMES}%token CALL = "("\n%immediate CALL
      S = E* ; E = NAME | Call | "(" E ")" ; Call = NAME CALL E ")" ;`;
    expect(treeOf(source, "f(a) f (a)")).toBe("S(E(Call(f ( E(a) ))) E(f) E(( E(a) )))");
  });
});

describe("externals", () => {
  const nested = `${NAMES}%token COMMENT "a comment" = "(*"
    %skip COMMENT
    %external COMMENT {
      for (let at = $end, depth = 1; at < $input.length; at++) {
        if ($input.startsWith("(*", at)) depth++;
        if ($input.startsWith("*)", at) && --depth === 0) return at + 2;
      }
      return null;
    }
    S = (NAME | "(" | "*")* ;`;

  test("one finishes what its pattern opens, and may be skipped", () => {
    expect(treeOf(nested, "a (* b (* c *) d *) e")).toBe("S(a e)");
  });

  test("one that finds no end is an error at its opening", () => {
    expect(thrownBy(() => treeOf(nested, "a (* b (* c *)"))).toMatchObject({
      reason: "a comment opens here, and is never closed",
      opened: { text: "(*", offset: 2 },
    });
  });

  test("one without a pattern is asked only where it is valid, and knows what else is", () => {
    const source = `${BLANKS}%external LONG SHORT {
        if ($token === "LONG") return $start + 2;
        return $valid('"!"') ? null : $start + 1;
      }
      S = "<" LONG SHORT (SHORT | "!") ;`;
    expect(treeOf(source, "< abc !")).toBe("S(< ab c !)");
  });

  test("one that never advances is stopped, also inside a fork", () => {
    for (const rules of ["S = X* ;", 'S = A X* "a" | B X* "b" ; A = ; B = ;']) {
      const { parse } = compile(`%external X { return $start; }\n${rules}`);
      expect(() => parse("")).toThrow("the token X matches the empty text here again and again");
    }
  });

  test("one that gives no offset in the text is named", () => {
    const { parse } = compile("%external X { return 9; }\nS = X ;");
    expect(() => parse("ab")).toThrow(
      "%external X must return null, or an offset from 0 to 2, not 9",
    );
  });
});

describe("indentation", () => {
  const source = `${NAMES}%skip /#.*/\n%indentation
    S = Line* ;
    Line = E NEWLINE | E ":" NEWLINE INDENT Line+ DEDENT -> Block ;
    E = NAME | "(" @E+ ")" ;`;
  const { parse, expected, recover } = compile(source);
  const shape = (text) => {
    const { parseTree } = compile(source);
    const marks = { NEWLINE: ";", INDENT: "{", DEDENT: "}" };
    const flat = (tree) => tree.children?.map(flat).join("") ?? marks[tree.symbol] ?? tree.text;
    return flat(parseTree(text));
  };

  test.each([
    ["a:\n  b:\n    c\nd", "a:;{b:;{c;}}d;"],
    ["a:\r\n\tb\r\n\r\n # note\r\n        c\r\n", "a:;{b;c;}"],
    ["a:\n  (b\nc\n      d)\n  e", "a:;{(bcd);e;}"],
    ["\uFEFF\n\na", "a;"],
    ["", ""],
  ])("%j is %s", (text, tokens) => expect(shape(text)).toBe(tokens));

  test("a block ends with its last token", () => {
    expect(parse("a:\n  b\n\n\nc")[0]).toMatchObject({ start: 0, end: 6 });
  });

  test.each([
    ["a\n  b", 2, /but found an indented line/],
    [" a", 1, /but found an indented line/],
    ["a:\nb", 2, /^expected an indented line, but found "b"/],
    ["a:\n    b\n  c", 3, /but found an indented line/],
  ])("%j is an error", (text, line, reason) => {
    expect(thrownBy(() => parse(text))).toMatchObject({
      line,
      reason: expect.stringMatching(reason),
    });
    expect(recover(text).errors).toHaveLength(1);
  });

  test("what can follow depends on the line that has begun", () => {
    expect(expected("a")).toEqual(['":"', "end of input", "the end of the line"]);
    expect(expected("a:\n  ")).toEqual(['"("', "NAME"]);
  });

  test("each branch of a fork has its own blocks", () => {
    const forked = `${NAMES}%indentation
      S = A ":" NEWLINE INDENT (NAME NEWLINE)+ DEDENT "!" | B ":" NAME+ "?" ; A = NAME ; B = NAME ;`;
    const { parseTree } = compile(forked);
    expect(parseTree("a:\n  b\n  c\n!").children[0].symbol).toBe("A");
    expect(parseTree("a:\n  b\n  c\n?").children[0].symbol).toBe("B");
  });
});

test("comments are collected once each, in order", () => {
  const source = `${NAMES}%skip /#.*/\nS = A NAME* "!" | B NAME* "?" ; A = NAME ; B = NAME ;`;
  const { parse, recover } = compile(source);
  const text = "#one\na b c d e f #two\n#three\n? #four";
  const comments = [];
  parse(text, { comments });
  expect(comments.map((comment) => comment.text)).toEqual(["#one", "#two", "#three", "#four"]);
  expect(comments[1]).toEqual({ start: 17, end: 21, text: "#two" });

  const ofBroken = [];
  recover(text.replace("#three", "% #three"), { comments: ofBroken });
  expect(ofBroken.map((comment) => comment.text)).toEqual(["#one", "#two", "#three", "#four"]);
});
