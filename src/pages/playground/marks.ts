// What the two editors underline.
import type { Diagnostic } from "@codemirror/lint";
import { unexplained } from "../../report/prose.js";
import type { Report } from "../../report/report.js";
import type { Fault, RunResult } from "../worker/protocol.js";

export function marksInGrammar(report: Report, shown: string): Diagnostic[] {
  const mistakes = unexplained(report).map(({ help, message, ...place }) => {
    return { ...place, message: help ? `${message}\n${help}` : message };
  });
  const conflicts = report.causes.flatMap(({ title, labels, example }) => {
    const { expected, verdict } = report.conflicts[example];
    const severity: Diagnostic["severity"] = expected ? "hint" : "warning";
    return labels.map((label) => {
      return { ...label, severity, code: verdict, message: `${title}\nThis: ${label.message}` };
    });
  });
  return [...mistakes, ...conflicts]
    .filter(({ file }) => file === shown)
    .map(({ start, end, severity, message, code }) => {
      return { from: start, to: end, severity, message, source: code };
    });
}

export function faultsOf({ parsed, fault }: RunResult): Fault[] {
  return [...(parsed?.errors ?? []), ...(fault ? [fault] : [])];
}

export function marksInInput(outcome: RunResult): Diagnostic[] {
  return faultsOf(outcome).flatMap(({ place, message }) => {
    return place ? [{ from: place.start, to: place.end, severity: "error", message }] : [];
  });
}
