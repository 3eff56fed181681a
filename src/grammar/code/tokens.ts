// Finds the variables, types and import paths in a piece of TypeScript. Only a parser can tell a
// variable from a property, and Sucrase publishes what its parser finds as a table of text.
import { getFormattedTokens } from "sucrase";
import { type CodeKind, FRAMES } from "./extent.js";

export interface CodeToken {
  readonly text: string;
  readonly start: number;
  /** A `shorthand` is the `x` of `{ x }`, and an `imported` one that of `import { x }`. */
  readonly role: "variable" | "shorthand" | "imported" | "type" | "path";
  /** Whether it declares a name at the top level. */
  readonly declares: boolean;
}

/** A token as Sucrase sees it. */
interface Token {
  readonly text: string;
  readonly start: number;
  readonly label: string;
  readonly use: string;
  readonly isType: boolean;
  readonly isOutermost: boolean;
}

/** Sucrase's numbers for what a name does. */
const TOP_LEVEL = ["2", "5", "9"];
const SHORTHAND = ["5", "6", "7", "8"];
const DECLARATIONS = ["2", "3", "4", "5", "6", "7"];
const ACCESS = "0";
const USES = [ACCESS, "8"];
const IMPORT = "9";
const NO_VARIABLE = ["10", "11"];
/** The text of a template can hold line breaks of its own. */
const ROW_BREAK = /\n(?=\d+:\d+-\d+:\d+ )/;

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

const DECLARED =
  /(?<!\. )\bexport (?:(?:declare|abstract|async|const|let|var|function|class|enum|interface|type|namespace|\* as|\*) )+([\w$]+)/g;
const LISTED = /(?<!\. )\bexport (?:type )?\{([^}]*)\}/g;
const DECLARING = ["const", "let", "var", "function", "class", "enum", "import"];

/** The names that a module exports, apart from those behind an `export *`. */
export function exportedBy(code: string): string[] {
  if (!code.includes("export")) return [];
  const words: string[] = [];
  const variables: string[] = [];
  let isExporting = false;
  for (const { text, label, use, isOutermost } of allTokensOf(code)) {
    const beginsStatement = isOutermost && DECLARING.includes(label) && words.at(-1) !== "=";
    if (beginsStatement) isExporting = words.at(-1) === "export";
    // One statement can declare many, as in `export const a = 1, { b } = c`.
    if (isExporting && TOP_LEVEL.includes(use)) variables.push(text);
    words.push(label === "name" ? text : label);
  }
  // Without comments, and without the text of strings.
  const plain = words.join(" ");
  return [
    ...variables,
    ...[...plain.matchAll(DECLARED)].map(([, name]) => name),
    ...[...plain.matchAll(LISTED)].flatMap(([, list]) => list.match(/[\w$]+(?= (?:,|$))/g) ?? []),
  ];
}

/** Their places count from `origin`. */
function allTokensOf(program: string, origin = 0): Token[] {
  const lineStarts = [
    0,
    ...[...program.matchAll(/\r\n?|\n/g)].map((it) => it.index + it[0].length),
  ];
  const offsetOf = (line: string, column: string): number =>
    lineStarts[Number(line) - 1] + Number(column) - 1;

  return tableOf(program).map((cell) => {
    const [startLine, startColumn, endLine, endColumn] = cell("Location").split(/[:-]/);
    const start = offsetOf(startLine, startColumn);
    return {
      text: program.slice(start, offsetOf(endLine, endColumn)),
      start: start - origin,
      label: cell("Label"),
      use: cell("identifierRole"),
      isType: cell("isType") !== "",
      isOutermost: cell("scopeDepth") === "0",
    };
  });
}

/** Each row gives its cell under a heading. */
function tableOf(program: string): ((heading: string) => string)[] {
  try {
    const [headings, ...rows] = getFormattedTokens(program, { transforms: ["typescript"] }).split(
      ROW_BREAK,
    );
    return rows.map((row) => (heading) => row.slice(headings.indexOf(heading)).split(" ", 1)[0]);
  } catch {
    return [];
  }
}
