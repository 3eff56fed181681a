// The data that the emitter supplies for each grammar. A module holds only what it ends up using.
// Where the emitter supplies code, the `declare const` stands in the layer that calls it.

/** The packed tables of the parser and of the scanner, and the symbols of each rule. */
export declare const PARSER_DATA: string;
export declare const SCANNER_DATA: string;
export declare const RULE_DATA: string;
/** More of the scanner: its columns beyond ASCII, and the matches of its unsure states. */
export declare const CLASS_DATA: string;
export declare const CANDIDATE_DATA: string;

/** Also the number that stands for text that is no token. */
export declare const TOKEN_COUNT: number;
export declare const RULE_COUNT: number;

/** Start rule `i` is rule `i`, and begins in state `i`. */
export declare const START_RULES: readonly string[];
/** How errors name each token; "" for one that no input can hold. */
export declare const TOKEN_LABELS: readonly string[];
/** The row of the scanner that looks for nothing but skips. */
export declare const SKIP_ROW: number;
/** Whether a skip can hold anything but blanks. */
export declare const HAS_COMMENTS: boolean;
/** Whether a match can be turned down: a keyword by a longer word, or a token by its guard. */
export declare const HAS_CANDIDATES: boolean;
/** Whether the patterns tell any characters beyond ASCII apart. */
export declare const HAS_WIDE_CLASSES: boolean;
/** Whether some state allows more tokens than a message lists. */
export declare const HAS_LONG_LISTS: boolean;
/** Whether a message can name tokens together; the words for that, and the tokens in each state. */
export declare const HAS_SUMMARIES: boolean;
export declare const SUMMARY_NAMES: readonly string[];
export declare const SUMMARY_DATA: string;
/** The literals that a word token matches too. */
export declare const HAS_KEYWORDS: boolean;
export declare const KEYWORDS: readonly (readonly [text: string, ignoresCase: boolean])[];
export declare const RESERVED_TOKENS: readonly number[] | null;
export declare const WORD_TOKENS: readonly number[];

/** How trees name each symbol; "" for a helper, whose children take its place. */
export declare const SYMBOL_NAMES: readonly string[];
/** For each rule, the symbol that it makes, its line in the grammar, and `%prefer` or `%avoid`. */
export declare const RULE_SYMBOLS: readonly number[];
export declare const RULE_LINES: readonly number[];
export declare const RULE_PREFERENCES: readonly number[];
/** Whether those preferences are Bison's `%dprec`. */
export declare const HAS_DPREC: boolean;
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
export declare const CONTINUATION_DATA: string;
/** Whether a rule has Yacc's `error` token. */
export declare const HAS_ERROR_RULES: boolean;

/** The rules that hand on the value of their one symbol, where they form chains. */
export declare const UNIT_RULES: readonly number[];
export declare const HAS_UNIT_CHAINS: boolean;

/** Whether a soft keyword competes with a word token anywhere, and the soft keywords. */
export declare const HAS_SOFT_KEYWORDS: boolean;
export declare const SOFT_TOKENS: readonly number[];
/** Each row of the scanner where they compete, with the one that does not look for them. */
export declare const ROWS_WITHOUT_SOFT: readonly (readonly [row: number, without: number])[];

export declare const HAS_FORKS: boolean;
/** Whether the parser could reduce for ever, unless GLR guides it. */
export declare const MAY_LOOP: boolean;
/** The limits `glrSteps` and `glrMemory`. */
export declare const GLR_STEPS: number;
export declare const GLR_MEMORY: number;

/** The rules with an effect, and those of them whose effect reads `$text`. */
export declare const EFFECT_RULES: readonly number[];
export declare const TEXT_EFFECT_RULES: readonly number[];
/** The tokens that `%skip` names. */
export declare const SKIPPED_TOKENS: readonly number[];
/** The tokens that have a pattern, and also a guard or an external. */
export declare const HOOKED_TOKENS: readonly number[];
/** The externals without a pattern: those that are tried before any skip, and the others. */
export declare const IMMEDIATE_EXTERNALS: readonly number[];
export declare const LATER_EXTERNALS: readonly number[];
/** The tokens that are only a guard, and those of them that errors do not name. */
export declare const IMPLIED_TOKENS: readonly number[];
export declare const UNNAMED_TOKENS: readonly number[];
/** With `%indentation`: NEWLINE, INDENT and DEDENT. */
export declare const INDENTATION_TOKENS: readonly number[];
/** Names a piece of the grammar's code that reads `$input`; "" if none does. */
export declare const INPUT_USER: string;
