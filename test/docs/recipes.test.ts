// What the recipes say goes wrong, does. Their grammars are checked with the rest of the manual's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { root } from "../support/environment.js";
import { thrownBy } from "../support/helpers.js";

const sections = readFileSync(join(root, "docs/recipes.md"), "utf8").split(/^## /m);

function blockOf(title, language) {
  const section = sections.find((one) => one.startsWith(`${title}\n`));
  return new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "m").exec(section)[1];
}

test.each([
  ["Unary minus", " %prec PREFIX", "", "borrowed-precedence"],
  ["Unary minus", "/\\d+/", "/-?\\d+/", "failed-example"],
  ["Generics", "%left", '%whole ">>"\n%left', "failed-example"],
  ["Arrows", '%precedence "=>"\n%left "+"', '%left "+"\n%precedence "=>"', "failed-example"],
  ["Soft keywords", '%soft "type"', "", "unreserved-keyword"],
  ["Significant line breaks", "/[^\\S\\n]+|\\n/", "/\\s+/", "failed-example"],
  ["Significant line breaks", "/#.*/", "/#.*\\n/", "failed-example"],
  ["Messages for end users", '"let x = ;"', '"let x = 256;"', "failed-example"],
])("%s: with %j changed to %j, check reports %s", (title, right, wrong, code) => {
  const { diagnostics } = analyze(blockOf(title, "lalr").replace(right, wrong));
  expect(diagnostics.map((one) => one.code)).toContain(code);
});

test("the messages for end users are the real ones", () => {
  const [grammar, shown] = ["lalr", "text"].map((kind) => blockOf("Messages for end users", kind));
  const { parse } = compile(grammar);
  const inputs = [...shown.matchAll(/^1 \| (.*)$/gm)].map(([, input]) => input);
  const messages = inputs.map((input) => thrownBy(() => parse(input, { file: "input" })).message);
  expect(`${messages.join("\n\n")}\n`).toBe(shown);

  const unlabelled = compile(grammar.replace(' "an expression"', ""));
  expect(thrownBy(() => unlabelled.parse(inputs[0])).reason).toContain('"(", a name or a number');
});
