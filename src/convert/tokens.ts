// How each token is written in the converted grammar, and the directives that declare them.
import { groupBy, unique } from "../base/collections.js";
import { counted, listed } from "../base/words.js";
import type { Draft } from "../grammar/draft.js";
import type { Literal, Pattern, Terminal } from "../grammar/grammar.js";
import { unquote } from "../grammar/yacc-quotes.js";
import type { ConvertedLexer } from "./jison-lexer.js";
import type { Losses } from "./losses.js";
import { filled, type FreshNames, literalOf } from "./names.js";

/** A token of the converted grammar. It has a name, a literal or both. */
export interface NativeToken {
  /** What the original calls it, without Jison's quotes. */
  readonly own: string;
  readonly name?: string;
  readonly pattern?: Pattern;
  /** How a rule writes it. */
  readonly written: string;
  /** What follows its name in its `%token`. */
  readonly definition: string;
  readonly isUsed: boolean;
}

export type NativeTokens = ReadonlyMap<Terminal, NativeToken>;

const AT_END = ' when { return $next === ""; }';

export function ownName({ name, spellings }: Terminal, { settings }: Draft): string {
  return spellings.at(settings.jison ? -1 : 0) ?? name.replace(/\W/g, "");
}

export function convertTokens(
  draft: Draft,
  lexer: ConvertedLexer,
  names: FreshNames,
  losses: Losses,
): NativeTokens {
  const { jison } = draft.settings;
  const [end, error] = draft.terminals;
  const used = new Set(draft.rules.flatMap(({ rhs }) => rhs));
  const literals = new Set<string>();

  function convert(token: Terminal): Omit<NativeToken, "own" | "isUsed"> {
    const own = ownName(token, draft);
    const isNamed = jison ? /^[\p{L}_]/u.test(own) : !/^["']/.test(own);
    const { pattern = evidentLiteral(token, own, !!jison), action } = lexer.tokens.get(own) ?? {};
    const newName = (): string => (isNamed ? names.kept(own) : names.fresh(`TOKEN_${own}`));

    if (pattern?.kind === "regex" || (pattern && action)) {
      const name = newName();
      const definition = [action ? ": any =" : " =", patternText(pattern), action ?? []];
      return { name, pattern, written: name, definition: definition.flat().join(" ") };
    }
    if (pattern && !literals.has(literalOf(pattern))) {
      const written = literalOf(pattern);
      literals.add(written);
      // The name stays, for the lexer that returns it and for the input that has it.
      const name = isNamed && !jison ? newName() : undefined;
      return { name, pattern, written, definition: ` = ${written}` };
    }
    const name = newName();
    const hasAlias = !jison && token.name !== own && token !== end;
    const label = hasAlias ? ` ${JSON.stringify(unquote(token.name))}` : "";
    return { name, written: name, definition: own === lexer.end ? AT_END : label };
  }

  const tokens = new Map<Terminal, NativeToken>();
  for (const token of draft.terminals) {
    if (token === error || (token === end && !used.has(end))) continue;
    tokens.set(token, { ...convert(token), own: ownName(token, draft), isUsed: used.has(token) });
  }

  if (used.has(end)) {
    losses.add(`the end of input inside rules: ${tokens.get(end)!.name} is an ordinary token`);
  }
  const unmatched = [...tokens.values()].filter(isUnmatched).map(({ written }) => written);
  if (unmatched.length > 0) {
    const count = counted(unmatched.length, "token");
    losses.add(
      `the patterns of ${count}, which for now match their own names: ${listed(unmatched)}`,
    );
  }
  return tokens;
}

function isUnmatched({ isUsed, pattern, definition }: NativeToken): boolean {
  return isUsed && !pattern && definition !== AT_END;
}

/** For a token that is quoted, or whose alias is an operator or its own keyword. */
function evidentLiteral(token: Terminal, own: string, isJison: boolean): Literal | undefined {
  const literal = (text: string): Literal | undefined =>
    text === "" ? undefined : { kind: "literal", text, ignoreCase: false, span: token.span };
  if (isJison) return /^[\p{L}_]/u.test(own) ? undefined : literal(own);
  if (/^["']/.test(own)) return literal(unquote(own));
  const alias = /^"\S+"$/.test(token.name) ? unquote(token.name) : "";
  return /^[^\p{L}\d]+$/u.test(alias) || own.toLowerCase() === alias ? literal(alias) : undefined;
}

/** The directives that declare the tokens, and say how they are scanned. */
export function scanningLines(draft: Draft, tokens: NativeTokens, lexer: ConvertedLexer): string[] {
  const named = [...tokens].filter(([token, { name, isUsed, definition }]) => {
    // A line of precedence declares a name too.
    return name && (isUsed || definition !== "" || !token.precedence);
  });
  const declarations = groupBy(named, ([, { definition }]) => definition === "");
  const [bare, defined] = [true, false].map((isBare) =>
    (declarations.get(isBare) ?? []).map(([, { name, definition }]) => name + definition),
  );
  const all = [...tokens.values()];
  const hasLexer = draft.settings.jison?.lexer !== undefined;
  return [
    ...lexer.skips.map((pattern) => `%skip ${patternText(pattern)}`),
    ...(hasLexer ? [] : skipBetweenLiterals(draft, all)),
    ...filled("%token", bare),
    ...defined.map((text) => `%token ${text}`),
    ...(hasLexer ? withoutContext(all, lexer) : []),
  ];
}

/** Where every token is a literal, the input becomes plain text. Blanks may still set them apart. */
function skipBetweenLiterals({ rules }: Draft, tokens: readonly NativeToken[]): string[] {
  if (tokens.some(isUnmatched) || rules.every(({ rhs }) => rhs.length < 2)) return [];
  const blanks = unique(textsOf(tokens).flatMap((text) => text.match(/^\s/) ?? []));
  const others = JSON.stringify(blanks.join("")).slice(1, -1);
  const skipped = blanks.length > 0 ? `[^\\S${others}]` : "\\s";
  return [`%skip /${skipped}+/  // every token is a literal, so the input is now plain text`];
}

/** Jison's lexer reads a text in one way, whatever the parser can use next. */
function withoutContext(tokens: readonly NativeToken[], lexer: ConvertedLexer): string[] {
  const byOwnName = new Map(tokens.map((token) => [token.own, token]));
  const ranking = [...lexer.tokens.keys()].flatMap((own) => {
    const token = byOwnName.get(own);
    return token?.pattern?.kind === "regex" ? [token.written] : [];
  });
  const texts = textsOf(tokens);
  const signs = texts.filter((text) => !/^[\p{L}_]/u.test(text));
  const canSplit = signs.some((long) => signs.some((one) => one !== long && long.startsWith(one)));
  return [
    ...(ranking.length > 1 ? [`%lexical ${ranking.join(" > ")}`] : []),
    ...(ranking.length > 0 && texts.some((text) => /^\p{L}/u.test(text)) ? ["%reserved *"] : []),
    ...(canSplit ? ["%whole *"] : []),
  ];
}

function textsOf(tokens: readonly NativeToken[]): string[] {
  return tokens.flatMap(({ pattern, isUsed }) =>
    isUsed && pattern?.kind === "literal" ? [pattern.text] : [],
  );
}

function patternText(pattern: Pattern): string {
  return pattern.kind === "literal" ? literalOf(pattern) : `/${pattern.source}/${pattern.flags}`;
}

export function precedenceLines({ terminals }: Draft, tokens: NativeTokens): string[] {
  const ranked = terminals.filter((token, id) => token.precedence && (id > 0 || tokens.has(token)));
  return [...groupBy(ranked, ({ precedence }) => precedence!.level)]
    .sort(([first], [second]) => first - second)
    .map(([, level]) => {
      const names = level.map((token) => tokens.get(token)?.written ?? token.name);
      return `%${level[0].precedence!.associativity} ${names.join(" ")}`;
    });
}
