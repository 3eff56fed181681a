// What the emitter gives, for a native module and for one that stands in for Jison's.

export type Format = "ts" | "esm" | "cjs";

export interface Generated {
  /** The module. */
  readonly code: string;
  /** A source map, as JSON, that leads the grammar's own code back to it. */
  readonly map: string;
  /** A declaration file for the module. */
  readonly types: string;
}
