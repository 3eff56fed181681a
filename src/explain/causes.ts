// Groups the conflicts that have one reason. The cause that accounts for most comes first.
import { SHIFT } from "../automaton/precedence.js";
import type { Grammar } from "../grammar/grammar.js";
import { groupBy, minBy, unique } from "../util/collections.js";
import { type Diagnosis, diagnoser } from "./patterns.js";
import { sizeOf } from "./unify.js";
import { byVerdict, type Finding } from "./verdicts.js";

export interface Cause extends Diagnosis {
  /** The first is the one to show. */
  readonly findings: Finding[];
}

export function groupByCause(grammar: Grammar, findings: readonly Finding[]): Cause[] {
  const diagnose = diagnoser(grammar, findings);
  const diagnosed = findings
    .toSorted(byVerdict)
    .map((finding) => ({ finding, ...diagnose(finding) }));
  const causes = [...groupBy(diagnosed, ({ key }) => key).values()].map((group): Cause => {
    const telling = group.filter(({ finding }) => finding.verdict === group[0].finding.verdict);
    const typical = minBy(groupBy(telling, ({ kind }) => kind).values(), (alike) => -alike.length)!;
    const { finding: shown, ...diagnosis } = minBy(typical, ({ finding }) => sizeOf(finding))!;
    return { ...diagnosis, findings: unique([shown, ...group.map(({ finding }) => finding)]) };
  });
  return absorbEchoes(causes.sort(bySize)).sort(bySize);
}

export function cellCount({ findings }: Cause): number {
  return new Set(findings.map(({ state, token }) => `${state} ${token}`)).size;
}

function bySize(one: Cause, two: Cause): number {
  return cellCount(two) - cellCount(one);
}

/** These say little more than that two rules compete, so a better reason can take them over. */
const VAGUE = ["other", "same-text", "no-boundary"];

/**
 * One choice between rules shows up under other shapes in other surroundings. A vague cause joins
 * a larger one that already accounts for each of its choices.
 */
function absorbEchoes(causes: readonly Cause[]): Cause[] {
  const choiceOf = ({ actions }: Finding): string =>
    actions[0] === SHIFT ? `${actions[1]}` : actions.join();
  const kept: { cause: Cause; choices: Set<string> }[] = [];
  for (const cause of causes) {
    const choices = new Set(cause.findings.map(choiceOf));
    const host = kept.find((other) => {
      const isAlike = other.cause.findings[0].verdict === cause.findings[0].verdict;
      return isAlike && [...choices].every((choice) => other.choices.has(choice));
    });
    if (host && VAGUE.includes(cause.kind)) host.cause.findings.push(...cause.findings);
    else kept.push({ cause, choices });
  }
  return kept.map(({ cause }) => cause);
}
