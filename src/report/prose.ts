// The sentences that the terminal and the pages share. They are made from the JSON report alone.
import { groupBy, unique } from "../base/collections.js";
import { counted, listed } from "../base/words.js";
import { DOT_SIGN } from "./brackets.js";
import type { Conflict, Diagnostic, Fix, Report } from "./report.js";

/** Leaves out the diagnostics that a cause at the same place says more about. */
export function unexplained({ diagnostics, causes }: Report): Diagnostic[] {
  return diagnostics.filter(({ code, file, start }) => {
    if (code !== "duplicate-alternative") return code !== "conflict";
    const labels = causes.flatMap((cause) => cause.labels);
    return !labels.some((label) => label.start === start && label.file === file);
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
  return [...sizes, ...tally("error"), ...tally("warning")];
}

export function conflictsOf({ counts, causes, conflicts }: Report): string {
  if (counts.cells === 0) return "no conflicts";
  const cells = counted(counts.cells, "conflict");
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
export function verdictInWords({ verdict, sentence, lookahead, deadEnd, token }: Conflict): string {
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

export function aimOf({ title, reading }: Fix): string {
  return reading ? `to take reading ${reading}, ${title}` : title;
}

/** What trying a fix has shown. */
export function trialOf({ keepsLanguage, conflictsLeft, rejects }: Fix): string {
  const left =
    conflictsLeft === 0
      ? "no conflict is left"
      : `${counted(conflictsLeft, "other conflict")} left`;
  let language = keepsLanguage ? "the language stays the same" : "it may change the language";
  if (rejects !== undefined) language = `but the parser then rejects: ${rejects}`;
  return `${left}; ${language}`;
}

export function consequence({ tables }: Report, conflict: Conflict): string {
  const { verdict, kind, expected, deadEnd } = conflict;
  if (tables?.conflicts === "error" && !expected) return "As it stands, no parser is generated.";
  if (tables?.conflicts === "yacc") {
    const rule = tables.isJison ? "the rule that Jison takes" : "the earlier rule";
    const choice = kind === "shift/reduce" ? "shifts" : `takes ${rule}`;
    const loss =
      verdict === "ambiguous" || deadEnd === 2
        ? ""
        : ", and rejects any input that needs the other reading";
    return `As it stands, the parser always ${choice}${loss}.`;
  }
  if (verdict === "ambiguous") {
    const proviso = tables?.hasPreferences ? ", unless a preference picks one" : "";
    return `As it stands, the parser tries both and throws AmbiguityError on such input${proviso}.`;
  }
  return "As it stands, the parser tries both and keeps the one that works.";
}

/** A sentence on how many conflicts a cause has, if that is more than one. */
export function extentOfCause({ conflicts }: Report, cause: number): string[] {
  const own = conflicts.filter((conflict) => conflict.cause === cause);
  if (countCells(own) === 1) return [];
  const verdicts = [...groupBy(own, ({ verdict }) => verdict)].map(
    ([verdict, alike]) => `${countCells(alike)} ${verdict}`,
  );
  const tokens = listed(unique(own.map(({ token }) => spoken(token))), "and", 5);
  const mixed = verdicts.length > 1 ? ` (${verdicts.join(", ")})` : "";
  return [`This cause accounts for ${counted(countCells(own), "conflict")}${mixed}, on ${tokens}.`];
}
