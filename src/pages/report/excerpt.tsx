// Source lines, with the places that a message is about underlined and labelled.
import type { VNode } from "preact";
import { groupBy } from "../../base/collections.js";
import { inReadingOrder } from "../../report/excerpt.js";
import type { Label } from "../../report/report.js";
import { harmless } from "../../report/style.js";
import { PlaceName, Scroller, sourceText } from "./parts.js";

export interface ListingMark {
  readonly label: Label;
  /** The class that gives it its colour and its kind of line. */
  readonly look: string;
}

/** Of a long line, so many characters are shown before a mark, and from its start on. */
const [MOST_BEFORE, MOST_AFTER] = [60, 160];

export function Excerpt({ marks }: { marks: readonly ListingMark[] }): VNode {
  const files = [...groupBy(marks, ({ label }) => label.file).values()];
  return (
    <>
      {files.map((own) => (
        <div class="listing">
          <PlaceName place={own[0].label} />
          <Scroller>
            <div class="lines">
              {inReadingOrder(own).map((mark) => (
                <MarkedLine {...mark} />
              ))}
            </div>
          </Scroller>
        </div>
      ))}
    </>
  );
}

function MarkedLine({ label, look }: ListingMark): VNode {
  const { source, line, column, start, end, message } = label;
  const at = column - 1;
  const lead =
    at > MOST_BEFORE ? `…${source.slice(at - MOST_BEFORE / 2, at)}` : source.slice(0, at);
  const rest = source.slice(at, at + MOST_AFTER) + (source.length > at + MOST_AFTER ? "…" : "");
  const [before, marked, after] = [lead, rest.slice(0, end - start), rest.slice(end - start)].map(
    sourceText,
  );
  return (
    <div class={`line ${look}`}>
      <span class="number">{line}</span>
      <code>
        {before}
        <mark>{marked || " "}</mark>
        {after}
      </code>
      {message && (
        <span class="remark">
          <span class="pointer" aria-hidden="true">
            <code>{before}</code>↑{" "}
          </span>
          {harmless(message)}
        </span>
      )}
    </div>
  );
}
