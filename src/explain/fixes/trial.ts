// Tries a proposal by building the changed grammar. It becomes a fix only if its cause is gone, no
// conflict is new, nothing that the grammar declares is overruled, no example that held now fails,
// and no sentence is lost.
import { isMeant } from "../../automaton/conflicts.js";
import { SHIFT } from "../../automaton/precedence.js";
import type { Tables } from "../../automaton/tables.js";
import * as bits from "../../base/bitset.js";
import { getOrAdd, lazy, pairs } from "../../base/collections.js";
import type { Remedy } from "../../base/diagnostic.js";
import { keepingColumns } from "../../grammar/edits.js";
import { showRule } from "../../grammar/grammar.js";
import { type Build, textScanner } from "../../scanner/scanner.js";
import type { DiagnosedCause } from "../causes/causes.js";
import { saysWhatIsMeant } from "../examples/run.js";
import type { ConflictPair } from "../search/table-index.js";
import type { Bench } from "./bench.js";
import { effectOnLanguage, type LanguageEffect } from "./language.js";
import type { Proposal } from "./proposal.js";
import { familiesFor } from "./propose.js";

export interface TriedFix extends Proposal {
  /** The conflict cells that are left with this fix alone. */
  readonly conflictsLeft: number;
  readonly language: LanguageEffect;
  /** How many examples that fail it makes hold, and how many of those say which reading they mean. */
  readonly mends: number;
  readonly grants: number;
  /** Whether the examples ask for this fix rather than for another. */
  readonly isSingledOut?: boolean;
}

export class FixFinder {
  private readonly tables: Tables;
  private readonly names: Signatures;
  /** Several warnings may have the same cure. */
  private readonly remedies = new Map<string, TriedFix[]>();
  private readonly deadRules = lazy(() => deadRules(this.tables));

  constructor(private readonly bench: Bench) {
    this.tables = bench.built.tables;
    this.names = new Signatures(this.tables);
  }

  /** `mayKeep` tells whether a fix may say that the conflicts are meant. */
  forCause(cause: DiagnosedCause, mayKeep: boolean): TriedFix[] {
    const found: TriedFix[] = [];
    for (const family of familiesFor(this.bench, cause, mayKeep, found)) {
      if (!this.bench.mayRebuild) break;
      for (const proposal of family) {
        const fix = this.tryProposal(proposal, (changed) => this.cures(cause, proposal, changed));
        if (!fix) continue;
        found.push(fix);
        break;
      }
    }
    return singlingOut(found);
  }

  /** A remedy may overrule a declaration: it is for a warning about what that does. */
  forRemedies(remedies: readonly Remedy[]): TriedFix[] {
    const addsNoConflict = (changed: Tables): boolean => {
      const open = changed.conflicts.filter(({ actions }) => !isMeant(changed.grammar, actions));
      return open.length <= this.tables.conflicts.length;
    };
    const fixes = remedies.flatMap(({ title, edits, isRestriction }) => {
      const change = { kind: "remedy", title } as const;
      const traits = { keepsRules: false, ranksOperators: true, needsChoice: true };
      const proposal = { change, edits, isRestriction, ...traits };
      const key = JSON.stringify([title, edits.map(({ start, end, text }) => [start, end, text])]);
      return getOrAdd(this.remedies, key, () =>
        [this.tryProposal(proposal, addsNoConflict) ?? []].flat(),
      );
    });
    return singlingOut(fixes);
  }

  private tryProposal(
    proposal: Proposal,
    isCure: (changed: Tables) => boolean,
  ): TriedFix | undefined {
    const { bench } = this;
    const { change, isRestriction } = proposal;
    const edits = keepingColumns(proposal.edits);
    const changed = edits.length > 0 && bench.rebuild(edits, change.kind === "split-states");
    if (!changed || !isCure(changed.tables)) return undefined;
    if (textScanner(changed)?.states.some(({ tie }) => tie)) return undefined;
    const examples = this.effectOnExamples(changed);
    const language = examples && effectOnLanguage(bench, proposal, changed);
    if (!language || (language.kind === "loss" && !isRestriction)) return undefined;

    // Other grammars may depend on another file.
    const isElsewhere = edits.some(({ file }) => file !== this.tables.grammar.file);
    const needsChoice = proposal.needsChoice || isElsewhere;
    const conflictsLeft = changed.tables.conflicts.length;
    return { ...proposal, ...examples, edits, needsChoice, conflictsLeft, language };
  }

