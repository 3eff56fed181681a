// The report: what `analyze` returns and `check --json` prints. It is plain JSON.
import type { CauseKind } from "../explain/causes/diagnose.js";
import type { Verdict } from "../explain/prove/verdicts.js";
import type { ConflictPolicy, TableKind } from "../grammar/grammar.js";

export type { CauseKind, Verdict };

export interface Report {
  /** The version of this format. */
  format: 1;
  file: string;
  /** False if there is an error, a conflict that is not expected, or a wrong `%expect`. */
  ok: boolean;
  /** Missing if errors kept the tables from being built. */
  tables?: { lr: TableKind; conflicts: ConflictPolicy; hasPreferences: boolean; isJison?: boolean };
  counts: Counts;
  diagnostics: Diagnostic[];
  /** Expected ones too. Every action of every conflict cell is in at least one. */
  conflicts: Conflict[];
  /** The one that accounts for most comes first. */
  causes: Cause[];
}

/** What `certify` returns. It is `ok` if certified, and has only the conflicts that the host lacks. */
export interface Certificate extends Report {
  markers: Marker[];
}

/** A token that begins an alternative which an extension adds to its host. */
export interface Marker {
  token: string;
  /** What it matches, as the grammar would write it. */
  pattern: string;
  /** The host's rule. */
  rule: string;
  /** The host's tokens, and perhaps `%skip`, that lose text to it where it can come. */
  takenFrom: string[];
}

export interface Counts {
  rules: number;
  terminals: number;
  nonterminals: number;
  states: number;
  shiftReduce: number;
  reduceReduce: number;
  /** Pairs of a state and a token with more than one action. */
  cells: number;
  /** Pairs of alternatives with a token: what `%expect` counts in the native notation. */
  distinct: number;
  /** How many of those the `%expect` of other files announces, if any. */
  inherited?: number;
}

/** A stretch of a grammar file. Offsets are UTF-16 indices; lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
  start: number;
  end: number;
  /** The text of its first line. */
  source: string;
}

export interface Label extends Place {
  message: string;
}

export interface Diagnostic extends Label {
  severity: "error" | "warning";
  code: string;
  /** Other places that it is about. */
  notes: Label[];
  /** Symbols that show it, with a `•` at the point in question. */
  example?: string;
  help?: string;
}

export interface Conflict {
  kind: "shift/reduce" | "reduce/reduce";
  state: number;
  token: string;
  verdict: Verdict;
  /** An index into `causes`. */
  cause: number;
  /** Whether `%expect` announces it. */
  expected: boolean;
  /** The rule that each action reduces by or goes on with. A shift is the first. */
  actions: [Action, Action];
  /** One for each action. */
  examples: [Example, Example];
  /** If ambiguous: a whole input of the rule `start`; `at` tokens come before the conflict. */
  sentence?: { tokens: string[]; at: number; start: string };
  /** That input, ready to paste, and the offset in it at which the conflict arises. */
  text?: string;
  textAt?: number;
  /**
   * If the verdict is `lookahead`: at most `further` tokens after the conflict's own decide. Both
   * actions allow the tokens in `common`, and each then allows those in its list of `deciding`.
   */
  lookahead?: { further: number; common: string[]; deciding: [string[], string[]] };
  /** The reading, 1 or 2, that can never go on with the token. */
  deadEnd?: number;
}

export interface Action {
  kind: "shift" | "reduce";
  rule: string;
  /** Only if that is not the grammar's main one. */
  file?: string;
  line: number;
  column: number;
}

export interface Example {
  /** The symbols on the stack below the tree. */
  context: string[];
  tree: Derivation;
}

export type Derivation = { symbol: string; children?: Derivation[] } | { dot: true };

export interface Cause {
  title: string;
  kind: CauseKind;
  /** The index of the conflict that shows it best. */
  example: number;
  /** The places in the grammar that compete in that conflict. */
  labels: Label[];
  /** What usually helps. Unlike a fix, it has not been tried. */
  advice: string;
  fixes: Fix[];
}

/** A change that was tried: it removes its cause, and adds no conflict. */
export interface Fix {
  title: string;
  /** An edit has a `file` if that is not the grammar's main one. */
  edits: { file?: string; start: number; end: number; text: string }[];
  /** True only if that is certain. */
  keepsLanguage: boolean;
  /** Whether it picks a reading, drops something or edits another file, so that `--fix` leaves it to the author. */
  needsChoice: boolean;
  /** The reading that it picks in the cause's example: 1 or 2. */
  reading?: number;
  /** The conflict cells that are left with this fix alone. */
  conflictsLeft: number;
  /** An input that the rules derive but that this fix rejects, if one was found. */
  rejects?: string;
}
