// Places a tree so that its leaves read as one line. Each subtree has a stretch of its own, so no
// line crosses a label.
import { memoize, minBy, sumBy } from "../../base/collections.js";
import { widthOf } from "../../report/style.js";
import type { Twig } from "./contrast.js";

export interface Placed {
  readonly twig: Twig;
  /** The centre of its label, and that label's width. */
  readonly x: number;
  readonly width: number;
  /** 0 for a leaf. */
  readonly tier: number;
  /** Without the dot, which stands between symbols and belongs to none. */
  readonly children: readonly Placed[];
}

export interface TreeLayout {
  readonly nodes: readonly Placed[];
  readonly width: number;
  readonly tiers: number;
}

/** In pixels, for the font of the stylesheet. */
export const LETTER_WIDTH = 8;
const BOX_PADDING = 14;
const GAP = 10;
/** A stem this near to a child's line would look like a slip, so it moves onto that line. */
const SNAP = 24;

/** The room that a subtree takes. Its root and its row of children are measured from its left. */
interface Extent {
  readonly width: number;
  readonly root: number;
  readonly children: number;
}

export function layOut(row: readonly Twig[]): TreeLayout {
  const extentOf: (twig: Twig) => Extent = memoize((twig) => {
    const lefts = leftsOf(twig.children, 0);
    const roots = twig.children.flatMap((child, index) =>
      child.kind === "dot" ? [] : [lefts[index] + extentOf(child).root],
    );
    const middle = roots.length > 0 ? (roots[0] + roots.at(-1)!) / 2 : 0;
    const nearest = minBy(roots, (root) => Math.abs(root - middle)) ?? middle;
    const stem = roots.length > 2 && Math.abs(nearest - middle) < SNAP ? nearest : middle;
    const half = (labelWidth(twig) + GAP) / 2;
    const root = Math.max(half, stem);
    const width = root + Math.max(half, widthOfRow(twig.children) - stem);
    return { width, root, children: root - stem };
  });

  function widthOfRow(twigs: readonly Twig[]): number {
    return sumBy(twigs, (twig) => extentOf(twig).width);
  }

  function leftsOf(twigs: readonly Twig[], first: number): number[] {
    const lefts = [first];
    for (const twig of twigs) lefts.push(lefts.at(-1)! + extentOf(twig).width);
    return lefts;
  }

  const nodes: Placed[] = [];
  function placeRow(twigs: readonly Twig[], first: number): Placed[] {
    const lefts = leftsOf(twigs, first);
    return twigs.map((twig, index) => {
      const extent = extentOf(twig);
      const children = placeRow(twig.children, lefts[index] + extent.children).filter(
        (child) => child.twig.kind !== "dot",
      );
      const tier = Math.max(-1, ...children.map((child) => child.tier)) + 1;
      const x = Math.round(lefts[index] + extent.root);
      nodes.push({ twig, x, width: labelWidth(twig), tier, children });
      return nodes.at(-1)!;
    });
  }

  const tiers = Math.max(...placeRow(row, 0).map(({ tier }) => tier)) + 1;
  return { nodes, width: Math.ceil(widthOfRow(row)), tiers };
}

function labelWidth({ label, kind }: Twig): number {
  return widthOf(label) * LETTER_WIDTH + (kind === "rule" ? BOX_PADDING : 0);
}
