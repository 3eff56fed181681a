// Parses a `.lalr` file by recursive descent. After a fault it goes on at the next statement, so
// that all faults are reported at once.
import { attempt, Problems } from "../../base/diagnostic.js";
import { warnOfUnseen } from "../../base/lookalikes.js";
import { skipBlock } from "../../grammar/code/extent.js";
import { type Follow, parseDirective } from "./directives.js";
import type { NativeLexer } from "./lexer.js";
import { mistakenCodeUnits } from "./mistaken.js";
import { parseRule, RULE_HEAD } from "./rules.js";
import type { FileSyntax } from "./syntax.js";

export function parseFile(lexer: NativeLexer, problems: Problems, follow: Follow): FileSyntax {
  const syntax: FileSyntax = {
    overrides: [],
    drops: [],
    rules: [],
    tokens: [],
    precedences: [],
    starts: [],
    skips: [],
    immediates: [],
    externals: [],
    whole: [],
    keepsAllWhole: false,
    words: [],
    reserved: [],
    reservesAll: false,
    soft: [],
    lexical: [],
    prologue: [],
    contexts: [],
    expects: [],
    examples: [],
    tables: {},
  };
  while (!lexer.atEnd) {
    const start = lexer.offset;
    const parsed = attempt(problems, () => {
      parseStatement(lexer, syntax, follow);
      return true;
    });
    if (!parsed) skipStatement(lexer, start);
    lexer.withinLine = false;
  }
  for (const regex of lexer.regexes) {
    // A pattern with a fault is reported where it is used.
    const mistakes = attempt(new Problems(), () => mistakenCodeUnits(regex, lexer.limits));
    for (const mistake of mistakes ?? []) problems.add(mistake);
  }
  warnOfUnseen(lexer.file, lexer.unseen, problems);
  return syntax;
}

function parseStatement(lexer: NativeLexer, into: FileSyntax, follow: Follow): void {
  const directive = lexer.word(/%[\w%{-]*/y);
  if (directive) return parseDirective(lexer, into, directive, follow);
  // The comment of another notation ends with its line, whatever it holds.
  lexer.withinLine = lexer.at("#");
  if (!lexer.atEnd) parseRule(lexer, into.rules);
}

/** Moves past the line of a directive or the `;` of a rule, or up to the next statement. */
function skipStatement(lexer: NativeLexer, start: number): void {
  const { text } = lexer.file;
  while (!lexer.atEnd) {
    if (lexer.withinLine ? lexer.peek(/[\r\n]/y) : lexer.take(";")) return;
    const beginsWord = lexer.offset > start && /\s/.test(text[lexer.offset - 1]);
    if (beginsWord && !lexer.withinLine && (lexer.peek(RULE_HEAD) ?? lexer.peek(/^%/my))) return;
    if (lexer.peek("{")) skipBlock(lexer);
    else lexer.take(/"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|\/\/.*|\w+|[^]/y);
  }
}
