// What the emitter defines for each grammar. It writes out only what the module ends up using.
import type { Forking } from "./run.js";

/** The packed tables of the parser, and of the scanner. */
export declare const PARSER_DATA: string;
export declare const SCANNER_DATA: string;

/** Also the number that stands for text that is no token. */
export declare const TOKEN_COUNT: number;
export declare const RULE_COUNT: number;

export declare const START_RULES: readonly string[];
/** How errors name each token; "" for one that no input can hold. */
export declare const TOKEN_LABELS: readonly string[];
export declare const RESERVED_TOKENS: readonly number[];
export declare const WORD_TOKENS: readonly number[];

/** How trees name each symbol; "" for a helper, whose children take its place. */
export declare const SYMBOL_NAMES: readonly string[];
/** For each rule, the symbol that it makes, its line in the grammar, and `%prefer` or `%avoid`. */
export declare const RULE_SYMBOLS: readonly number[];
export declare const RULE_LINES: readonly number[];
export declare const RULE_PREFERENCES: readonly number[];
/** The rules that only put brackets around a phrase, with those brackets. */
export declare const GROUPINGS: readonly (readonly [rule: number, open: string, close: string])[];

/** The rules that hand on the value of their one symbol, where they form chains. */
export declare const UNIT_RULES: readonly number[];

/** Whether the parser could reduce for ever, unless the GLR driver guides it. */
export declare const MAY_LOOP: boolean;
/** The GLR driver, if the tables have conflicts. */
export declare const FORKING: Forking | undefined;
