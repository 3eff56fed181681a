// Each grammar in `messages`, and each teaching grammar, has its terminal report in `messages`.
// To add a case, add a grammar there and run the tests.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { PLAIN } from "../../src/report/style.js";
import { renderReport } from "../../src/report/terminal.js";
import { root, shipped } from "../support/environment.js";

const cases = ["test/report/messages", "grammars/conflicts"].flatMap((directory) => {
  const names = readdirSync(join(root, directory)).filter((name) => !name.endsWith(".txt"));
  return names.map((file) => ({ file, source: readFileSync(join(root, directory, file), "utf8") }));
});

test.each(cases)("$file", async ({ file, source }) => {
  const text = renderReport(analyze(source, { file }), PLAIN);
  expect(text.split("\n").filter((line) => line.length > 80)).toEqual([]);
  await expect(text).toMatchFileSnapshot(`messages/${file}.txt`);
});

test("a report is plain JSON, and the same every time", () => {
  const source = shipped("conflicts/empty-item.lalr");
  expect(JSON.parse(JSON.stringify(analyze(source)))).toStrictEqual(analyze(source));
});

test("control characters of a grammar do not reach the terminal", () => {
  const report = analyze('E = E "\x1b[2J" E | "\x07" ; // \x1b[31m', { file: "\x1b.lalr" });
  expect(report.causes).toHaveLength(1);
  expect(renderReport(report, PLAIN).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});
