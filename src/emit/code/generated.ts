// What the emitter gives, for a native module and for one that stands in for Jison's.

export type Format = "ts" | "esm" | "cjs";

export interface Output {
  readonly format: Format;
  /** The name of the module's file, if it is to be written. */
  readonly name?: string | undefined;
}

export function isCommonJs({ format, name = "" }: Output): boolean {
  return format === "cjs" || /\.cts$/i.test(name);
}

export interface Generated {
  /** The module. */
  readonly code: string;
  /** A source map, as JSON, that leads the grammar's own code back to it. */
  readonly map: string;
  /** A declaration file for the module. */
  readonly types: string;
}
