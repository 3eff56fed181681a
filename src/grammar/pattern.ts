// Parses a token's regular expression, and refuses what a finite automaton cannot match.
import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";
import { Refusal } from "../base/diagnostic.js";
import { checkNesting, type Limits } from "../base/limits.js";
import type { Span } from "../base/source.js";
import type { Pattern, Regex } from "./grammar.js";

export interface ParsedRegex {
  readonly tree: AST.Pattern;
  /** The flags with which `RegExp` reads the same source the same way. */
  readonly flags: string;
}

/** For one who writes `A / B`, as in a parsing expression grammar. */
export const ADVICE_ON_ALTERNATIVES = "to separate alternatives, write |";

export function checkPattern(pattern: Pattern, limits: Limits): void {
  if (pattern.kind === "regex") {
    parseRegex(pattern, limits);
  } else if (pattern.text === "") {
    const help = "for an optional part, write X? or an empty alternative";
    throw new Refusal("empty-token", pattern.span, "a literal cannot be empty", { help });
  }
}

export function checkFragment(regex: Regex, limits: Limits): void {
  if (regex.flags) {
    const help = "put them on the pattern that uses it";
    throw new Refusal("bad-pattern", regex.span, "a fragment takes no flags", { help });
  }
  inspect(parseLeniently(regex, limits).tree, regex);
}

export function parseRegex(regex: Regex, limits: Limits): ParsedRegex {
  const [badFlag] = regex.flags.replace(/[isu]/g, "");
  if (badFlag) {
    const message = `a pattern takes the flags i and s, but not ${badFlag}`;
    // In `A/B/C`, the C is read as flags.
    const help = /^[dgimsuvy]+$/.test(regex.flags) ? undefined : ADVICE_ON_ALTERNATIVES;
    throw new Refusal("bad-pattern", regex.span, message, { help });
  }
  const { tree, unicode } = parseLeniently(regex, limits);
  if (inspect(tree, regex)) {
    throw new Refusal("empty-token", regex.span, "this pattern can match the empty text", {
      help: "make it match at least one character (+ for *), and write TOKEN? where it may be absent",
    });
  }
  const flags = [...new Set(regex.flags.replace(/u/g, ""))].join("");
  return { tree, flags: unicode ? `${flags}u` : flags };
}

/** Unicode mode forbids habits such as `\"` and `[\w-.]`; allow them where they change nothing. */
function parseLeniently(regex: Regex, limits: Limits): { tree: AST.Pattern; unicode: boolean } {
  const { source } = regex;
  checkNesting(depthOf(source), limits, regex.span, "the groups of this pattern");
  const parse = (unicode: boolean): AST.Pattern | RegExpSyntaxError => {
    try {
      const parser = new RegExpParser({ ecmaVersion: 2024 });
      return parser.parsePattern(source, 0, source.length, { unicode });
    } catch (error) {
      if (error instanceof RegExpSyntaxError) return error;
      throw error;
    }
  };
  const strict = parse(true);
  if (!(strict instanceof Error)) return { tree: strict, unicode: true };

  const plain = source.replace(/\\(?:[^a-zA-Z\d]|[dDsSwWfnrtv]|x[\da-f]{2}|u(?!d)[\da-f]{4})/g, "");
  const loose = /\\|[\ud800-\udfff]/.test(plain) ? strict : parse(false);
  if (!(loose instanceof Error)) return { tree: loose, unicode: false };
  const at = Math.min(strict.index, source.length);
  const reason = strict.message.slice(strict.message.lastIndexOf(": ") + 2).toLowerCase();
  throw new Refusal("bad-pattern", within(regex, at, at + 1), `bad pattern: ${reason}`);
}

/** Refuses the parts that are not supported, and tells whether `node` can match nothing. */
function inspect(node: AST.Node, regex: Regex): boolean {
  const refuse = (what: string, help: string): never => {
    const span = within(regex, node.start, node.end);
    throw new Refusal("bad-pattern", span, `a pattern cannot hold ${what}`, { help });
  };
  switch (node.type) {
    case "Pattern":
    case "Group":
    case "CapturingGroup":
      return node.alternatives.map((part) => inspect(part, regex)).includes(true);
    case "Alternative":
      return !node.elements.map((part) => inspect(part, regex)).includes(false);
    case "Quantifier":
      return inspect(node.element, regex) || node.min === 0;
    case "Backreference":
      return refuse(
        "a back-reference",
        `write one alternative for each case, as in /"[^"]*"|'[^']*'/, or use %external`,
      );
    case "Assertion":
      if (node.kind === "word") {
        return refuse("a word boundary", "leave it out: a keyword never matches part of a name");
      }
      if (node.kind === "start" || node.kind === "end") {
        return refuse("an anchor", "leave it out: a token begins where the last one ended");
      }
      return refuse(
        "look-around",
        'use a lazy quantifier, a `when` guard, or !"token" in the rule',
      );
    default:
      return false;
  }
}

/** Counted before parsing, since the parser of patterns recurses. */
function depthOf(source: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [piece] of source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()]/g)) {
    if (piece === "(") deepest = Math.max(deepest, ++depth);
    if (piece === ")") depth--;
  }
  return deepest;
}

/**
 * The span of a part of a pattern. Fragments move the offsets, so with them it is the whole
 * pattern.
 */
export function within({ span, written }: Regex, start: number, end: number): Span {
  return written ? span : span.file.span(span.start + 1 + start, span.start + 1 + end);
}
