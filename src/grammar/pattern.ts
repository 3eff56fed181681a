// Parses a token's regular expression, and refuses what a finite automaton cannot match.
import type { AST } from "@eslint-community/regexpp";
import { Refusal } from "../base/diagnostic.js";
import { checkNesting, type Limits } from "../base/limits.js";
import type { Span } from "../base/source.js";
import type { Pattern, Regex } from "./grammar.js";
import { parseLeniently, type RegexTree } from "./lenient-regex.js";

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
  inspect(treeOf(regex, limits).tree, regex);
}

export function parseRegex(regex: Regex, limits: Limits): ParsedRegex {
  const [badFlag] = regex.flags.replace(/[isu]/g, "");
  if (badFlag) {
    const message = `a pattern takes the flags i and s, but not ${badFlag}`;
    // In `A/B/C`, the C is read as flags.
    const help = /^[dgimsuvy]+$/.test(regex.flags) ? undefined : ADVICE_ON_ALTERNATIVES;
    throw new Refusal("bad-pattern", regex.span, message, { help });
  }
  const { tree, unicode } = treeOf(regex, limits);
  if (inspect(tree, regex)) {
    throw new Refusal("empty-token", regex.span, "this pattern can match the empty text", {
      help: "make it match at least one character (+ for *), and write TOKEN? where it may be absent",
    });
  }
  const flags = [...new Set(regex.flags.replace(/u/g, ""))].join("");
  return { tree, flags: unicode ? `${flags}u` : flags };
}

/** The flags that hold for a part of a pattern, which `(?i:…)` and `(?-i:…)` around it change. */
export function flagsAt(node: AST.Node, flags: string): string {
  const outer = node.parent ? flagsAt(node.parent, flags) : flags;
  if (node.type !== "Group" || !node.modifiers) return outer;
  const { add, remove } = node.modifiers;
  return [...new Set(outer + add.raw)].filter((flag) => !remove?.raw.includes(flag)).join("");
}

/** Checks only the syntax. */
export function treeOf(regex: Regex, limits: Limits): RegexTree {
  checkNesting(depthOf(regex.source), limits, regex.span, "the groups of this pattern");
  const parsed = parseLeniently(regex.source);
  if ("tree" in parsed) return parsed;
  const { at, reason } = parsed;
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
