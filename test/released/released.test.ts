/** @module-tag slow */
// What was written against a release keeps working. Each release has a folder of cases here, and
// what it did with them in `recorded`. Later releases may add to that, but change nothing.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { PLAIN } from "../../src/report/style.js";
import { renderReport } from "../../src/report/terminal.js";
import { root } from "../support/environment.js";
import { folder } from "../support/helpers.js";
import { casesOf, grammarAt, observe, recordingOf, setUpProject } from "./observe.js";

const here = join(root, "test/released");
const versions = readdirSync(here).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

/** Each field that occurs, with the type of its value: `.states[].items[]: string`. */
function fieldsOf(json, path = "") {
  if (Array.isArray(json)) return json.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (json === null) return [`${path}: null`];
  if (typeof json !== "object") return [`${path}: ${typeof json}`];
  return Object.entries(json).flatMap(([key, value]) => fieldsOf(value, `${path}.${key}`));
}

/** What a report says, apart from its wording and from the numbers of states. */
function factsOf({ format, file, ok, counts, diagnostics, conflicts, markers }) {
  return {
    format,
    file,
    ok,
    markers,
    distinct: counts.distinct,
    errors: diagnostics
      .filter(({ severity }) => severity === "error")
      .map(({ code, line, column, start, end }) => ({ code, line, column, start, end })),
    conflicts: conflicts.map(({ kind, token, verdict }) => `${kind} ${token} ${verdict}`).sort(),
  };
}

/** A program's import of `grammars/G.js` is G as TypeScript, and of `G.declared.js` its types. */
function generateImports({ path, read, write }, programs) {
  const imports = programs.map((name) => read(name)).join("\n");
  for (const file of readdirSync(join(path, "grammars"))) {
    const stem = `grammars/${file.replace(/\.\w+$/, "")}`;
    if (!imports.includes(`"../${stem}.`)) continue;
    const { code, types } = library.generate(...grammarAt(join(path, "grammars", file)));
    write(`${stem}.ts`, code);
    write(`${stem}.declared.d.ts`, types);
  }
}

/**
 * The grammar of the notation grows with the notation, so it may expect directives that a release
 * did not. This leaves those out of each list of tokens, and all else as it is.
 */
function withoutNewDirectives(now, then) {
  if (typeof now !== "object" || now === null) return now;
  if (!Array.isArray(now)) {
    const entries = Object.entries(now).map(([key, value]) => {
      return [key, withoutNewDirectives(value, then?.[key])];
    });
    return Object.fromEntries(entries);
  }
  return now.filter((item) => !/^"%\w+"$/.test(item) || then?.includes(item));
}

describe.each(versions)("release %s", (version) => {
  const release = join(here, version);
  const recorded = (name) => JSON.parse(readFileSync(recordingOf(release, name), "utf8"));
  const casesIn = (...kinds) =>
    casesOf(release).filter((name) => kinds.includes(name.split("/")[0]));

  let project;
  beforeAll(() => {
    project = mkdtempSync(join(tmpdir(), "lalrus-test-"));
    setUpProject(project, release, root);
    return () => rmSync(project, { recursive: true });
  });

  test.each(casesIn("grammars", "shipped", "programs"))("%s gives what it gave", (name) => {
    expect(Object.keys(recorded(name)).length).toBeGreaterThan(1);
    const now = observe(library, project, name);
    const isOfNotation = name === "shipped/lalr.lalr.txt";
    const comparable = isOfNotation ? withoutNewDirectives(now, recorded(name)) : now;
    expect(comparable).toMatchObject(recorded(name));
  });

  test.each(casesIn("json"))("%s prints all that it printed", (name) => {
    const [stored, fresh] = [recorded(name), observe(library, project, name)];
    expect(fieldsOf(fresh)).toEqual(expect.arrayContaining([...new Set(fieldsOf(stored))]));
    if ("states" in stored) {
      const { format, terminals, nonterminals, starts, rules, helpers } = stored;
      expect(fresh).toMatchObject({ format, terminals, nonterminals, starts, rules, helpers });
    } else {
      expect(factsOf(fresh)).toMatchObject(factsOf(stored));
    }
  });

  const reports = casesIn("json").filter((name) => "diagnostics" in recorded(name));

  test.each(reports)("the stored report of %s can still be shown", (name) => {
    const report = recorded(name);
    const shown = renderReport(report, PLAIN).replace(/\s+/g, " ");
    expect(shown).toContain(report.file);
    for (const { message } of report.diagnostics) expect(shown).toContain(message);
    for (const { title } of report.causes) expect(shown).toContain(title);
  });

  test(
    "its typed programs compile, and its stored reports are of the type Report",
    { tags: ["slow"] },
    () => {
      const made = folder();
      setUpProject(made.path, release, root);
      const programs = readdirSync(join(release, "types")).map((name) => `types/${name}`);
      generateImports(made, programs);
      made.write(
        "stored.ts",
        `import type { Certificate, Report } from "lalrus";
      export const reports: (Report | Certificate)[] = ${JSON.stringify(reports.map(recorded))};`,
      );
      const flags = ["--noEmit", "--strict", "--target", "es2020", "--module", "nodenext"];
      expect(made.tsc([...flags, ...programs, "stored.ts"]).stdout).toBe("");
    },
  );
});
