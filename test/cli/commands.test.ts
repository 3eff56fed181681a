/** @module-tag slow */
import { spawn } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { analyze } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { executable, folder } from "../support/helpers.js";

const dangling = shipped("conflicts/dangling-else.lalr");
const project = (files) =>
  folder({
    "json.lalr": shipped("json.lalr"),
    "if.lalr": dangling,
    "bad.lalr": "S = T ;",
    ...files,
  });

describe("check", () => {
  test("exits with 0, 1 or 2", () => {
    const { lalrus } = project();
    expect(["json", "if", "bad"].map((name) => lalrus(["check", `${name}.lalr`]).status)).toEqual([
      0, 1, 2,
    ]);
  });

  test("--json prints what analyze gives", () => {
    expect(JSON.parse(project().lalrus(["check", "if.lalr", "--json"]).stdout)).toEqual(
      analyze(dangling, { file: "if.lalr" }),
    );
  });

  test("shows expected conflicts only with --all", () => {
    const { lalrus } = project({ "g.lalr": `%expect 1\n${dangling}` });
    expect(lalrus(["check", "g.lalr"])).toMatchObject({
      status: 0,
      stdout: "g.lalr: 5 rules, 11 states, 1 conflict, as expected\n",
    });
    expect(lalrus(["check", "g.lalr", "--all"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("two parses"),
    });
  });

  test("--effort 0 proves nothing", () => {
    expect(project().lalrus(["check", "if.lalr", "--effort", "0"]).stdout).toContain(
      "warning[undecided]",
    );
  });

  test("colour is on when forced, and NO_COLOR wins", () => {
    const output = (env) => project().lalrus(["check", "if.lalr"], { env }).stdout;
    expect(output({ FORCE_COLOR: "1" })).toContain("\x1b[36m");
    // eslint-disable-next-line no-control-regex
    expect(output({ FORCE_COLOR: "1" }).replace(/\x1b\[\d+m/g, "")).toBe(output({}));
    expect(output({ FORCE_COLOR: "1", NO_COLOR: "1" })).toBe(output({}));
  });

  test("--fix keeps the file's encoding and line breaks", () => {
    const text = `\uFEFF${shipped("conflicts/early-decision.lalr").replaceAll("\n", "\r\n")}`;
    const { lalrus, read } = folder({ "g.lalr": Buffer.from(text, "utf16le") });
    expect(lalrus(["check", "g.lalr", "--fix"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("inline Modifier"),
    });
    const expected = text
      .replace("= Modifier", '= "static"?')
      .replace('Modifier = "static" | ;\r\n\r\n', "");
    expect(read("g.lalr", "utf16le")).toBe(expected);
  });

  test("--fix leaves a choice to the author", () => {
    const { lalrus, read } = project();
    expect(lalrus(["check", "if.lalr", "--fix"]).status).toBe(1);
    expect(read("if.lalr")).toBe(dangling);
  });

  test("--watch checks again on each save, and survives a broken grammar", async () => {
    const { path, write } = project();
    const child = spawn(process.execPath, [executable, "check", "if.lalr", "--watch"], {
      cwd: path,
    });
    onTestFinished(() => void child.kill());
    let output = "";
    child.stdout.on("data", (data) => (output += data));
    const shows = (text) => vi.waitFor(() => expect(output).toContain(text), { timeout: 60_000 });
    await shows("1 conflict");
    write("if.lalr", "S = (");
    await shows("error[syntax]");
    write("if.lalr", 'S = "a" ;');
    await shows("no conflicts");
  });
});

describe("generate", () => {
  test("warns of unexpected conflicts, on standard error", () => {
    const { lalrus } = project({ "g.lalr": `%expect 1\n${dangling}` });
    const warning = expect.stringContaining("if a then if b then c • else d");
    expect(lalrus(["generate", "if.lalr", "-o", "p.ts"])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: warning,
    });
    expect(lalrus(["generate", "g.lalr", "-o", "p.ts"])).toMatchObject({ status: 0, stderr: "" });
    expect(lalrus(["generate", "if.lalr", "-o", "p.ts", "--conflicts", "error"]).status).toBe(2);
  });

  test("writes only what has changed, and --check tells", () => {
    const { lalrus, path, write } = project();
    const run = (...flags) => lalrus(["generate", "json.lalr", "-o", "out/p.js", ...flags]).status;
    expect([run("--check"), run(), run("--check")]).toEqual([1, 0, 0]);
    expect(readdirSync(join(path, "out"))).toEqual(["p.d.ts", "p.js", "p.js.map"]);
    const { ino } = statSync(join(path, "out/p.js"));
    run();
    expect(statSync(join(path, "out/p.js")).ino).toBe(ino);
    write("json.lalr", 'S = "a" ;');
    expect(run("--check")).toBe(1);
  });

  test("a failed run leaves the old parser, and no run executes the grammar's code", () => {
    const { lalrus, read } = project({
      "p.ts": "old",
      "exit.lalr": '%code { process.exit(9); }\nS = "a" ;',
    });
    expect(lalrus(["generate", "bad.lalr", "-o", "p.ts"]).status).toBe(2);
    expect(read("p.ts")).toBe("old");
    expect(lalrus(["generate", "exit.lalr", "-o", "q.mjs"]).status).toBe(0);
    expect(lalrus(["parse", "exit.lalr"], { input: "a" }).status).toBe(0);
  });
});

describe("parse", () => {
  test("prints the tree, the value or the count", () => {
    const { lalrus } = project();
    const run = (...flags) => lalrus(["parse", "json.lalr", ...flags], { input: "[1]" }).stdout;
    expect(run()).toBe('Value\n  "["\n  Value\n    NUMBER "1"\n  "]"\n');
    expect(run("--json")).toBe("[\n  1\n]\n");
    expect(run("--count")).toBe("1\n");
  });

  test("--recover prints every error, and the repaired tree or value", () => {
    const { lalrus } = folder({ "g.lalr": 'S = ("(" @"a" ")")* ;' });
    const input = "(a(a)(a)(a)a)";
    const run = lalrus(["parse", "g.lalr", "--recover", "--json"], { input });
    expect(JSON.parse(run.stdout)).toEqual(["a", "a", "a", "a", "a"]);
    expect(run.stderr.match(/repair: .*/g)).toEqual(["repair: insert `)`", "repair: insert `(`"]);
    expect(run.status).toBe(1);
    expect(lalrus(["parse", "g.lalr", "--recover"], { input }).stdout).toMatch(/^S/);
    expect(lalrus(["parse", "g.lalr", "--recover"], { input: "(a)" }).status).toBe(0);
  });

  test("goes on after a rejected file", () => {
    const { lalrus } = project({ "a.json": "[1,]", "b.json": "2" });
    expect(lalrus(["parse", "json.lalr", "a.json", "b.json", "--json"])).toMatchObject({
      status: 1,
      stdout: "2\n",
      stderr: expect.stringMatching(
        /^a\.json:1:4: expected .* but found "\]"\n1 \| \[1,\]\n {2}\| {4}\^\n$/,
      ),
    });
  });

  test("--json loads what the grammar imports", () => {
    const grammar = '%code { import twice from "./twice.mjs"; }\nS = "a" { return twice(4); } ;';
    const { lalrus } = folder({
      "g/g.lalr": grammar,
      "g/twice.mjs": "export default (n) => 2 * n;",
    });
    expect(lalrus(["parse", "g/g.lalr", "--json"], { input: "a" }).stdout).toBe("8\n");
  });
});

test("tables shows how precedence settled each cell", () => {
  const { lalrus } = folder({ "g.lalr": '%left "+"\n%left "*"\nE = E "+" E | E "*" E | "\\"" ;' });
  const run = (...flags) => lalrus(["tables", "g.lalr", ...flags]).stdout;
  expect(run()).toContain('settled on "*" against rule 1: shift, by "*" binds tighter than "+"');
  expect(JSON.parse(run("--format", "json")).states).toHaveLength(8);
  expect(run("--format", "dot")).toContain(String.raw`[label="\"\\\"\""]`);
});
