// Reads a Yacc or Bison file, for the same rules and precedence as Bison 3.8 finds in it.
import { unique } from "../../base/collections.js";
import { attempt, type Problems, Refusal } from "../../base/diagnostic.js";
import { checkTokensFit, type Limits } from "../../base/limits.js";
import { visibly } from "../../base/lookalikes.js";
import { type SourceFile, type Span, textOf } from "../../base/source.js";
import { type Draft, type DraftRule, NAMES_FOR_TOKENS, plainRule } from "../../grammar/draft.js";
import type { Expectation, Nonterminal, Terminal } from "../../grammar/grammar.js";
import { Declarations } from "./declarations.js";
import { checkQuoted } from "./faults.js";
import { tokenize, TokenStream } from "./lexer.js";
import { RuleReader, type YaccRule } from "./rules.js";
import { YaccSymbols } from "./symbols.js";

/** With `backticksQuote`, the code of the file may have strings in backticks. */
export function readYacc(
  file: SourceFile,
  limits: Limits,
  problems: Problems,
  backticksQuote: boolean,
): Draft | undefined {
  const words = tokenize(file, problems, backticksQuote);
  for (const word of words) {
    if (word.kind === "character" || word.kind === "string") checkQuoted(word, problems);
  }
  const tokens = new TokenStream(words);
  const symbols = new YaccSymbols(file, problems);
  const declarations = new Declarations(tokens, symbols, problems);
  const reader = new RuleReader(tokens, symbols, problems);

  let separator: Span | undefined;
  while (tokens.current.kind !== "end") {
    attempt(problems, () => {
      if (tokens.atRule) {
        if (separator) return reader.read();
        separator = tokens.current.span;
        throw new Refusal("syntax", separator, "a line with %% must come before the first rule");
      }
      const token = tokens.advance();
      if (token.kind === "directive") declarations.read(token);
      else if (token.kind === "%%") separator = token.span;
      else if (token.kind !== ";" && token.kind !== "prologue") {
        while (tokens.takeSymbol() ?? tokens.take("code", "|", "=", ":", "number"));
        const expected = separator ? "a rule, as in name: symbols ;" : "a directive or %%";
        const found = token.kind === "code" ? "code" : visibly(textOf(token.span));
        throw new Refusal("syntax", token.span, `expected ${expected} but found ${found}`);
      }
    });
  }
  if (!separator || !reader.first) {
    if (problems.hasErrors) return undefined;
    throw new Refusal("no-rules", tokens.current.span, "the grammar has no rules");
  }

  const terminals = symbols.makeTerminals();
  checkTokensFit(limits, terminals);
  const starts = unique(declarations.starts.length > 0 ? declarations.starts : [reader.first]);
  for (const start of starts.filter((entry) => entry.isToken)) {
    problems.error("bad-start", start.firstSeen, `the start symbol ${start.name} is a token`);
  }
  return {
    terminals,
    rules: reader.rules.map((rule) => draftRule(rule, symbols, declarations)),
    starts: starts.map((entry) => symbols.symbol(entry) as Nonterminal),
    settings: {
      file,
      limits,
      notation: "yacc",
      lexicon: NAMES_FOR_TOKENS,
      lr: declarations.lr,
      conflicts: declarations.forks ? "glr" : "yacc",
      expectation: expectationOf(declarations, problems),
      keepUnreachableStates: declarations.keepUnreachableStates,
      prologue: [],
      directivesAt: separator.start,
    },
  };
}

function draftRule(rule: YaccRule, symbols: YaccSymbols, declarations: Declarations): DraftRule {
  const { span, whole = span, spans, preference, precedence } = rule;
  const isHeeded = declarations.isGlr || !rule.expected;
  const expected = isHeeded ? rule.expected : { shiftReduce: rule.expected?.shiftReduce };
  const lhs = symbols.symbol(rule.lhs) as Nonterminal;
  const rhs = rule.rhs.map((entry) => symbols.symbol(entry));
  const lastToken = rhs.findLast((symbol) => symbol.kind === "terminal");
  const implicit = declarations.defaultPrecedence ? lastToken : undefined;
  return Object.assign(plainRule(lhs, rhs, spans, { span, whole, expected }), {
    preference,
    precedenceOf: precedence ? (symbols.symbol(precedence.entry) as Terminal) : implicit,
    precedenceSpan: precedence?.span,
  });
}

function expectationOf(declarations: Declarations, problems: Problems): Expectation | undefined {
  const { expectation, isGlr } = declarations;
  if (expectation?.reduceReduce === undefined || isGlr) return expectation;
  problems.warn("expect-ignored", expectation.span, "%expect-rr counts only with %glr-parser");
  const { span, shiftReduce } = expectation;
  return shiftReduce === undefined ? undefined : { span, shiftReduce };
}
