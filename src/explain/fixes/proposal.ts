// What a fix would do, as data. The report puts it into words.
import type { SourceFile, Span } from "../../base/source.js";
import type { RuleId, SymbolId } from "../../grammar/ids.js";
import type { Edit } from "../../grammar/edits.js";

/** Directives, as they are written, to be added to a file. */
export interface NewDirectives {
  readonly file: SourceFile;
  readonly lines: readonly string[];
}

/** A modifier, as it is written, for the alternative at `span`. */
export interface NewModifier {
  readonly span: Span;
  readonly text: string;
}

export type Change =
  | { readonly kind: "split-states"; readonly directive: string }
  | { readonly kind: "remove-rule"; readonly rule: RuleId }
  | { readonly kind: "inline"; readonly symbols: readonly SymbolId[] }
  | {
      readonly kind: "declare-precedence";
      readonly directives: NewDirectives;
      readonly modifiers: readonly NewModifier[];
    }
  | {
      readonly kind: "restrict";
      readonly modifiers: readonly NewModifier[];
      /** Whether there is just one `!`, and it goes into a last optional group. */
      readonly isInGroup: boolean;
    };

/** A change that may cure a cause, before it has been tried. */
export interface Proposal {
  readonly change: Change;
  readonly edits: readonly Edit[];
  /** Whether the rules derive just the same sentences afterwards, and it forbids none of them. */
  readonly keepsLanguage: boolean;
  /** Whether it picks a reading, or loses something that the author may want. */
  readonly needsChoice: boolean;
  /** The reading that it picks in the cause's example, counting from 1. */
  readonly reading?: number;
  /** Proposals of one family are variants, of which the first that works is enough. */
  readonly family: "split" | "drop" | "inline" | "rank";
}
