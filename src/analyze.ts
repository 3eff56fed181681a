// Checks a grammar: builds it, explains its conflicts and looks for fixes.
import type { Cell, Tables } from "./automaton/tables.js";
import { type Build, build, type BuildOptions, DEFAULT_FILE } from "./build.js";
import { checkOwnCode } from "./emit/check.js";
import { Atlas } from "./explain/atlas.js";
import { groupByCause } from "./explain/causes.js";
import { Contexts } from "./explain/contexts.js";
import { areConflictsExpected, EXPECT_MISMATCH } from "./explain/expectation.js";
import { fixFinder, type Rebuild } from "./explain/fixes/try.js";
import { reportLexicalConflicts } from "./explain/lexical.js";
import { findLostSentences } from "./explain/lost.js";
import { warnOfIdlePrecedence, warnOfLostSentence } from "./explain/precedence-lints.js";
import { Speller } from "./explain/spell.js";
import { judge, polish } from "./explain/verdicts.js";
import { ADVICE, labelsOf, titleOf } from "./explain/wording.js";
import { Problems } from "./grammar/diagnostic.js";
import { CONFLICT_POLICIES, TABLE_KINDS } from "./grammar/grammar.js";
import { limitsFrom } from "./grammar/limits.js";
import {
  describeConflict,
  describeCounts,
  describeLabel,
  describeProblem,
  describeSettings,
} from "./report/describe.js";
import type { Report } from "./report/report.js";
import { Sampler } from "./scanner/samples.js";
import { listed } from "./util/words.js";

