// The tree of the input. An ambiguous input has one for each reading, numbered as in the report.
import type { VNode } from "preact";
import { PlaceName } from "../report/parts.js";
import { lookOfReading, type Reading, Readings } from "../report/trees.js";
import type { Parsed, Range, Twins } from "../worker/protocol.js";
import { Outline } from "./outline.js";
import type { Subject } from "./spotlights.js";

interface TreePanelProps {
  readonly parsed: Parsed;
  readonly reading: number;
  readonly onReading: (reading: number) => void;
  readonly cursor: Range | undefined;
  readonly onPoint: (subject: Subject | undefined) => void;
}

export function TreePanel({ parsed, reading, onReading, cursor, onPoint }: TreePanelProps): VNode {
  const { rows, count, twins, overruled, errors } = parsed;
  if (rows.length === 0) {
    return <p class="empty">The input has an error that cannot be repaired.</p>;
  }

  const readings = drawingsOf(parsed);
  // The buttons come first, since what is drawn for each reading differs in height.
  return (
    <div class="tree-panel">
      {errors.length > 0 && <p class="aside">This is the tree of the repaired input.</p>}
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
      {twins && <TwinsNote {...twins} />}
      {overruled && errors.length === 0 && <p class="aside">{whyOverruled(parsed)}</p>}
      {readings && <Readings readings={readings} />}
      <Outline rows={rows} cursor={cursor} onPoint={onPoint} />
    </div>
  );
}

function drawingsOf({ contrast, overruled }: Parsed): Reading[] | undefined {
  if (overruled) {
    return overruled.contrast?.map((tree, index) => {
      const caption = <b>{index === 0 ? "Taken" : "Set aside"}</b>;
      // Only the default is sure to take the reading that the report has first.
      return { number: overruled.by === "default" ? index + 1 : Infinity, caption, lead: [], tree };
    });
  }
  return contrast?.map(({ reading: index, tree }) => {
    return { number: index + 1, caption: <b>Reading {index + 1}</b>, lead: [], tree };
  });
}

function TwinsNote({ reading, places }: Twins): VNode {
  const [one, other] = places.map((place) => <PlaceName place={place} />);
  return (
    <p class="aside">
      Readings {reading + 1} and {reading + 2} have the same tree.{" "}
      {other ? (
        <>
          One takes the alternative at {one} and the other that at {other}.
        </>
      ) : (
        <>
          They differ in which option, group or repetition takes a part of the text
          {one && <>, in the alternative at {one}</>}.
        </>
      )}
    </p>
  );
}

export function whyOverruled({ overruled, errors }: Parsed): string {
  const byDefault =
    "At a conflict the parser does not fork: it shifts, or else takes the earlier rule.";
  if (errors.length > 0) return `The rules do allow this input. ${byDefault}`;
  const choice =
    overruled!.by === "default" ? byDefault : "The grammar's preferences pick this one.";
  return `The rules allow more than one parse of this input. ${choice}`;
}

export function howMany(count: bigint | number): string {
  if (count === Infinity) return "infinitely many";
  const digits = `${count}`.length;
  return digits > 18 ? `at least 10^${digits - 1}` : count.toLocaleString("en");
}
