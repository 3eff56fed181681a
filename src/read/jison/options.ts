// Jison takes any name after `%options`, and looks at only a few.
import { didYouMean, type Problems } from "../../base/diagnostic.js";
import { listed } from "../../base/words.js";
import type { JisonName } from "../../grammar/jison.js";
import { warnOfIgnored } from "./cursor.js";

export const TOKEN_STACK = "token-stack";
const OF_LEXER = ["flex", "case-insensitive", "ranges", "backtrack_lexer"];
/** These ask for what happens anyway. */
const IDLE = ["case-sensitive", "easy_keyword_rules", "yylineno", "noyywrap"];
/** These change Jison's tables, and not Lalrus's. */
const OF_TABLES = new Map([
  ["noDefaultResolve", "a conflict is settled as usual, where Jison's parser would throw"],
  ["onDemandLookahead", "an error can be found before reductions that Jison's parser would make"],
]);

export function checkLexerOption({ text, span }: JisonName, problems: Problems): void {
  if (OF_LEXER.includes(text) || IDLE.includes(text)) return;
  const help = text === TOKEN_STACK ? "move it into the grammar's %options" : adviceOn(text);
  warnOfIgnored(span, help, problems);
}

export function checkGrammarOption({ text, span }: JisonName, problems: Problems): void {
  if (text === TOKEN_STACK || IDLE.includes(text)) return;
  const help = OF_TABLES.get(text);
  if (help) problems.warn("unsupported", span, `the option ${text} has no effect here`, { help });
  else if (!OF_LEXER.includes(text)) warnOfIgnored(span, adviceOn(text), problems);
  else warnOfIgnored(span, "move it into the lexer's %options", problems);
}

/** A name that only looks like an option, as `case-sensitively` does, may mean the opposite. */
function adviceOn(name: string): string {
  const isSlip = !/^case.?sens/i.test(name);
  const hint = isSlip ? didYouMean(name, [...OF_LEXER, TOKEN_STACK]) : "";
  return `the grammar takes ${TOKEN_STACK}, and the lexer ${listed(OF_LEXER)}${hint}`;
}
