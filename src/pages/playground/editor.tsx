// CodeMirror as a component. A text from outside becomes an edit, so that it can be undone.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { type ChangeSpec, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars } from "@codemirror/view";
import { keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Range } from "../worker/protocol.js";

export interface EditorProps {
  readonly label: string;
  readonly text: string;
  /** A text without one is prose, and its lines wrap. */
  readonly language?: Extension;
  /** Without any, the last ones stay, and move with the text. */
  readonly diagnostics: readonly Diagnostic[] | undefined;
  /** A stretch to point out. */
  readonly spotlight: Range | undefined;
  /** Whenever this is a new object, the cursor goes there. */
  readonly jump?: Range;
  readonly onChange: (text: string) => void;
  readonly onSelect?: (range: Range) => void;
}

const pointAt = StateEffect.define<Range | undefined>();

const spotlightField = StateField.define({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const effect = effects.find((one) => one.is(pointAt));
    if (!effect) return marks.map(changes);
    const { start = 0, end = 0 } = effect.value ?? {};
    const mark = Decoration.mark({ class: "spotlight" });
    return Decoration.set(start < end ? [mark.range(start, end)] : []);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function Editor(props: EditorProps): VNode {
  const { text, diagnostics, spotlight, jump } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const extensions = extensionsFor(() => latest.current);
    view.current = new EditorView({ parent: parent.current!, doc: text, extensions });
    return () => view.current!.destroy();
  }, []);

  useLayoutEffect(() => {
    const old = view.current!.state.doc.toString();
    if (old === text) return;
    const changes = changeBetween(old, text);
    const effects = EditorView.scrollIntoView(changes.from);
    view.current!.dispatch({ changes, effects, annotations: isolateHistory.of("full") });
  }, [text]);

  useLayoutEffect(() => {
    if (diagnostics) view.current!.dispatch(setDiagnostics(view.current!.state, diagnostics));
  }, [diagnostics]);

  useLayoutEffect(() => {
    // For a moment, it can still be about an older text.
    const range = spotlight && spotlight.end <= text.length ? spotlight : undefined;
    view.current!.dispatch({ effects: pointAt.of(range) });
    if (range && !view.current!.hasFocus) reveal(view.current!, range.start);
  }, [spotlight?.start, spotlight?.end]);

  useLayoutEffect(() => {
    if (!jump) return;
    const selection = { anchor: jump.start, head: jump.end };
    view.current!.dispatch({ selection, scrollIntoView: true });
    view.current!.focus();
  }, [jump]);

  return <div class="editor" ref={parent} />;
}

/** Tab is left unbound, so that it moves the focus on. */
function extensionsFor(props: () => EditorProps): Extension {
  return [
    props().language ?? EditorView.lineWrapping,
    lineNumbers(),
    lintGutter(),
    highlightSpecialChars(),
    history(),
    bracketMatching(),
    syntaxHighlighting(classHighlighter),
    spotlightField,
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    EditorView.contentAttributes.of({ "aria-label": props().label, tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      const { text, onChange, onSelect } = props();
      if (docChanged && state.doc.toString() !== text) onChange(state.doc.toString());
      const { from, to } = state.selection.main;
      if (selectionSet && !docChanged) onSelect?.({ start: from, end: to });
    }),
  ];
}

/** Scrolls the editor alone. On a narrow page, the editor's own way would scroll the page too. */
function reveal(view: EditorView, offset: number): void {
  const { scrollDOM } = view;
  const { top, bottom } = view.lineBlockAt(offset);
  const isShown =
    top >= scrollDOM.scrollTop && bottom < scrollDOM.scrollTop + scrollDOM.clientHeight;
  if (!isShown) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
}

function changeBetween(old: string, text: string): ChangeSpec & { from: number } {
  const shortest = Math.min(old.length, text.length);
  let before = 0;
  while (before < shortest && old[before] === text[before]) before++;
  let after = 0;
  while (before + after < shortest && old.at(-1 - after) === text.at(-1 - after)) after++;
  return { from: before, to: old.length - after, insert: text.slice(before, text.length - after) };
}
