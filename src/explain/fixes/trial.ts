// Tries each proposal by building the changed grammar. It becomes a fix only if its cause is gone,
// no conflict is new, fewer are left, and no more rules are dead. Unless it is known to keep the
// language, a sentence that it loses is looked for too.
import { SHIFT } from "../../automaton/precedence.js";
import type { Tables } from "../../automaton/tables.js";
import * as bits from "../../base/bitset.js";
import { groupBy, lazy, pairs, sumBy, unique } from "../../base/collections.js";
import { showRule } from "../../grammar/grammar.js";
import { findLostSentences } from "../../lint/lost.js";
import type { Build } from "../../scanner/scanner.js";
import type { DiagnosedCause } from "../causes/causes.js";
import type { ConflictPair } from "../search/table-index.js";
import { applyEdits } from "../../grammar/edits.js";
import type { Proposal } from "./proposal.js";
import { proposalsFor } from "./propose.js";

/** Builds the grammar with new texts for some files. `splits` lifts a demand for LALR tables. */
export type Rebuild = (texts: ReadonlyMap<string, string>, splits: boolean) => Build | undefined;

/** A proposal that has removed its cause, and added no conflict. */
export interface TriedFix extends Omit<Proposal, "family"> {
  /** The conflict cells that are left with this fix alone. */
  readonly conflictsLeft: number;
  /** An input that the rules derive and that this fix makes the parser reject, if one was found. */
  readonly rejects?: string;
}

/** How many transitions may be built in all, to keep large grammars quick. */
const BUDGET = 3_000_000;
/** What a state costs of that, beyond its transitions. */
const STATE_COST = 20;
const FEWEST_TRIES = 4;
const MOST_TRIES = 200;
/** The share of the usual search for lost sentences that each fix gets. */
const LOSS_EFFORT = 0.05;

export function fixFinder(
  { tables, scanner }: Build,
  rebuild: Rebuild,
  effort: number,
): (cause: DiagnosedCause) => TriedFix[] {
  const { grammar } = tables;
  const size = sumBy(tables.states, ({ symbols }) => STATE_COST + symbols.length);
  let tries = Math.ceil(effort * Math.max(FEWEST_TRIES, Math.min(MOST_TRIES, BUDGET / size)));
  const before = signaturesOf(tables);
  const deadBefore = lazy(() => deadRules(tables));
  const rulingsBefore = lazy(() => rulingsOf(tables));
  const lostIn = (built: Build): string[] => {
    const lost = findLostSentences(built.tables, built.scanner.vocabulary, LOSS_EFFORT * effort);
    return lost.map(({ input }) => input);
  };
  const alreadyLost = lazy(() => lostIn({ tables, scanner }));

  function cures({ findings }: DiagnosedCause, changed: Tables): boolean {
    const after = signaturesOf(changed);
    const isGone = findings.every((finding) => !after.has(signature(tables, finding)));
    const addsNone = [...after].every((one) => before.has(one));
    const count = ({ shiftReduce, reduceReduce }: Tables): number => shiftReduce + reduceReduce;
    const hasFewer =
      changed.conflicts.length < tables.conflicts.length && count(changed) < count(tables);
    return isGone && addsNone && hasFewer && deadRules(changed) <= deadBefore();
  }

  function tryProposal(
    cause: DiagnosedCause,
    { family, ...proposal }: Proposal,
  ): TriedFix | undefined {
    const byFile = [...groupBy(proposal.edits, ({ file }) => file)];
    const texts = new Map(byFile.map(([file, edits]) => [file.name, applyEdits(file.text, edits)]));
    const changed = rebuild(texts, family === "split");
    if (!changed || changed.scanner.states.some(({ tie }) => tie)) return undefined;
    if (!cures(cause, changed.tables)) return undefined;

    // Moving rules about can change what precedence does to them, and so what is accepted.
    const keepsLanguage = proposal.keepsLanguage && rulingsOf(changed.tables) === rulingsBefore();
    const rejects = keepsLanguage
      ? undefined
      : lostIn(changed).find((input) => !alreadyLost().includes(input));
    const reading = proposal.reading ?? readingPicked(tables, changed.tables, cause.findings[0]);
    return {
      ...proposal,
      keepsLanguage,
      // Other grammars may depend on another file.
      needsChoice: proposal.needsChoice || byFile.some(([file]) => file !== grammar.file),
      conflictsLeft: changed.tables.conflicts.length,
      reading,
      rejects,
    };
  }

  // Each family gives its first fix, unless that loses a sentence and a later one does not.
  return (cause) => {
    const fixes = new Map<string, TriedFix>();
    for (const proposal of proposalsFor(grammar, cause)) {
      const known = fixes.get(proposal.family);
      if ((known && known.rejects === undefined) || tries-- <= 0) continue;
      const fix = tryProposal(cause, proposal);
      if (fix && (!known || fix.rejects === undefined)) fixes.set(proposal.family, fix);
    }
    return [...fixes.values()];
  };
}

/** Names a pair of actions in a way that survives the renumbering of states and rules. */
function signature({ grammar }: Tables, { token, actions }: Omit<ConflictPair, "state">): string {
  const names = actions.map((action) => (action === SHIFT ? "shift" : showRule(grammar, action)));
  return [grammar.terminals[token].name, ...names].join("\n");
}

function signaturesOf(tables: Tables): Set<string> {
  return new Set(
    tables.conflicts.flatMap(({ token, actions }) =>
      pairs(actions).map((two) => signature(tables, { token, actions: two })),
    ),
  );
}

function rulingsOf(tables: Tables): string {
  const rulings = tables.states.flatMap((row) => row.rulings);
  const names = rulings.map(
    ({ token, rule, winner }) => signature(tables, { token, actions: [SHIFT, rule] }) + winner,
  );
  return unique(names).sort().join("\n");
}

/** How many rules the parser never reduces by. */
function deadRules({ grammar, states }: Tables): number {
  const live = states.flatMap(({ reductions }) =>
    reductions.filter(({ tokens }) => !bits.isEmpty(tokens)),
  );
  return grammar.rules.length - new Set(live.map(({ rule }) => rule)).size;
}

/** Which of the two actions precedence now takes, counting from 1. */
function readingPicked(before: Tables, after: Tables, pair: ConflictPair): number | undefined {
  const wanted = signature(before, pair);
  const ruling = after.states
    .flatMap((row) => row.rulings)
    .find(({ token, rule }) => signature(after, { token, actions: [SHIFT, rule] }) === wanted);
  return ruling && (ruling.winner === "shift" ? 1 : 2);
}
