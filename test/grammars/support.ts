import { expect, test } from "vitest";
import { analyze, generate } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { folder } from "../support/helpers.js";

/** A value on one line: `Type(field field)`, without spans and without the fields that are null. */
export function outline(value) {
  if (Array.isArray(value)) return `[${value.map(outline).join(" ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const fields = Object.entries(value)
    .filter(([label, field]) => field !== null && !["type", "start", "end"].includes(label))
    .map(([, field]) => outline(field));
  return fields.length > 0 ? `${value.type}(${fields.join(" ")})` : value.type;
}

/** What every grammar that ships as a model must pass. */
export function testAsModel(name) {
  test("it has no unexpected conflict, and draws no warning", { tags: ["slow"] }, () => {
    expect(analyze(shipped(name), { effort: 0 })).toMatchObject({ ok: true, diagnostics: [] });
  });

  test("its module compiles under strict settings", { tags: ["slow"] }, () => {
    const { tsc } = folder({ "parser.ts": generate(shipped(name), { format: "ts" }).code });
    const flags = `--noEmit --strict --noUncheckedIndexedAccess --noUnusedLocals
      --target es2020 --lib es2020 --skipLibCheck parser.ts`;
    expect(tsc(flags.split(/\s+/))).toMatchObject({ stdout: "", status: 0 });
  });
}
