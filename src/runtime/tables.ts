// Unpacks the tables, once, as the module loads. They are dense, so that a step is one lookup,
// and a state is the offset of its row.
import {
  BLANKS_COLUMN,
  CANDIDATES_COLUMN,
  decode,
  SURROGATE_COLUMN,
  TOKEN_COLUMN,
  UNSURE,
} from "./encoding.js";
import { PARSER_DATA, SCANNER_DATA, TOKEN_COUNT } from "./linked.js";

export interface ScannerTables {
  readonly width: number;
  /**
   * Row 0 is the dead end. Row 1 is where a surrogate leads, which needs a careful look. A move is
   * negative if no other can follow it.
   */
  readonly moves: Int32Array;
  /** The column of each UTF-16 unit. */
  readonly columns: Uint16Array;
  /** The code points at which the column changes, and the column from each of them on. */
  readonly boundaries: readonly number[];
  readonly boundaryColumns: readonly number[];
  /** A mask of the words that end here, then each token with the mask of the words that veto it. */
  readonly candidates: readonly (readonly number[])[];
}

export interface ParserTables {
  readonly width: number;
  /** A row has the action on each token and on bad text, the scanner's entry, and then the gotos. */
  readonly actions: Int32Array;
  readonly forks: readonly (readonly number[])[];
  readonly ruleLengths: Int32Array;
  readonly gotoColumns: Int32Array;
}

export const ENTRY_COLUMN = TOKEN_COUNT + 1;

function unpackScanner(): ScannerTables {
  const { number, list, set } = decode(SCANNER_DATA);
  const columns = new Uint16Array(0x10000);
  const boundaries: number[] = [];
  let boundary = 0;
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

function unpackParser(scannerWidth: number): ParserTables {
  const { number, list, set } = decode(PARSER_DATA);
  const width = number();
  const action = (): number => {
    const code = number();
    return code % 2 === 0 ? (code / 2) * width : ~((code - 1) / 2);
  };

  // Most transitions on a symbol lead to one state, which a row need not spell out.
  const symbolColumns = list(number);
  const usualTargets = list(action);
  const ruleLengths = new Int32Array(list(number));
  const gotoColumns = new Int32Array(list(number));
  const forks = list(() => list(action));
  const sets = list(set);
  const actions = new Int32Array(number() * width);
  for (let row = 0; row < actions.length; row += width) {
    actions[row + ENTRY_COLUMN] = number() * scannerWidth;
    list(() => {
      const entry = action();
      for (const symbol of sets[number()]!) {
        actions[row + symbolColumns[symbol]!] = entry || usualTargets[symbol]!;
      }
    });
  }
  return { width, actions, forks, ruleLengths, gotoColumns };
}

export const scannerTables = unpackScanner();
export const parserTables = unpackParser(scannerTables.width);

// The hot loops read these as constants, which lets the engine compile their addresses in.
export const moves = scannerTables.moves;
export const columns = scannerTables.columns;
export const actions = parserTables.actions;
export const ruleLengths = parserTables.ruleLengths;
export const gotoColumns = parserTables.gotoColumns;
