// A whole report, for a terminal.
import { renderCause } from "./cause.js";
import { renderDiagnostic } from "./diagnostics.js";
import { inOrderOfUrgency } from "./order.js";
import { conflictsOf, totalsOf } from "./prose.js";
import type { Diagnostic, Report } from "./report.js";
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

  const isUnexpected = conflicts.some(({ expected }) => !expected);
  if (
    isUnexpected &&
    causes.some(({ fixes }) => fixes.some((fix) => fix.keepsLanguage && !fix.needsChoice))
  ) {
    lines.push("check --fix applies the fixes that keep the language and need no choice.");
  }
  if (isUnexpected && tables?.conflicts === "glr" && /\.lalr$/i.test(file)) {
    lines.push(
      `To keep ${counts.cells === 1 ? "it" : "them"}, declare: %expect ${counts.distinct - (counts.inherited ?? 0)}`,
    );
  }
  return lines;
}
