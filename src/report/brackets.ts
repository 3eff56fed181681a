// Draws derivations as a row of symbols with a bracket under each rule:
//
//   "if" Expr "then" "if" Expr "then" Stmt • "else" Stmt
//   │                └─ Stmt ────────────┘             │
//   └─ Stmt ───────────────────────────────────────────┘
import { range, sumBy } from "../base/collections.js";
import type { Derivation } from "./report.js";
import { harmless, type Paint, type Style, widthOf } from "./style.js";

export const DOT_SIGN = "•";
const NOTHING = "ε";

/** The symbols before a derivation, and the derivation. */
export interface Picture {
  readonly lead: readonly string[];
  readonly tree: Derivation;
  readonly paint: Paint;
}

interface Bracket {
  /** Rules that cover the same symbols share a bracket. The outermost is first. */
  readonly names: string[];
  from: number;
  to: number;
  readonly height: number;
  isRoot?: boolean;
}

interface Layout {
  cells: string[];
  readonly brackets: Bracket[];
}

/** The pictures must have the same leaves. Gives nothing if they are wider than `room`. */
export function drawBrackets(
  pictures: readonly Picture[],
  room: number,
  style: Style,
): string[][] | undefined {
  const layouts = pictures.map(layOut);
  if (layouts.length > 1) alignEmptyCells(layouts);
  const keysOf = (label: (bracket: Bracket) => string): string[][] => {
    return layouts.map(({ brackets }) =>
      brackets.map((one) => `${one.from} ${one.to} ${label(one)}`),
    );
  };

  // The innermost name says most. All are shown only if the readings would otherwise look alike.
  const brief = ({ names, isRoot }: Bracket): string => {
    const isShared = isRoot && layouts.length > 1 && names[0] !== names.at(-1);
    return isShared ? `${names[0]} → ${names.at(-1)}` : names.at(-1)!;
  };
  const [one, two] = keysOf(brief);
  const labelOf = two?.join() === one.join() ? ({ names }: Bracket) => names.join(" → ") : brief;
  const keys = keysOf(labelOf);

  const widths = range(layouts[0].cells.length).map((i) =>
    Math.max(...layouts.map(({ cells }) => widthOf(cells[i]))),
  );
  const spanOf = ({ from, to }: Bracket): number =>
    sumBy(widths.slice(from, to + 1), (width) => width + 1) - 1;
  for (const bracket of layouts
    .flatMap(({ brackets }) => brackets)
    .sort((a, b) => a.to - a.from - (b.to - b.from))) {
    widths[bracket.to] += Math.max(0, widthOf(labelOf(bracket)) + 4 - spanOf(bracket));
  }
  let next = 0;
  const offsets = widths.map((width) => (next += width + 1) - width - 1);
  if (next - 1 > room) return undefined;

  return layouts.map(({ cells, brackets }, index) => {
    const { lead, paint } = pictures[index];
    const symbols = cells.map((cell, i) => {
      const painted =
        cell === DOT_SIGN ? style.error(cell) : i < lead.length ? style.faint(cell) : cell;
      return painted + " ".repeat(widths[i] - widthOf(cell));
    });
    const paintOf = (i: number): Paint =>
      keys[1 - index]?.includes(keys[index][i]) ? style.faint : paint;
    const rows = range(Math.max(0, ...brackets.map(({ height }) => height))).map((row) => {
      const pieces = brackets.flatMap((bracket, i): [number, string][] => {
        const [left, width] = [offsets[bracket.from], spanOf(bracket)];
        if (bracket.height === row + 1) {
          return [[left, paintOf(i)(closing(labelOf(bracket), width))]];
        }
        return bracket.height > row
          ? [left, left + width - 1].map((at) => [at, paintOf(i)("│")])
          : [];
      });
      return joinPieces(pieces);
    });
    return [symbols.join(" ").trimEnd(), ...rows];
  });
}

function layOut({ lead, tree }: Picture): Layout {
  const cells = lead.map(harmless);
  const brackets: Bracket[] = [];
  const visit = (node: Derivation): number => {
    if ("dot" in node || !node.children) {
      cells.push("dot" in node ? DOT_SIGN : harmless(node.symbol));
      return 0;
    }
    const from = cells.length;
    if (node.children.every((child) => "dot" in child)) cells.push(NOTHING);
    const height = Math.max(0, ...node.children.map(visit));
    // The dot of a reduction stands just after the rule.
    const to = cells.length - (cells.at(-1) === DOT_SIGN ? 2 : 1);
    const inner = brackets.at(-1);
    if (inner?.from === from && inner.to === to) {
      inner.names.unshift(harmless(node.symbol));
      return height;
    }
    brackets.push({ names: [harmless(node.symbol)], from, to, height: height + 1 });
    return height + 1;
  };
  visit(tree);
  brackets[brackets.length - 1].isRoot = true;
  return { cells, brackets };
}

/** Where one reading has an empty rule that the other lacks, the other gets a blank. */
function alignEmptyCells(layouts: readonly Layout[]): void {
  for (let i = 0; layouts.some(({ cells }) => i < cells.length); i++) {
    if (!layouts.some(({ cells }) => cells[i] === NOTHING)) continue;
    for (const layout of layouts.filter(({ cells }) => cells[i] !== NOTHING)) {
      layout.cells = layout.cells.toSpliced(i, 0, "");
      for (const bracket of layout.brackets) {
        if (bracket.from >= i) bracket.from++;
        if (bracket.to >= i) bracket.to++;
      }
    }
  }
}

function closing(label: string, width: number): string {
  const spare = width - widthOf(label) - 4;
  return `└${spare > 1 ? "─" : ""} ${label} ${"─".repeat(spare > 1 ? spare - 1 : spare)}┘`;
}

/** Brackets are listed inner first. Where an outer one passes through a corner, it makes a tee. */
function joinPieces(pieces: readonly [number, string][]): string {
  let line = "";
  let used = 0;
  for (const [at, piece] of pieces.toSorted(([a], [b]) => a - b)) {
    if (at >= used) {
      line += " ".repeat(at - used) + piece;
      used = at + widthOf(piece);
    } else {
      line = at === used - 1 ? line.replace(/┘(?=[^┘│]*$)/, "┤") : line.replace(/└(?=[^└]*$)/, "├");
    }
  }
  return line;
}
