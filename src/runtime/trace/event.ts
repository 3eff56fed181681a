// What `trace` tells about a parse.

/** A symbol on a stack, with its text, the state that it leads to, and the rest of the stack. */
export interface TraceEntry {
  readonly symbol: string;
  readonly start: number;
  readonly end: number;
  readonly state: number;
  readonly below: TraceEntry | null;
}

/** One step of one stack. Stacks count from 1, and `top` is that stack after the step. */
export type TraceEvent = { readonly stack: number; readonly top: TraceEntry | null } & (
  | {
      readonly kind: "scan";
      /** The tokens that the scanner looked for. */
      readonly offered: readonly string[];
      /** The one that it found, or else `null`. */
      readonly token: string | null;
      readonly text: string;
      readonly start: number;
      readonly end: number;
      readonly line: number;
      readonly column: number;
    }
  | { readonly kind: "shift"; readonly top: TraceEntry }
  | {
      readonly kind: "reduce";
      readonly top: TraceEntry;
      /** The symbols that `top` has replaced. */
      readonly symbols: readonly string[];
      /** The alternative in the grammar. `file` is given if it is not in the main one. */
      readonly place: {
        readonly file?: string;
        readonly line: number;
        readonly column: number;
        readonly endLine: number;
        readonly endColumn: number;
      };
    }
  | {
      /**
       * The stack begins: at a `fork` as a copy of the other, and at a `split` because a reduction
       * reaches below a join. Or it ends: at a `join` it is in a state that the other has reached
       * too, and at a `merge` it has read the same text as the same symbol.
       */
      readonly kind: "fork" | "split" | "join" | "merge";
      readonly other: number;
    }
  | { readonly kind: "accept" | "die" }
);
