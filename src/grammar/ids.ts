// The numbers by which symbols, rules, items and states are known.

/**
 * An index from 0. A plain number can serve as any id, but one kind of id cannot serve as another.
 */
type Id<Kind> = number & { readonly idOf?: Kind };

/** Terminals come first, then nonterminals. */
export type SymbolId = Id<"symbol">;
export type RuleId = Id<"rule">;
/** A rule with a dot in it. Moving the dot right adds 1. */
export type ItemId = Id<"item">;
export type StateId = Id<"state">;

export const END: SymbolId = 0;
export const ERROR: SymbolId = 1;
/** No symbol, rule or state. */
export const NONE = -1;
