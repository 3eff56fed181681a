// Checks a grammar: builds it, explains its conflicts and looks for fixes.
import { isMeant } from "../automaton/conflicts.js";
import type { Cell, Tables } from "../automaton/tables.js";
import { type Problem, Problems } from "../base/diagnostic.js";
import { checkOwnCode } from "../emit/check.js";
import { FixFinder } from "../explain/fixes/trial.js";
import type { Grammar } from "../grammar/grammar.js";
import { areConflictsExpected, EXPECT_MISMATCH } from "../lint/expectation.js";
import { reportLexicalConflicts } from "../lint/lexical.js";
import { findLostSentences } from "../lint/lost.js";
import { warnOfIdlePrecedence, warnOfLostSentence } from "../lint/precedence.js";
import { lintTraps } from "../lint/traps.js";
import { BISON_REFUSES } from "../read/yacc/faults.js";
import { describeCounts, describeSettings, describeWithFixes } from "../report/describe.js";
import { countExamples, describeFailure } from "../report/examples.js";
import { describeFix } from "../report/fixes.js";
import type { Cause, Fix, Report } from "../report/report.js";
import { benchFor, type Rebuild } from "./bench.js";
import { type Build, build, DEFAULT_FILE } from "./build.js";
import { FAILED_EXAMPLE, type Samples, samplesOf } from "./examples.js";
import { explain } from "./explain.js";
import { checkArguments, type Options, withTexts } from "./options.js";

/** What to spend time on. Whatever is left out is missing from the report. */
export interface CheckScope {
  /** Conflicts that are errors are explained in any case. */
  readonly conflicts: "all" | "unexpected" | "none";
  /** Whether to run the examples, to try fixes, and to look for traps. */
  readonly advice: boolean;
}

export interface Analysis {
  readonly report: Report;
  /** Missing if the grammar has errors. */
  readonly built?: Build;
}

const NO_SAMPLES: Samples = { samples: [], unlisted: 0 };

export function examine(source: string, options: Options, scope: CheckScope): Analysis {
  checkArguments(source, options);
  const problems = new Problems();
  const built = build(source, options, problems);
  if (!built) return { report: reportOf(options, problems, true) };

  const { tables, scanner } = built;
  const { grammar, conflicts: cells } = tables;
  checkOwnCode(grammar, problems);
  reportLexicalConflicts(tables, scanner, problems);
  const expected = areConflictsExpected(tables, problems) || cells.length === 0;
  if (scope.advice) lintPrecedence(built, options, problems);
  if (scope.advice) lintTraps(built, problems, options.effort ?? 1);

  const { samples, unlisted } = scope.advice ? samplesOf(grammar, options, problems) : NO_SAMPLES;
  const rebuild = scope.advice ? rebuilder(source, options) : undefined;
  const bench = benchFor(built, options, rebuild, samples);
  for (const trial of bench.examples().filter(({ status }) => status === "fails")) {
    problems.add({ severity: "error", code: FAILED_EXAMPLE, ...describeFailure(trial) });
  }

  const isWanted = ({ actions }: Cell): boolean => {
    if (scope.conflicts === "all") return true;
    const matters = scope.conflicts === "unexpected" || grammar.conflicts === "error";
    return matters && !expected && !isMeant(grammar, actions);
  };
  const subject = { cells: cells.filter(isWanted), expected, mayKeep: true };
  const explained =
    subject.cells.length > 0
      ? unlessTooLarge(grammar, problems, () => explain(bench, options, subject))
      : undefined;
  if (!expected && grammar.conflicts === "error") {
    for (const cause of explained?.causes ?? []) forbid(grammar, cause, problems);
  }

  const finder = new FixFinder(bench);
  const fixesFor = ({ remedies = [] }: Problem): Fix[] =>
    finder.forRemedies(remedies).map((fix) => describeFix(grammar, fix));
  const report = {
    ...reportOf(options, problems, expected, tables, fixesFor),
    ...explained,
    ...(samples.length + unlisted > 0 && { examples: countExamples(bench.examples(), unlisted) }),
  };
  return { report, built: problems.hasErrors ? undefined : built };
}

function lintPrecedence(
  { tables, scanner }: Build,
  { effort = 1 }: Options,
  problems: Problems,
): void {
  warnOfIdlePrecedence(tables, problems);
  for (const lost of findLostSentences(tables, scanner.vocabulary, effort)) {
    warnOfLostSentence(tables.grammar, lost, problems);
  }
}

function rebuilder(source: string, options: Options): Rebuild {
  return (texts, splits) => {
    const settings = splits ? { ...options, lr: undefined } : options;
    const [text, changed] = withTexts(source, settings, texts);
    return build(text, { ...changed, isTrial: true }, new Problems());
  };
}

/** Examples are trees, and thousands of rules inside one another overflow the call stack. */
function unlessTooLarge<T>(grammar: Grammar, problems: Problems, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = "the examples of this grammar's conflicts are too large to show";
    const help = "they pass the limit of the call stack; join long chains of rules into fewer";
    problems.error("limit", grammar.rules[0].alternative.span, message, { help });
    return undefined;
  }
}

function forbid(grammar: Grammar, { title, labels: [label] }: Cause, problems: Problems): void {
  const files = [grammar.file, ...(grammar.otherFiles?.keys() ?? [])];
  const file = files.find(({ name }) => name === label.file)!;
  problems.error("conflict", file.span(label.start, label.end), title);
}

/**
 * A report without its explanations. `expected` tells whether the conflicts are as they should be.
 */
export function reportOf(
  options: Options,
  problems: Problems,
  expected: boolean,
  tables?: Tables,
  fixesFor: (problem: Problem) => Fix[] = () => [],
): Report {
  const diagnostics = problems.list().map((problem) => {
    const fixes = fixesFor(problem);
    return describeWithFixes(problem, fixes);
  });
  const fails = diagnostics.some(({ code }) => code === EXPECT_MISMATCH || code === BISON_REFUSES);
  return {
    format: 1,
    file: options.file ?? DEFAULT_FILE,
    ok: expected && !problems.hasErrors && !fails,
    ...(tables && { tables: describeSettings(tables.grammar) }),
    counts: describeCounts(tables),
    diagnostics,
    conflicts: [],
    causes: [],
  };
}
