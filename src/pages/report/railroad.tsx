// A rule as a railroad diagram. The library lays it out, and the page's own renderer writes the SVG,
// so the user's text is escaped in one place.
import type { VNode } from "preact";
import * as rails from "railroad-diagrams";
import { counted, listed } from "../../base/words.js";
import { harmless, widthOf } from "../../report/style.js";
import type { RuleDiagram } from "./diagrams.js";
import { Scroller } from "./parts.js";
import type { Track } from "./tracks.js";
import { LETTER_WIDTH } from "./tree-layout.js";

const PADDING = 4;

export function Railroad({ name, alternatives, omitted }: RuleDiagram): VNode {
  const rows = alternatives.map(({ track, readings }) => {
    if (readings.length === 0) return elementOf(track);
    const note = `reading${readings.length > 1 ? "s" : ""} ${listed(readings.map(String))}`;
    return new rails.Sequence([elementOf(track), rails.Comment(note)]);
  });
  if (omitted > 0) rows.push(rails.Comment(`and ${counted(omitted, "other alternative")}`));

  const { Diagram } = rails;
  Diagram.INTERNAL_ALIGNMENT = "left";
  const diagram = new Diagram([new rails.Choice(0, rows)]).format(PADDING);
  const { width, height } = diagram.attrs;
  const elements = flattened(diagram, false);
  const lines = elements.filter(({ element }) => element.tagName === "path");
  return (
    <figure class="railroad">
      <figcaption>{harmless(name)}</figcaption>
      <Scroller>
        <svg role="img" aria-label={`The rule ${harmless(name)}`} width={width} height={height}>
          <path d={lines.map(({ element }) => element.attrs.d).join("")} />
          {elements.map(shapeOf)}
        </svg>
      </Scroller>
    </figure>
  );
}

function elementOf(track: Track): rails.Element {
  switch (track.kind) {
    case "sequence":
      return track.parts.length > 0 ? new rails.Sequence(track.parts.map(elementOf)) : rails.Skip();
    case "choice": {
      // The way around an option runs above it.
      const [first] = track.parts;
      const isOptional = first.kind === "sequence" && first.parts.length === 0;
      return new rails.Choice(isOptional ? 1 : 0, track.parts.map(elementOf));
    }
    case "loop":
      return rails.OneOrMore(elementOf(track.item), elementOf(track.separator));
    default: {
      const label = harmless(track.name);
      const box = track.kind === "token" ? rails.Terminal(label) : rails.NonTerminal(label);
      // The library counts UTF-16 units, but some letters are wide.
      box.width += (widthOf(label) - label.length) * LETTER_WIDTH;
      if (track.isMarked) box.attrs.class = "marked";
      return box;
    }
  }
}

interface Shape {
  readonly element: rails.Element;
  readonly isMarked: boolean;
}

/** Coordinates are absolute, so the library's many groups can go. */
function flattened(element: rails.Element, isMarked: boolean): Shape[] {
  const { children, attrs } = element;
  if (typeof children === "string" || children.length === 0) return [{ element, isMarked }];
  return children.flatMap((child) => flattened(child, attrs.class === "marked"));
}

function shapeOf({ element: { tagName, attrs, children }, isMarked }: Shape): VNode | null {
  const look = isMarked ? { class: "marked" } : {};
  if (tagName === "rect") return <rect {...attrs} {...look} />;
  if (tagName !== "text") return null;
  return (
    <text {...attrs} {...look}>
      {children as string}
    </text>
  );
}
