// The theorem: certified extensions combine, with no conflict but the host's own.
import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, certify } from "../../src/index.js";
import { lacksBison } from "../support/environment.js";
import { folder, inFiles } from "../support/helpers.js";
import { asNative, asYacc, grammars, seeded, TOKENS } from "../support/random-grammars.js";

// An extension has the marker m, the token x and the rule X, and all use these same names.
const hostRule = fc.constantFrom("S", "T", "U", "V");
const symbol = fc.oneof(hostRule, fc.constantFrom(...TOKENS, "x", "X", "X"));
const symbols = fc.array(symbol, { maxLength: 3 });
const extension = fc.record({
  bridge: hostRule,
  rests: fc.array(symbols, { minLength: 1, maxLength: 2 }),
  own: fc.array(fc.oneof(symbols, fc.tuple(hostRule, fc.constantFrom(...TOKENS))), {
    minLength: 1,
    maxLength: 2,
  }),
});
const extensions = fc.noBias(fc.array(extension, { minLength: 12, maxLength: 12 }));

function sourceOf({ bridge, rests, own }, index) {
  const written = (rhs) => rhs.join(" ").replaceAll("x", '"x"');
  return `%extends "./host.lalr"
    ${bridge} |= ${rests.map((rest) => `"m${index.toString(16)}" ${written(rest)}`).join(" | ")} ;
    X = ${own.map(written).join(" | ")} ;`;
}

const QUICK = { effort: 0 };

/** The files for a host with some extensions, or nothing if the host has other conflicts than wanted. */
function setting(host, candidates, { lr, hasConflicts }) {
  const source = asNative(host);
  const { tables, counts } = analyze(source, { ...QUICK, lr });
  if (!tables || counts.cells > 0 !== hasConflicts) return undefined;
  const files = Object.fromEntries(candidates.map((one, i) => [`e${i}.lalr`, sourceOf(one, i)]));
  const withMain = (main) => inFiles({ "host.lalr": source, ...files, main }, { ...QUICK, lr });
  const combined = (indexes) => {
    const report = analyze(...withMain(indexes.map((i) => `%with "./e${i}.lalr"\n`).join("")));
    const errors = report.diagnostics.filter(({ severity }) => severity === "error");
    return { errors, conflicts: report.counts.distinct - counts.distinct };
  };
  // One that adds to a rule which the host never uses would pass for nothing.
  const isCertified = (index) => {
    const certificate = certify(...withMain(files[`e${index}.lalr`]));
    return certificate.ok && certificate.counts.states > counts.states;
  };
  return { combined, certified: [...candidates.keys()].filter(isCertified) };
}

const NO_FAULT = { errors: [], conflicts: 0 };

test.each([
  ["plain hosts", {}, { hasConflicts: false }],
  ["plain hosts, with LALR tables", {}, { hasConflicts: false, lr: "lalr" }],
  [
    "hosts with precedence and !",
    { precedence: true, restrictions: true },
    { hasConflicts: false },
  ],
  ["hosts with conflicts of their own", {}, { hasConflicts: true }],
])("certified extensions combine: %s", { tags: ["slow"] }, (_, features, options) => {
  const seen = { sets: 0, certified: 0, withHostPhrases: 0, refused: 0 };
  fc.assert(
    fc.property(grammars(features), extensions, fc.nat(4095), (host, candidates, mask) => {
      const { combined, certified } = setting(host, candidates, options) ?? fc.pre(false);
      const some = certified.filter((index) => mask & (1 << index));
      for (const set of [certified, some].filter(({ length }) => length > 1)) {
        const sources = [asNative(host), ...set.map((i) => sourceOf(candidates[i], i))];
        expect(combined(set), sources.join("\n")).toEqual(NO_FAULT);
        seen.sets++;
      }
      seen.certified += certified.length;
      seen.withHostPhrases += certified.filter((i) => /[STUV]/.test(candidates[i].rests)).length;
      seen.refused += candidates.length - certified.length;
    }),
    seeded(60),
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
});

test("extensions that merely work alone do not always combine", () => {
  const samples = fc.sample(fc.tuple(grammars(), extensions), seeded(300));
  const clashes = samples.some(([host, candidates]) => {
    const { combined } = setting(host, candidates, { hasConflicts: false }) ?? {};
    const isFine = (set) => combined?.(set).conflicts === 0;
    const working = [...candidates.keys()].filter((index) => isFine([index]));
    return working.length > 1 && !isFine(working);
  });
  expect(clashes).toBe(true);
});

test.skipIf(lacksBison)(
  "Bison finds no conflict in the certified extensions, written out",
  { tags: ["slow"] },
  () => {
    const { path, write } = folder();
    let checked = 0;
    fc.assert(
      fc.property(grammars(), extensions, (host, candidates) => {
        const options = { hasConflicts: false, lr: "lalr" };
        const { certified } = setting(host, candidates, options) ?? fc.pre(false);
        const added = certified.flatMap((index) => {
          const { bridge, rests, own } = candidates[index];
          const renamed = (rhs) => rhs.map((one) => (/x/i.test(one) ? one + index : one));
          return [
            ...rests.map((rest) => ({ lhs: bridge, rhs: [`m${index}`, ...renamed(rest)] })),
            ...own.map((rhs) => ({ lhs: `X${index}`, rhs: renamed(rhs) })),
          ];
        });
        const tokens = certified.map((index) => `%token m${index} x${index}\n`).join("");
        write(
          "all.y",
          `%expect 0\n${tokens}${asYacc({ ...host, rules: [...host.rules, ...added] })}`,
        );
        const run = spawnSync("bison", ["-Wnone", "-o", devNull, "all.y"], {
          cwd: path,
          encoding: "utf8",
        });
        expect(run).toMatchObject({ status: 0 });
        checked += Number(certified.length > 1);
      }),
      seeded(40),
    );
    expect(checked).toBeGreaterThan(10);
  },
);
