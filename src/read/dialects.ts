// Tells which tool a grammar was written for, once a reader has failed on it. One error that names
// the tool is worth more than a thousand about its syntax.
import type { Problem } from "../base/diagnostic.js";
import type { SourceFile } from "../base/source.js";

interface Dialect {
  /** As in "this is …". */
  readonly what: string;
  readonly extension?: RegExp;
  /** A file has all of these. The error points to the first. */
  readonly signs?: readonly RegExp[];
  readonly help?: string;
}

const REWRITE = "rewrite its rules in the native notation: Name = A B | C ;";
const READS_YACC = "for Yacc, put %% before the rules, and write each as name: A B ;";

const WITHOUT_SEPARATOR = /(?![^]*^%%)/my;

const DIALECTS: readonly Dialect[] = [
  {
    what: "a Lemon grammar",
    extension: /\.(?:lemon|lem)$/i,
    signs: [/^[a-z]\w*(?:\(\w+\))?[ \t]*::=[\w\s()|]*\./m, WITHOUT_SEPARATOR],
    help: READS_YACC,
  },
  {
    what: "a Racc grammar",
    extension: /\.(?:racc|ry)$/i,
    signs: [/^[ \t]*class[ \t]+[A-Z][\w:]*/m, /^[ \t]*rule\b(?![ \t]*[:=])/m, WITHOUT_SEPARATOR],
    help: READS_YACC,
  },
  { what: "a Happy grammar", extension: /\.ly$/i, signs: [/^(?:> )?%tokentype[ \t]*\{/m] },
  { what: "a grammar for ocamlyacc or Menhir", extension: /\.mly$/i },
  { what: "a CUP grammar", extension: /\.cup$/i },
  {
    what: "a tree-sitter grammar",
    signs: [/(?:module\.exports\s*=|export default)\s*grammar\s*\(/],
  },
  {
    what: "a tree-sitter grammar",
    signs: [/"rules"\s*:/, /"type"\s*:\s*"(?:SEQ|CHOICE|SYMBOL|STRING|PATTERN)"/],
  },
  { what: "a JavaScript or TypeScript module", extension: /\.[cm]?[jt]s$/i },
  {
    what: "an ANTLR grammar",
    extension: /\.g4$/i,
    signs: [/^(?:(?:lexer|parser)[ \t]+)?grammar[ \t]+\w+[ \t]*;/m],
  },
  { what: "a grammar in ABNF", extension: /\.abnf$/i },
  { what: "a grammar in BNF or EBNF", extension: /\.e?bnf$/i },
  { what: "a parsing expression grammar", extension: /\.(?:peg|pegjs|peggy|pest|ohm)$/i },
  { what: "a Lark grammar", extension: /\.lark$/i },
  { what: "a nearley grammar", extension: /\.ne$/i },
  { what: "a LALRPOP grammar", extension: /\.lalrpop$/i },
  { what: "a Lezer grammar", signs: [/^@top[ \t]+\w+/m] },
  {
    what: "a lexer",
    extension: /\.(?:l|ll|lex|flex|jisonlex)$/i,
    help: "name the grammar's file; for a Jison grammar, give its lexer with --lexer",
  },
];

/** What a file says of itself counts for more than its name. */
export function foreignDialect(file: SourceFile): Problem | undefined {
  // Its author is writing ours, and is better served by advice on each habit.
  if (/\.lalr$/i.test(file.name)) return undefined;
  const bySigns = DIALECTS.find(({ signs }) => signs?.every((sign) => file.text.search(sign) >= 0));
  const dialect = bySigns ?? DIALECTS.find(({ extension }) => extension?.test(file.name));
  if (!dialect) return undefined;
  const { index = 0, 0: text = "" } = bySigns?.signs![0].exec(file.text) ?? {};
  return {
    severity: "error",
    code: "other-dialect",
    span: file.span(index, index + text.length),
    message: `this is ${dialect.what}, and Lalrus reads only its own notation, Yacc's and Jison's`,
    help: dialect.help ?? REWRITE,
  };
}
