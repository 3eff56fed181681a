// The linter holds `src` to its layers. These cases show that its rules can fail.
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import { expect, test } from "vitest";

interface Config {
  importsAllowedBy(layers: Record<string, string[]>): Map<string, string[]>;
}

const root = new URL("../../", import.meta.url);
const eslint = new ESLint({ cwd: fileURLToPath(root) });
const { importsAllowedBy }: Config = await import(new URL("eslint.config.js", root).href);

/** The rules that the text would break as the content of a file in `src`. Nothing is written. */
async function brokenRules(file: string, text: string): Promise<(string | null)[]> {
  const [{ messages }] = await eslint.lintText(text, { filePath: `src/${file}` });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  {
    what: "an import from two layers down",
    file: "automaton/new.ts",
    text: 'export { range } from "../base/collections.js";',
    broken: [],
  },
  {
    what: "an import from a higher layer",
    file: "grammar/new.ts",
    text: 'export { buildTables } from "../automaton/tables.js";',
    broken: ["import-x/no-restricted-paths"],
  },
  {
    what: "a type from a higher layer",
    file: "read/native/new.ts",
    text: 'import type { Part } from "../compose/parts.js";\nexport type Parts = Part[];',
    broken: ["import-x/no-restricted-paths"],
  },
  {
    what: "a circle of values inside a layer",
    file: "base/collections.ts",
    text: 'import { SourceFile } from "./source.js";\nexport const file = new SourceFile("", "");',
    broken: ["import-x/no-cycle"],
  },
  {
    what: "an import of types that loads their file",
    file: "base/new.ts",
    text: 'import { type Span } from "./source.js";\nexport type Spans = Span[];',
    broken: ["@typescript-eslint/no-import-type-side-effects"],
  },
  {
    what: "a file in no layer",
    file: "helpers/new.ts",
    text: "export const one = 1;",
    broken: ["no-restricted-syntax"],
  },
])("$what breaks $broken", async ({ file, text, broken }) => {
  expect(await brokenRules(file, text)).toEqual(broken);
});

test("a table of layers cannot have a circle", () => {
  expect(() => importsAllowedBy({ a: ["b"], b: ["a"] })).toThrow("not listed before it");
  expect(() => importsAllowedBy({ a: [], "a/b": ["a"] })).toThrow("must import it");
});
