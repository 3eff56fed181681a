// Finds the variables, types and import paths in a piece of TypeScript.
import { type CodeKind, FRAMES } from "./extent.js";
import {
  ACCESS,
  allTokensOf,
  DECLARATIONS,
  IMPORT,
  NO_VARIABLE,
  SHORTHAND,
  type Token,
  TOP_LEVEL,
  USES,
} from "./lexer.js";
import { exportsOf, statementsOf } from "./outline.js";

export interface CodeToken {
  readonly text: string;
  readonly start: number;
  /** A `shorthand` is the `x` of `{ x }`, and an `imported` one that of `import { x }`. */
  readonly role: "variable" | "shorthand" | "imported" | "type" | "path";
  /** Whether it declares a name at the top level. */
  readonly declares: boolean;
}

const DECLARING = ["const", "let", "var", "function", "class", "enum", "import"];

/** Gives nothing for code with a syntax error, which the checks report. */
export function tokensOf(code: string, kind: CodeKind): CodeToken[] {
  const [before, after] = FRAMES[kind];
  const tokens = allTokensOf(before + code + after, before.length);
  return tokens.flatMap(({ text, start, label, use, isType }, index): CodeToken[] => {
    const lead = tokens
      .slice(Math.max(0, index - 2), index)
      .map((one) => one.text)
      .join(" ");
    if (start < 0 || start >= code.length) return [];
    if (label === "string" && /\b(?:from|import|import \()$/.test(lead)) {
      return [{ text, start, role: "path", declares: false }];
    }
    if (label !== "name" || NO_VARIABLE.includes(use) || /(?<!\.)\.$/.test(lead)) return [];

    const declares = TOP_LEVEL.includes(use);
    if (SHORTHAND.includes(use)) return [{ text, start, role: "shorthand", declares }];
    if (use === IMPORT && /[{,](?: type)?$/.test(lead)) {
      return [{ text, start, role: "imported", declares }];
    }
    if (use === "") return isType ? [{ text, start, role: "type", declares }] : [];
    return [{ text, start, role: "variable", declares }];
  });
}

/**
 * The variables that a piece of code uses and does not declare. Scopes are not told apart: a name
 * that is declared anywhere in it counts as declared, and so does one that `typeof` asks about.
 */
export function freeVariablesOf(code: string): Pick<CodeToken, "text" | "start">[] {
  const [before, after] = FRAMES.action;
  const tokens = allTokensOf(before + code + after, before.length);
  const isBound = ({ use }: Token, index: number): boolean => {
    const [previous, next] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    const isLabel =
      next === ":" && /^[{};)]$/.test(previous) && !tokens[index].isType && use === ACCESS;
    const isProbed =
      previous === "typeof" && /^[=!]==?$/.test(next) && /undefined/.test(tokens[index + 2].text);
    return DECLARATIONS.includes(use) || isLabel || isProbed || DECLARING.includes(previous);
  };
  const bound = new Set(tokens.filter(isBound).map(({ text }) => text));
  return tokens.filter(({ text, label, use, isType }) => {
    return label === "name" && !isType && USES.includes(use) && !bound.has(text);
  });
}

/** The names that a module exports, apart from those behind an `export *`. */
export function exportedBy(code: string): string[] {
  return code.includes("export") ? statementsOf(code).flatMap(exportsOf) : [];
}
