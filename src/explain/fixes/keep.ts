// Fixes that keep a conflict: `%expect` says that it is meant, and `%prefer` which reading wins. The
// parser still follows both, so neither can lose a sentence.
import { isMeant, withTheirLists } from "../../automaton/conflicts.js";
import { SHIFT } from "../../automaton/precedence.js";
import { groupBy, range, unique, uniqueBy } from "../../base/collections.js";
import { Dice } from "../../base/random.js";
import { AimedSentences } from "../../diff/aimed-sentences.js";
import { insertionAfter } from "../../grammar/edits.js";
import type { Alternative, Grammar } from "../../grammar/grammar.js";
import type { RuleId } from "../../grammar/ids.js";
import { hasPreferences, type Phrase, preferred, treesOf } from "../../interpret/forest.js";
import { movesOf, partingsIn } from "../../interpret/partings.js";
import type { DiagnosedCause } from "../causes/causes.js";
import type { Finding } from "../prove/verdicts.js";
import { nodesOf } from "../search/derivation.js";
import type { Demonstrator } from "../search/demonstration.js";
import type { Bench } from "./bench.js";
import type { Family, Proposal } from "./proposal.js";

const MOST_FINDINGS = 30;
const MOST_PREFERRED = 4;
const FURTHER_INPUTS = 60;

/** For a cause that never leaves two readings: none has them, or preferences pick one. */
export function* keeping(bench: Bench, cause: DiagnosedCause): Family {
  const { grammar } = bench.lookup;
  if (cause.findings.some(({ verdict }) => verdict === "undecided")) return;
  if (isAlwaysSettled(bench, grammar, cause)) yield* marking(grammar, cause, []);
}

/** Prefers the alternatives that only one reading has. `reading` counts from 1. */
export function* preferring(bench: Bench, cause: DiagnosedCause, reading: number): Family {
  const { grammar } = bench.lookup;
  const chosen: Alternative[] = [];
  const winnerWith = (finding: Finding, more: readonly Alternative[]): number | undefined =>
    preferredReading(bench.demonstrator, withPreferences(grammar, [...chosen, ...more]), finding);

  for (const finding of ambiguitiesOf(cause)) {
    if (winnerWith(finding, []) !== undefined) continue;
    const used = nodesOf(finding.examples[reading - 1].tree).map(({ rule }) => grammar.rules[rule]);
    const open = used.filter(({ alternative, preference }) => {
      return alternative.owner.kind === "rule" && preference === 0;
    });
    // One that spells the construct out says more than one that only hands it on.
    const candidates = unique(open.map(({ alternative }) => alternative)).sort(
      (a, b) => Number(b.symbols.length > 1) - Number(a.symbols.length > 1),
    );
    const found = candidates.find((one) => winnerWith(finding, [one]) === reading - 1);
    if (!found || chosen.push(found) > MOST_PREFERRED) return;
  }

  const changed = withPreferences(grammar, chosen);
  if (chosen.length === 0 || winnerWith(cause.findings[0], []) !== reading - 1) return;
  if (!isAlwaysSettled(bench, changed, cause)) return;
  for (const proposal of marking(grammar, cause, chosen)) yield { ...proposal, reading };
}

/** The index of the action that the preferences take on a finding's input, if they pick one. */
export function preferredReading(
  demonstrator: Demonstrator,
  grammar: Grammar,
  { sentence, text, state, token, actions }: Finding,
): number | undefined {
  if (!sentence || !hasPreferences(grammar)) return undefined;
  const { tables } = demonstrator.interpreter.built;
  const all = demonstrator.forestOf({ sentence, text });
  const forest = all && preferred(grammar, all);
  const at = text ? undefined : sentence.at;
  const taken = (forest ? treesOf(forest, 8) : []).map((tree) => {
    const moves = movesOf(tables, tree).filter((move) => move.at === (at ?? move.at));
    return moves.find((move) => move.state === state && move.token === token)?.action;
  });
  const [only, ...others] = unique(taken);
  return only !== undefined && others.length === 0 && actions.includes(only)
    ? actions.indexOf(only)
    : undefined;
}

