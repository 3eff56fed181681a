// Reads a Jison grammar. Any name without rules is a token, and the lexer is left to the emitter.
import { getOrAdd } from "../../base/collections.js";
import { didYouMean, type Problems, Refusal } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { type SourceFile, textOf } from "../../base/source.js";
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
import type { JisonAction, JisonName, LexSpec } from "../../grammar/jison.js";
import { partsOf } from "./cursor.js";
import { type Mention, type PlainRule, withoutEbnf } from "./ebnf.js";
import { isJson, parseJisonJson } from "./parse-json.js";
import { parseLexer } from "./parse-lexer.js";
import { parseJison } from "./parse.js";

/** A separate `lexerFile` takes the place of a `%lex` block. */
export function readJison(
  file: SourceFile,
  limits: Limits,
  problems: Problems,
  lexerFile?: SourceFile,
): Draft {
  const syntax = (isJson(file) ? parseJisonJson : parseJison)(file, limits, problems);
  const lexer = lexerFile
    ? parseLexer(lexerFile.span(0, lexerFile.text.length), limits, problems)
    : syntax.readLexer?.();
  const rulesByName = withoutEbnf(syntax.rules);
  const plainRules = [...rulesByName.values()].flat().map((rule) => {
    return { ...rule, rhs: rule.rhs.flatMap((mention) => wordsOf(mention, lexer, problems)) };
  });

  const nonterminals = new Map<string, Nonterminal>();
  for (const [name, [{ lhs }]] of rulesByName) {
    nonterminals.set(name, { kind: "rule", name, span: lhs.span });
  }
  const [end, error] = builtInTerminals(file.span(0, 0));
  const terminals = new Map([end, error].map((token) => [token.name, token]));
  const tokenFor = ({ text, span }: JisonName): Mutable<Terminal> =>
    getOrAdd(terminals, text, () => {
      const name = textOf(span).slice(1, -1) === text ? textOf(span) : text;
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

  const productions = rules.map(({ alternative, lhs, rhs }) => {
    return { alternative, lhs: lhs.name, length: rhs.length };
  });
  const { includes, preamble, parameters, hasTokenStack, lr, expectation, directivesAt } = syntax;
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
        numbers: numberSymbols(plainRules),
        productions,
        actions,
        includes,
        preamble,
        parameters,
        hasTokenStack,
        hasErrorRules: plainRules.some(({ rhs }) => rhs.some(({ text }) => text === error.name)),
        lexer,
      },
    },
  };
}

/**
 * The order shows in the list of what was expected. In an alternative with an action or a `%prec`,
 * Jison numbers `A[first]` as a symbol of its own, and `A` only when it meets that later.
 */
function numberSymbols(rules: readonly PlainRule[]): Map<string, number> {
  const seenByJison = rules.flatMap(({ lhs, rhs, action, precedence }) => {
    const keepsAliases = Boolean(action?.text || precedence);
    const names = rhs.map(({ text, alias }) =>
      alias && keepsAliases ? `${text}[${alias}]` : text,
    );
    return [lhs.text, ...names];
  });
  const all = rules.flatMap(({ rhs }) => rhs.map(({ text }) => text));
  const names = new Set(["$accept", "$end", "error", ...seenByJison, ...all]);
  return new Map([...names].map((name, number) => [name, number]));
}

/** Jison takes `'GROUP BY'` for two symbols. That cannot be meant if the lexer has it as one. */
function wordsOf(mention: Mention, lexer: LexSpec | undefined, problems: Problems): Mention[] {
  const { text, span, alias } = mention;
  if (!/^\S+(?: \S+)+$/.test(text)) return [mention];
  if (lexer?.rules.some(({ source, action }) => (source + action.text).includes(text))) {
    return [mention];
  }
  const words = partsOf(mention, /\S+/g);
  const message = `${textOf(span)} is ${words.length} symbols, as it is to Jison`;
  problems.warn("split-symbol", span, message, { help: "write each on its own" });
  return [...words.slice(0, -1), { ...words.at(-1)!, alias }];
}
