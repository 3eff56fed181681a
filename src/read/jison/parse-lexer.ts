// Parses the lexer of a Jison grammar: definitions, rules and code, with `%%` between them.
import { didYouMean, type Problems } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { warnOfUnseen } from "../../base/lookalikes.js";
import type { Span } from "../../base/source.js";
import type { JisonName, LexRule, LexSpec } from "../../grammar/jison.js";
import type { Code } from "../../grammar/value.js";
import { COMMENT, JisonCursor } from "./cursor.js";
import { checkLexerOption } from "./options.js";
import { Patterns } from "./patterns.js";

const NAME = /[a-zA-Z_][\w-]*/y;

export function parseLexer(stretch: Span, limits: Limits, problems: Problems): LexSpec {
  const cursor = new JisonCursor(stretch, limits, problems);
  const patterns = new Patterns(cursor);
  const conditions = new Map([["INITIAL", true]]);
  const preamble: Code[] = [];
  let options: Code[] = [];

  for (patterns.skip(); !cursor.take("%%"); patterns.skip()) {
    const code = cursor.fenced("%{", /%\}/g);
    const directive = code ? undefined : cursor.take(/%(options|s|x)\b/y);
    if (code) {
      // Jison joins these blocks last first.
      preamble.unshift(code);
    } else if (directive === "%options") {
      for (const { span } of options) cursor.ignore(span, "only the last %options line counts");
      options = restOfLine(cursor);
      for (const option of options) checkLexerOption(option, problems);
      patterns.endsWords = !options.some(({ text }) => text === "flex");
    } else if (directive) {
      for (const { text } of restOfLine(cursor)) {
        if (!conditions.has(text)) conditions.set(text, directive === "%s");
      }
    } else {
      patterns.define(cursor.take(NAME) ?? cursor.fail("a definition, %s, %x, %options or %%"));
    }
  }

  const rules: LexRule[] = [];
  while (skipToRule(cursor)) rules.push(parseRule(cursor, patterns, conditions));
  const epilogue = cursor.take("%%") ? [cursor.rest(/[^]*/y)] : [];
  warnOfUnseen(cursor.file, cursor.unseen, problems);
  return { options: options.map(({ text }) => text), conditions, rules, preamble, epilogue };
}

/** The start conditions in which a rule counts, if it has these `names`, or none. */
export function conditionsOfRule(
  names: readonly JisonName[] | undefined,
  declared: ReadonlyMap<string, boolean>,
  problems: Problems,
): string[] {
  const all = [...declared.keys()];
  if (!names) return all.filter((name) => declared.get(name));
  if (names[0]?.text === "*") return all;
  for (const { text, span } of names) {
    if (declared.has(text)) continue;
    const message = `no %s or %x declares the start condition ${text}${didYouMean(text, all)}`;
    problems.error("undefined-name", span, message);
  }
  return names.map(({ text }) => text);
}

function restOfLine(cursor: JisonCursor): Code[] {
  const words: Code[] = [];
  while (cursor.take(/[^\S\r\n]*/y) !== undefined && cursor.peek(/(?!\/[/*])\S/y)) {
    words.push(cursor.rest(/\S+/y));
  }
  return words;
}

/** Tells whether another rule follows. */
function skipToRule(cursor: JisonCursor): boolean {
  const from = cursor.offset;
  while (cursor.takeWatching(/\s+/y) ?? cursor.take(COMMENT));
  if (cursor.atEnd || cursor.peek("%%")) return false;
  if (cursor.offset > from && /[ \t]/.test(cursor.file.text[cursor.offset - 1])) {
    const message = "this is the action of a rule with no pattern, which matches everywhere";
    cursor.problems.warn("empty-pattern", cursor.spanAhead(1), message, {
      help: "a lexer's rule must begin its line, and an action of several lines needs braces",
    });
    cursor.offset--;
  }
  return true;
}

function parseConditions(cursor: JisonCursor): JisonName[] | undefined {
  if (!cursor.take(/<(?!<EOF>>)/y)) return undefined;
  const names: JisonName[] = [];
  do {
    const name = cursor.rest(cursor.peek("*>") && names.length === 0 ? /\*/y : NAME);
    if (name.text === "") cursor.fail("the name of a start condition");
    names.push(name);
  } while (cursor.take(","));
  return cursor.take(">") ? names : cursor.fail("`>`");
}

function parseRule(
  cursor: JisonCursor,
  patterns: Patterns,
  declared: ReadonlyMap<string, boolean>,
): LexRule {
  const conditions = conditionsOfRule(parseConditions(cursor), declared, cursor.problems);
  const { source, span } = patterns.ofRule();
  if (!cursor.takeWatching(/[^\S\r\n]+/y) && !cursor.peek("%{")) {
    cursor.fail("a blank and an action");
  }
  const block = cursor.fenced("%{", /%\}/g) ?? cursor.braced();
  const line = cursor.rest(/.*/y);
  return { source, conditions, action: block ?? line, span };
}
