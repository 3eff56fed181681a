// Writes a Yacc or Jison grammar in the native notation, but for the directives about its conflicts.
import type { Tables } from "../automaton/tables.js";
import { getOrAdd, lazy, unique } from "../base/collections.js";
import { listed } from "../base/words.js";
import type { Draft } from "../grammar/draft.js";
import type { GrammarSymbol } from "../grammar/grammar.js";
import { withoutEndToken } from "./end-token.js";
import { type ConvertedLexer, convertLexer } from "./jison-lexer.js";
import type { Losses } from "./losses.js";
import { FreshNames } from "./names.js";
import { inDecidingOrder } from "./order.js";
import { convertRules } from "./rules.js";
import {
  convertTokens,
  type NativeTokens,
  ownName,
  precedenceLines,
  scanningLines,
} from "./tokens.js";

/** Its lines. */
export type Paragraph = readonly string[];

export interface NativeText {
  readonly directives: readonly Paragraph[];
  readonly rules: readonly Paragraph[];
  readonly tokens: NativeTokens;
}

/** `tables` are the original's, if it has any. */
export function writeNative(
  original: Draft,
  tables: Tables | undefined,
  losses: Losses,
): NativeText {
  const lexer = convertLexer(original, losses);
  const draft = withoutEndToken(original, lexer.end, tables);
  const [, error] = draft.terminals;
  const nonterminals = unique(draft.rules.flatMap(({ lhs, rhs }) => [lhs, ...rhs])).filter(
    ({ kind }) => kind === "rule",
  );
  const names = new FreshNames(
    ["error"],
    [
      ...draft.terminals.map((token) => ownName(token, draft)),
      ...nonterminals.map(({ name }) => name),
    ],
  );
  const tokens = convertTokens(draft, lexer, names, losses);

  const spellings = new Map<GrammarSymbol, string>([[error, "error"]]);
  for (const [token, { written }] of tokens) spellings.set(token, written);
  for (const symbol of nonterminals) spellings.set(symbol, names.kept(symbol.name));
  const extraTokens: string[] = [];
  const spelling = {
    of: (symbol: GrammarSymbol) =>
      getOrAdd(spellings, symbol, () => names.fresh(symbol.name.replace("$@", "midrule"))),
    unranked: lazy(() => (extraTokens[0] = names.fresh("NO_PRECEDENCE"))),
  };
  const ordered = inDecidingOrder(draft.rules, tables, losses);
  const rules = convertRules(draft, ordered, spelling, losses);
  if (names.changed.length > 0) {
    const changes = names.changed.map(([old, now]) => `${old} is now ${now}`);
    losses.add(`names that the notation cannot write: ${listed(changes)}`);
  }

  const first = ordered.find(({ lhs }) => lhs.kind === "rule")!.lhs;
  const startsFirst = draft.starts.every((start) => start === first);
  const scanning = scanningLines(draft, tokens, lexer);
  const directives = [
    startsFirst ? [] : [`%start ${draft.starts.map(spelling.of).join(" ")}`],
    ...codeOf(draft, lexer, [scanning, ...rules], losses),
    scanning,
    precedenceLines(draft, tokens),
    extraTokens.map((name) => `%token ${name}`),
  ];
  return { directives, rules, tokens };
}

export function textOf(paragraphs: readonly Paragraph[]): string {
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  // Code that is copied brings the line breaks of its own file.
  return `${texts.join("\n\n")}\n`.replace(/\r\n?/g, "\n");
}

function codeOf(
  { settings }: Draft,
  lexer: ConvertedLexer,
  withActions: readonly Paragraph[],
  losses: Losses,
): Paragraph[] {
  const { jison, file } = settings;
  if (!jison) {
    const hasCode = /^%(?:\{|code|union)|^%%[^]*^%%\s*\S/m.test(file.text);
    if (hasCode) losses.add("the code and the types around the rules");
    if (settings.keepUnreachableStates) losses.add("lr.keep-unreachable-state");
    return [];
  }
  if (jison.parameters.length > 0) losses.add("%parse-param: pass a `context` instead");
  const blocks = [...lexer.code, ...jison.includes.map(({ text }) => text)];
  const usesShared = withActions.flat().some((line) => line.includes("$context"));
  return [
    ...blocks.filter((text) => text.trim() !== "").map((text) => ["%code {", text.trim(), "}"]),
    usesShared ? ["%context any = {}  // Jison's yy"] : [],
  ];
}
