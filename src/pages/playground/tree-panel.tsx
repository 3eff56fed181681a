// The tree of the input. An ambiguous input has one for each reading, numbered as in the report.
import type { VNode } from "preact";
import { lookOfReading, Readings } from "../report/trees.js";
import type { Parsed, Range } from "../worker/protocol.js";
import { Outline } from "./outline.js";

interface TreePanelProps {
  readonly parsed: Parsed;
  readonly reading: number;
  readonly onReading: (reading: number) => void;
  readonly cursor: Range | undefined;
  readonly onPoint: (range: Range | undefined) => void;
}

export function TreePanel({ parsed, reading, onReading, cursor, onPoint }: TreePanelProps): VNode {
  const { rows, count, contrast, errors } = parsed;
  if (rows.length === 0) {
    return <p class="empty">The input has an error that cannot be repaired.</p>;
  }

  const readings = contrast?.map(({ reading: index, tree }) => {
    return { number: index + 1, caption: <b>Reading {index + 1}</b>, lead: [], tree };
  });
  return (
    <div class="tree-panel">
      {errors.length > 0 && <p class="aside">This is the tree of the repaired input.</p>}
      {readings && <Readings readings={readings} />}
      {count > 1 && (
        <div class="controls">
          <button aria-disabled={reading === 0} onClick={() => onReading(Math.max(0, reading - 1))}>
            Previous
          </button>
          <button
            aria-disabled={reading + 1 >= count}
            onClick={() => reading + 1 < count && onReading(reading + 1)}
          >
            Next
          </button>
          <output>
            <b class={lookOfReading(reading + 1)}>Reading {reading + 1}</b> of {howMany(count)}
          </output>
        </div>
      )}
      <Outline rows={rows} cursor={cursor} onPoint={onPoint} />
    </div>
  );
}

export function howMany(count: bigint | number): string {
  if (count === Infinity) return "infinitely many";
  const digits = `${count}`.length;
  return digits > 18 ? `at least 10^${digits - 1}` : count.toLocaleString("en");
}
