// Grammars of npm packages, untouched, on their own samples.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as acorn from "acorn";
import { expect, test } from "vitest";
import { analyze } from "../../../src/index.js";
import { root } from "../../support/environment.js";
import { jisonsModule, outcomeOf, ourModule, withMutants } from "./support.js";

const pathOf = (path) => join(root, "node_modules", path);
const read = (path) => readFileSync(pathOf(path), "utf8");
const filesIn = (folder, name) =>
  readdirSync(pathOf(folder), { recursive: true })
    .filter((file) => name.test(file))
    .map((file) => read(join(folder, file)));

/** The strings in a package's tests that look like its language. */
function stringsIn(folder, looksRight) {
  const tokens = filesIn(folder, /\.js$/).flatMap((code) => [
    ...acorn.tokenizer(code, { ecmaVersion: "latest", sourceType: "module" }),
  ]);
  const strings = tokens.filter(({ type }) => type === acorn.tokTypes.string);
  return [...new Set(strings.map(({ value }) => value).filter((text) => looksRight.test(text)))];
}

const helpers = await import(pathToFileURL(pathOf("@handlebars/parser/lib/helpers.js")).href);

const GRAMMARS = [
  {
    file: "jsonlint/src/jsonlint.y",
    lexer: "jsonlint/src/jsonlint.l",
    samples: () => filesIn("jsonlint/test", /\.json$/),
  },
  {
    file: "@handlebars/parser/src/handlebars.yy",
    lexer: "@handlebars/parser/src/handlebars.l",
    samples: () => stringsIn("@handlebars/parser/spec", /\{\{/),
    yy: {
      ...helpers,
      locInfo: (location) => new helpers.SourceLocation("sample", location),
      syntax: { square: "string", hash: (hash) => hash },
    },
  },
  {
    file: "velocityjs/src/parse/velocity.yy",
    lexer: "velocityjs/src/parse/velocity.l",
    samples: () => stringsIn("velocityjs/test", /[#$]/),
  },
  {
    file: "ebnf-parser/bnf.y",
    lexer: "ebnf-parser/bnf.l",
    samples: () => stringsIn("ebnf-parser/tests", /%%/),
    yy: { addDeclaration: (grammar, declaration) => (grammar.all ??= []).push(declaration) },
  },
  {
    file: "ebnf-parser/ebnf.y",
    samples: () => stringsIn("ebnf-parser/tests", /^[^%]*word/),
  },
];

test.each(GRAMMARS)("$file gives Jison's values and errors", ({ file, lexer, samples, yy }) => {
  const sources = [read(file), lexer && read(lexer), createRequire(pathOf(file))];
  const parsers = [ourModule(...sources), jisonsModule(...sources)].map(({ parser }) => parser);
  for (const parser of parsers) Object.assign(parser.yy, yy);
  const seen = { accepted: 0, rejected: 0 };
  for (const text of withMutants(samples(), 1_000)) {
    const [ours, theirs] = parsers.map((parser) => outcomeOf(() => parser.parse(text)));
    expect(ours, text).toEqual(theirs);
    seen["value" in theirs ? "accepted" : "rejected"]++;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(30);
});

test("a Yacc file that only Jison could read is taken for Jison's", () => {
  for (const file of ["@handlebars/parser/src/handlebars.yy", "ebnf-parser/ebnf.y"]) {
    expect(analyze(read(file), { file })).toMatchObject({ ok: true, diagnostics: [] });
  }
});
