// Precedence that was declared for one role of a token, and acts in another.
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { inFiles, NAMES } from "../support/helpers.js";
import { cured, grouped, trapIn, trapsIn } from "./support.js";

const CODE = "borrowed-precedence";
const LEVELS = `${NAMES}%left "<" ">"\n%left "+" "-" // sums\n%left "*"\n%right "^"\n`;
const BINARY = 'E ("<" | ">" | "+" | "-" | "*" | "^") E';
const expressions = (...more) => `${LEVELS}E = ${[BINARY, ...more, "NAME"].join(" | ")} ;`;

describe("a prefix operator", () => {
  const NEGATION = expressions('"-" E');

  test("gets a level above the products, and below the powers", () => {
    const { input, message, remedies } = trapIn(NEGATION, CODE);
    expect(message).toContain("`- a * b` is read as `- (a * b)`");
    expect(grouped(NEGATION, input)).toBe("- (a * b)");
    const changed = cured(NEGATION, remedies[0]);
    expect(grouped(changed, "-a*b")).toBe("(- a) * b");
    expect(grouped(changed, "-a^b")).toBe("- (a ^ b)");
  });

  test("shares its warning and its level with the others", () => {
    const source = expressions('"-" E', '"+" E');
    const changed = cured(source, trapIn(source, CODE).remedies[0]);
    expect(grouped(changed, "-a*+b*c")).toBe("((- a) * (+ b)) * c");
  });

  test("leaves alone another operator of its group", () => {
    const source = `%right "~"\n${expressions('("-" | "~" | "<") E')}`;
    const changed = cured(source, trapIn(source, CODE).remedies[0]);
    expect(grouped(changed, "~-a*<b*c")).toBe("~ (((- a) * (< b)) * c)");
  });

  test.each(["g.y", "g.jison"])("is found in %s", (file) => {
    const source = "%token N\n%left '-'\n%left '*'\n%%\ne: e '-' e | e '*' e | '-' e { } | N ;\n";
    const { input, remedies } = trapIn(source, CODE, { file });
    expect(input.replaceAll("'", "")).toBe("- N * N");
    const changed = cured(source, remedies[0], { file });
    expect(changed).toMatch(/'\*'\n%\w+ PREFIX\n%%\n.*'-' e %prec PREFIX \{/);
  });

  test("can be put among inherited levels", () => {
    const main = '%extends "./base.lalr"\nE |= "-" E ;';
    const [source, options] = inFiles({ "base.lalr": expressions(), "main.lalr": main });
    const changed = cured(source, trapIn(source, CODE, options).remedies[0], options);
    expect(grouped(changed, "-a^b*c", options)).toBe("(- (a ^ b)) * c");
  });

  test("is shown by symbols where code decides the text", () => {
    const source = NEGATION.replace("/[a-z]+/", "/[a-z]+/ when { return true; }");
    const { input, message } = trapIn(source, CODE);
    expect(input).toBeUndefined();
    expect(message).toContain('the parser reads "-" (E "*" …)');
  });

  test.each([
    ["it has a %prec", expressions('"-" E %prec "-"')],
    ["only a power is tighter", expressions('"*" E')],
    ["it is no binary operator", `%right "~"\n${expressions('"~" E')}`],
    [
      "an example of an inner rule shows it",
      `%example E "-x*y" has "x*y"\nS = E ";" ;\n${NEGATION}`,
    ],
    ["an example shows its operand", `%example "-x*y" has "x*y"\n${NEGATION}`],
  ])("is no trap if %s", (_, source) => {
    expect(trapsIn(source)).toEqual([]);
  });

  test.each(['"-x*y"', '"-x*y" has "-x"', '"-x+y" has "-x"'])(
    "the example %s is no excuse",
    (text) => {
      expect(trapsIn(`%example ${text}\n${NEGATION}`)).toHaveLength(1);
    },
  );
});

describe("a form that ends in an operator's token", () => {
  test("is made tight if it is a cast", () => {
    const source = expressions('"<" NAME ">" E');
    const { remedies } = trapIn(source, CODE);
    expect(grouped(source, "<t>a*b")).toBe("< t > (a * b)");
    expect(grouped(cured(source, remedies[0]), "<t>a*b")).toBe("(< t > a) * b");
  });

  test("is made loose if it is a binding", () => {
    const source = expressions('"\\\\" NAME "-" E');
    const { remedies } = trapIn(source, CODE);
    expect(grouped(source, "\\x-a<b")).toBe("(\\ x - a) < b");
    expect(grouped(cured(source, remedies[0]), "\\x-a<b")).toBe("\\ x - (a < b)");
  });

  test("gets the level of its first token if it is infix", () => {
    const source = `%right "?"\n${expressions('E "?" NAME "*" E')}`;
    const { remedies } = trapIn(source, CODE);
    expect(grouped(source, "a?t*b+c")).toBe("(a ? t * b) + c");
    expect(grouped(cured(source, remedies[0]), "a?t*b+c")).toBe("a ? t * (b + c)");
  });

  test("is no trap if it is the loosest already", () => {
    expect(trapsIn(`${NAMES}%right "="\nE = E "=" E | "$" NAME "=" E | NAME ;`)).toEqual([]);
  });
});

describe("a postfix form that begins with an operator's token", () => {
  const CALL = expressions('E "<" NAME ">" "(" E ")" %prefer');

  test("is moved out of the reach of precedence", () => {
    const { message, remedies } = trapIn(CALL, CODE);
    expect(message).toContain("acts before %prefer");
    expect(grouped(CALL, "x*f<t>(c)")).toBe("(x * f) < t > ( c )");
    const changed = cured(CALL, remedies[0]);
    expect(grouped(changed, "x*f<t>(c)")).toBe("x * (f < t > ( c ))");
    expect(grouped(changed, "x*f<t")).toBe("(x * f) < t");
  });

  test("may have its brackets in a rule", () => {
    const source = `${expressions('E Types "(" ")"')}\nTypes = "<" NonEmptyList<NAME, ","> ">" ;`;
    const changed = cured(source, trapIn(source, CODE).remedies[0]);
    expect(grouped(changed, "x*f<t>()")).toBe("x * (f (< t >) ( ))");
  });

  test("takes its comment along, and leaves a loose postfix behind", () => {
    const source = `%left "?"\n${LEVELS}E = NAME // a name
      | E "<" NAME ">" "(" ")" // a call
      | E "?"
      | ${BINARY} ;`;
    const changed = cured(source, trapIn(source, CODE).remedies[0]);
    expect(changed).toContain('EOperand "<" NAME ">" "(" ")" // a call');
    expect(grouped(changed, "x*f<t>()?")).toBe("(x * (f < t > ( ))) ?");
  });

  test("keeps the name of its node", () => {
    const source = expressions('callee:E "<" NAME ">" "(" ")"');
    const changed = cured(source, trapIn(source, CODE).remedies[0]);
    expect(compile(changed).parse("f<t>()")).toMatchObject({ type: "E", callee: "f" });
  });

  test.each([
    ["it is an operator with a special right side", expressions('E "+" "[" NAME "]"')],
    ["it ends in an operand", expressions('E "+" "[" E %prec "+" %prefer')],
    ["an example shows it", `%example "x*f<t>(c)" has "x*f"\n${CALL}`],
  ])("is no trap if %s", (_, source) => {
    expect(trapsIn(source)).toEqual([]);
  });
});
