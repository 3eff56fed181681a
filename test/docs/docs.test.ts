// The examples in the manual are real.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import peggy from "peggy";
import { expect, test } from "vitest";
import { analyze, compile } from "../../src/index.js";
import { root, shipped } from "../support/environment.js";
import { folder, thrownBy } from "../support/helpers.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));
const read = (page) => readFileSync(join(root, page), "utf8");

function blocks(language) {
  const fenced = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm");
  return pages.flatMap((page) =>
    [...read(page).matchAll(fenced)].map(([, code]) => ({ page, code })),
  );
}

// The tutorial begins with a conflict, and has a test of its own.
const grammars = blocks("lalr").filter(({ page }) => page !== "docs/tutorial.md");

test.each(grammars)("a grammar in $page has no fault, and its examples hold", ({ code }) => {
  const { ok, diagnostics, examples } = analyze(code, { run: true });
  expect({ ok, diagnostics }).toEqual({ ok: true, diagnostics: [] });
  expect(examples?.hold).toBe(code.match(/^%(?:example|reject) /gm)?.length);
});

/** What the comments of a program say that it prints. */
function promisedBy(code) {
  const lines = [...code.matchAll(/^console\.log.*; \/\/ (.*)$/gm)];
  return { stdout: lines.map(([, line]) => `${line}\n`).join(""), stderr: "" };
}

test.each(blocks("js"))("a program in $page prints what its comments say", ({ code }) => {
  const { path, node } = folder({ "example.mjs": code });
  mkdirSync(join(path, "node_modules"));
  symlinkSync(root, join(path, "node_modules/lalrus"), "junction");
  expect(node(["example.mjs"])).toMatchObject(promisedBy(code));
});

test("the translator of tables compiles, and gives plain C", { tags: ["slow"] }, () => {
  const { code } = blocks("ts").find(({ page }) => page === "docs/composition.md");
  const { lalrus, tsc, node } = folder({ "package.json": '{ "type": "module" }', "main.ts": code });
  lalrus(["generate", join(root, "grammars/extensions/tables.lalr"), "-o", "tables.ts"]);
  expect(tsc(["--strict", "--module", "nodenext", "main.ts"]).stdout).toBe("");
  const run = node(["main.js"]);
  expect(run).toMatchObject(promisedBy(code));
  expect(compile(shipped("c11.lalr")).parse(run.stdout.split("\n")[0]).body).toHaveLength(1);
});

test("the Peggy grammar and its translation agree", () => {
  const [before, after] = ["peggy", "lalr"].map(
    (language) => blocks(language).find(({ page }) => page === "docs/migrating.md").code,
  );
  for (const text of ["7", " 9 - 2 - 3 ", "2 * (8 - 3) * 2 - 4 * 3"]) {
    expect(compile(after).parse(text)).toBe(peggy.generate(before).parse(text));
  }
});

test("the manual's refusal of an extension is the real one", { tags: ["slow"] }, () => {
  const [, report, rule] = /```\n(error\[[^]*?│ (.*)[^]*?)```/.exec(read("docs/composition.md"));
  const source = `%extends "./c11.lalr"\n\n${rule}\n`;
  const { lalrus } = folder({ "c11.lalr": shipped("c11.lalr"), "unless.lalr": source });
  expect(lalrus(["certify", "unless.lalr"]).stdout).toContain(report);
});

test("the README's report is the real one", () => {
  const [, report] = /```\n(warning\[[^]*?)```/.exec(read("README.md"));
  expect(read("test/report/messages/dangling-else.lalr.txt")).toContain(report);
});

test("the manual's syntax error is the real one", () => {
  const { message } = thrownBy(() =>
    compile(shipped("json.lalr")).parse('[1, "a" "b"]', { file: "data.json" }),
  );
  expect(read("docs/errors.md")).toContain(message);
});

function anchorsOf(page) {
  const headings = [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, text]) => text.toLowerCase());
  return headings.map((text) => text.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
