// What the action of a rule of a Jison lexer does: the token that it returns, and the code that
// gives that token its value.
import type { Regex } from "../grammar/grammar.js";
import { inBraces, linesOf } from "./jison-actions.js";

export interface LexAction {
  /** The name that it returns; `ITS_TEXT` for `return yytext`, and nothing for a skip. */
  readonly returns?: string | typeof ITS_TEXT;
  /** What it does before that. */
  readonly code: string;
}

export const ITS_TEXT = Symbol("yytext");

const STRING_OR_COMMENT = /("(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|\\.)|\/\*[^]*?\*\/|\/\/.*/g;
const LAST_RETURN = /(?<=^\s*|[;}\r\n]\s*)return[\s(]*(?:'([^']+)'|"([^"]+)"|yytext)[\s);]*$/;
/** It would make the `return` on the next line its body. */
const OPEN_CONDITION = /(?:\b(?:if|while|for)\s*\([^;{}]*\)|\belse)$/;
const STEERS_LEXER = /\b(?:this|yy_|yy\.(?:lexer|parser)|yylloc|yylineno|YY_START|YYSTATE)\b/;
const ONE_ASSIGNMENT = /^yytext\s*=(?!=)\s*([^;\r\n]+);?$/;

/** Gives nothing if the token depends on what the code finds. */
export function lexActionOf(written: string): LexAction | undefined {
  const text = written.replace(STRING_OR_COMMENT, (_, kept = "") => kept).trim();
  const last = LAST_RETURN.exec(text);
  const code = text.slice(0, last?.index).replace(/^[\s;]+|\s+$/g, "");
  if (/\breturn\b/.test(code) || OPEN_CONDITION.test(code)) return undefined;
  return last ? { returns: last[1] ?? last[2] ?? ITS_TEXT, code } : { code };
}

export function steersLexer(code: string): boolean {
  return STEERS_LEXER.test(code);
}

/** One of the rules that return a token. */
export interface TokenRule {
  readonly regex: Regex;
  /** Whether Jison's pattern ends in the `\b` that `regex` lacks. */
  readonly endsWord: boolean;
  /** What matches just the texts of this rule, as Jison reads its pattern. */
  readonly whole: RegExp;
  readonly code: string;
}

/** The action for a token's value, which in Jison is `yytext` as its rule leaves it. */
export function tokenAction(rules: readonly TokenRule[]): string | undefined {
  const codes = rules.map(({ code }) => {
    return code.replace(/\byyleng\b/g, "$$text.length").replace(/(?<![\w$.])yy\b/g, "$$context");
  });
  if (codes.every((code) => code === "")) return undefined;
  const isAlike = codes.every((code) => code === codes[0]);
  const [, value] = (isAlike && ONE_ASSIGNMENT.exec(codes[0])) || [];
  if (value) return `{ return ${value.replace(/(?<![\w$.])yytext\b/g, "$$text")}; }`;

  const branches = rules.flatMap(({ whole }, index) => [
    `${index > 0 ? "} else " : ""}if (${whole}.test($text)) {`,
    ...linesOf(codes[index]).map((line) => `  ${line}`),
  ]);
  const body = isAlike ? linesOf(codes[0]) : [...branches, "}"];
  return inBraces(["let yytext: any = $text;", ...body, "return yytext;"], "");
}
