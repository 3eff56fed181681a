/** A dense index. Any number may be used as one, but an id of one kind is no id of another. */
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
