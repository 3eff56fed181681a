// Two readings side by side, as trees. What only one of them has is boxed, and drawn with thick lines.
import type { ComponentChildren, VNode } from "preact";
import { unique } from "../../base/collections.js";
import type { Derivation } from "../../report/report.js";
import { contrast, leaf, type Twig } from "./contrast.js";
import { Scroller } from "./parts.js";
import { layOut, type Placed } from "./tree-layout.js";

export interface Reading {
  /** From 1. It picks the colour. */
  readonly number: number;
  readonly caption: ComponentChildren;
  /** The symbols before the tree. */
  readonly lead: readonly string[];
  readonly tree: Derivation;
  readonly footer?: ComponentChildren;
}

const ROW_HEIGHT = 44;
const LABEL_HEIGHT = 22;
/** A wide tree shrinks this far, and then scrolls. */
const LEAST_SCALE = 0.75;
/** The borders and the padding around a tree. */
const FRAME = 22;

export function Readings({ readings }: { readings: readonly Reading[] }): VNode {
  const twigs = contrast(readings.map(({ tree }) => tree));
  const rows = readings.map(({ lead }, index) => {
    return [...lead.map((symbol) => leaf("context", symbol)), twigs[index]];
  });
  const widest = Math.max(...rows.map((row) => layOut(row).width));
  return (
    <>
      <div class="readings" style={`--least-width:${Math.round(widest * LEAST_SCALE) + FRAME}px`}>
        {readings.map(({ number, caption, footer }, index) => (
          <figure class={lookOfReading(number)}>
            <figcaption>{caption}</figcaption>
            <Scroller>
              <Tree row={rows[index]} />
            </Scroller>
            {footer}
          </figure>
        ))}
      </div>
      <LeftOut twigs={twigs} />
    </>
  );
}

/** Spells out each chain of rules that the trees have shortened. */
function LeftOut({ twigs }: { twigs: readonly Twig[] }): VNode | null {
  const chains = unique(twigs.flatMap(shortenedChains).map((chain) => chain.join(" › ")));
  if (chains.length === 0) return null;
  return (
    <details class="chains">
      <summary>The rules that the trees leave out</summary>
      {chains.map((chain) => (
        <p>
          <code>{chain}</code>
        </p>
      ))}
    </details>
  );
}

function shortenedChains({ label, children }: Twig): string[][] {
  return children.flatMap((child) => {
    const own = child.hidden ? [[label, ...child.hidden, child.children[0].label]] : [];
    return [...own, ...shortenedChains(child)];
  });
}

/** A report has two readings, and so two colours. An input may have more. */
export function lookOfReading(number: number): string {
  return number <= 2 ? `reading-${number}` : "reading-further";
}

function Tree({ row }: { row: readonly Twig[] }): VNode {
  const { nodes, width, tiers } = layOut(row);
  const height = (tiers - 1) * ROW_HEIGHT + LABEL_HEIGHT + 4;
  const yOf = ({ tier }: Placed): number => height - LABEL_HEIGHT / 2 - 2 - tier * ROW_HEIGHT;
  const linesOf = (differs: boolean): string =>
    nodes
      .filter(({ twig, children }) => twig.differs === differs && children.length > 0)
      .map((node) => branches(node, yOf))
      .join("");
  const dot = nodes.find(({ twig }) => twig.kind === "dot");
  const sizes = `min-width:${Math.round(width * LEAST_SCALE)}px;max-width:${width}px`;
  return (
    <div class="drawing" style={sizes}>
      {dot && <span class="start" style={`left:${Math.round((100 * dot.x) / width)}%`} />}
      <svg
        class="tree"
        role="img"
        aria-label={row.map(inBrackets).join(" ")}
        viewBox={`0 0 ${width} ${height}`}
      >
        <path d={linesOf(false)} />
        <path class="differs" d={linesOf(true)} />
        {nodes.map((node) => (
          <Label node={node} y={yOf(node)} />
        ))}
      </svg>
    </div>
  );
}

/** A stem, a bar, and a line from the bar down to each child. */
function branches(node: Placed, yOf: (node: Placed) => number): string {
  const bar = yOf(node) + ROW_HEIGHT / 2;
  const xs = [node, ...node.children].map(({ x }) => x);
  return [
    `M${node.x} ${yOf(node) + LABEL_HEIGHT / 2}V${bar}`,
    `M${Math.min(...xs)} ${bar}H${Math.max(...xs)}`,
    ...node.children.map((child) => `M${child.x} ${bar}V${yOf(child) - LABEL_HEIGHT / 2}`),
  ].join("");
}

function Label({ node: { twig, x, width }, y }: { node: Placed; y: number }): VNode {
  const isBoxed = twig.differs && twig.kind === "rule";
  return (
    <>
      {isBoxed && (
        <rect x={x - width / 2} y={y - LABEL_HEIGHT / 2} width={width} height={LABEL_HEIGHT} />
      )}
      <text class={isBoxed ? "differs" : twig.kind} x={x} y={y}>
        {twig.hidden && <title>{twig.hidden.join(" › ")}</title>}
        {twig.label}
      </text>
    </>
  );
}

function inBrackets({ label, children }: Twig): string {
  return children.length === 0 ? label : `${label}[${children.map(inBrackets).join(" ")}]`;
}
