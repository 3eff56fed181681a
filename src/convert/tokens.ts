// How each token is written in the converted grammar, and the directives that declare them.
import { groupBy } from "../base/collections.js";
import { counted, listed } from "../base/words.js";
import type { Draft } from "../grammar/draft.js";
import type { Pattern, Terminal } from "../grammar/grammar.js";
import { unquote } from "../read/yacc/symbols.js";
import type { ConvertedLexer } from "./jison-lexer.js";
import type { Losses } from "./losses.js";
import { type FreshNames, literalOf } from "./names.js";

const WIDTH = 100;

export interface Tokens {
  readonly spellings: ReadonlyMap<Terminal, string>;
  /** Paragraphs of directives. */
  readonly declarations: readonly string[][];
}

export function convertTokens(
  draft: Draft,
  lexer: ConvertedLexer,
  names: FreshNames,
  losses: Losses,
): Tokens {
  const { jison } = draft.settings;
  const [end, error] = draft.terminals;
  const used = new Set(draft.rules.flatMap(({ rhs }) => rhs));
  const spellings = new Map([[error, "error"]]);
  const literals = new Set<string>();
  const bare: string[] = [];
  const declared: string[] = [];
  const byPattern = new Map<string, string>();
  const unmatched: string[] = [];

  for (const token of draft.terminals) {
    if (token === error || (token === end && !used.has(end))) continue;
    const own = token.spellings.at(jison ? -1 : 0) ?? token.name.replace(/\W/g, "");
    const isNamed = /^[\p{L}_]/u.test(own);
    const pattern = lexer.tokens.get(own);
    const text = jison ? !isNamed && own : evidentText(token);
    const implied = text ? { text, ignoreCase: false } : undefined;
    const literal = pattern ? (pattern.kind === "literal" ? pattern : undefined) : implied;
    const written = literal && literalOf(literal);
    if (written && !literals.has(written)) {
      literals.add(written);
      spellings.set(token, written);
      continue;
    }

    const name = names.fresh(isNamed ? own : `TOKEN_${own}`);
    spellings.set(token, name);
    const label =
      jison || token.name === own || token === end ? "" : ` ${JSON.stringify(unquote(token.name))}`;
    if (pattern?.kind === "regex") byPattern.set(own, name);
    else if (used.has(token)) unmatched.push(name);
    if (pattern?.kind === "regex") declared.push(`%token ${name} = ${patternText(pattern)}`);
    else if (label) declared.push(`%token ${name}${label}`);
    else if (!token.precedence) bare.push(name);
  }

  if (used.has(end)) {
    losses.add(`the end of input inside rules: ${spellings.get(end)} is an ordinary token`);
  }
  if (unmatched.length > 0) {
    const count = counted(unmatched.length, "token");
    losses.add(
      `the patterns of ${count}, which for now match their own names: ${listed(unmatched)}`,
    );
  }
  const ranking = [...lexer.tokens.keys()].flatMap((key) => byPattern.get(key) ?? []);
  const scanning = [
    ...lexer.skips.map((pattern) => `%skip ${patternText(pattern)}`),
    ...filled("%token", bare),
    ...declared,
    ...(ranking.length > 1 ? [`%lexical ${ranking.join(" > ")}`] : []),
    ...(ranking.length > 0 && [...literals].some((text) => /^"\p{L}/u.test(text))
      ? ["%reserved *"]
      : []),
  ];
  return { spellings, declarations: [scanning, precedenceLines(draft.terminals, spellings)] };
}

/** The text of a Yacc token that is quoted, or whose alias is an operator or its own keyword. */
function evidentText({ name, spellings: [own = ""] }: Terminal): string | undefined {
  if (/^["']/.test(own)) return unquote(own);
  const alias = /^"\S+"$/.test(name) ? unquote(name) : "";
  return /^[^\p{L}\d]+$/u.test(alias) || own.toLowerCase() === alias ? alias : undefined;
}

function patternText(pattern: Pattern): string {
  return pattern.kind === "literal" ? literalOf(pattern) : `/${pattern.source}/${pattern.flags}`;
}

function precedenceLines(
  terminals: readonly Terminal[],
  spellings: ReadonlyMap<Terminal, string>,
): string[] {
  const ranked = terminals.filter((token) => token.precedence && spellings.has(token));
  return [...groupBy(ranked, ({ precedence }) => precedence!.level)]
    .sort(([first], [second]) => first - second)
    .map(([, tokens]) => {
      const names = tokens.map((token) => spellings.get(token));
      return `%${tokens[0].precedence!.associativity} ${names.join(" ")}`;
    });
}

/** As many lines of one directive as its words need. */
function filled(directive: string, words: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    if (lines.length === 0 || lines.at(-1)!.length + word.length >= WIDTH) lines.push(directive);
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}
