// The shape of a rule, for its railroad diagram. A grammar has its options and groups written out,
// so they are factored back together, which works alike for every notation.
import { ascending, groupBy, unique, uniqueBy } from "../../base/collections.js";
import type { Span } from "../../base/source.js";
import type { Grammar, Rule } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";

export type Track =
  | { readonly kind: "token" | "rule"; readonly name: string; readonly isMarked: boolean }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Track[] }
  | { readonly kind: "loop"; readonly item: Track; readonly separator: Track };

/** A symbol of an alternative. Positions grow from left to right, across all its branches. */
interface Step {
  readonly position: number;
  readonly symbol: SymbolId;
  readonly span: Span;
}

type Path = readonly Step[];

const NOTHING: Track = { kind: "sequence", parts: [] };
/** Tails share their ends, which a drawing cannot. Past so many, one is drawn as a box. */
const MOST_TAILS = 64;

/** The rules must be those of one alternative. */
export function trackOf(
  grammar: Grammar,
  rules: readonly Rule[],
  isMarked: (span: Span) => boolean,
): Track {
  let tails = 0;

  /** What a repetition holds was written only at its first use, so it is marked as a whole. */
  function draw(paths: readonly Path[], inherited?: boolean): Track {
    return factor(paths, ({ symbol, span }) => {
      const { kind, name } = grammar.symbols[symbol];
      const own = grammar.rulesOf[symbol]?.map((rule) => grammar.rules[rule]);
      if (kind === "tail" && tails++ < MOST_TAILS) return draw(own.map(pathOf), inherited);
      const marked = inherited ?? isMarked(span);
      if (kind === "list") return loop(own, marked);
      return { kind: kind === "terminal" ? "token" : "rule", name, isMarked: marked };
    });
  }

  /** A list is `item | list separator item`. */
  function loop(own: readonly Rule[], marked: boolean): Track {
    const [first, further] = [...groupBy(own, ({ alternative }) => alternative).values()];
    const [ofItem, ofAll] = [first, further].map(([rule]) => rule.alternative.symbols.length);
    const separators = further.map((rule) =>
      pathOf(rule).filter(({ position }) => position > 0 && position < ofAll - ofItem),
    );
    const item = draw(first.map(pathOf), marked);
    return { kind: "loop", item, separator: draw(separators, marked) };
  }

  return draw(rules.map(pathOf));
}

/** A tail has no position of its own, and comes after all else. */
function pathOf({ rhs, spans, positions, alternative }: Rule): Path {
  return rhs.map((symbol, index) => {
    const position = positions[index] ?? alternative.symbols.length + symbol;
    return { position, symbol, span: spans[index] };
  });
}

function factor(given: readonly Path[], drawStep: (step: Step) => Track): Track {
  const paths = distinct(given);
  const straight = (path: Path): Track => ({ kind: "sequence", parts: path.map(drawStep) });
  if (paths.length === 1) return straight(paths[0]);

  const halves = asProduct(paths);
  if (halves) return { kind: "sequence", parts: halves.map((half) => factor(half, drawStep)) };

  const branches = branchesOf(paths);
  const isOptional = paths.some((path) => path.length === 0);
  if (branches.length === 1 && !isOptional) return { kind: "choice", parts: paths.map(straight) };
  const parts = branches.map((branch) => {
    // The empty path may be that of a row of options in one branch.
    const withEmpty = [...branch, []];
    return factor(isOptional && asProduct(withEmpty) ? withEmpty : branch, drawStep);
  });
  return { kind: "choice", parts: isOptional ? [NOTHING, ...parts] : parts };
}

function distinct(paths: readonly Path[]): Path[] {
  return uniqueBy(paths, (path) => path.map(({ position }) => position).join());
}

/** Cuts the paths at a position where any beginning goes with any end. */
function asProduct(paths: readonly Path[]): Path[][] | undefined {
  const positions = unique(paths.flat().map(({ position }) => position)).sort(ascending);
  for (const cut of positions.slice(1)) {
    const before = distinct(paths.map((path) => path.filter(({ position }) => position < cut)));
    const after = distinct(paths.map((path) => path.filter(({ position }) => position >= cut)));
    if (before.length * after.length === paths.length) return [before, after];
  }
  return undefined;
}

/** Groups the paths whose stretches of the alternative overlap. */
function branchesOf(paths: readonly Path[]): Path[][] {
  const branches: Path[][] = [];
  let reach = -1;
  const solid = paths.filter((path) => path.length > 0);
  for (const path of solid.sort((a, b) => a[0].position - b[0].position)) {
    if (path[0].position > reach) branches.push([]);
    branches.at(-1)!.push(path);
    reach = Math.max(reach, path.at(-1)!.position);
  }
  return branches;
}
