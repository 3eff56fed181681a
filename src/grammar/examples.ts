// Tests that stand in a grammar. They are only data here, and change neither tables nor types.
import type { Span } from "../base/source.js";
import type { Nonterminal } from "./grammar.js";

/** An `%example` must parse in one way, and a `%reject` in none. `%examples` names files. */
export interface Example {
  readonly kind: "example" | "reject" | "files";
  /** The whole directive. */
  readonly span: Span;
  /** The rule to parse it from, if it names one. That may be a rule that only the draft has. */
  readonly start?: Nonterminal;
  /** The input, or the glob for the files. */
  readonly text: string;
  readonly textSpan: Span;
  readonly parts: readonly ExamplePart[];
}

/** `has "b + c"`: one node of the parse covers just this text. */
export interface ExamplePart {
  /** The rule, token or type of that node, if it matters. */
  readonly name?: string;
  readonly text: string;
  /** From `has` to the closing quote. */
  readonly span: Span;
}
