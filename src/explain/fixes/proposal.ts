// What a fix would do, as data. The report puts it into words.
import type { Edit, Span } from "../../base/source.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";
import type { Declarations } from "../operators/declare.js";
import type { ShownDecision } from "../operators/table.js";

/** A modifier, as it is written, for the alternative at `span`. */
export interface NewModifier {
  readonly span: Span;
  readonly text: string;
}

export type Change =
  | { readonly kind: "split-states"; readonly directive: string }
  | { readonly kind: "remove-rule"; readonly rule: RuleId }
  /** `span` is the whole optional part, with its `?`. */
  | { readonly kind: "remove-option"; readonly span: Span }
  | { readonly kind: "move-emptiness"; readonly rule: RuleId; readonly list: Span }
  | { readonly kind: "inline"; readonly symbols: readonly SymbolId[]; readonly then?: Change }
  | ({ readonly kind: "declare-precedence" } & Omit<Declarations, "edits">)
  | {
      readonly kind: "restrict";
      readonly modifiers: readonly NewModifier[];
      /** Whether there is just one `!`, and it goes into a last optional group. */
      readonly isInGroup: boolean;
    }
  /** `%expect`, and perhaps `%prefer`. */
  | { readonly kind: "keep"; readonly modifiers: readonly NewModifier[] }
  | { readonly kind: "remedy"; readonly title: string };

/** A change that may cure a cause, before it has been tried. */
export interface Proposal {
  readonly change: Change;
  readonly edits: readonly Edit[];
  /** Whether the rules derive just the same sentences of tokens afterwards. */
  readonly keepsRules: boolean;
  /** If so, a `%nonassoc` may come to forbid more, as it is meant to: `a < b + c < d`. */
  readonly ranksOperators?: boolean;
  /** Whether it picks a reading, or loses something that the author may want. */
  readonly needsChoice: boolean;
  /** The reading that it picks in the cause's example, counting from 1. */
  readonly reading?: number | undefined;
  /** Whether it is to cure only some of the cause's conflicts. */
  readonly isPartial?: boolean;
  /** Whether it is meant to reject inputs. */
  readonly isRestriction?: boolean | undefined;
  /** They take a search, so they are made only for a fix that has passed. */
  readonly decisions?: () => ShownDecision[];
}

/** Variants of one idea, of which the first that works is enough. Each is made when it is needed. */
export type Family = Iterable<Proposal>;
