import { spawnSync } from "node:child_process";
import fs, { lstatSync, readdirSync, symlinkSync, utimesSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { refuseToOverwrite, writeAtomically, writeIfChanged } from "../../src/node/files.js";
import { folder } from "../support/helpers.js";

test("a write goes through symbolic links, to a file and a folder that are not there yet", () => {
  const { path, read } = folder({ "real/deep/.keep": "" });
  symlinkSync("real/deep", join(path, "linked"));
  symlinkSync("../next", join(path, "real/deep/first"));
  symlinkSync("new/p.ts", join(path, "real/next"));
  symlinkSync("absent", join(path, "out"));
  writeAtomically(join(path, "linked/first"), "one");
  writeAtomically(join(path, "out/p.ts"), "two");
  expect([read("real/new/p.ts"), read("absent/p.ts")]).toEqual(["one", "two"]);
  expect(lstatSync(join(path, "real/deep/first")).isSymbolicLink()).toBe(true);
});

test("links that go round in a circle are refused", () => {
  const { path } = folder();
  symlinkSync("loop", join(path, "loop"));
  symlinkSync("absent/../back", join(path, "back"));
  expect(() => writeAtomically(join(path, "loop"), "")).toThrow("go round in a circle");
  expect(() => writeAtomically(join(path, "back"), "")).toThrow("go round in a circle");
});

test.each(["old", "new"])("writing %s text removes what killed runs left, and no more", (text) => {
  const ended = spawnSync("true").pid;
  const kept = [`.p.ts.${process.ppid}.tmp`, `.q.ts.${ended}.tmp`, "p.ts"];
  const names = [...kept, `.p.ts.${ended}.tmp`, ".p.ts.1.tmp"];
  const { path, read } = folder(Object.fromEntries(names.map((name) => [name, "old"])));
  utimesSync(join(path, ".p.ts.1.tmp"), 0, 0);
  writeIfChanged(join(path, "p.ts"), text);
  expect([readdirSync(path), read("p.ts")]).toEqual([kept, text]);
});

test.each([
  ["past 2^53, as on NTFS", (name) => 35n * 2n ** 48n + (name.endsWith(".ts") ? 1001n : 1000n)],
  ["all 0, as on some network drives", () => 0n],
])("files are told apart where their ids are %s", (_, idOf) => {
  const { path } = folder({ "g.lalr": "", "p.ts": "" });
  const { statSync } = fs;
  const replace = (stat) => syncBuiltinESMExports((fs.statSync = stat));
  onTestFinished(() => replace(statSync));
  replace((name, options) => {
    return { ...statSync(name, options), ino: options?.bigint ? idOf(name) : Number(idOf(name)) };
  });
  const [grammar, output] = ["g.lalr", "p.ts"].map((name) => join(path, name));
  expect(() => refuseToOverwrite(grammar, output)).not.toThrow();
  expect(() => refuseToOverwrite(grammar, grammar)).toThrow("is the grammar itself");
});
