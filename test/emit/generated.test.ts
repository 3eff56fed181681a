// Generated modules, as users compile, import and bundle them.
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { compile, generate } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { folder, NAMES } from "../support/helpers.js";

const STRICT = `--noEmit --strict --noUncheckedIndexedAccess --noUnusedLocals --noUnusedParameters
  --exactOptionalPropertyTypes --noImplicitReturns --target es2020 --module nodenext`.split(/\s+/);

const SAME = `type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  export const same = <A, B>(proof: Same<A, B>) => proof;`;

function expectToCompile(files) {
  const { tsc } = folder({ "package.json": '{ "type": "module" }', "same.ts": SAME, ...files });
  const { stdout, status } = tsc([
    ...STRICT,
    ...Object.keys(files).filter((name) => name.endsWith(".ts")),
  ]);
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
}

/** Two start rules, typed actions, nodes, and a context whose type is imported. */
const STATEMENTS = String.raw`
  %code { import type { Env } from "./env.js"; }
  %context Env = { depth: 0 }
  %start Program Sum

  %skip /\s+/ /\/\/.*/
  %token NAME = /[a-z]+/
  %token NUMBER: number = /\d+(\.\d+)?/ { return Number($text); }
  %reserved "if" "else"

  %left "+" "-"
  %left "*" "/"
  %precedence NEGATION

  Program = body:Stmt* ;

  Stmt = "if" "(" test:Expr ")" then:Stmt !"else"             -> If
       | "if" "(" test:Expr ")" then:Stmt "else" else:Stmt    -> If
       | @Expr ";"
       ;

  Expr = left:Expr op:("+" | "-" | "*" | "/") right:Expr      -> Binary
       | "-" operand:Expr %prec NEGATION                      -> Negate
       | callee:NAME "(" args:List<Expr, ","> ")"             -> Call
       | value:NUMBER                                         -> Literal
       | name:NAME                                            -> Variable
       | "(" @Expr ")"
       ;

  Sum: number = left:Sum "+" right:NUMBER { return left + right; } | NUMBER ;`;

test("a grammar parses from both its start rules", () => {
  const { parse } = compile(STATEMENTS);
  expect(parse("if (a) if (b) c; else -1 + f(); // done").body).toMatchObject([
    { else: null, then: { else: { op: "+", left: { type: "Negate" }, right: { args: [] } } } },
  ]);
  expect(parse("1 + 2.5", { start: "Sum" })).toBe(3.5);
});

