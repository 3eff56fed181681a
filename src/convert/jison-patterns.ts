// Rewrites the pattern of a Jison rule as a native one. Jison's have no `u` flag, and so match
// UTF-16 units, where ours match code points.
import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import { attempt, Problems } from "../base/diagnostic.js";
import type { Limits } from "../base/limits.js";
import type { Edit, Span } from "../base/source.js";
import { unicodeEscape } from "../base/words.js";
import { codeUnitParts } from "../grammar/code-units.js";
import { applyEdits } from "../grammar/edits.js";
import type { Pattern, Regex } from "../grammar/grammar.js";
import type { LexRule } from "../grammar/jison.js";
import { checkPattern } from "../grammar/pattern.js";
import type { Losses } from "./losses.js";

const PLAIN_TEXT = /^(?:[^\\.*+?^$|(){}[\]]|\\[^\w])+$/;
/** A token begins where the last one ended, and a keyword never matches a part of a name. */
const NEEDLESS_ASSERTIONS = /^(?:\^|\\b)+|(?<=(?:^|[^\\])(?:\\\\)*)\\b$/g;

/** Gives nothing if no native pattern can say it. */
export function convertPattern(
  { source, span }: LexRule,
  flags: string,
  limits: Limits,
  losses: Losses,
): Regex | undefined {
  // This escapes slashes and line breaks.
  const bare = new RegExp(source.replace(NEEDLESS_ASSERTIONS, "")).source;
  const regex: Regex = { kind: "regex", source: overCodePoints(bare, span, losses), flags, span };
  if (attempt(new Problems(), () => (checkPattern(regex, limits), true))) return regex;
  losses.add("patterns that look around, or match nothing", span);
  return undefined;
}

/** One pattern for what any of these matches. */
export function joined(regexes: readonly Regex[]): Pattern {
  const [first] = regexes;
  const source = regexes.map((regex) => regex.source).join("|");
  if (!PLAIN_TEXT.test(source)) return { ...first, source };
  const text = source.replace(/\\(.)/g, "$1");
  return { kind: "literal", text, ignoreCase: first.flags !== "", span: first.span };
}

function overCodePoints(source: string, span: Span, losses: Losses): string {
  const fit = fitForFlag(source);
  const parts = codeUnitParts(treeWithoutFlag(fit));
  const edits = parts.flatMap(({ start, end, text }) => (text ? [{ start, end, text }] : []));
  if (edits.length < parts.length) {
    losses.add("patterns for one half of a character such as 😀", span);
  }
  return applyEdits(fit, edits);
}

/** Respells the characters that the `u` flag forbids, or reads as something else. */
function fitForFlag(source: string): string {
  const edits: Omit<Edit, "file">[] = [];
  visitRegExpAST(treeWithoutFlag(source), {
    onCharacterEnter(node) {
      edits.push({ start: node.start, end: node.end, text: fitSpelling(node) });
    },
  });
  return applyEdits(source, edits);
}

/** The reader has refused any pattern that is not valid. */
function treeWithoutFlag(source: string): AST.Pattern {
  return new RegExpParser().parsePattern(source);
}

function fitSpelling({ raw, value, parent, start, end }: AST.Character): string {
  const character = String.fromCharCode(value);
  if (/^\\\d+$/.test(raw) && raw !== "\\0") return unicodeEscape(character);
  if (/^\\[a-zA-Z]$/.test(raw) && raw.endsWith(character)) return character;
  if (parent.type === "CharacterClass") {
    const isInside = start > parent.elements[0].start && end < parent.end - 1;
    return raw === "-" && isInside ? "\\-" : raw;
  }
  return parent.type !== "CharacterClassRange" && /^[{}\]]$/.test(raw) ? `\\${raw}` : raw;
}
