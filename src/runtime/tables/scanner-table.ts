// The scanner's automaton, unpacked once, as the module loads. It is dense, so that a move is one
// lookup, and a state is the offset of its row.
import {
  ASCII_COLUMNS,
  BLANKS_COLUMN,
  CANDIDATES_COLUMN,
  decode,
  FIRST_CLASS_COLUMN,
  lastAtOrBelow,
  RESUME_COLUMN,
  SURROGATE_COLUMN,
  TOKEN_COLUMN,
  UNSURE,
} from "./encoding.js";
import {
  CANDIDATE_DATA,
  CLASS_DATA,
  HAS_CANDIDATES,
  HAS_WIDE_CLASSES,
  SCANNER_DATA,
} from "./linked.js";

export interface ScannerTable {
  readonly width: number;
  /**
   * Row 0 is the dead end. Row 1 is where a surrogate leads, whose token is `UNSURE`. A move is
   * negative if no other can follow it.
   */
  readonly moves: Int32Array;
}

/** The column of each character beyond ASCII, if they differ. */
interface WideClasses {
  /** That of each UTF-16 unit. */
  readonly columns: Uint16Array;
  /** The code points at which the column changes, and the column from each of them on. */
  readonly boundaries: readonly number[];
  readonly boundaryColumns: readonly number[];
}

function unpackScanner(): ScannerTable {
  const { number, list, set } = decode(SCANNER_DATA);
  const width = number();
  const sets = list(set);
  const moves = new Int32Array((2 + number()) * width);
  moves[width + TOKEN_COLUMN] = UNSURE;
  for (let row = 2 * width; row < moves.length; row += width) {
    moves[row + TOKEN_COLUMN] = number() + UNSURE;
    if (HAS_CANDIDATES) moves[row + CANDIDATES_COLUMN] = number();
    moves[row + RESUME_COLUMN] = number() * width;
    moves[row + BLANKS_COLUMN] = number() * width || -1;
    list(() => {
      const code = number();
      const target = (code >> 1) * (code & 1 ? -width : width);
      for (const column of sets[number()]!) moves[row + column] = target;
      moves[row + SURROGATE_COLUMN] = -width;
    });
  }
  return { width, moves };
}

function unpackClasses(): WideClasses {
  const { number, list } = decode(CLASS_DATA);
  const columns = new Uint16Array(0x10000);
  const boundaries: number[] = [];
  let boundary = ASCII_COLUMNS;
  const boundaryColumns = list(() => {
    const column = number();
    boundaries.push(boundary);
    columns.fill(column, boundary, (boundary += number()));
    return column;
  });
  columns.fill(SURROGATE_COLUMN, 0xd800, 0xe000);
  return { columns, boundaries, boundaryColumns };
}

/**
 * Each list has a mask of the words that end in a state. Then for each match there it has its
 * token, the mask of the words that veto it, and the token whose code has a say in it, or 0.
 */
function unpackCandidates(): number[][] {
  const { number, list } = decode(CANDIDATE_DATA);
  return list(() => list(() => number() + UNSURE));
}

export const scannerTable = unpackScanner();
// The hot loops read this as a constant, which lets the engine compile its address in.
export const moves = scannerTable.moves;
const wideClasses = /* @__PURE__ */ unpackClasses();
const candidateLists = /* @__PURE__ */ unpackCandidates();

/** The move on a UTF-16 unit: 0 to the dead end, and negative if no other can follow it. */
export function moveOnUnit(state: number, unit: number): number {
  return moves[state + (unit < ASCII_COLUMNS ? unit : columnOfWide(unit))]!;
}

function columnOfWide(unit: number): number {
  if (HAS_WIDE_CLASSES) return wideClasses.columns[unit]!;
  return unit >> 11 === 0xd800 >> 11 ? SURROGATE_COLUMN : FIRST_CLASS_COLUMN;
}

/** The same on a whole code point. */
export function moveOn(state: number, codePoint: number): number {
  if (codePoint < 0xd800) return moveOnUnit(state, codePoint);
  if (HAS_WIDE_CLASSES) {
    const { boundaries, boundaryColumns } = wideClasses;
    return moves[state + boundaryColumns[lastAtOrBelow(boundaries, codePoint)]!]!;
  }
  return moves[state + FIRST_CLASS_COLUMN]!;
}

/** Nothing for a state in which the token, if there is one, is sure. */
export function candidatesIn(state: number): readonly number[] | undefined {
  const index = moves[state + CANDIDATES_COLUMN]!;
  return index > 0 ? candidateLists[index] : undefined;
}

/** The states that some text leads to from this one, the nearest first, beginning with itself. */
export function statesFrom(from: number): number[] {
  const reached = new Set([from]);
  for (const state of reached) {
    for (let column = 0; column < scannerTable.width; column++) {
      const move = moves[state + column]!;
      if (move && (column < ASCII_COLUMNS || column > SURROGATE_COLUMN)) {
        reached.add(Math.abs(move));
      }
    }
  }
  return [...reached];
}

/** A character beyond ASCII for each way in which the patterns treat those. */
export function wideCodePoints(): number[] {
  if (!HAS_WIDE_CLASSES) return [0xe9];
  const { boundaries, boundaryColumns } = wideClasses;
  const firsts = boundaries.filter((_, i) => boundaryColumns.indexOf(boundaryColumns[i]!) === i);
  return firsts.map((first) => (first >= 0xd800 && first < 0xe000 ? 0xe000 : first));
}
