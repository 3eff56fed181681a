// The rules of a Jison lexer that skip text or return a token, as native patterns.
import { getOrAdd } from "../base/collections.js";
import { tokensOf } from "../grammar/code/tokens.js";
import type { Draft } from "../grammar/draft.js";
import type { Pattern } from "../grammar/grammar.js";
import type { LexRule, LexSpec } from "../grammar/jison.js";
import { convertPattern, joined } from "./jison-patterns.js";
import { ITS_TEXT, lexActionOf, steersLexer, tokenAction, type TokenRule } from "./jison-tokens.js";
import type { Losses } from "./losses.js";
import { longerFirst } from "./word-ends.js";

export interface ScannedToken {
  readonly pattern: Pattern;
  /** In braces. */
  readonly action?: string;
}

export interface ConvertedLexer {
  readonly skips: Pattern[];
  /** By Jison's name for each token, in the order of the rules. */
  readonly tokens: Map<string, ScannedToken>;
  /** The lexer's helpers that can stand in `%code`. */
  readonly code: string[];
  /** The token that `<<EOF>>` gives. */
  end?: string;
}

export function convertLexer({ settings, terminals }: Draft, losses: Losses): ConvertedLexer {
  const spec = settings.jison?.lexer;
  const lexer: ConvertedLexer = { skips: [], tokens: new Map(), code: [] };
  if (!spec) return lexer;
  const flags = spec.options.includes("case-insensitive") ? "i" : "";
  const lostNames = convertHelpers(spec, lexer.code, losses);
  const rulesOfToken = new Map<string, TokenRule[]>();
  const givingText: LexRule[] = [];
  const wholeOf = ({ source }: LexRule): RegExp => new RegExp(`^(?:${source})$`, flags);
  const patternOf = (rules: readonly TokenRule[]): Pattern => {
    const pattern = joined(rules.map(({ regex }) => regex));
    const needsOrder = pattern.kind === "regex" && rules.some(({ endsWord }) => endsWord);
    return needsOrder ? longerFirst(pattern, settings.limits, losses) : pattern;
  };

  for (const rule of spec.rules.filter(({ source }) => source !== "")) {
    const action = lexActionOf(rule.action.text);
    const { returns, code = "" } = action ?? {};
    const isStuck = steersLexer(code) || code.match(/[\w$]+/g)?.some((one) => lostNames.has(one));
    // A rule for any character that has code is there to report an error.
    const skips = !isStuck && !/\bthrow\b/.test(code) && (code === "" || rule.source !== ".");
    if (!rule.conditions.includes("INITIAL")) {
      losses.add("the lexer's start conditions", rule.span);
    } else if (!action || (returns === ITS_TEXT && code !== "") || (!returns && !skips)) {
      losses.add("the lexer's rules that steer it, or work out which token to return", rule.span);
    } else if (returns === ITS_TEXT) {
      givingText.push(rule);
    } else {
      const isEnd = rule.source === "$";
      const keepsCode = returns !== undefined && !isEnd && !isStuck;
      if (code !== "" && !keepsCode) {
        losses.add("the code of some rules of the lexer, but not their patterns", rule.span);
      }
      if (isEnd) lexer.end = returns;
      const regex = isEnd ? undefined : convertPattern(rule, flags, settings.limits, losses);
      if (!regex) continue;
      const endsWord = rule.source.endsWith("\\b");
      const kept = { regex, endsWord, whole: wholeOf(rule), code: keepsCode ? code : "" };
      if (returns === undefined) lexer.skips.push(patternOf([kept]));
      else getOrAdd(rulesOfToken, returns, () => []).push(kept);
    }
  }

  for (const [name, rules] of rulesOfToken) {
    const pattern = patternOf(rules);
    lexer.tokens.set(name, { pattern, action: tokenAction(rules) });
  }
  const names = terminals.flatMap(({ spellings }) => spellings.at(-1) ?? []);
  for (const rule of givingText) {
    const [whole, span] = [wholeOf(rule), rule.span];
    for (const text of names.filter((name) => !lexer.tokens.has(name) && whole.test(name))) {
      lexer.tokens.set(text, { pattern: { kind: "literal", text, ignoreCase: false, span } });
    }
  }
  if (!spec.options.includes("flex")) {
    losses.add("the lexer's first match: the scanner takes the longest of what can come");
  }
  return lexer;
}

/** Adds the blocks that know nothing of the lexer to `kept`, and gives what the others declare. */
function convertHelpers(spec: LexSpec, kept: string[], losses: Losses): Set<string> {
  const lostNames = new Set<string>();
  for (const { text, span } of [...spec.preamble, ...spec.epilogue]) {
    if (!steersLexer(text) && !/\b(?:yy|yytext|yyleng|lexer|parser)\b/.test(text)) {
      kept.push(text);
      continue;
    }
    losses.add("the lexer's code", span);
    for (const token of tokensOf(text, "module")) if (token.declares) lostNames.add(token.text);
  }
  return lostNames;
}
