// A whole report, for a terminal.
import { renderCause } from "./cause.js";
import { renderDiagnostic } from "./diagnostics.js";
import { inOrderOfUrgency } from "./order.js";
import { automaticFixes, conflictsOf, isHarmless, totalsOf } from "./prose.js";
import type { Cause, Diagnostic, Report } from "./report.js";
import { harmless, type Style, wrap } from "./style.js";

const MOST_DIAGNOSTICS = 100;
const MOST_BRIEF_CAUSES = 5;

export function renderReport(report: Report, style: Style): string {
  return joinEntries([...entriesOf(report, style), summaryOf(report, style)]);
}

/** The lines of each diagnostic, and of each cause. */
export function entriesOf(report: Report, style: Style): string[][] {
  const causes = report.causes.map((_, index) => renderCause(report, index, style, false));
  return amongDiagnostics(report, causes, style);
}

/** What commands other than `check` have to say about a grammar; "" if all is well. */
export function renderBriefly(report: Report, style: Style): string {
  const shown = report.causes.slice(0, MOST_BRIEF_CAUSES);
  const causes = shown.map((_, index) => renderCause(report, index, style, true));
  const entries = amongDiagnostics(report, causes, style);
  if (causes.length > 0) {
    const hint = `${conflictsOf(report)}; lalrus check shows the readings, and looks for fixes`;
    entries.push(wrap(`${harmless(report.file)}: `, hint, style.width, 2));
  }
  return joinEntries(entries);
}

export function joinEntries(entries: readonly string[][]): string {
  return entries.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

/** Puts the entries of the causes in their place, with what matters most first. */
function amongDiagnostics(report: Report, causes: readonly string[][], style: Style): string[][] {
  const { urgent, minor } = inOrderOfUrgency(report);
  return [...diagnosticsOf(urgent, style), ...causes, ...diagnosticsOf(minor, style)];
}

function diagnosticsOf(diagnostics: readonly Diagnostic[], style: Style): string[][] {
  const entries = diagnostics.slice(0, MOST_DIAGNOSTICS).map((one) => renderDiagnostic(one, style));
  const hidden = diagnostics.length - entries.length;
  return hidden > 0 ? [...entries, [`… and ${hidden} more; check --json lists them all`]] : entries;
}

function summaryOf(report: Report, style: Style): string[] {
  const { file, ok, counts, tables, causes, conflicts } = report;
  const lines = wrap(`${harmless(file)}: `, totalsOf(report).join(", "), style.width, 2).map(
    ok ? style.good : style.strong,
  );

  const open = conflicts.filter(({ expected }) => !expected);
  const say = (text: string): number => lines.push(...wrap("", text, style.width));
  const isWorthAsking = ({ choice, fixes, example, kind }: Cause): boolean => {
    const isOpen = !conflicts[example].expected && !isHarmless(conflicts[example]);
    return isOpen && !!choice && fixes.some(({ reading }) => reading ?? kind === "precedence");
  };
  if (automaticFixes(report).length > 0) {
    say("check --fix applies the fixes that need no choice, and those that the examples ask for.");
  } else if (causes.some(isWorthAsking)) {
    say("check --ask asks which readings you mean, and writes that down.");
  }
  const mayKeep = tables?.conflicts === "glr" && /\.lalr$/i.test(file);
  if (open.length > 0 && mayKeep && open.every(isHarmless)) {
    const { distinct, inherited = 0 } = counts;
    const rest = inherited > 0 ? ` (other files announce the other ${inherited})` : "";
    say(
      `To keep ${distinct === 1 ? "it" : "them"}, declare: %expect ${distinct - inherited}${rest}`,
    );
  }
  return lines;
}
