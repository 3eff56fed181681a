// What the emitter defines for each grammar. It writes out only what the module ends up using.
import type { Control, Forking, Hook, Probing } from "./run.js";

/** The packed tables of the parser, and of the scanner. */
export declare const PARSER_DATA: string;
export declare const SCANNER_DATA: string;

/** Also the number that stands for text that is no token. */
export declare const TOKEN_COUNT: number;
export declare const RULE_COUNT: number;

export declare const START_RULES: readonly string[];
/** How errors name each token; "" for one that no input can hold. */
export declare const TOKEN_LABELS: readonly string[];
/** The row of the scanner that looks for nothing but skips. */
export declare const SKIP_ROW: number;
/** Whether a skip can hold anything but blanks. */
export declare const HAS_COMMENTS: boolean;
export declare const RESERVED_TOKENS: readonly number[] | null;
export declare const WORD_TOKENS: readonly number[];

/** How trees name each symbol; "" for a helper, whose children take its place. */
export declare const SYMBOL_NAMES: readonly string[];
/** For each rule, the symbol that it makes, its line in the grammar, and `%prefer` or `%avoid`. */
export declare const RULE_SYMBOLS: readonly number[];
export declare const RULE_LINES: readonly number[];
export declare const RULE_PREFERENCES: readonly number[];
/** The rules that only put brackets around a phrase, with those brackets. */
export declare const GROUPINGS: readonly (readonly [rule: number, open: string, close: string])[];

/** For traces: the packed places of rules, the files that they name, and the names of helpers. */
export declare const TRACE_DATA: string;
export declare const OTHER_FILES: readonly string[];
export declare const HELPER_NAMES: readonly (readonly [symbol: number, name: string])[];

/** Texts that open something, each with the text that closes it. */
export declare const BRACKETS: readonly (readonly [open: string, close: string])[];
/** For each kind of node, its labels. */
export declare const NODE_LABELS: readonly (readonly [type: string, labels: string[]])[];
/** The packed ways to finish a parse from each state. */
export declare const COMPLETION_DATA: string;
/** Whether a rule has Yacc's `error` token. */
export declare const HAS_ERROR_RULES: boolean;

/** The rules that hand on the value of their one symbol, where they form chains. */
export declare const UNIT_RULES: readonly number[];
export declare const HAS_UNIT_CHAINS: boolean;

/** Whether the parser could reduce for ever, unless the GLR driver guides it. */
export declare const MAY_LOOP: boolean;
/** The GLR driver, if the tables have conflicts. */
export declare const FORKING: Forking | null;
/** The limit `glrSteps`. */
export declare const GLR_STEPS: number;
/** How to ask a stack what it can take: forks and scanner control need a graph for that. */
export declare const PROBING: Probing;

/** What runs the grammar's guards, externals and effects, if it has any. */
export declare const CONTROL: Control | null;
/** That code. The first two are keyed by a token, and the last by a rule. */
export declare const GUARD: Hook;
export declare const EXTERNAL: Hook;
export declare const EFFECT: Hook;
export declare const EFFECT_RULES: readonly number[];
/** The tokens that have a pattern, and also a guard or an external. */
export declare const HOOKED_TOKENS: readonly number[];
/** The externals without a pattern: those that are tried before any skip, and the others. */
export declare const IMMEDIATE_EXTERNALS: readonly number[];
export declare const LATER_EXTERNALS: readonly number[];
/** The tokens that are only a guard, and those of them that errors do not name. */
export declare const IMPLIED_TOKENS: readonly number[];
export declare const UNNAMED_TOKENS: readonly number[];
/** With `%indentation`: NEWLINE, INDENT and DEDENT. */
export declare const LAYOUT_TOKENS: readonly number[];
