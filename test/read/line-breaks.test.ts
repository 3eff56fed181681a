// A grammar means the same however an editor has saved it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyze, convert, generate } from "../../src/index.js";
import { root } from "../support/environment.js";
import { applied } from "../support/helpers.js";

const SAVINGS = {
  "a BOM": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replace(/^ +/gm, (indent) => "\t".repeat(indent.length)),
  "no final newline": (text) => text.trimEnd(),
};

const MULTILINE = {
  "lines.lalr": `%code {
  // A comment that holds a }
  const text = \`one
two\`;
}
%context {
  depth: number
} = { depth: 0 } // The default.
/* A block
   comment. */
S: {
  text: string
} = "a" { // Another }
  return { text: text + "three\\
four" };
} ; // The end.
`,
  "lines.y": `#line 1 "lines.y"
%{
// A comment that goes \\
on, over %}
%}
%token A // One.
%%
s: A { // }
  f("a\\
}");
} ; // The end.
`,
  "lines.jison": `%lex
%options ranges // Why not.
%%
// Blanks.
\\s+ // Skipped.
"a" {
  return 'A'; // Found.
}
/lex
%token A
%%
s: A -> \`one\` // Its value.
  | A A { // Two.
  $$ = \`one
two\`;
} ; // The end.
`,
};

const files = ["test/report/messages", "test/fuzz/seeds", "grammars/conflicts"].flatMap(
  (folder) => {
    const names = readdirSync(join(root, folder)).filter((name) => !name.endsWith(".txt"));
    return names.map((name) => [name, readFileSync(join(root, folder, name), "utf8")]);
  },
);
const grammars = [...files, ...Object.entries(MULTILINE)];
const texts = new Map(grammars);

/** Without offsets and the text of lines, which must differ. */
function essenceOf(report) {
  const dropped = ["start", "end", "source", "edits"];
  return JSON.stringify(report, (key, value) => (dropped.includes(key) ? undefined : value), 1);
}

const fixesOf = ({ causes }) => causes.flatMap(({ fixes }) => fixes);
/** Code keeps its own indentation. */
const unindented = (text) => text.replace(/^[ \t]+/gm, "").replace(/\n+/g, "\n");

test.each(Object.entries(MULTILINE))("%s is a good grammar", (file, source) => {
  expect(analyze(source, { file }).diagnostics).toEqual([]);
});

/** The report, and all that is made of a grammar without errors. */
function resultsOf(file, source) {
  const options = { file, effort: 0.1, readFile: (name) => texts.get(name) };
  const report = analyze(source, options);
  if (report.diagnostics.some(({ severity }) => severity === "error")) {
    return { report, outputs: [] };
  }

  const { code, types } = generate(source, options);
  const script = generate(source, { ...options, format: "esm" }).code;
  const converted = file.endsWith(".lalr") ? "" : convert(source, options).source;
  return { report, outputs: [code, types, script, converted] };
}

describe.each(grammars)("%s gives the same results", { tags: ["slow"] }, (file, source) => {
  let clean;

  test.each(Object.entries(SAVINGS))("with %s", (saving, resaved) => {
    clean ??= resultsOf(file, source);
    const other = resaved(source);
    const { report, outputs } = resultsOf(file, other);
    expect(essenceOf(report)).toBe(essenceOf(clean.report));

    const isAlike = saving.startsWith("CR") ? String : (text) => unindented(text.trimEnd());
    const fixed = fixesOf(report).map((fix) => isAlike(applied(other, fix)));
    expect(fixed).toEqual(
      fixesOf(clean.report).map((fix) => isAlike(resaved(applied(source, fix)))),
    );
    expect(outputs.map(isAlike)).toEqual(clean.outputs.map(isAlike));
  });
});
