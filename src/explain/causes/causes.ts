// Groups the conflicts that have one reason. The cause that accounts for most comes first.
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
  const causes = [...groupBy(diagnosed, ({ key }) => key).values()].map((group): DiagnosedCause => {
    const ofBestVerdict = group.filter(
      ({ finding }) => finding.verdict === group[0].finding.verdict,
    );
    // Of the two kinds that share a key, an empty item of a list says more.
    const specific = ofBestVerdict.filter(({ kind }) => kind === "empty-item");
    const typical = specific.length > 0 ? specific : ofBestVerdict;
    const { finding: shown, ...diagnosis } = minBy(typical, ({ finding }) =>
      effortToRead(finding),
    )!;
    return { ...diagnosis, findings: unique([shown, ...group.map(({ finding }) => finding)]) };
  });
  return mergeVagueCauses(causes.sort(bySize)).sort(bySize);
}

/** An example without a token to choose before is short, but shows little. */
function effortToRead(finding: Finding): number {
  return (
    sizeOf(finding) * (finding.token === END ? 2 : 1) +
    (finding.sentence?.words.length === 0 ? 20 : 0)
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
    } else kept.push({ cause, covered: new Set(aspects.flat()) });
  }
  return kept.map(({ cause }) => cause);
}
