// Gathers the directives that are about scanning.
import type { Problems } from "../../base/diagnostic.js";
import { reachable } from "../../base/digraph.js";
import { isHooked, type Lexicon, type Terminal } from "../../grammar/grammar.js";
import { type Expression, type GrammarSyntax, keyOf } from "../native/syntax.js";
import type { Scope } from "./scope.js";

const WANTED = {
  literal: 'a "literal"',
  regex: "a token with a /pattern/",
  either: 'a token with a /pattern/ or a "literal"',
};

export function lexiconOf(
  syntax: GrammarSyntax,
  scope: Scope,
  used: readonly Terminal[],
  problems: Problems,
): Lexicon {
  const tokensOf = (
    expressions: readonly Expression[],
    directive: string,
    kind: keyof typeof WANTED,
  ): Terminal[] =>
    expressions.flatMap((expression) => {
      const token = scope.requireToken(expression, directive);
      const fits = kind === "either" ? token?.pattern : token?.pattern?.kind === kind;
      if (!token || fits) return token ?? [];
      problems.error("not-a-token", expression.span, `${directive} takes ${WANTED[kind]}`);
      return [];
    });

  const readsText = (token: Terminal): boolean =>
    token.pattern?.kind === "regex" || isHooked(token);
  const hasPatterns = syntax.skips.length > 0 || used.some(readsText);
  const reserved = tokensOf(syntax.reserved, "%reserved", "literal");
  const soft = tokensOf(syntax.soft, "%soft", "literal");
  checkSoftKeywords(syntax, scope, used, problems);
  const whole = tokensOf(syntax.whole, "%whole", "either");
  const namedSkips = syntax.skips.filter(({ kind }) => kind === "reference");
  const isIn = (covered: ReadonlySet<string>, { name, pattern, extension }: Terminal): boolean =>
    [name, pattern ? keyOf(pattern) : name].some(
      (key) => covered.has(key) && syntax.owners.get(key) === extension,
    );
  return {
    readsNames: !hasPatterns && used.some((token) => !token.pattern),
    skips: syntax.skips.filter((skip) => skip.kind === "literal" || skip.kind === "regex"),
    skippedTokens: tokensOf(namedSkips, "%skip", "either"),
    whole: [
      ...whole,
      ...used.filter((one) => isIn(syntax.allWhole, one) && isPlainPunctuation(one)),
    ],
    words: syntax.words.length > 0 ? tokensOf(syntax.words, "%word", "regex") : undefined,
    reserved,
    reservedIfKeyword: new Set(
      scope.terminals.filter((one) => isIn(syntax.allReserved, one) && !soft.includes(one)),
    ),
    soft,
    listedAt: {
      soft: syntax.soft.map(({ span }) => span),
      reserved: syntax.reserved.map(({ span }) => span),
    },
    priorities: prioritiesOf(syntax, scope, problems),
  };
}

function checkSoftKeywords(
  { soft, reserved }: GrammarSyntax,
  scope: Scope,
  used: readonly Terminal[],
  problems: Problems,
): void {
  for (const expression of soft) {
    const { span } = expression;
    const token = scope.token(expression);
    if (token?.pattern?.kind !== "literal") continue;
    const reservation = reserved.find((one) => scope.token(one) === token);
    if (reservation) {
      problems.error("soft-and-reserved", span, `${token.name} cannot be both soft and reserved`, {
        notes: [{ span: reservation.span, message: "reserved here" }],
        help: "a soft keyword may be a name, and a reserved one never is",
      });
    } else if (!/^\p{L}/u.test(token.pattern.text)) {
      const message = `${token.name} is no keyword, since it does not begin with a letter`;
      problems.error("not-a-token", span, message);
    } else if (span.file === scope.file && !used.includes(token)) {
      problems.warn("useless-soft", span, `no rule has the keyword ${token.name}`);
    }
  }
}

function isPlainPunctuation(token: Terminal): boolean {
  const { pattern, isImmediate } = token;
  const isPunctuation = pattern?.kind === "literal" && !/^[\p{L}_]/u.test(pattern.text);
  return isPunctuation && !isImmediate && !isHooked(token);
}

/** The transitive closure of the `%lexical` lines. */
function prioritiesOf(
  syntax: GrammarSyntax,
  scope: Scope,
  problems: Problems,
): Lexicon["priorities"] {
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
