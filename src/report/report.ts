// The report: what `analyze` returns and `check --json` prints. It is plain JSON.
import type { CauseKind } from "../explain/causes/diagnose.js";
import type { Verdict } from "../explain/prove/verdicts.js";
import type { ConflictPolicy, TableKind } from "../grammar/grammar.js";

export type { CauseKind, Verdict };

export interface Report {
  /** The version of this format. */
  format: 1;
  file: string;
  /** False for an error, a failed example, a conflict that is not expected, or a wrong `%expect`. */
  ok: boolean;
  /** Missing if errors kept the tables from being built. */
  tables?: { lr: TableKind; conflicts: ConflictPolicy; hasPreferences: boolean; isJison?: boolean };
  counts: Counts;
  diagnostics: Diagnostic[];
  /** Expected ones too. Every action of every conflict cell is in at least one. */
  conflicts: Conflict[];
  /** The one that accounts for most comes first. */
  causes: Cause[];
  /** Only if the grammar has any. One is not run if it needs code that may not run, or files. */
  examples?: { hold: number; fail: number; notRun: number };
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
  /** A whole input that shows it. */
  input?: string;
  help?: string;
  fixes?: Fix[];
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
  /** The reading, 1 or 2, that `%prefer` or `%avoid` picks for that input. */
  preferred?: number;
  /** If `undecided`: the sentence has two parses if the code of these tokens lets it be written. */
  dependsOn?: string[];
  /** Whether no parse passes through its cell. */
  isUnreachable?: boolean;
  /** False if the effort was 0. */
  isSearched?: boolean;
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
  /** The usual one first. */
  fixes: Fix[];
  choice?: Choice;
}

/** The two readings of a cause's example, as an author would choose between them. */
export interface Choice {
  /** The part of the input that matters, with brackets. */
  readings: [string, string];
  /** For each reading, the edit that records it as an `%example`. */
  edits?: TextEdit[];
}

/** It has a `file` if that is not the grammar's main one. */
export interface TextEdit {
  file?: string;
  start: number;
  end: number;
  text: string;
}

/** Neighbouring lines of one file. */
export interface Hunk {
  file?: string;
  lines: ChangedLine[];
}

export interface ChangedLine {
  sign: "-" | "+" | " ";
  /** Its number in the grammar as it was checked. A new line has none. */
  line?: number;
  source: string;
}

/** A change that was tried: it cures its cause, adds no conflict, and breaks no example. */
export interface Fix {
  title: string;
  edits: TextEdit[];
  /** The same, as lines. */
  changes?: Hunk[];
  /** Whether it is proved that the parser accepts just the same texts. */
  keepsLanguage: boolean;
  /** Whether it is proved that the parser accepts every text that it did. */
  rejectsNothing?: boolean;
  /** That is proved too, except for texts in which one of these keywords stands for a name. */
  exceptAsNames?: string[];
  /** Without a proof: how many inputs were tried. */
  tried?: number;
  /** Whether a guard or an external, which was not run, has a say in some of those. */
  skipsCode?: boolean;
  /** An input that it makes an error. Only `%nonassoc`, or a fix that is meant to reject, does that. */
  rejects?: string;
  /** Whether it picks a reading, drops something or edits another file. */
  needsChoice: boolean;
  /** Whether the grammar's examples ask for this fix, so that `--fix` applies it. */
  isSingledOut?: boolean;
  /** How many examples that fail it makes hold. */
  mends?: number;
  /** The reading that it picks in the cause's example: 1 or 2. */
  reading?: number;
  /** If it decides more than that: inputs with brackets, from which all its decisions follow. */
  decisions?: string[];
  /** The conflict cells that are left with this fix alone. */
  conflictsLeft: number;
  /** Whether it keeps the conflicts of its cause, and declares them to be meant. */
  keepsConflicts?: boolean;
}
