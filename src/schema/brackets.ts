// Finds the tokens that a grammar uses as brackets, for errors to point to and to suggest.
import type { Grammar } from "../grammar/grammar.js";
import type { RuleId, SymbolId } from "../grammar/ids.js";
import { uniqueBy } from "../base/collections.js";

const CLOSING_WORD = /^(?:end\w*|fi|done|esac|od|until)$/;
const MIRRORED = new Map(Object.entries({ ")": "(", "]": "[", "}": "{" }));

/** Pairs of literals in one rule: `"(" … ")"`, `"${" … "}"`, `"if" … "end"`, and like quotes. */
export function bracketPairs({ rules, rulesOf, terminals }: Grammar): string[][] {
  const textOf = (symbol: SymbolId): string => {
    const { pattern, label = "", spellings = [] } = terminals[symbol] ?? {};
    // A pattern that ends a string may be labelled as its closing quote.
    if (pattern?.kind === "regex") return /^"(.+)"$/.exec(label)?.[1] ?? "";
    return spellings.find((text) => !/^'.+'$/.test(text)) ?? "";
  };
  const lastOf = (rhs: readonly SymbolId[]): SymbolId => rhs[rhs.length - 1];
  const found = rules.flatMap(({ rhs }) => {
    if (rhs.length < 2) return [];
    const texts = rhs.map(textOf);
    const pairs = texts.flatMap((close, index) => {
      const mirrored = MIRRORED.get(close);
      const open = mirrored && texts.slice(0, index).findLast((text) => text.endsWith(mirrored));
      return open ? [[open, close]] : [];
    });

    // The closing word may belong to a rule that ends this one, such as a function's body.
    const [open] = texts;
    const ending = rulesOf[lastOf(rhs)].at(0);
    const close = ending === undefined ? texts.at(-1)! : textOf(lastOf(rules[ending].rhs));
    const isWordPair = /^\p{L}/u.test(open) && CLOSING_WORD.test(close);
    const isQuotePair = ending === undefined && open === close && /^["'`]+$/.test(open);
    return isWordPair || isQuotePair ? [...pairs, [open, close]] : pairs;
  });
  return uniqueBy(found, (pair) => JSON.stringify(pair));
}

const CLOSERS = new Map(Object.entries({ "(": ")", "{": "}", begin: "end" }));

export interface Grouping {
  readonly rule: RuleId;
  readonly open: string;
  readonly close: string;
}

/** Rules such as `"(" Expr ")"`, parentheses first. */
export function groupings({ rules, terminals, lexicon }: Grammar): Grouping[] {
  const textOf = (symbol: SymbolId): string =>
    terminals[symbol]?.spellings.at(lexicon.readsNames ? -1 : 0) ?? "";
  const found = rules.flatMap(({ rhs }, rule) => {
    if (rhs.length !== 3 || rhs[1] < terminals.length) return [];
    const [open, close] = [textOf(rhs[0]), textOf(rhs[2])];
    if (CLOSERS.get(open) !== close) return [];
    const gap = lexicon.readsNames || open.length > 1 ? " " : "";
    return [{ rule, open: open + gap, close: gap + close }];
  });
  return found.sort((a, b) => a.open.charCodeAt(0) - b.open.charCodeAt(0));
}
