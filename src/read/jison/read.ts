// Reads a Jison grammar. Any name without rules is a token, and the lexer is left to the emitter.
import { getOrAdd } from "../../base/collections.js";
import { didYouMean, type Problems, Refusal } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { SourceFile, textOf } from "../../base/source.js";
import {
  builtInTerminals,
  type Draft,
  type DraftRule,
  type Mutable,
  NAMES_FOR_TOKENS,
  newTerminal,
  plainRule,
} from "../../grammar/draft.js";
import type { Alternative, Nonterminal, Terminal } from "../../grammar/grammar.js";
import type { JisonAction, JisonName, JisonSyntax, LexSpec } from "../../grammar/jison.js";
import { type PlainRule, withoutEbnf } from "./ebnf.js";
import { parseLexer } from "./parse-lexer.js";
import { parseJison } from "./parse.js";

/** A separate `lexerFile` takes the place of a `%lex` block. */
export function readJison(
  file: SourceFile,
  limits: Limits,
  problems: Problems,
  lexerFile?: SourceFile,
): Draft {
  const syntax = parseJison(file, limits, problems);
  const rulesByName = withoutEbnf(syntax.rules);
  const plainRules = [...rulesByName.values()].flat();

  const nonterminals = new Map<string, Nonterminal>();
  for (const [name, [{ lhs }]] of rulesByName) {
    nonterminals.set(name, { kind: "rule", name, span: lhs.span });
  }
  const [end, error] = builtInTerminals(file.span(0, 0));
  const terminals = new Map([end, error].map((token) => [token.name, token]));
  const tokenFor = ({ text, span }: JisonName): Mutable<Terminal> =>
    getOrAdd(terminals, text, () => {
      const name = textOf(span);
      return { ...newTerminal(name, span), spellings: name === text ? [name] : [name, text] };
    });

  for (const [index, { associativity, tokens, span }] of syntax.levels.entries()) {
    for (const token of tokens) {
      tokenFor(token).precedence = { level: index + 1, associativity, span };
    }
  }

  const actions = new Map<Alternative, JisonAction>();
  const draftRule = ({ lhs, rhs, precedence, action, span, whole }: PlainRule): DraftRule => {
    const symbols = rhs.map((mention) => nonterminals.get(mention.text) ?? tokenFor(mention));
    const spans = rhs.map((mention) => mention.span);
    const rule = plainRule(nonterminals.get(lhs.text)!, symbols, spans, { span, whole });
    const names = rhs.map(({ text, alias }) => alias ?? text);
    if (action) actions.set(rule.alternative, { code: action, names });

    // Unlike Yacc, Jison takes the first token that has a precedence.
    const tokens = symbols.filter((symbol) => symbol.kind === "terminal");
    const candidates = precedence ? [tokenFor(precedence), ...tokens] : tokens;
    const precedenceOf = candidates.find((token) => token.precedence) ?? candidates.at(-1);
    return { ...rule, precedenceOf, precedenceSpan: precedence?.whole };
  };
  const rules = plainRules.map(draftRule);

  const { text: first, span } = syntax.start ?? syntax.rules[0].lhs;
  const start = nonterminals.get(first);
  if (!start) {
    const message = `the start symbol ${first} has no rules${didYouMean(first, nonterminals.keys())}`;
    throw new Refusal("bad-start", span, message);
  }

  const mentioned = plainRules.flatMap(({ lhs, rhs }) => [lhs, ...rhs].map(({ text }) => text));
  const numbered = [...new Set(["$accept", "$end", "error", ...mentioned])];
  const { includes, parameters, hasTokenStack, lr, expectation, directivesAt } = syntax;
  return {
    terminals: [...terminals.values()],
    rules,
    starts: [start],
    settings: {
      file,
      limits,
      notation: "yacc",
      lexicon: NAMES_FOR_TOKENS,
      lr,
      conflicts: "yacc",
      expectation,
      prologue: [],
      directivesAt,
      jison: {
        numbers: new Map(numbered.map((name, number) => [name, number])),
        actions,
        includes,
        parameters,
        hasTokenStack,
        hasErrorRules: mentioned.includes("error"),
        lexer: lexerOf(syntax, limits, problems, lexerFile),
      },
    },
  };
}

function lexerOf(
  syntax: JisonSyntax,
  limits: Limits,
  problems: Problems,
  file?: SourceFile,
): LexSpec | undefined {
  if (file) return parseLexer(file, 0, limits, problems);
  if (!syntax.lexBlock) return undefined;
  const { file: whole, start, end } = syntax.lexBlock;
  return parseLexer(new SourceFile(whole.name, whole.text.slice(0, end)), start, limits, problems);
}
