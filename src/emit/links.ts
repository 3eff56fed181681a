// The grammar's side of `runtime/linked.ts`.
import type { Tables } from "../automaton/tables.js";
import type { Grammar } from "../grammar/grammar.js";
import { END, type RuleId, type SymbolId } from "../grammar/ids.js";
import { lineOf } from "../grammar/source.js";
import type * as linked from "../runtime/linked.js";
import type { Scanner } from "../scanner/scanner.js";
import { usedTokens } from "../scanner/vocabulary.js";
import { packParser } from "./pack-parser.js";
import { packScanner } from "./pack-scanner.js";
import { arrayOf, dataBlock, quote } from "./text.js";

/** An expression for each linked constant. */
export type Links = Record<keyof typeof linked, string>;

export function linksFor(tables: Tables, scanner: Scanner, unitRules: readonly RuleId[]): Links {
  const { grammar } = tables;
  const { terminals, symbols, rules } = grammar;
  const { matchers, words } = scanner.vocabulary;
  const parser = packParser(tables, scanner);
  const used = usedTokens(grammar).add(END);
  const preferences = rules.map((rule) => rule.preference);
  const isHelper = (kind: string): boolean => kind !== "terminal" && kind !== "rule";
  return {
    PARSER_DATA: dataBlock(parser.data),
    SCANNER_DATA: dataBlock(packScanner(scanner)),
    TOKEN_COUNT: `${terminals.length}`,
    RULE_COUNT: `${rules.length}`,
    START_RULES: arrayOf(grammar.starts.map((start) => quote(symbols[start].name))),
    TOKEN_LABELS: arrayOf(terminals.map(({ label }, token) => quote(used.has(token) ? label : ""))),
    RESERVED_TOKENS: arrayOf(matchers.filter((one) => one.isReserved).map((one) => one.token)),
    WORD_TOKENS: arrayOf(words.map((word) => matchers[word].token)),
    SYMBOL_NAMES: arrayOf(symbols.map(({ kind, name }) => quote(isHelper(kind) ? "" : name))),
    RULE_SYMBOLS: arrayOf(rules.map((rule) => rule.lhs)),
    RULE_LINES: arrayOf(rules.map((rule) => lineOf(rule.alternative.span))),
    RULE_PREFERENCES: arrayOf(preferences.some((one) => one !== 0) ? preferences : []),
    GROUPINGS: arrayOf(groupings(grammar)),
    UNIT_RULES: arrayOf(chained(grammar, unitRules)),
    MAY_LOOP: `${parser.mayLoop}`,
    FORKING: parser.hasForks ? "$glr" : "undefined",
  };
}

/** A rule that no other unit rule comes before or after is quicker to reduce than to look up. */
function chained({ rules }: Grammar, unitRules: readonly RuleId[]): RuleId[] {
  const made = new Set(unitRules.map((rule) => rules[rule].lhs));
  const taken = new Set(unitRules.map((rule) => rules[rule].rhs[0]));
  return unitRules.filter((rule) => taken.has(rules[rule].lhs) || made.has(rules[rule].rhs[0]));
}

const CLOSERS = new Map(Object.entries({ "(": ")", "{": "}", begin: "end" }));

/** Rules such as `"(" Expr ")"`, parentheses first. */
function groupings({ rules, terminals, lexicon }: Grammar): string[] {
  const textOf = (symbol: SymbolId): string =>
    terminals[symbol]?.spellings.at(lexicon.readsNames ? -1 : 0) ?? "";
  const found = rules.flatMap(({ rhs }, rule) => {
    if (rhs.length !== 3 || rhs[1] < terminals.length) return [];
    const [open, close] = [textOf(rhs[0]), textOf(rhs[2])];
    if (CLOSERS.get(open) !== close) return [];
    const gap = lexicon.readsNames || open.length > 1 ? " " : "";
    return [{ rule, open: open + gap, close: gap + close }];
  });
  return found
    .sort((a, b) => a.open.charCodeAt(0) - b.open.charCodeAt(0))
    .map(({ rule, open, close }) => `[${rule}, ${quote(open)}, ${quote(close)}]`);
}
