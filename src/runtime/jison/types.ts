// The interface of a parser that Jison generates.

/** @public Lines count from 1, and columns from 0. */
export interface JisonLocation {
  first_line: number;
  last_line: number;
  first_column: number;
  last_column: number;
  /** With the lexer's option `ranges`. */
  range?: [number, number];
}

/** @public The details of an error. A lexer's has only the first three. */
export interface JisonErrorHash {
  text: string;
  token: string | number | null;
  /** Counts from 0. */
  line: number;
  loc?: JisonLocation;
  expected?: string[];
  /** Only if the grammar has an `error` rule. */
  recoverable?: boolean;
}

/** @public What the actions of the parser and the lexer share. */
export interface JisonShared {
  [name: string]: unknown;
  parseError?: (message: string, hash: JisonErrorHash) => unknown;
  parser?: JisonParser;
  lexer?: JisonLexer;
}

/** @public What a parser needs of its lexer. */
export interface JisonLexer {
  yytext?: unknown;
  yyleng?: number;
  yylineno?: number;
  yylloc?: JisonLocation;
  match?: string;
  options?: Record<string, boolean>;
  setInput(input: string, yy?: JisonShared): unknown;
  /** A token's name or number, or with `token-stack` several, the first one last. */
  lex(): unknown;
  showPosition?(): string;
}

/** @public A parser has its own `yy`, and shares the rest with its `Parser`. */
export interface JisonParser {
  yy: JisonShared;
  lexer: JisonLexer;
  symbols_: Record<string, number>;
  terminals_: Record<string, string>;
  Parser: new () => JisonParser;
  trace(message: string): void;
  parseError(message: string, hash: JisonErrorHash): unknown;
  /** What an action returns, or else `true`. */
  parse(input: string, ...parameters: unknown[]): unknown;
}