function ambiguitiesOf({ findings }: DiagnosedCause): Finding[] {
  return findings.filter(({ verdict }) => verdict === "ambiguous").slice(0, MOST_FINDINGS);
}

function withPreferences(grammar: Grammar, alternatives: readonly Alternative[]): Grammar {
  const rules = grammar.rules.map((rule) =>
    alternatives.includes(rule.alternative) ? { ...rule, preference: rule.preference + 1 } : rule,
  );
  return { ...grammar, rules };
}

/** Whether no input that was tried has two readings left at one of the cause's conflicts. */
function isAlwaysSettled(bench: Bench, grammar: Grammar, cause: DiagnosedCause): boolean {
  const { lookup, demonstrator } = bench;
  const ambiguities = ambiguitiesOf(cause);
  if (ambiguities.length === 0) return true;
  if (!hasPreferences(grammar)) return false;
  const cells = new Set(cause.findings.map(({ state, token }) => `${state} ${token}`));
  const isSettled = (all: Phrase | undefined): boolean => {
    const forest = all && preferred(grammar, all);
    if (!forest) return !all;
    return !partingsIn(lookup.tables, forest).some((one) => cells.has(`${one.state} ${one.token}`));
  };
  const forestOf = ({ sentence, text }: Partial<Finding>): Phrase | undefined =>
    sentence && demonstrator.forestOf({ sentence, text });

  const aimed = new AimedSentences(lookup, new Dice());
  return (
    ambiguities.every((finding) => isSettled(forestOf(finding))) &&
    range(FURTHER_INPUTS).every((index) => {
      const { state, token, actions } = ambiguities[index % ambiguities.length];
      const aim = { state, token, action: actions[index % 2] };
      return isSettled(forestOf({ sentence: aimed.through(aim, index % 7) }));
    })
  );
}

function marking(
  grammar: Grammar,
  { findings }: DiagnosedCause,
  preferences: readonly Alternative[],
): Proposal[] {
  const { rules } = grammar;
  const expected: Alternative[] = [];
  for (const { actions } of uniqueBy(findings, ({ actions }) => actions.join())) {
    if (isMeant(grammar, actions)) continue;
    const owners = actions.flatMap((action) => (action === SHIFT ? [] : ownersOf(grammar, action)));
    if (owners.some((rule) => expected.includes(rules[rule].alternative))) continue;
    const owner = owners.find((rule) => preferences.includes(rules[rule].alternative));
    expected.push(rules[owner ?? owners[owners.length - 1]].alternative);
  }
  const marks = [
    ...preferences.map(({ span }) => ({ span, text: "%prefer" })),
    ...expected.map(({ span }) => ({ span, text: "%expect" })),
  ];
  // The instances of a template share their text.
  const byPlace = groupBy(marks, ({ span }) => `${span.file.name} ${span.start}`);
  const modifiers = [...byPlace.values()].map((own) => {
    return { span: own[0].span, text: unique(own.map(({ text }) => text)).join(" ") };
  });
  if (modifiers.length === 0) return [];
  const edits = modifiers.map(({ span, text }) => insertionAfter(span, ` ${text}`));
  return [{ change: { kind: "keep", modifiers }, edits, keepsRules: true, needsChoice: true }];
}

/** The rule itself, or for that of a repetition one that has it. */
function ownersOf(grammar: Grammar, rule: RuleId): RuleId[] {
  const isWritten = (one: RuleId): boolean => grammar.rules[one].alternative.owner.kind === "rule";
  if (isWritten(rule)) return [rule];
  const written = [...grammar.rules.keys()].filter(isWritten);
  return [written.find((one) => withTheirLists(grammar, [one]).has(rule))!];
}
