// Puts the precedence levels of all files into one order, which keeps the order of each file.
//
// A line that names a token to which another file has given a level joins that level, and the lines
// around it go just below and above. Without such a line, a file's levels are the tightest. So if a
// base has `%left "+"` and then `%left "*"`, a file with `%left "+"` and then `%left "&"` puts "&"
// between the two.
import type { Problems } from "../../base/diagnostic.js";
import type { Mutable } from "../../grammar/draft.js";
import type { Precedence, Terminal } from "../../grammar/grammar.js";
import type { Expression, PrecedenceSyntax } from "../native/syntax.js";

type Level = Mutable<Precedence>[];

export function declarePrecedence(
  files: readonly (readonly PrecedenceSyntax[])[],
  tokenFor: (expression: Expression, directive: string) => Mutable<Terminal> | undefined,
  problems: Problems,
): void {
  const levels: Level[] = [];
  for (const lines of files) {
    const inherited = new Map(levels.flatMap((level) => level.map((one) => [one, level] as const)));
    const levelOf = (token?: Terminal): Level | undefined =>
      inherited.get(token?.precedence as Precedence);
    const tokens = lines.map((line) =>
      line.tokens.map((one) => tokenFor(one, `%${line.associativity}`)),
    );
    const joined = tokens.map((row) => row.map(levelOf).find(Boolean));
    const firstJoined = joined.find(Boolean);
    let next = firstJoined ? levels.indexOf(firstJoined) : levels.length;

    lines.forEach(({ associativity, span, tokens: expressions }, index) => {
      const precedence = { level: 0, associativity, span };
      const level = joined[index] ?? [];
      if (!joined[index]) levels.splice(next, 0, level);
      const fits =
        levels.indexOf(level) >= next && level.every((one) => one.associativity === associativity);
      next = levels.indexOf(level) + 1;
      level.push(precedence);

      tokens[index].forEach((token, at) => {
        if (token && !token.precedence) token.precedence = precedence;
        else if (token && !(fits && levelOf(token) === level)) {
          problems.error(
            "duplicate-precedence",
            expressions[at].span,
            `${token.name} already has a precedence`,
            {
              notes: [{ span: token.precedence!.span, message: "given here" }],
              help:
                levelOf(token) &&
                "a line can join one inherited level, with its associativity and in its order",
            },
          );
        }
      });
    });
  }
  levels.forEach((level, index) => level.forEach((one) => (one.level = index + 1)));
}
