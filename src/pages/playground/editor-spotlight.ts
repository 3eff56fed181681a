// Points out a stretch of an editor's text, and brings it into view.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Range } from "../worker/protocol.js";

export const pointAt = StateEffect.define<Range | undefined>();

export function reveal(offset: number): StateEffect<unknown> {
  return EditorView.scrollIntoView(offset, { xMargin: 80, yMargin: 40 });
}

/** Marks a place without text, such as the end of the input. */
class Caret extends WidgetType {
  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: "spotlight caret" });
  }
}

function marksFor(range: Range | undefined): DecorationSet {
  if (!range) return Decoration.none;
  const { start, end } = range;
  const mark = start < end ? Decoration.mark({ class: "spotlight" }) : CARET;
  return Decoration.set(mark.range(start, end));
}

const CARET = Decoration.widget({ widget: new Caret(), side: 1 });

export const spotlighting: Extension = [
  StateField.define({
    create: () => Decoration.none,
    update(marks, { changes, effects }) {
      const effect = effects.find((one) => one.is(pointAt));
      return effect ? marksFor(effect.value) : marks.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  }),
  // The editor scrolls all that is around it too, which would take a narrow page from the results.
  EditorView.scrollHandler.of(({ hasFocus }) => {
    const { scrollX, scrollY } = window;
    if (!hasFocus) queueMicrotask(() => scrollTo(scrollX, scrollY));
    return false;
  }),
];
