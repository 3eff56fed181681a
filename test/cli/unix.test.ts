/** @module-tag slow */
// The command among pipes, files and mistakes.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { shipped } from "../support/environment.js";
import { executable, folder } from "../support/helpers.js";

const numbers = (count) => JSON.stringify(Array(count).fill(1));
const project = (files) =>
  folder({
    "json.lalr": shipped("json.lalr"),
    "if.lalr": shipped("conflicts/dangling-else.lalr"),
    ...files,
  });

/** The exit code, if nobody listens to one of the streams. */
async function exitWithout(stream, cwd, args) {
  const child = spawn(process.execPath, [executable, ...args], { cwd });
  onTestFinished(() => void child.kill());
  child[stream].destroy();
  const [code] = await once(child, "exit");
  return code;
}

describe("a closed pipe", () => {
  test.each([
    [["parse", "json.lalr", "big.json"], 0],
    [["parse", "json.lalr", "big.json", "bad.json"], 1],
    [["check", "if.lalr"], 1],
    [["check", "if.lalr", "--watch"], 0],
  ])("leaves %j its exit code %i", async (args, code) => {
    const { path } = project({ "big.json": numbers(200_000), "bad.json": "[" });
    expect(await exitWithout("stdout", path, args)).toBe(code);
  });

  test("for warnings does not stop generate", async () => {
    const { path } = project();
    expect(await exitWithout("stderr", path, ["generate", "if.lalr", "-o", "p.ts"])).toBe(0);
    expect(existsSync(join(path, "p.ts"))).toBe(true);
  });
});

test("a large value reaches a slow reader whole", async () => {
  const { path } = project({ "big.json": numbers(300_000) });
  const args = [executable, "parse", "json.lalr", "big.json", "--json"];
  const { stdout } = spawn(process.execPath, args, { cwd: path });
  let text = "";
  for await (const chunk of stdout) {
    text += chunk;
    await new Promise((resume) => setTimeout(resume, 10));
  }
  expect(JSON.parse(text)).toHaveLength(300_000);
});

test.each([
  [["check", "missing.lalr"], "there is no such file"],
  [["check", "."], "it is a directory"],
  [["check", "binary.lalr"], "is a binary file"],
  [["check", "loop.lalr"], "go round in a circle"],
  [["check", "if.lalr", "--effort", "much"], "must be a number"],
  [["check", "if.lalr", "--lr", "slr"], "lalr, ielr, canonical"],
  [["check", "if.lalr", "--limit", "5"], "like parserStates=1000000"],
  [["check", "if.lalr", "--limit", "nestin=5"], "did you mean nesting?"],
  [["check", "if.lalr", "--html", "if.lalr"], "is the grammar itself"],
  [["generate", "if.lalr"], "--output"],
  [["generate", "if.lalr", "-o", "p.py"], "must end in"],
  [["generate", "json.lalr", "-o", "if.lalr/p.ts"], "not a directory"],
  [["generate", "p.js.map", "-o", "p.js"], "is the grammar itself"],
  [["tables", "if.lalr", "-o", "./if.lalr"], "is the grammar itself"],
  [["tables", "if.lalr", "-o", "."], "it is a directory"],
  [["parse", "json.lalr", "missing.json"], "there is no such file"],
  [["parse", "json.lalr", "--start", "Valeu"], "did you mean Value?"],
  [["parse", "throws.lalr", "--json"], "failed on <stdin>: mine (thrown at throws.lalr:3)"],
  [["parse", "odd.lalr", "--json"], "failed on <stdin>: { toString: 7 }"],
  [["chekc"], "Did you mean check?"],
])("%j is refused in plain words", (args, words) => {
  const { lalrus, path } = project({
    "binary.lalr": "\x7fELF\0\0\0",
    "throws.lalr": 'S = {\n\n  throw new Error("mine");\n} ;',
    "odd.lalr": "S = { throw { toString: 7 }; } ;",
    "p.js.map": "S = ;",
  });
  symlinkSync("loop.lalr", join(path, "loop.lalr"));
  const { status, stderr } = lalrus(args);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(words) });
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("a directory is no empty standard input", () => {
  const { path } = folder({ "g.lalr": "S = ;" });
  const settings = { cwd: path, stdio: [openSync(path, "r")], encoding: "utf8" };
  expect(spawnSync(process.execPath, [executable, "parse", "g.lalr"], settings)).toMatchObject({
    status: 2,
    stderr: "lalrus: cannot read the input: it is a directory\n",
  });
});

test.runIf(process.platform === "linux")("an output where no folder can be made is refused", () => {
  expect(project().lalrus(["tables", "if.lalr", "-o", "/proc/new/tables.txt"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot write /proc/new/tables.txt"),
  });
});

describe("--limit", () => {
  test("may be repeated, and the last for a name wins", () => {
    const check = (...limits) =>
      project().lalrus(["check", "json.lalr", ...limits.flatMap((one) => ["--limit", one])]);
    expect(check("parserStates=20", "nesting=9")).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("past 20 states"),
    });
    expect(check("parserStates=20", "parserStates=1_000").status).toBe(0);
  });

  test("bounds the work of GLR, which is no syntax error", () => {
    const { lalrus } = folder({ "g.lalr": 'E = E E | "n" ;' });
    const count = (...flags) =>
      lalrus(["parse", "g.lalr", "--count", ...flags], { input: "n".repeat(40) });
    expect(count().status).toBe(0);
    expect(count("--limit", "glrSteps=100")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^<stdin>:1:\d+: [^]*glrSteps/),
    });
  });
});

test.each(["", "check", "generate", "parse", "tables", "convert", "certify", "playground"])(
  "the help of lalrus %s has examples",
  (command) => {
    const { stdout, status } = folder().lalrus([command || [], "--help"].flat());
    expect(status).toBe(0);
    expect(stdout).toContain(`Examples:\n  lalrus ${command}`);
  },
);
