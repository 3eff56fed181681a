// One error or warning, for a terminal.
import { renderExcerpt } from "./excerpt.js";
import { renderFix } from "./fix.js";
import type { Diagnostic } from "./report.js";
import { harmless, type Style, wrap } from "./style.js";

export function renderDiagnostic(diagnostic: Diagnostic, style: Style): string[] {
  const { severity, code, message, notes, example, help, fixes = [] } = diagnostic;
  const marks = [
    { label: { ...diagnostic, message: "" }, paint: style[severity] },
    ...notes.map((label) => ({ label, paint: style.readings[0] })),
  ];
  return [
    ...renderHeading(severity, code, message, style),
    ...renderExcerpt(marks, style),
    ...(example ? wrap("  For example:  ", harmless(example), style.width) : []),
    ...(help ? wrap(`  ${style.good("help")}: `, harmless(help), style.width) : []),
    ...fixes.flatMap((fix) => renderFix(fix, style)),
  ];
}

export function renderHeading(
  severity: Diagnostic["severity"],
  code: string,
  message: string,
  style: Style,
): string[] {
  const lead = `${style[severity](`${severity}[${code}]`)}: `;
  return wrap(lead, harmless(message), style.width, 4).map(style.strong);
}
