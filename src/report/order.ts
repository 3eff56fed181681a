// The order in which a report is read: errors, inputs that go wrong, other warnings, the causes of
// conflicts, and last the warnings about things that have no effect. The JSON keeps the order of
// the file.
import { unique } from "../base/collections.js";
import { listed, withCommas } from "../base/words.js";
import { unexplained } from "./prose.js";
import type { Diagnostic, Report } from "./report.js";

export interface OrderedDiagnostics {
  /** These come before the causes of conflicts. */
  readonly urgent: readonly Diagnostic[];
  readonly minor: readonly Diagnostic[];
}

/** Each of these shows an input that the parser rejects or misreads. */
const ABOUT_INPUTS = new Set([
  "lost-sentence",
  "pattern-order",
  "swallowed-token",
  "greedy-token",
  "unreserved-keyword",
  "borrowed-precedence",
]);

const IDLE_PRECEDENCE = "useless-precedence";

/** The parser would be the same without what these point at. */
const MINOR = new Set([IDLE_PRECEDENCE, "unused-rule", "expect-ignored", "unknown-directive"]);

const MOST_UNFOLDED = 3;
const MOST_LINES_LISTED = 12;

export function inOrderOfUrgency(report: Report): OrderedDiagnostics {
  const all = unexplained(report);
  const errors = all.filter(({ severity }) => severity === "error");
  const warnings = all.filter(({ severity }) => severity === "warning");
  const aboutInputs = warnings.filter(({ code }) => ABOUT_INPUTS.has(code));
  const others = warnings.filter(({ code }) => !ABOUT_INPUTS.has(code) && !MINOR.has(code));
  return {
    urgent: [...errors, ...aboutInputs, ...others],
    minor: withIdlePrecedenceFolded(warnings.filter(({ code }) => MINOR.has(code))),
  };
}

/** An old Yacc grammar may have dozens of these, and they all say the same. */
function withIdlePrecedenceFolded(warnings: readonly Diagnostic[]): readonly Diagnostic[] {
  const idle = warnings.filter(({ code }) => code === IDLE_PRECEDENCE);
  if (idle.length <= MOST_UNFOLDED) return warnings;
  const lines = unique(idle.map(({ line }) => String(line)));
  const where = `${lines.length === 1 ? "line" : "lines"} ${listed(lines, "and", MOST_LINES_LISTED)}`;
  const folded = {
    ...idle[0],
    message: `precedence settles no conflict in ${withCommas(idle.length)} places, on ${where}`,
    help: "check --json lists each of them",
  };
  return [...warnings.filter(({ code }) => code !== IDLE_PRECEDENCE), folded];
}
