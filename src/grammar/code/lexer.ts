// The tokens of a piece of TypeScript, with the role of each name. Only a parser can tell a variable
// from a property, and Sucrase publishes what its parser finds as a table of text.
import { getFormattedTokens } from "sucrase";
import { partsOf } from "./extent.js";

export interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Its kind, such as `name` or `string`. A keyword or an operator may be its own. */
  readonly label: string;
  /** What a name does, as one of the numbers below. */
  readonly use: string;
  /** Whether it is stripped with the types. */
  readonly isType: boolean;
  /** Whether it has the name of an import, but means an inner variable. */
  readonly hidesImport: boolean;
}

export const ACCESS = "0";
export const IMPORT = "9";
export const TOP_LEVEL = ["2", "5", IMPORT];
export const SHORTHAND = ["5", "6", "7", "8"];
export const DECLARATIONS = ["2", "3", "4", "5", "6", "7"];
export const USES = [ACCESS, "8"];
export const NO_VARIABLE = ["10", "11"];

/** Declarations at the top level, and the same in a block. */
const IN_A_BLOCK: Partial<Record<string, string>> = { "2": "4", "5": "7", [IMPORT]: "4" };
/** The text of a template can hold line breaks of its own. */
const ROW_BREAK = /\n(?=\d+:\d+-\d+:\d+ )/;

/** Their places count from `origin`. Code with a syntax error has none. */
export function allTokensOf(program: string, origin = 0): Token[] {
  const [outside, ...insides] = partsOf(program).map((part) => tokensOfPart(part, origin));
  const inner = insides.flat().map((one) => ({ ...one, use: IN_A_BLOCK[one.use] ?? one.use }));
  return inner.length === 0 ? outside : [...outside, ...inner].sort((a, b) => a.start - b.start);
}

/** `part` is one of `partsOf` some code. */
export function tokensOfPart(part: string, origin = 0): Token[] {
  const lineStarts = [0, ...[...part.matchAll(/\r\n?|\n/g)].map((it) => it.index + it[0].length)];
  const offsetOf = (line: string, column: string): number =>
    lineStarts[Number(line) - 1] + Number(column) - 1;

  // The last row is the end of the text.
  return tableOf(part)
    .slice(0, -1)
    .map((cell) => {
      const [startLine, startColumn, endLine, endColumn] = cell("Location").split(/[:-]/);
      const [start, end] = [offsetOf(startLine, startColumn), offsetOf(endLine, endColumn)];
      return {
        text: part.slice(start, end),
        start: start - origin,
        end: end - origin,
        label: cell("Label"),
        use: cell("identifierRole"),
        isType: cell("isType") !== "",
        hidesImport: cell("shadowsGlobal") !== "",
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
