// Parses the lexer of a Jison grammar: definitions, rules and code, with `%%` between them.
import { didYouMean, type Problems, Refusal } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { warnOfUnseen } from "../../base/lookalikes.js";
import type { SourceFile } from "../../base/source.js";
import { listed } from "../../base/words.js";
import type { LexRule, LexSpec } from "../../grammar/jison.js";
import type { Code } from "../../grammar/value.js";
import { COMMENT, JisonCursor } from "./cursor.js";
import { Patterns } from "./patterns.js";

export const LEXER_OPTIONS = ["flex", "case-insensitive", "ranges", "backtrack_lexer"];
/** This option asks for a `\b` after each word, which Jison 0.4 adds anyway. */
const IDLE_OPTION = "easy_keyword_rules";
const NAME = /[a-zA-Z_][\w-]*/y;

export function parseLexer(
  file: SourceFile,
  start: number,
  limits: Limits,
  problems: Problems,
): LexSpec {
  const cursor = new JisonCursor(file, limits, problems);
  cursor.offset = start;
  const patterns = new Patterns(cursor);
  const conditions = new Map([["INITIAL", true]]);
  const preamble: Code[] = [];
  let options: Code[] = [];

  for (skipBlanks(cursor); !cursor.take("%%"); skipBlanks(cursor)) {
    const code = cursor.fenced("%{", "%}");
    const directive = code ? undefined : cursor.take(/%(options|s|x)\b/y);
    if (code) {
      // Jison joins these blocks last first.
      preamble.unshift(code);
    } else if (directive === "%options") {
      for (const { span } of options) cursor.ignore(span, "only the last %options line counts");
      options = restOfLine(cursor).filter((option) => isSupported(option, problems));
      patterns.endsWords = !options.some(({ text }) => text === "flex");
    } else if (directive) {
      for (const { text } of restOfLine(cursor)) conditions.set(text, directive === "%s");
    } else {
      patterns.define(cursor.take(NAME) ?? cursor.fail("a definition, %s, %x, %options or %%"));
    }
  }

  const rules: LexRule[] = [];
  while (skipToRule(cursor)) rules.push(parseRule(cursor, patterns, conditions));
  const epilogue = cursor.take("%%") ? [cursor.rest(/[^]*/y)] : [];
  warnOfUnseen(file, cursor.unseen, problems);
  return { options: options.map(({ text }) => text), conditions, rules, preamble, epilogue };
}

function skipBlanks(cursor: JisonCursor): void {
  while (cursor.takeWatching(/\s+/y) ?? cursor.take(COMMENT));
}

function restOfLine(cursor: JisonCursor): Code[] {
  const words: Code[] = [];
  while (cursor.take(/[^\S\r\n]*/y) !== undefined && cursor.peek(/(?!\/[/*])\S/y)) {
    words.push(cursor.rest(/\S+/y));
  }
  return words;
}

function isSupported({ text, span }: Code, problems: Problems): boolean {
  if (LEXER_OPTIONS.includes(text)) return true;
  if (text === IDLE_OPTION) return false;
  const message = `the option ${text} is not supported${didYouMean(text, LEXER_OPTIONS)}`;
  problems.error("unsupported", span, message, { help: `there are ${listed(LEXER_OPTIONS)}` });
  return false;
}

/** Tells whether another rule follows. */
function skipToRule(cursor: JisonCursor): boolean {
  const from = cursor.offset;
  skipBlanks(cursor);
  if (cursor.atEnd || cursor.peek("%%")) return false;
  if (cursor.offset > from && /[ \t]/.test(cursor.file.text[cursor.offset - 1])) {
    throw new Refusal("syntax", cursor.spanAhead(1), "a lexer's rule must begin its line", {
      help: "Jison takes all that follows a blank for an action",
    });
  }
  return true;
}

function parseRule(
  cursor: JisonCursor,
  patterns: Patterns,
  declared: ReadonlyMap<string, boolean>,
): LexRule {
  const all = [...declared.keys()];
  let conditions = all.filter((name) => declared.get(name));
  if (cursor.take("<*>")) {
    conditions = all;
  } else if (cursor.take(/<(?!<EOF>>)/y)) {
    conditions = [];
    do {
      const { text, span } = cursor.rest(NAME);
      if (text === "") cursor.fail("the name of a start condition");
      if (!declared.has(text)) {
        const message = `no %s or %x declares the start condition ${text}${didYouMean(text, all)}`;
        cursor.problems.error("undefined-name", span, message);
      }
      conditions.push(text);
    } while (cursor.take(","));
    if (!cursor.take(">")) cursor.fail("`>`");
  }

  const { source, span } = patterns.ofRule();
  if (!cursor.takeWatching(/[^\S\r\n]+/y) && !cursor.peek("%{")) {
    cursor.fail("a blank and an action");
  }
  const block = cursor.fenced("%{", "%}") ?? cursor.braced();
  const line = cursor.rest(/.*/y);
  return { source, conditions, action: block ?? line, span };
}
