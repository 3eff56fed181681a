// Unpacks the tables, once, as the module loads. They are dense, so that a step is one lookup,
// and a state is the offset of its row.
import {
  ASCII_COLUMNS,
  BLANKS_COLUMN,
  CANDIDATES_COLUMN,
  decode,
  RESUME_COLUMN,
  SURROGATE_COLUMN,
  TOKEN_COLUMN,
  UNSURE,
} from "./encoding.js";
import { EFFECT_RULES, PARSER_DATA, RULE_COUNT, SCANNER_DATA, TOKEN_COUNT } from "./linked.js";
import { unpackParser } from "./parser-tables.js";

export interface ScannerTables {
  readonly width: number;
  /**
   * Row 0 is the dead end. Row 1 is where a surrogate leads, which needs a careful look. A move is
   * negative if no other can follow it.
   */
  readonly moves: Int32Array;
  /** The column of each UTF-16 unit. */
  readonly columns: Uint16Array;
  /** The code points past ASCII at which the column changes, and the column from each of them on. */
  readonly boundaries: readonly number[];
  readonly boundaryColumns: readonly number[];
  /**
   * A mask of the words that end here. Then for each match its token, the mask of the words that
   * veto it, and the token whose code has a say in it, or 0.
   */
  readonly candidates: readonly (readonly number[])[];
}

export const ENTRY_COLUMN = TOKEN_COUNT + 1;

function unpackScanner(): ScannerTables {
  const { number, list, set } = decode(SCANNER_DATA);
  const columns = new Uint16Array(0x10000);
  const boundaries: number[] = [];
  let boundary = 0;
  while (boundary < ASCII_COLUMNS) columns[boundary] = boundary++;
  const boundaryColumns = list(() => {
    const column = number();
    boundaries.push(boundary);
    columns.fill(column, boundary, (boundary += number()));
    return column;
  });
  columns.fill(SURROGATE_COLUMN, 0xd800, 0xe000);

  const width = number();
  const candidates = list(() => list(() => number() + UNSURE));
  const sets = list(set);
  const moves = new Int32Array((2 + number()) * width);
  moves[width + TOKEN_COLUMN] = UNSURE;
  for (let row = 2 * width; row < moves.length; row += width) {
    moves[row + TOKEN_COLUMN] = number() + UNSURE;
    moves[row + CANDIDATES_COLUMN] = number();
    moves[row + RESUME_COLUMN] = number() * width;
    moves[row + BLANKS_COLUMN] = number() * width || -1;
    list(() => {
      const code = number();
      const target = (code >> 1) * (code & 1 ? -width : width);
      for (const column of sets[number()]!) moves[row + column] = target;
      moves[row + SURROGATE_COLUMN] = -width;
    });
  }
  return { width, moves, columns, boundaries, boundaryColumns, candidates };
}

export const scannerTables = unpackScanner();
export const parserTables = unpackParser(PARSER_DATA, ENTRY_COLUMN, scannerTables.width);

// The hot loops read these as constants, which lets the engine compile their addresses in.
export const moves = scannerTables.moves;
export const columns = scannerTables.columns;
export const actions = parserTables.actions;
export const ruleLengths = parserTables.ruleLengths;
export const gotoColumns = parserTables.gotoColumns;
export const hasEffect = /* @__PURE__ */ flagsFor(EFFECT_RULES);

/** 1 for each of these rules, and 0 for the others. */
export function flagsFor(rules: readonly number[]): Uint8Array {
  const flags = new Uint8Array(RULE_COUNT);
  for (const rule of rules) flags[rule] = 1;
  return flags;
}

/** The index of the last member that is at most `value`, or else 0. */
export function lastAtOrBelow(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! <= value) low = middle;
    else high = middle;
  }
  return low;
}
