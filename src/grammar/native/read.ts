// Reads the native notation: parse, resolve names, check, lower.
import { sumBy, unique } from "../../util/collections.js";
import { reachable } from "../../util/digraph.js";
import { didYouMean, type Problems } from "../diagnostic.js";
import type { Draft } from "../draft.js";
import type { Lexicon, Terminal } from "../grammar.js";
import type { SourceFile } from "../source.js";
import { checkFile } from "./check.js";
import { Lowering } from "./lower.js";
import { parseFile } from "./parse.js";
import { Scope } from "./scope.js";
import type { Expression, FileSyntax, Name } from "./syntax.js";

export function readNative(file: SourceFile, problems: Problems): Draft | undefined {
  const syntax = parseFile(file, problems);
  const scope = new Scope(file, syntax, problems);
  checkFile(syntax, scope, problems);

  const plain = syntax.rules
    .filter((rule) => rule.parameters.length === 0)
    .map((rule) => rule.name);
  if (plain.length === 0) {
    const help = 'a rule looks like this: Greeting = "hello" NAME ;';
    const span = file.span(0, 0);
    if (!problems.hasErrors) problems.error("no-rules", span, "the grammar has no rules", { help });
    return undefined;
  }
  const lowering = new Lowering(scope, problems);
  for (const name of plain) lowering.named(name);
  const starts = unique(startNames(syntax, plain, problems).map((name) => lowering.named(name)));
  const rules = lowering.finish();

  const [context, secondContext] = syntax.contexts;
  if (secondContext) {
    problems.error("duplicate-definition", secondContext.type.span, "%context is given twice");
  }
  const { expects } = syntax;
  const used = new Set(rules.flatMap((rule) => rule.rhs));
  const tokens = scope.terminals.filter((token) => used.has(token) && token.spellings.length > 0);
  const firstRule = file.position(syntax.rules[0].name.span.start).line;
  return {
    rules,
    starts,
    settings: {
      file,
      notation: "native",
      lexicon: lexiconOf(syntax, scope, tokens, problems),
      lr: "ielr",
      conflicts: "glr",
      expectation: expects[0] && {
        span: expects[0].span,
        pairs: sumBy(expects, (one) => one.count),
      },
      prologue: syntax.prologue,
      context: context && { type: context.type.text, initial: context.initial },
      directivesAt: file.lineStart(firstRule),
    },
    terminals: scope.terminals,
  };
}

function startNames({ starts }: FileSyntax, rules: readonly Name[], problems: Problems): Name[] {
  const known = rules.map((rule) => rule.text);
  for (const { text, span } of starts.filter((start) => !known.includes(start.text))) {
    const message = `%start takes a rule without parameters, and ${text} is none`;
    problems.error("bad-start", span, message + didYouMean(text, known));
  }
  return starts.length > 0 ? starts : [rules[0]];
}

function lexiconOf(
  syntax: FileSyntax,
  scope: Scope,
  used: readonly Terminal[],
  problems: Problems,
): Lexicon {
  const tokensOf = (
    expressions: readonly Expression[],
    directive: string,
    kind: "literal" | "regex",
  ): Terminal[] =>
    expressions.flatMap((expression) => {
      const token = scope.requireToken(expression, directive);
      if (!token || token.pattern?.kind === kind) return token ?? [];
      const needed = kind === "regex" ? "a token with a /pattern/" : 'a "literal"';
      problems.error("not-a-token", expression.span, `${directive} takes ${needed}`);
      return [];
    });

  const hasPatterns = syntax.skips.length > 0 || used.some((one) => one.pattern?.kind === "regex");
  const reserved = tokensOf(syntax.reserved, "%reserved", "literal");
  return {
    readsNames: !hasPatterns && used.some((token) => !token.pattern),
    skips: syntax.skips,
    words: syntax.words.length > 0 ? tokensOf(syntax.words, "%word", "regex") : undefined,
    reserved: syntax.reservesAll ? "all" : reserved,
    priorities: prioritiesOf(syntax, scope, problems),
  };
}

/** The transitive closure of the `%lexical` lines. */
function prioritiesOf(syntax: FileSyntax, scope: Scope, problems: Problems): Lexicon["priorities"] {
  const below = new Map<Terminal, Terminal[]>();
  const allBelow = (token: Terminal): Set<Terminal> => {
    return reachable(below.get(token) ?? [], (lower) => below.get(lower) ?? []);
  };
  for (const chain of syntax.lexical) {
    const tokens = chain.map((expression) => scope.requireToken(expression, "%lexical"));
    for (let i = 1; i < tokens.length; i++) {
      const [winner, loser] = [tokens[i - 1], tokens[i]];
      if (!winner || !loser) continue;
      if (winner === loser || allBelow(loser).has(winner)) {
        const message = `${winner.name} cannot both beat ${loser.name} and lose to it`;
        problems.error("lexical-cycle", chain[i].span, message);
      } else {
        below.set(winner, [...(below.get(winner) ?? []), loser]);
      }
    }
  }
  return [...below.keys()].flatMap((winner) => {
    return [...allBelow(winner)].map((loser) => [winner, loser] as const);
  });
}
