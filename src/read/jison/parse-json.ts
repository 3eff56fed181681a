// Parses a grammar in Jison's other form: JSON, which may have comments.
import type { Problems } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { SourceFile, type Span, textOf } from "../../base/source.js";
import type { Associativity } from "../../grammar/grammar.js";
import {
  emptySyntax,
  type JisonItem,
  type JisonName,
  type JisonRule,
  type JisonSyntax,
  type LexRule,
  type LexSpec,
} from "../../grammar/jison.js";
import type { Code } from "../../grammar/value.js";
import { partsOf } from "./cursor.js";
import { Definitions } from "./definitions.js";
import { Json } from "./json.js";
import { checkLexerOption } from "./options.js";
import { conditionsOfRule, parseLexer } from "./parse-lexer.js";
import { addOption, addParameter, parseItemsOfEbnf } from "./parse.js";

/** In the text form, `{{` begins code, and a lone `{` cannot stand here. */
export function isJson({ name, text }: SourceFile): boolean {
  return /\.json$/i.test(name) || /^\s*\{\s*["/]/.test(text);
}

export function parseJisonJson(file: SourceFile, limits: Limits, problems: Problems): JisonSyntax {
  const grammar = Json.of(file);
  const syntax = emptySyntax();
  const ebnf = grammar.field("bnf") ? undefined : grammar.field("ebnf");
  const itemsOf = (handle: Code, lhs: JisonName): JisonItem[] =>
    ebnf ? parseItemsOfEbnf(readable(handle), lhs, limits, problems) : plainItems(handle);

  for (const [lhs, body] of (ebnf ?? grammar.field("bnf"))?.fields() ?? []) {
    const alternatives = body.isList ? body.list().map(alternativeOf) : alternativesIn(body.text());
    for (const { handle, ...rest } of alternatives) {
      syntax.rules.push({ lhs, items: itemsOf(handle, lhs), span: handle.span, ...rest });
    }
  }
  if (syntax.rules.length === 0) grammar.fail('a Jison grammar, with rules under "bnf" or "ebnf"');

  for (const level of grammar.field("operators")?.list() ?? []) {
    const [kind = level, ...tokens] = level.list();
    const { text } = kind.text();
    if (!["left", "right", "nonassoc"].includes(text)) kind.fail('"left", "right" or "nonassoc"');
    const names = tokens.map((token) => token.text());
    syntax.levels.push({ associativity: text as Associativity, tokens: names, span: level.span });
  }
  for (const name of grammar.field("parseParams")?.list() ?? []) {
    addParameter(name.text(), syntax, problems);
  }
  for (const option of optionsOf(grammar)) addOption(option, syntax, problems);
  syntax.start = (grammar.field("start") ?? grammar.field("startSymbol"))?.text();
  syntax.includes.push(...codeOf(grammar, "moduleInclude"));
  syntax.preamble.push(...codeOf(grammar, "actionInclude"));
  const lexer = grammar.field("lex");
  syntax.readLexer = lexer && (() => lexerOf(lexer, limits, problems));
  return syntax;
}

interface Alternative extends Pick<JisonRule, "action" | "precedence" | "whole"> {
  /** The symbols, with blanks between them. */
  readonly handle: Code;
}

/** From `"a b"`, or from `["a b", action, { "prec": token }]`, whose parts may be missing. */
function alternativeOf(alternative: Json): Alternative {
  const [first = alternative, ...rest] = alternative.isList ? alternative.list() : [];
  const symbols = first.isList ? first.list().map((symbol) => symbol.text().text) : undefined;
  const token = rest.find((part) => part.isObject)?.field("prec");
  return {
    handle: symbols ? { text: symbols.join(" "), span: first.span } : first.text(),
    action: rest.find((part) => !part.isObject)?.text(),
    precedence: token && { ...token.text(), whole: token.span },
    whole: alternative.span,
  };
}

/** From `"a b | c"`. */
function alternativesIn(body: Code): Alternative[] {
  return partsOf(body, /(?<=^|\|)[^|]*/g).map((handle) => ({ handle, whole: handle.span }));
}

function plainItems(handle: Code): JisonItem[] {
  return partsOf(handle, /\S+/g).map(({ text, span }) => {
    const [, name = text, alias] = /^(.+)\[([a-zA-Z_][\w-]*)\]$/.exec(text) ?? [];
    return { body: { text: name, span }, alias, span };
  });
}

/** A string with escapes is not in the file as it is, and so gets a file of its own. */
function readable({ text, span }: Code): Span {
  if (textOf(span) === text) return span;
  const { line } = span.file.position(span.start);
  return new SourceFile(`${span.file.name} (the string on line ${line})`, text).span(
    0,
    text.length,
  );
}

function lexerOf(lexer: Json, limits: Limits, problems: Problems): LexSpec {
  if (!lexer.isObject) return parseLexer(readable(lexer.text()), limits, problems);
  const definitions = new Definitions(limits, problems);
  for (const [name, pattern] of lexer.field("macros")?.fields() ?? []) {
    definitions.add(name.text, { source: pattern.text().text, span: pattern.span });
  }
  const conditions = new Map<string, boolean>();
  for (const [name, isExclusive] of lexer.field("startConditions")?.fields() ?? []) {
    conditions.set(name.text, !isExclusive.isTrue);
  }
  conditions.set("INITIAL", true);

  const rules = (lexer.field("rules")?.list() ?? []).map((rule): LexRule => {
    const parts = rule.list();
    const names = parts[0]?.isList ? parts.shift()!.list() : undefined;
    if (parts.length < 2) rule.fail("a pattern and an action");
    const { text: source, span } = parts[0].text();
    return {
      ...definitions.resolve({ source, span }),
      conditions: conditionsOfRule(
        names?.map((name) => name.text()),
        conditions,
        problems,
      ),
      action: parts[1].text(),
    };
  });
  const options = optionsOf(lexer);
  for (const option of options) checkLexerOption(option, problems);
  return {
    options: options.map(({ text }) => text),
    conditions,
    rules,
    preamble: codeOf(lexer, "actionInclude"),
    epilogue: codeOf(lexer, "moduleInclude"),
  };
}

function optionsOf(owner: Json): JisonName[] {
  const options = owner.field("options")?.fields() ?? [];
  return options.filter(([, value]) => value.isTrue).map(([name]) => name);
}

function codeOf(owner: Json, name: string): Code[] {
  const code = owner.field(name);
  return code ? [code.text()] : [];
}
