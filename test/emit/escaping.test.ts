// The text of a grammar must reach a module only as data, or as the code that it was written as.
import { parse as parseScript, tokTypes } from "acorn";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { analyze, compile, generate } from "../../src/index.js";
import { inFiles, thrownBy } from "../support/helpers.js";

/** Each tries to make an identifier of ESCAPED, or to end the script of a page. */
const PAYLOADS = [
  "*/ESCAPED/*",
  "\nESCAPED//",
  "\rESCAPED//",
  "\u2028ESCAPED//",
  "\u2029ESCAPED//",
  "`+ESCAPED+`",
  "${ESCAPED}",
  '"+ESCAPED+"',
  "'+ESCAPED+'",
  '\\"+ESCAPED//',
  "</script>ESCAPED<!--",
  "\x02ESCAPED\x01",
  "$&$`$'ESCAPED",
  "\n//# sourceMappingURL=ESCAPED",
];

const hex = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
/** As raw as each place allows. */
const inQuotes = (text) => `"${text.replace(/["\\\r\n]/g, hex)}"`;
const inPattern = (text) => text.replace(/[\\/*+${}\r\n\u2028\u2029]/g, hex);
const inComment = (text) => `/* ${text.replaceAll("*/", "* /")} */`;
const inJison = (text) => (text.includes('"') ? `'${text}'` : `"${text}"`);

const PLACES = {
  "a literal": (text) => [`S = word:${inQuotes(text)} | List<${inQuotes(text)}, "x"> "y" ;`],
  "a template's name": (text) => [`S = P<${inQuotes(text)}> ; P<X> = a:X { return a; } | X X ;`],
  "a start rule's token": (text) => [`%token T ${inQuotes(text)} = /t/ { return 1; }\nS = T ;`],
  "a token of an external": (text) => [
    `%external E { return $valid("E") ? null : null; }\nS = E ${inQuotes(text)} ;`,
  ],
  "a pattern": (text) => [`S = a:/${inPattern(text)}/ P</[<\\/script>]/> ; P<X> = x:X ;`],
  "a comment": (text) => [`${inComment(text)} S = "a" ${inComment(text)} "b" -> N ;`],
  "a file name": (text) => [
    'S = "a" { return 1; } ;',
    { file: `${text.replaceAll("/", "")}.lalr` },
  ],
  "a path": (text) => ['S = "a" { return 1; } ;', { file: `${text}.lalr` }],
  "a linked file's name": (text) => {
    const name = `${text.replace(/[/\\]/g, "")}.lalr`;
    const code = "%code { const one = 1; }\n";
    return inFiles({
      [name]: `${code}T = "a" { return one; } ;`,
      "main.lalr": `%import ${inQuotes(`./${name}`)}\n${code}S = T ;`,
    });
  },
  "an alias of Yacc": (text) => [`%token A ${inQuotes(text)}\n%%\ns: A A | s A ;`, { file: "g.y" }],
  "an action of Yacc": (text) => [`%%\ns: 'a' { ${inComment(text)} } 'b' ;`, { file: "g.y" }],
  "a token of Jison": (text) => [`%%\ns: ${inJison(text)} { $$ = 1; } ;`, { file: "g.jison" }],
  "a pattern of Jison": (text) => [
    `%lex\n%%\n${inJison(text.replace("\\", ""))}[</script>] return 'A'\n/lex\n%%\ns: A ;`,
    { file: "g.jison" },
  ],
  "a start condition": (text) => [
    `%lex\n%x x${text.replace(/\s|\/[/*]/g, "")}\n%%\n. return 'A'\n/lex\n%%\ns: A ;`,
    { file: "g.jison" },
  ],
  "Jison's file name": (text) => ["%%\ns: A ;", { file: `${text}.jison` }],
};

/** These two throw, or fail the test, unless the code is well formed. */
function namesInTypeScript(code) {
  const file = ts.createSourceFile("module.ts", code, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  expect(file.parseDiagnostics.map(({ messageText }) => messageText)).toEqual([]);
  return new Set(file.identifiers.keys());
}

function namesInJavaScript(code, sourceType) {
  const names = new Set();
  const onToken = ({ type, value }) => type === tokTypes.name && names.add(value);
  parseScript(code, { ecmaVersion: "latest", sourceType, onToken });
  return names;
}

const NAMES_IN = {
  ts: namesInTypeScript,
  esm: (code) => namesInJavaScript(code, "module"),
  cjs: (code) => namesInJavaScript(code, "script"),
};

test.each(Object.keys(PLACES))("no text escapes through %s", { tags: ["slow"] }, (place) => {
  for (const payload of PAYLOADS) {
    const [source, options] = PLACES[place](payload);
    const formatsOfTexts = new Map();
    for (const format of ["ts", "esm", "cjs"]) {
      const { code, types, map } = generate(source, { ...options, format });
      formatsOfTexts.set(code, format).set(types, "ts");
      expect(JSON.parse(map).version).toBe(3);
    }
    for (const [text, format] of formatsOfTexts) {
      const names = NAMES_IN[format](text);
      expect(names.has("parse")).toBe(true);
      expect(names.has("ESCAPED"), JSON.stringify(payload)).toBe(false);
      expect(text.match(/<\/script|<!--|^\/\/[#@]/im)?.[0]).toBeUndefined();
    }
  }
});

test.each(PAYLOADS)("the literal %j comes through whole", (payload) => {
  const parser = compile(`S = word:${inQuotes(payload)} ;`);
  expect(parser.parse(payload).word).toBe(payload);
  expect(parser.expected("")).toEqual([JSON.stringify(payload)]);
});

describe("code that would leave its wrapper, or would not load", () => {
  // The reader takes what follows a `}` for a pattern, where JavaScript divides.
  const jison = (rules, top = "") => [`${top}\n%%\ns: A ${rules} ;`, "g.jison"];
  const lexer = (text) => jison("", `%lex\n${text}\n/lex`);

  test.each([
    ["an action", `S = "a" { let x = {} /1 } function g() { 1/ 1 } ;`],
    ["an action that adds", `S = "a" { let x = {} /1 } + function () { 1/ 1 } ;`],
    ["an action that ends in a comment", `S = "a" { {} / "/.test(""); // " } ;`],
    ["a type with a statement", '%context number; ESCAPED()\nS = "a" ;'],
    ["a type with a line", 'S: number\nESCAPED() = "a" { return 1; } ;'],
    ["a type that closes", '%context A) | (B) = 1\nS = "a" ;'],
    ["a value that closes", '%context number = 1); ESCAPED(); void (1\nS = "a" ;'],
    ["a label declared again", 'S = a:"a" { const a = 1; return a; } ;'],
    ["a name declared twice", '%code { let a; }\n%code { let a; }\nS = "a" ;'],
    ["a name of the module", '%code { class ParseError {} }\nS = "a" ;'],
    ["a return at the top", '%code { return; }\nS = "a" ;'],
    ["an octal number", '%code { const two = 02; }\nS = "a" ;'],
    ["a stray break", 'S = "a" { break; } ;'],
    ["a bad regular expression", 'S = "a" { return /(/; } ;'],
    ["Jison's fenced action", ...jison("%{ } ESCAPED(); switch (0) { default: %}")],
    ["Jison's arrow", ...jison("-> 1; } ESCAPED(); { 1\n")],
    ["Jison's open comment", ...jison("%{ /* %} | B %{ */ %}")],
    ["Jison's include", ...jison("", "%{ })(); ESCAPED(); (function () { %}")],
    ["Jison's parameter", ...jison("", "%parse-param class")],
    ["the action of a lexer", ...lexer("%%\n. } ESCAPED(); {")],
    ["the end of a lexer", ...lexer("%%\n. {}\n%%\n})(); ESCAPED(); (function () {")],
  ])("is refused: %s", (_, source, file = "g.lalr") => {
    const { diagnostics } = thrownBy(() => generate(source, { file }));
    expect(diagnostics.map(({ code }) => code)).toEqual(["bad-code"]);
  });

  test("is told to use straight quotes", () => {
    const [{ help }] = analyze('S = "e" { return ‘e’; } ;').diagnostics;
    expect(help).toContain("straight quotes");
  });

  test("is found without being run", () => {
    const source = '%code { throw new Error("run"); }\nS = "a" { return 1; } ;';
    expect(analyze(source).diagnostics).toEqual([]);
    expect(() => compile(source)).toThrow("run");
  });

  test.each([
    "await Promise.resolve();",
    "export const url = import.meta.url;",
    "const require = 1, module = 2, recover = 3;",
    "const mark = (it: unknown) => it; @mark class Marked {}",
  ])("is not what %s is", (code) => {
    expect(generate(`%code { ${code} }\nS = "a" ;`).code).toContain(code);
  });
});