  private cures({ findings }: DiagnosedCause, proposal: Proposal, changed: Tables): boolean {
    const { tables, names } = this;
    if (proposal.change.kind === "keep") {
      return findings.every(({ actions }) => isMeant(changed.grammar, actions));
    }
    const count = ({ shiftReduce, reduceReduce }: Tables): number => shiftReduce + reduceReduce;
    // A cell with three actions is still one after a rule has gone.
    const cellsToGo = proposal.change.kind === "remove-rule" ? 0 : 1;
    const hasFewer =
      changed.conflicts.length <= tables.conflicts.length - cellsToGo &&
      count(changed) < count(tables);
    if (!hasFewer || deadRules(changed) > this.deadRules()) return false;

    const after = new Signatures(changed);
    const isGone = findings.every((finding) => !after.conflicts().has(names.of(finding)));
    const addsNone = [...after.conflicts()].every((one) => names.conflicts().has(one));
    const overrules = [...after.rulings()].some(([pair, winner]) => {
      return (names.rulings().get(pair) ?? winner) !== winner;
    });
    return (isGone || proposal.isPartial === true) && addsNone && !overrules;
  }

  /** Gives nothing if an example that held does not any more. */
  private effectOnExamples(changed: Build): Pick<TriedFix, "mends" | "grants"> | undefined {
    const [before, after] = [this.bench.examples(), this.bench.examples(changed)];
    const holdsAfter = (index: number): boolean => after[index]?.status === "holds";
    if (before.some(({ status }, index) => status === "holds" && !holdsAfter(index))) {
      return undefined;
    }
    const mended = before.filter(({ status }, index) => status === "fails" && holdsAfter(index));
    const granted = mended.filter(({ sample }) => saysWhatIsMeant(sample.example));
    return { mends: mended.length, grants: granted.length };
  }
}

/**
 * Puts first the fix that the examples ask for. An example without `has` asks only for some reading,
 * and so singles out a fix only if no other would do.
 */
function singlingOut(fixes: readonly TriedFix[]): TriedFix[] {
  const [best, ...others] = fixes.toSorted((a, b) => b.grants - a.grants || b.mends - a.mends);
  if (!best) return [];
  const isAlone = best.mends > 0 && others.every(({ mends }) => mends < best.mends);
  return [{ ...best, isSingledOut: best.grants > 0 || isAlone }, ...others];
}

/** Names pairs of actions in a way that survives the renumbering of states and rules. */
class Signatures {
  private readonly ruleNames: string[] = [];

  readonly conflicts = lazy((): Set<string> => {
    const all = this.tables.conflicts.flatMap(({ token, actions }) =>
      pairs(actions).map((two) => this.of({ token, actions: two })),
    );
    return new Set(all);
  });

  readonly rulings = lazy((): Map<string, string> => {
    const all = this.tables.states.flatMap((row) => row.rulings);
    return new Map(
      all.map(({ token, rule, winner }) => [this.of({ token, actions: [SHIFT, rule] }), winner]),
    );
  });

  constructor(private readonly tables: Tables) {}

  of({ token, actions }: Omit<ConflictPair, "state">): string {
    const { grammar } = this.tables;
    const names = actions.map((action) =>
      action === SHIFT ? "shift" : (this.ruleNames[action] ??= showRule(grammar, action)),
    );
    return `${grammar.terminals[token].name}\n${names[0]}\n${names[1]}`;
  }
}

/** How many rules the parser never reduces by. */
function deadRules({ grammar, states }: Tables): number {
  const live = states.flatMap(({ reductions }) =>
    reductions.filter(({ tokens }) => !bits.isEmpty(tokens)),
  );
  return grammar.rules.length - new Set(live.map(({ rule }) => rule)).size;
}
