// The tree of the input, one node a line. Only the lines in view are drawn, so any size will do.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { withCommas } from "../../base/words.js";
import { harmless } from "../../report/style.js";
import { clipped } from "../../report/trace.js";
import type { Range, TreeRow } from "../worker/protocol.js";
import { type Line, lineCovering, linesOf } from "./outline-lines.js";
import type { Subject } from "./spotlights.js";

interface OutlineProps {
  readonly rows: readonly TreeRow[];
  /** The selection in the input. */
  readonly cursor: Range | undefined;
  readonly onPoint: (subject: Subject | undefined) => void;
}

const LINE_HEIGHT = 24;
const LINES_AROUND = 20;
const DEEPEST_INDENT = 40;
const LONGEST_TEXT = 80;

export function Outline({ rows, cursor, onPoint }: OutlineProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [folded, setFolded] = useState<ReadonlySet<number>>(new Set());
  // Each choice is a new object, so that choosing a line again brings its text back into view.
  const [choice, setChoice] = useState<{ row?: number }>({});
  const chosenRow = choice.row;
  const choose = (row: number | undefined): void => setChoice({ row });
  const [hovered, hover] = useState<Line | undefined>(undefined);
  const [scrolled, setScrolled] = useState(0);
  const lines = useMemo(() => linesOf(rows, folded), [rows, folded]);
  const chosen = lines.findIndex(({ first }) => first === chosenRow);

  useLayoutEffect(() => {
    setFolded(new Set());
    choose(undefined);
    hover(undefined);
  }, [rows]);
  useLayoutEffect(() => {
    if (cursor) choose(lines[lineCovering(rows, lines, cursor)].first);
  }, [cursor]);
  useLayoutEffect(() => {
    if (chosen >= 0) scrollTo(box.current!, chosen * LINE_HEIGHT);
  }, [chosen]);
  const pointed = rows[hovered?.first ?? chosenRow ?? -1];
  useLayoutEffect(() => {
    onPoint({ range: pointed && { start: pointed.start, end: pointed.end } });
    return () => onPoint(undefined);
  }, [pointed, choice]);

  const isOpen = ({ first, last }: Line): boolean | undefined =>
    rows[last].size > 1 ? !folded.has(first) : undefined;

  function toggle({ first }: Line): void {
    const next = new Set(folded);
    if (!next.delete(first)) next.add(first);
    setFolded(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const line = lines[Math.max(0, chosen)];
    const targets: Partial<Record<string, number>> = {
      ArrowUp: chosen - 1,
      ArrowDown: chosen + 1,
      ArrowLeft: line.parent,
      ArrowRight: isOpen(line) ? chosen + 1 : chosen,
      Home: 0,
      End: lines.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    hover(undefined);
    const folding = isOpen(line) === true ? "ArrowLeft" : isOpen(line) === false && "ArrowRight";
    if (event.key === folding) toggle(line);
    else choose(lines[Math.min(Math.max(0, target), lines.length - 1)].first);
  }

  const from = Math.max(0, Math.floor(scrolled / LINE_HEIGHT) - LINES_AROUND);
  const to = from + Math.ceil(innerHeight / LINE_HEIGHT) + 2 * LINES_AROUND;
  return (
    <div
      class="outline"
      role="tree"
      aria-label="Tree"
      aria-activedescendant={chosen >= from && chosen < to ? `row-${chosenRow}` : undefined}
      tabIndex={0}
      ref={box}
      onKeyDown={onKeyDown}
      onScroll={() => setScrolled(box.current!.scrollTop)}
      onPointerLeave={() => hover(undefined)}
    >
      <div style={`height:${lines.length * LINE_HEIGHT}px;padding-top:${from * LINE_HEIGHT}px`}>
        {lines.slice(from, to).map((line) => (
          <div
            role="treeitem"
            id={`row-${line.first}`}
            key={line.first}
            aria-level={line.indent + 1}
            aria-selected={line.first === chosenRow}
            aria-expanded={isOpen(line)}
            style={`--level:${Math.min(line.indent, DEEPEST_INDENT)}`}
            onClick={() => choose(line.first)}
            onPointerMove={() => hover(line)}
          >
            <span class="twisty" aria-hidden="true" onClick={() => toggle(line)} />
            <Chain
              rows={rows.slice(line.first, line.last + 1)}
              isWhole={line.first === chosenRow}
            />
            {line.nesting && (
              <small>
                {withCommas(line.nesting.count)} nested to the {line.nesting.side}
              </small>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}

/** Keeps a few lines of context in view. */
function scrollTo(box: HTMLElement, top: number): void {
  const margin = Math.min(3 * LINE_HEIGHT, box.clientHeight / 3);
  const lowest = top + LINE_HEIGHT + margin - box.clientHeight;
  box.scrollTop = Math.min(top - margin, Math.max(box.scrollTop, lowest));
}

/**
 * Of a long chain, only the ends are named, until it is chosen. A literal's text says all that its
 * name would.
 */
function Chain({ rows, isWhole }: { rows: readonly TreeRow[]; isWhole: boolean }): VNode {
  const { symbol, text } = rows.at(-1)!;
  const isLiteral = symbol === JSON.stringify(text);
  const names = (isLiteral ? rows.slice(0, -1) : rows).map((row) => harmless(row.symbol));
  const shown = names.length > 4 && !isWhole ? [names[0], "…", ...names.slice(-2)] : names;
  return (
    <span title={shown === names ? undefined : names.join(" › ")}>
      {shown.length > 0 && `${shown.join(" › ")} `}
      {text && <samp>{harmless(clipped(text, LONGEST_TEXT))}</samp>}
    </span>
  );
}
