// The sentences that the terminal and the pages share. They are made from the JSON report alone.
import { groupBy, unique } from "../base/collections.js";
import { counted, listed, quoted } from "../base/words.js";
import { DOT_SIGN } from "./brackets.js";
import type { Conflict, Diagnostic, Fix, Report } from "./report.js";

/** Leaves out the diagnostics that a cause at the same place says more about. */
export function unexplained({ diagnostics, causes }: Report): Diagnostic[] {
  return diagnostics.filter(({ code, file, start, end }) => {
    if (code !== "duplicate-alternative") return code !== "conflict";
    const labels = causes.flatMap((cause) => cause.labels);
    return !labels.some(
      (label) =>
        label.file === file && label.start >= start && label.start < Math.max(end, start + 1),
    );
  });
}

/** "5 rules", "11 states", "1 conflict with 1 cause", "2 warnings". */
export function totalsOf(report: Report): string[] {
  const { counts, tables } = report;
  const tally = (severity: string): string[] => {
    const count = unexplained(report).filter((one) => one.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  };
  const sizes = tables
    ? [counted(counts.rules, "rule"), counted(counts.states, "state"), conflictsOf(report)]
    : [];
  const { hold = 0, notRun = 0 } = report.examples ?? {};
  const examples = [
    ...(hold > 0 ? [counted(hold, "example holds", "examples hold")] : []),
    ...(notRun > 0 ? [`${counted(notRun, "example")} not run`] : []),
  ];
  return [...sizes, ...examples, ...tally("error"), ...tally("warning")];
}

/** Whether a conflict is counted once for all its cells, as the native `%expect` counts it. */
function countsDistinct({ file, counts: { distinct, cells } }: Report): boolean {
  return /\.lalr$/i.test(file) && distinct > 0 && distinct !== cells;
}

export function conflictsOf(report: Report): string {
  const { counts, causes, conflicts } = report;
  if (counts.cells === 0) return "no conflicts";
  const cells = countsDistinct(report)
    ? `${counted(counts.distinct, "conflict")} (in ${counted(counts.cells, "cell")})`
    : counted(counts.cells, "conflict");
  const isExpected = conflicts.every(({ expected }) => expected);
  return isExpected ? `${cells}, as expected` : `${cells} with ${counted(causes.length, "cause")}`;
}

export function countCells(conflicts: readonly Conflict[]): number {
  return unique(conflicts.map(({ state, token }) => `${state} ${token}`)).length;
}

/** The index of the reading that each label of a cause belongs to. */
export function readingsOfLabels({ kind }: Conflict): number[] {
  return kind === "shift/reduce" ? [1, 0] : [0, 1];
}

/** The input with two parses, cut at the conflict. Only an ambiguous conflict has one. */
export function inputAround({ sentence, text, textAt }: Conflict): string[] | undefined {
  if (!sentence) return undefined;
  const { tokens, at } = sentence;
  const parts =
    text === undefined
      ? [tokens.slice(0, at).join(" "), tokens.slice(at).join(" ")]
      : [text.slice(0, textAt), text.slice(textAt)];
  return parts.map((part) => part.replace(/^ | $/g, ""));
}

/** What the verdict means. The input, or the tokens that decide, may follow. */
export function verdictInWords(conflict: Conflict): string {
  const { verdict, sentence, lookahead, deadEnd, token, dependsOn } = conflict;
  if (dependsOn) {
    return `The code of ${listed(dependsOn)} was not run. If it allows this input, that has two parses:`;
  }
  if (conflict.isUnreachable) {
    return "No parse gets here: precedence or the scanner has cut every way, and the tables only keep the state.";
  }
  if (sentence?.tokens.length === 0) return "The empty input has two parses.";
  if (sentence) return "This input has two parses:";
  if (lookahead) {
    const { further, common } = lookahead;
    const count = further === 1 ? "one more token decides" : `${further} more tokens always decide`;
    return `No input has two parses here: ${count}. After ${DOT_SIGN} ${common.join(" ")}:`;
  }
  if (deadEnd) {
    return `No input has two parses here: reading ${deadEnd} always fails, since the grammar forbids ${spoken(token)} after it.`;
  }
  if (verdict === "unambiguous") {
    return "No input has two parses here: at most one of the two readings ever works out. But the parser must choose before it can see which.";
  }
  if (verdict === "lalr-merge") {
    return "No input has two parses here: what came before tells the two apart. LALR tables forget that, by using one state for both.";
  }
  if (conflict.isSearched === false) return "No search was made, since the effort is 0.";
  return "The search found no input with two parses, and no proof that there is none. A higher --effort may settle it.";
}

export function oneOf(tokens: readonly string[]): string {
  return listed(tokens.map(spoken), "or", 4);
}

function spoken(token: string): string {
  return token === "$end" ? "the end of input" : token;
}

const MOST_LEAD = 4;

/** The symbols to show before each example's tree. */
export function leadsOf({ verdict, examples }: Conflict): string[][] {
  // Only where the left contexts differ do their last symbols say anything about the readings.
  const shared =
    verdict === "lalr-merge" ? 0 : Math.min(...examples.map(({ context }) => context.length));
  return examples.map(({ context }) => {
    const lead = context.slice(shared);
    const isCut = verdict === "lalr-merge" && lead.length > MOST_LEAD;
    return isCut ? ["…", ...lead.slice(-MOST_LEAD)] : lead;
  });
}

/** The file is named only if it is not the main one. */
export function placeOf({ file, line, column }: Conflict["actions"][number]): string {
  return `${file === undefined ? "" : `${file}:`}${line}:${column}`;
}

export function aimOf({ title, reading, isSingledOut }: Fix): string {
  const aims = [
    reading ? `to take reading ${reading}` : [],
    isSingledOut ? "as the examples ask" : [],
  ];
  return [...aims.flat(), title].join(", ");
}

/** A fix that only keeps the conflict may not be the best that an author can do. */
export function needsAdvice(fixes: readonly Fix[]): boolean {
  return fixes.every(({ keepsConflicts, isSingledOut }) => keepsConflicts && !isSingledOut);
}

/** What trying a fix has shown. */
export function trialOf(fix: Fix): string {
  const { conflictsLeft, keepsConflicts, mends = 0 } = fix;
  const left =
    conflictsLeft === 0
      ? "no conflict is left"
      : `${counted(conflictsLeft, "other conflict cell")} left`;
  const mended =
    mends > 0
      ? [`${counted(mends, "failing example")} then ${mends === 1 ? "holds" : "hold"}`]
      : [];
  const conflicts = keepsConflicts ? "the parser follows both readings, and keeps one" : left;
  return [conflicts, ...mended, languageOf(fix)].join("; ");
}

function languageOf(fix: Fix): string {
  const { keepsLanguage, rejectsNothing, exceptAsNames, tried, rejects, skipsCode } = fix;
  if (keepsLanguage) return "the language stays the same";
  if (rejectsNothing) return "it rejects nothing";
  if (exceptAsNames) {
    return `it rejects nothing, unless a text has ${listed(exceptAsNames, "or")} for a name`;
  }
  if (rejects !== undefined) {
    const verdict = tried === undefined ? "the parser then rejects" : "a %nonassoc then forbids";
    return `${verdict} ${quoted(rejects)}`;
  }
  if (tried === undefined) return "it may change the language";
  const proviso = skipsCode ? ", with no guard or external run" : "";
  return `it lost none of ${counted(tried, "input")}, short or aimed at the change${proviso}`;
}

/** The fixes that `check --fix` would apply. None of them edits another file. */
export function automaticFixes({ causes, conflicts, diagnostics }: Report): Fix[] {
  const all = [...causes, ...diagnostics].flatMap(({ fixes = [] }) => fixes);
  const wanted = all.filter((fix) => fix.isSingledOut && fix.edits.every(({ file }) => !file));
  const safe = causes
    .filter(({ example }) => !conflicts[example].expected)
    .flatMap(({ fixes }) => fixes.filter((fix) => fix.keepsLanguage && !fix.needsChoice));
  return [...wanted, ...safe];
}

/** Whether a parser that forks is sure to end with one reading, as far as the report knows. */
export function isHarmless({ verdict, preferred, dependsOn }: Conflict): boolean {
  return preferred !== undefined || (verdict !== "ambiguous" && !dependsOn);
}

export function consequence({ tables }: Report, conflict: Conflict): string {
  const { verdict, kind, expected, deadEnd, preferred } = conflict;
  if (tables?.conflicts === "error" && !expected) return "As it stands, no parser is generated.";
  if (tables?.conflicts === "yacc") {
    const rule = tables.isJison ? "the rule that Jison takes" : "the earlier rule";
    const choice = kind === "shift/reduce" ? "shifts" : `takes ${rule}`;
    const isLossless = verdict === "ambiguous" || deadEnd === 2 || conflict.isUnreachable;
    const loss = isLossless ? "" : ", and rejects any input that needs the other reading";
    return `As it stands, the parser always ${choice}${loss}.`;
  }
  if (preferred) {
    return `As it stands, the parser tries both, and the preferences pick reading ${preferred} for this input.`;
  }
  if (verdict === "ambiguous") {
    const proviso = tables?.hasPreferences ? ": the preferences do not settle it" : "";
    return `As it stands, the parser tries both and throws AmbiguityError on this input${proviso}.`;
  }
  if (verdict === "undecided") {
    return "As it stands, the parser tries both, and throws AmbiguityError if both work.";
  }
  return "As it stands, the parser tries both and keeps the one that works.";
}

/** A sentence on how many conflicts a cause has, if that is more than one. */
export function extentOfCause(report: Report, cause: number): string[] {
  const own = report.conflicts.filter((conflict) => conflict.cause === cause);
  if (countCells(own) === 1) return [];
  const verdicts = [...groupBy(own, ({ verdict }) => verdict)].map(
    ([verdict, alike]) => `${countCells(alike)} ${verdict}`,
  );
  const tokens = listed(unique(own.map(({ token }) => spoken(token))), "and", 5);
  const mixed = verdicts.length > 1 ? ` (${verdicts.join(", ")})` : "";
  const count = counted(countCells(own), countsDistinct(report) ? "cell" : "conflict");
  return [`This cause accounts for ${count}${mixed}, on ${tokens}.`];
}
