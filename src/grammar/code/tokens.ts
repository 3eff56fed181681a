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

/** Sucrase's numbers for what a name does. */
const TOP_LEVEL = ["2", "5", "9"];
const SHORTHAND = ["5", "6", "7", "8"];
const IMPORT = "9";
const NO_VARIABLE = ["10", "11"];
/** The text of a template can hold line breaks of its own. */
const ROW_BREAK = /\n(?=\d+:\d+-\d+:\d+ )/;

/** Gives nothing for code with a syntax error, which the checks report. */
export function tokensOf(code: string, kind: CodeKind): CodeToken[] {
  const [before, after] = FRAMES[kind];
  const program = before + code + after;
  const lineStarts = [
    0,
    ...[...program.matchAll(/\r\n?|\n/g)].map((it) => it.index + it[0].length),
  ];
  const offsetOf = (line: string, column: string): number =>
    lineStarts[Number(line) - 1] + Number(column) - 1;

  const tokens = tableOf(program).map((cell) => {
    const [startLine, startColumn, endLine, endColumn] = cell("Location").split(/[:-]/);
    const start = offsetOf(startLine, startColumn);
    const text = program.slice(start, offsetOf(endLine, endColumn));
    return {
      text,
      start: start - before.length,
      label: cell("Label"),
      use: cell("identifierRole"),
      isType: cell("isType") !== "",
    };
  });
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
