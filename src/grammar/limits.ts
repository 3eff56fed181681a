/** Sizes past which a grammar is refused rather than left to exhaust time or memory. */
export const LIMITS = {
  /** Groups, template arguments and suffixes inside one another; also groups in a pattern, and links. */
  nesting: 200,
  /** Instances of templates. */
  templateInstances: 5_000,
  /** Characters in the name of one instance, which grows with its arguments. */
  templateName: 1_000,
  /** Characters in a pattern, once its fragments are put in. */
  patternLength: 100_000,
  /** States of the scanner, before and after it is made deterministic. */
  scannerStates: 200_000,
  /** States of the parser. */
  parserStates: 500_000,
} as const;
