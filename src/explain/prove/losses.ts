// Proves that a changed grammar accepts every text that the old one does.
//
// Precedence, `!token` and Yacc's defaults each *remove* actions from tables that would accept all
// that the rules derive. A removal is *safe* if `rotations.ts` shows it to lose nothing. So the proof
// holds if each removal of the new tables is safe, or else is old and out of the way of the safe ones:
// a `%nonassoc` among expressions has no bearing on a dangling else among statements.
import { SHIFT, type Winner } from "../../automaton/precedence.js";
import type { Tables } from "../../automaton/tables.js";
import * as bits from "../../base/bitset.js";
import { unique, uniqueBy } from "../../base/collections.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { ItemId, RuleId, SymbolId } from "../../grammar/ids.js";
import { isSoft } from "../../interpret/forest.js";
import type { TableIndex } from "../search/table-index.js";
import { type Rotation, Rotations } from "./rotations.js";

export interface Removal {
  readonly rule: RuleId;
  readonly token: SymbolId;
  /** `other` for a rule that loses to another rule. */
  readonly winner: Winner | "other";
  /** Missing for `!token`, which holds in every state. */
  readonly kernel?: readonly ItemId[];
  /** Whether the tables keep the action, and only a parser that does not fork passes it over. */
  readonly isDefault?: boolean;
}

export interface LossProof {
  /** The new removals that may lose a sentence. */
  readonly doubtful: readonly Removal[];
  /** Whether no sentence of tokens is lost. */
  readonly holdsForTokens: boolean;
  /**
   * Missing if the scanner could still lose a text. Otherwise these keywords may now be read where
   * their text was a name, and nothing else has changed.
   */
  readonly keywords?: readonly SymbolId[] | undefined;
}

/** The rules of the changed grammar must derive the same sentences as the old ones. */
export function proveNoLoss(old: Tables, changed: TableIndex): LossProof {
  const { grammar, tables } = changed;
  const rotations = new Rotations(changed);
  const keyOf = (
    { rule, token, winner, kernel, isDefault }: Removal,
    { terminals }: Grammar,
  ): string => `${rule} ${terminals[token].name} ${winner} ${kernel} ${isDefault}`;
  const before = haveSameRules(old.grammar, grammar) ? removalsOf(old) : [];
  const known = new Set(before.map((removal) => keyOf(removal, old.grammar)));
  const isNew = (removal: Removal): boolean => !known.has(keyOf(removal, grammar));

  const all = uniqueBy(removalsOf(tables), (removal) => keyOf(removal, grammar));
  // If every new removal is what Yacc's default did anyway, that parser has not changed.
  const keepsDefaults = all.every(
    (one) => !isNew(one) || (one.winner === "shift" && !one.isDefault),
  );
  const removals = all.filter(({ isDefault }) => !isDefault || !keepsDefaults);
  const rotationOf = ({ rule, token, winner, kernel = [] }: Removal): Rotation | null =>
    winner === "other" ? null : rotations.past({ rule, token, winner }, kernel);

  const doubtful = removals.filter((removal) => isNew(removal) && !rotationOf(removal));
  if (doubtful.length > 0) return { doubtful, holdsForTokens: false };

  // An old removal that is in the way of a rotation must be rotated past as well.
  const headsOf = ({ rule, kernel = [] }: Removal): SymbolId[] =>
    [rule, ...kernel.map((item) => tables.items.ruleOf[item])].map((one) => rotations.headOf(one));
  const needed = new Set(removals.filter(isNew).map((removal) => rotationOf(removal)!));
  const touched = new Set<SymbolId>();
  let rest = removals.filter((removal) => !isNew(removal));
  for (const rotation of needed) {
    const known = touched.size;
    rotation.touched.forEach((symbol) => touched.add(symbol));
    if (touched.size === known) continue;
    const isInTheWay = (removal: Removal): boolean =>
      headsOf(removal).some((one) => touched.has(one));
    for (const removal of rest.filter(isInTheWay)) {
      const further = rotationOf(removal);
      if (!further) return { doubtful, holdsForTokens: false };
      needed.add(further);
    }
    rest = rest.filter((removal) => !isInTheWay(removal));
  }
  return { doubtful, holdsForTokens: true, keywords: keywordsAtRisk(changed, [...needed]) };
}

/** Gives nothing if more than keywords and names may be scanned otherwise. */
function keywordsAtRisk(
  { contexts, grammar }: TableIndex,
  rotations: readonly Rotation[],
): SymbolId[] | undefined {
  if (!contexts?.hasOverlaps()) return [];
  // Merged states give the scanner more tokens than the rules would.
  if (grammar.lr === "lalr") return undefined;
  const { matchers, words } = contexts.scanner.vocabulary;
  const setOf = (tokens: readonly SymbolId[]): bits.Bitset =>
    bits.of(grammar.terminals.length, tokens);
  const names = setOf(words.map((word) => matchers[word].token).filter((token) => token >= 0));
  const keywords: SymbolId[] = [];
  for (const { offered, following } of rotations) {
    for (const token of bits.members(offered)) {
      if (!contexts.preempts(setOf([token]), following)) continue;
      const isKeyword = matchers.some((matcher) => matcher.token === token && matcher.isKeyword);
      const takesMore = contexts.preempts(setOf([token]), bits.difference(following, names));
      if (!isKeyword || takesMore) return undefined;
      if (!isSoft(grammar, token)) keywords.push(token);
    }
  }
  return unique(keywords);
}

export function haveSameRules(one: Grammar, two: Grammar): boolean {
  const namesOf = ({ rules, symbols }: Grammar, rule: RuleId): string =>
    [rules[rule].lhs, ...rules[rule].rhs].map((symbol) => symbols[symbol].name).join("\n");
  return (
    one.rules.length === two.rules.length &&
    one.rules.every((_, rule) => namesOf(one, rule) === namesOf(two, rule))
  );
}

export function removalsOf({ grammar, states }: Tables): Removal[] {
  const restrictions = grammar.rules.flatMap(({ notBefore }, rule) =>
    notBefore.map((token): Removal => ({ rule, token, winner: "shift" })),
  );
  const ruled = states.flatMap(({ rulings, conflicts, kernel }) => {
    const defaults = (grammar.conflicts === "yacc" ? conflicts : []).flatMap((cell) => {
      const { token, actions, chosen } = cell;
      const winner = chosen === SHIFT ? "shift" : "other";
      const losers = actions.filter((action) => action !== chosen && action !== SHIFT);
      return losers.map((rule): Removal => ({ rule, token, winner, kernel, isDefault: true }));
    });
    return [...rulings.map((ruling): Removal => ({ ...ruling, kernel })), ...defaults];
  });
  return [...restrictions, ...ruled];
}