export interface Options extends BuildOptions {
  /** Scales the search for examples, proofs and fixes. The default is 1, and 0 skips it. */
  readonly effort?: number;
  /** Called again and again during a long search. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Enough to show an example of most conflicts, without holding up a build. */
export const BRIEF_EFFORT = 0.2;

export interface Progress {
  readonly phase: "searching" | "trying fixes";
  readonly done: number;
  readonly total: number;
}

/** What to spend time on. Whatever is left out is missing from the report. */
export interface Scope {
  readonly conflicts: "all" | "unexpected" | "none";
  /** Fixes and lost sentences. */
  readonly advice: boolean;
}

export interface Analysis {
  readonly report: Report;
  /** Missing if the grammar has errors. */
  readonly built?: Build;
}

export function examine(source: string, options: Options, scope: Scope): Analysis {
  checkArguments(source, options);
  const { effort = 1 } = options;
  const problems = new Problems();
  const built = build(source, options, problems);
  let explained: Pick<Report, "conflicts" | "causes"> = { conflicts: [], causes: [] };
  let expected = true;

  if (built) {
    const { tables, scanner } = built;
    const { grammar } = tables;
    checkOwnCode(grammar, problems);
    reportLexicalConflicts(tables, scanner, problems);
    expected = areConflictsExpected(tables, problems) || tables.conflicts.length === 0;
    if (scope.advice) {
      warnOfIdlePrecedence(tables, problems);
      for (const lost of findLostSentences(tables, scanner.vocabulary, effort)) {
        warnOfLostSentence(grammar, lost, problems);
      }
    }
    const isWanted = scope.conflicts === "all" || (scope.conflicts === "unexpected" && !expected);
    if (tables.conflicts.length > 0 && isWanted) {
      try {
        const rebuild: Rebuild = (texts, splits) => {
          const changed = withTexts(
            source,
            splits ? { ...options, lr: undefined } : options,
            texts,
          );
          return build(...changed, new Problems());
        };
        const cells = tables.conflicts;
        explained = explain(built, options, {
          cells,
          expected,
          rebuild: scope.advice ? rebuild : undefined,
        });
      } catch (error) {
        // Examples are trees, and thousands of rules inside one another overflow the call stack.
        if (!(error instanceof RangeError)) throw error;
        problems.error(
          "limit",
          grammar.rules[0].alternative.span,
          "the examples of this grammar's conflicts are too large to show",
        );
      }
    }
    if (!expected && grammar.conflicts === "error") {
      const files = [grammar.file, ...(grammar.linked?.keys() ?? [])];
      for (const {
        title,
        labels: [{ file, start, end }],
      } of explained.causes) {
        problems.error(
          "conflict",
          files.find(({ name }) => name === file)!.span(start, end),
          title,
        );
      }
    }
  }

  const report = { ...reportOf(options, problems, expected, built?.tables), ...explained };
  return { report, built: problems.hasErrors ? undefined : built };
}

/** A report without its explanations. `expected` tells whether the conflicts are as they should be. */
export function reportOf(
  options: Options,
  problems: Problems,
  expected: boolean,
  tables?: Tables,
): Report {
  const diagnostics = problems.list().map(describeProblem);
  const isMiscounted = diagnostics.some(({ code }) => code === EXPECT_MISMATCH);
  return {
    format: 1,
    file: options.file ?? DEFAULT_FILE,
    ok: expected && !problems.hasErrors && !isMiscounted,
    ...(tables && { tables: describeSettings(tables.grammar) }),
    counts: describeCounts(tables),
    diagnostics,
    conflicts: [],
    causes: [],
  };
}

/** The arguments for building a grammar again, with new texts for some of its files. */
export function withTexts(
  source: string,
  options: Options,
  texts: ReadonlyMap<string, string>,
): [string, Options] {
  const readFile = (file: string): string | undefined =>
    texts.get(file) ?? options.readFile?.(file);
  return [texts.get(options.file ?? DEFAULT_FILE) ?? source, { ...options, readFile }];
}

/** Without a way to `rebuild`, it looks for no fixes. */
export function explain(
  built: Build,
  options: Options,
  { cells, expected, rebuild }: { cells: readonly Cell[]; expected: boolean; rebuild?: Rebuild },
): Pick<Report, "conflicts" | "causes"> {
  const { effort = 1, onProgress } = options;
  const { grammar } = built.tables;
  const atlas = new Atlas(built.tables);
  const tools = { atlas, speller: new Speller(atlas), contexts: new Contexts(atlas) };
  const found = judge(tools, cells, effort, (done, total) =>
    onProgress?.({ phase: "searching", done, total }),
  );

  // The examples that people will read get a second look, which may also change their cause.
  const shown = new Set(groupByCause(grammar, found).map(({ findings }) => findings[0]));
  const findings = found.map((finding) =>
    shown.has(finding) ? polish(tools, finding, effort) : finding,
  );
  const causes = groupByCause(grammar, findings);
  const causeOf = new Map(
    causes.flatMap((cause, index) => cause.findings.map((one) => [one, index])),
  );

  const fixesFor = rebuild && effort > 0 ? fixFinder(built, rebuild, effort) : () => [];
  const sampler = new Sampler(built.scanner);
  return {
    conflicts: findings.map((one) =>
      describeConflict(grammar, sampler, one, { cause: causeOf.get(one)!, expected }),
    ),
    causes: causes.map((cause, done) => {
      onProgress?.({ phase: "trying fixes", done, total: causes.length });
      return {
        title: titleOf(grammar, cause),
        kind: cause.kind,
        example: findings.indexOf(cause.findings[0]),
        labels: labelsOf(grammar, cause.findings[0]).map(describeLabel),
        advice: ADVICE[cause.kind],
        fixes: fixesFor(cause),
      };
    }),
  };
}

/** A bad grammar is reported, but a bad call is the program's fault, and throws. */
export function checkArguments(source: string, options: Options): void {
  const { lr, conflicts, effort = 1, lexer = "" } = options;
  if (typeof source !== "string") throw new TypeError("the grammar must be a string");
  if (typeof lexer !== "string") throw new TypeError("the lexer must be a string");
  for (const name of ["readFile", "resolve"] as const) {
    if (options[name] !== undefined && typeof options[name] !== "function")
      throw new TypeError(`${name} must be a function`);
  }
  limitsFrom(options.limits);
  checkChoice("lr", lr, TABLE_KINDS);
  checkChoice("conflicts", conflicts, CONFLICT_POLICIES);
  if (!Number.isFinite(effort) || effort < 0)
    throw new RangeError("effort must be a number from 0 up");
}

export function checkChoice(
  option: string,
  value: string | undefined,
  choices: readonly string[],
): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(`${option} must be ${listed(choices, "or")}, not ${value}`);
}
