// Groups the conflicts that have one reason, so that it is told once. The four conflicts of `E = E
// "+" E | E "*" E | N` have one cause: missing precedence. Every finding is in exactly one cause,
// and the cause with most cells comes first, after mere slips, which may be behind the others.
import { SHIFT } from "../../automaton/precedence.js";
import { groupBy, minBy, unique } from "../../base/collections.js";
import type { Grammar } from "../../grammar/grammar.js";
import { END } from "../../grammar/ids.js";
import { byVerdict, type Finding } from "../prove/verdicts.js";
import { sizeOf } from "../search/ambiguity.js";
import { diagnoser, type Diagnosis } from "./diagnose.js";

export interface DiagnosedCause extends Diagnosis {
  /** The first is the one to show. */
  readonly findings: Finding[];
}

export function groupByCause(grammar: Grammar, findings: readonly Finding[]): DiagnosedCause[] {
  const diagnose = diagnoser(grammar, findings);
  const diagnosed = findings
    .toSorted(byVerdict)
    .map((finding) => ({ finding, ...diagnose(finding) }));
  const causes = [...groupBy(diagnosed, ({ key }) => key).values()].map(causeOf);
  return mergeVagueCauses(causes.sort(bySize)).sort((a, b) => bySlip(a, b) || bySize(a, b));
}

/** The group is sorted by verdict. Of its most telling findings, the easiest to read is shown. */
function causeOf(group: readonly (Diagnosis & { finding: Finding })[]): DiagnosedCause {
  const { verdict } = group[0].finding;
  const telling = group.filter(({ finding }) => finding.verdict === verdict);
  // "empty-item" and "empty-rule" share a key, and the first says more.
  const specific = telling.filter(({ kind }) => kind === "empty-item");
  const candidates = specific.length > 0 ? specific : telling;
  const { finding: shown, ...diagnosis } = minBy(candidates, (one) => effortToRead(one.finding))!;
  return { ...diagnosis, findings: unique([shown, ...group.map(({ finding }) => finding)]) };
}

/** An empty input, or a conflict at the end of input, makes a short example that shows little. */
function effortToRead(finding: Finding): number {
  return (
    sizeOf(finding) * (finding.token === END ? 2 : 1) +
    (finding.sentence?.tokens.length === 0 ? 20 : 0)
  );
}

function cellOf({ state, token }: Finding): string {
  return `${state} ${token}`;
}

function cellCount({ findings }: DiagnosedCause): number {
  return new Set(findings.map(cellOf)).size;
}

function bySize(one: DiagnosedCause, two: DiagnosedCause): number {
  return cellCount(two) - cellCount(one);
}

function bySlip(one: DiagnosedCause, two: DiagnosedCause): number {
  return Number(two.kind === "duplicate") - Number(one.kind === "duplicate");
}

/** These say little more than that two rules compete, so a better reason can take them over. */
const VAGUE = ["other", "same-text", "no-boundary"];

/**
 * One choice between rules shows up under other shapes in other surroundings. A vague cause joins
 * a larger one that already accounts for each of its choices, or for each of its cells.
 */
function mergeVagueCauses(causes: readonly DiagnosedCause[]): DiagnosedCause[] {
  const choiceOf = ({ actions }: Finding): string =>
    `by ${actions.filter((one) => one !== SHIFT).join()}`;
  const kept: { cause: DiagnosedCause; covered: Set<string> }[] = [];
  for (const cause of causes) {
    const aspects = [choiceOf, cellOf].map((aspect) => unique(cause.findings.map(aspect)));
    const larger = kept.find(({ cause: other, covered }) => {
      const isAlike = other.findings[0].verdict === cause.findings[0].verdict;
      return isAlike && aspects.some((keys) => keys.every((key) => covered.has(key)));
    });
    if (larger && VAGUE.includes(cause.kind)) {
      cause.findings.forEach((one) => larger.cause.findings.push(one));
    } else {
      kept.push({ cause, covered: new Set(aspects.flat()) });
    }
  }
  return kept.map(({ cause }) => cause);
}
