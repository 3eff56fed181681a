// Today's public names, so that none is added by accident. A released one may never leave the lists.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { root } from "../support/environment.js";
import { folder } from "../support/helpers.js";

const sorted = (words) => words.trim().split(/\s+/).sort();

test("the library", () => {
  expect(Object.keys(library).sort()).toEqual(
    sorted("analyze certify compile convert diff generate GrammarError"),
  );
});

test("its types", () => {
  const types = sorted(`
    Options AnalyzeOptions CompileOptions GenerateOptions Limits Progress Format Generated
    Conversion Report Certificate Marker Counts Place Label Diagnostic Conflict Action Example
    Derivation Cause CauseKind Verdict Fix Parser ParseOptions ParseForest ConcreteNode
    ConcreteToken ConcreteTree Recovery RepairedError RepairEdit SkippedText TraceEntry TraceEvent
    Choice ChangedLine Hunk TextEdit Diff Difference DifferenceKind DiffSource
    Chunks ParsedPrefix PrefixOptions StreamOptions
    JisonParser JisonLexer JisonShared JisonErrorHash JisonLocation`);
  const { path, tsc } = folder({ "use.mts": `export type { ${types.join()} } from "lalrus";` });
  mkdirSync(join(path, "node_modules"));
  symlinkSync(root, join(path, "node_modules/lalrus"), "junction");
  expect(tsc("--noEmit --strict --module nodenext use.mts".split(" ")).stdout).toBe("");
});

test("a generated module", () => {
  expect(Object.keys(library.compile('S = "a" ;')).sort()).toEqual(
    sorted(`parse parseTree parseForest recover recoverTree expected trace walk match
      stream parsePrefix
      ParseError AmbiguityError`),
  );
});

test.each([
  ["check", "json html all effort fix ask watch"],
  ["diff", "json effort"],
  ["generate", "output only module-type check effort watch"],
  ["parse", "json count recover trace start"],
  ["tables", "format state depth output"],
  ["convert", "output"],
  ["certify", "json effort watch"],
  ["playground", "output"],
])("the flags of %s", (command, own) => {
  const { stdout } = folder().lalrus([command, "--help"]);
  const flags = [...stdout.matchAll(/^ {2}(?:-\w, )?--([\w-]+)/gm)].map(([, name]) => name);
  expect(flags.sort()).toEqual(sorted(`help lexer notation lr conflicts limit ${own}`));
});
