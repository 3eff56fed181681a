// Linked grammars on a real disk, through the command.
import { spawn } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { BLANKS, executable, folder } from "../support/helpers.js";

const PACKAGE = {
  "store/sums/package.json": '{ "exports": { "./host": "./src/host.lalr" } }',
  "store/sums/src/host.lalr": `${BLANKS}%code { import { unit } from "./unit.mjs"; }
    E = "1" { return unit; } | "!" { throw new Error("no"); } ;`,
  "store/sums/src/unit.mjs": "export const unit = 21;",
  "node_modules/.keep": "",
};

function project(files) {
  const made = folder({ ...PACKAGE, ...files });
  symlinkSync(join(made.path, "store/sums"), join(made.path, "node_modules/sums"), "junction");
  return made;
}

test("a package's grammar is one file by any path, and keeps its imports and source map", () => {
  const { lalrus, node } = project({
    "twice.lalr": '%extends "./store/sums/src/host.lalr"\nE |= "twice" e:E { return 2 * e; } ;',
    "app/main.lalr": '%extends "sums/host"\n%with "../twice.lalr"',
    "app/use.mjs": 'import { parse } from "./main.mjs"; console.log(parse("twice 1")); parse("!");',
  });
  expect(lalrus(["generate", "app/main.lalr", "-o", "app/main.mjs"]).stderr).toBe("");
  expect(node(["--enable-source-maps", "app/use.mjs"])).toMatchObject({
    stdout: "42\n",
    stderr: expect.stringMatching(/Error: no\n.*src.host\.lalr:3:/),
  });
  expect(lalrus(["parse", "app/main.lalr", "--json"], { input: "twice 1" }).stdout).toBe("42\n");
});

test("certify exits with 0, 1 or 2", () => {
  const { lalrus } = project({
    "good.lalr": '%extends "sums/host"\nE |= "twice" E ;',
    "spills.lalr": '%extends "sums/host"\nE |= "twice" E "over" ;',
    "bad.lalr": '%extends "./store"',
  });
  const runs = ["good", "spills", "bad"].map((name) => lalrus(["certify", `${name}.lalr`]));
  expect(runs).toMatchObject([
    { status: 0, stdout: expect.stringMatching(/^good.lalr: certified[^]*"twice" begins an E/) },
    { status: 1, stdout: expect.stringMatching(/follow-spill[^]*not certified/) },
    { status: 2, stdout: expect.stringMatching(/cannot read store: it is a directory/) },
  ]);
  expect(JSON.parse(lalrus(["certify", "good.lalr", "--json"]).stdout).markers).toHaveLength(1);
});

test("neither --fix nor an output changes a linked file", () => {
  const base = 'S = "a" | "a" ;';
  const { lalrus, read } = folder({ "base.lalr": base, "main.lalr": '%extends "./base.lalr"' });
  expect(lalrus(["check", "main.lalr", "--fix"]).stdout).toMatch(/fix: .* line 1 of base.lalr/);
  expect(lalrus(["tables", "main.lalr", "-o", "base.lalr"]).status).toBe(2);
  expect(read("base.lalr")).toBe(base);
});

test("--watch follows links, even to a file that is not there yet", async () => {
  const { path, write, read } = folder({ "main.lalr": '%import "./a.lalr"\nS = A ;' });
  const args = [executable, "generate", "main.lalr", "-o", "out.ts", "--watch"];
  const child = spawn(process.execPath, args, { cwd: path });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stderr.on("data", (data) => (output += data));
  const until = (check) => vi.waitFor(check, { timeout: 60_000 });

  await until(() => expect(output).toMatch(/no file a.lalr[^]*watching/));
  write("b.lalr", 'B = "first" ;');
  write("a.lalr", '%import "./b.lalr"\nA = B ;');
  await until(() => expect(output).toContain("watching main.lalr, a.lalr and b.lalr"));
  write("b.lalr", 'B = "a-later-word" ;');
  await until(() => expect(read("out.ts")).toContain("a-later-word"));
});