test("a grammar is fully typed, as TypeScript and by its declarations", { tags: ["slow"] }, () => {
  const { code, types } = generate(STATEMENTS);
  const user = (from) => `
    import { parse, type Binary, type Expr, type If, type Program, type Stmt } from "./${from}.js";
    import { same } from "./same.js";
    const [program, sum] = [parse(""), parse("1", { start: "Sum", context: { depth: 1 } })];
    same<typeof program, Program>(true);
    same<typeof sum, number>(true);
    same<Program["body"], Stmt[]>(true);
    same<If["else"], Stmt | null>(true);
    same<Binary["op"], "+" | "-" | "*" | "/">(true);
    same<Expr["type"], "Binary" | "Negate" | "Call" | "Literal" | "Variable">(true);
    // @ts-expect-error: no such start rule
    parse("", { start: "Expr" });`;
  expectToCompile({
    "env.ts": "export interface Env { depth: number }",
    "parser.ts": code,
    "declared.d.ts": types,
    "one.ts": user("parser"),
    "two.ts": user("declared"),
  });
  expect(types.replace(/\/\*[^]*?\*\//g, "")).not.toMatch(/\bany\b/);
});

test(
  "every shape of value, and any name, compiles under the strictest settings",
  { tags: ["slow"] },
  () => {
    const options = [..."abcdefghij"].map((letter) => `${letter}:"${letter}"?`).join(" ");
    const awkward = generate(`${NAMES}
    %code {
      interface Mine { n: number }
      type Pick2 =
        | "x"
        | "y";
    }
    string = Error | Map | ParseError | default | Array | Mine | A | Wide | Pair<NAME, Array> ;
    Error = "1" class:NAME "!" -> Set ;
    Map = "2" name:NAME | "3" ;
    ParseError = "4" (NAME "," { return 1; })* ;
    default: Mine | Pick2 = "5" new:NAME { return { n: new_.length }; } ;
    Array = "[" @Array* "]" ;
    Mine = "6" ;
    A = "7" @B | "8" ; B = "9" @A | "0" NAME ;
    Wide = "#" ${options} inner:("x" "y"? -> Inner)? ("z" { $fail("no"); })? ;
    Pair<L, R> = "<" left:L right:R ">" ;`);
    const shippedOnes = ["json", "calculator", "conflicts/precedence"].map((name, i) => {
      return [`shipped${i}.ts`, generate(shipped(`${name}.lalr`)).code];
    });
    expectToCompile({
      ...Object.fromEntries(shippedOnes),
      "json.d.ts": generate(shipped("json.lalr")).types,
      "awkward.ts": awkward.code,
      "declared.d.ts": awkward.types,
      "user.ts": `
      import type * as g from "./awkward.js";
      import { same } from "./same.js";
      same<g.A, "8" | ["0", string]>(true);
      same<g.Map, g.MapNode | "3">(true);
      same<g.Error["class"], string>(true);
      same<g.Wide["j"], "j" | null>(true);`,
    });
  },
);

test.each([
  ["p.mjs", 'import { parse, ParseError } from "./p.mjs";', "use.mjs"],
  ["p.cjs", 'const { parse, ParseError } = require("./p.cjs");', "use.cjs"],
])("%s runs where code may not be made from strings", (output, imports, user) => {
  const { lalrus, node } = folder({
    "g.lalr": shipped("calculator.lalr"),
    [user]: `${imports} console.log(parse("6*7"), ParseError.name);`,
  });
  expect(lalrus(["generate", "g.lalr", "-o", output]).status).toBe(0);
  expect(node(["--disallow-code-generation-from-strings", user]).stdout).toBe("42 ParseError\n");
});

test("a stack trace in an action leads to the grammar's line", () => {
  const grammar = `${NAMES}S = name:NAME {\n  const n: number = 1;\n  throw new Error(name + n);\n} ;`;
  const { lalrus, node } = folder({
    "g.lalr": grammar,
    "use.mjs": 'import { parse } from "./out/p.mjs"; parse("x");',
  });
  lalrus(["generate", "g.lalr", "-o", "out/p.mjs"]);
  expect(node(["--enable-source-maps", "use.mjs"]).stderr).toMatch(
    /at \$action1 \(.*[/\\]g\.lalr:5:3\)/,
  );
});

test("a grammar's text stays text", () => {
  const literals = ["*/ throw 1; /*", "`${x}`", "</script>", "\u2028throw 1", "\\", "$glr"];
  const source = `S = ${literals.map((text) => JSON.stringify(text)).join(" ")} ;`;
  const { code } = generate(source, { format: "esm", file: "a\nthrow 1 */.lalr" });
  const use = `import { parse } from "./p.mjs"; console.log(JSON.stringify(parse(${JSON.stringify(literals.join(""))})));`;
  expect(JSON.parse(folder({ "p.mjs": code, "use.mjs": use }).node(["use.mjs"]).stdout)).toEqual(
    literals,
  );
  expect(code).not.toContain("</script");
});

test("a bundle that only parses holds no GLR driver unless the grammar has conflicts", () => {
  const bundleOf = (name) => {
    const { path } = folder({ "p.mjs": generate(shipped(name), { format: "esm" }).code });
    const stdin = { contents: 'export { parse } from "./p.mjs";', resolveDir: path };
    return buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles[0].text;
  };
  expect(bundleOf("json.lalr")).not.toContain("reduceLevel");
  expect(bundleOf("conflicts/lookahead.lalr")).toContain("reduceLevel");
});

test(
  "a type error in an action stands under the name and line of its rule",
  { tags: ["slow"] },
  () => {
    const source = 'S = Size ;\nSize: number = word:"a" { return word; } ;';
    const { code } = generate(source, { file: "grammars/g.lalr" });
    const { stdout } = folder({ "p.ts": code }).tsc(["--noEmit", "--strict", "p.ts"]);
    const [, line] = /^p\.ts\((\d+),.*'string' is not assignable/.exec(stdout);
    expect(code.split("\n")[line - 2]).toBe("// g.lalr:2: action of Size");
  },
);

test("code that needs a real module is generated, and compile says why it cannot load it", () => {
  const source = '%code { const base = await Promise.resolve(1); }\nS = "a" { return base; } ;';
  expect(generate(source, { format: "esm" }).code).toContain("await Promise");
  expect(() => compile(source)).toThrow("needs a generated file");
});
