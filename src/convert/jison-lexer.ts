// The rules of a Jison lexer that only skip text or name a token, as native patterns.
import { getOrAdd } from "../base/collections.js";
import { attempt, Problems } from "../base/diagnostic.js";
import type { GrammarSettings, Pattern } from "../grammar/grammar.js";
import type { LexRule } from "../grammar/jison.js";
import { checkPattern } from "../grammar/pattern.js";
import type { Losses } from "./losses.js";

export interface ConvertedLexer {
  readonly skips: Pattern[];
  /** By Jison's name for each token, in the order of the rules. */
  readonly tokens: Map<string, Pattern>;
  /** The token that `<<EOF>>` gives. */
  end?: string;
}

const COMMENTS = /\/\*[^]*?\*\/|(?<!["'].*)\/\/.*/g;
const RETURNS_A_NAME = /^return\s*(?:'([^']+)'|"([^"]+)")\s*;?$/;
const PLAIN_TEXT = /^(?:[^\\.*+?^$|(){}[\]]|\\[^\w])+$/;

export function convertLexer({ jison, limits }: GrammarSettings, losses: Losses): ConvertedLexer {
  const spec = jison?.lexer;
  const lexer: ConvertedLexer = { skips: [], tokens: new Map() };
  if (!spec) return lexer;
  const flags = spec.options.includes("case-insensitive") ? "i" : "";
  const rulesOfToken = new Map<string, LexRule[]>();
  const patternOf = (rules: readonly LexRule[]): Pattern | undefined => {
    const pattern = joined(rules, flags);
    const isNative = attempt(new Problems(), () => (checkPattern(pattern, limits), true));
    if (!isNative) losses.add("patterns that look around, or match nothing", pattern.span);
    return isNative ? pattern : undefined;
  };

  for (const rule of spec.rules) {
    const code = rule.action.text.replace(COMMENTS, "").trim();
    const [, single, name = single] = RETURNS_A_NAME.exec(code) ?? [];
    if (!rule.conditions.includes("INITIAL")) losses.add("the lexer's start conditions", rule.span);
    else if (name && rule.source === "$") lexer.end = name;
    else if (name) getOrAdd(rulesOfToken, name, () => []).push(rule);
    else if (/^;?$/.test(code)) lexer.skips.push(...[patternOf([rule]) ?? []].flat());
    else losses.add("the lexer's rules that do more than return a token", rule.span);
  }
  for (const [name, rules] of rulesOfToken) {
    const pattern = patternOf(rules);
    if (pattern) lexer.tokens.set(name, pattern);
  }
  for (const { span } of [...spec.preamble, ...spec.epilogue].filter(({ text }) => text.trim())) {
    losses.add("the lexer's code", span);
  }
  if (!spec.options.includes("flex")) {
    losses.add("the lexer's first match: the scanner takes the longest of what can come");
  }
  return lexer;
}

/** A keyword needs no `\b` here, since it never matches a part of a name. */
function joined(rules: readonly LexRule[], flags: string): Pattern {
  const [{ span }] = rules;
  const source = rules.map((rule) => rule.source.replace(/(?<!\\)\\b$/, "")).join("|");
  if (!PLAIN_TEXT.test(source)) {
    return { kind: "regex", source: new RegExp(source).source, flags, span };
  }
  return { kind: "literal", text: source.replace(/\\(.)/g, "$1"), ignoreCase: flags !== "", span };
}
