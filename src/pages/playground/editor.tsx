// CodeMirror as a component. It has no history of its own, since the page has one for everything.
import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { type Extension, Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Range } from "../worker/protocol.js";
import { pointAt, reveal, spotlighting } from "./editor-spotlight.js";

export interface EditorProps {
  readonly label: string;
  readonly text: string;
  /** A text without one is prose, and its lines wrap. */
  readonly language?: Extension;
  /** Without any, the last ones stay, and move with the text. */
  readonly diagnostics: readonly Diagnostic[] | undefined;
  /** A stretch to point out. Whenever this is a new object, it is brought into view. */
  readonly spotlight: Range | undefined;
  /** Whenever this is a new object, the cursor goes there. */
  readonly jump?: Range;
  /** `continues` tells whether the user is typing on from the last change. */
  readonly onChange: (text: string, continues: boolean) => void;
  readonly onSelect?: (range: Range) => void;
}

/** After a pause of so many milliseconds, typing begins a new step of the history. */
const TYPING_PAUSE = 500;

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
    const selection = { anchor: changes.from + changes.insert.length };
    view.current!.dispatch({ changes, selection, effects: reveal(changes.from) });
  }, [text]);

  useLayoutEffect(() => {
    if (diagnostics) view.current!.dispatch(setDiagnostics(view.current!.state, diagnostics));
  }, [diagnostics]);

  useLayoutEffect(() => {
    // For a moment, it can still be about an older text.
    const range = spotlight && spotlight.end <= text.length ? spotlight : undefined;
    const scrolling = range && !view.current!.hasFocus ? [reveal(range.start)] : [];
    view.current!.dispatch({ effects: [pointAt.of(range), ...scrolling] });
  }, [spotlight]);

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
  const continues = typingWatcher();
  return [
    props().language ?? EditorView.lineWrapping,
    lineNumbers(),
    lintGutter(),
    highlightSpecialChars(),
    bracketMatching(),
    syntaxHighlighting(classHighlighter),
    spotlighting,
    keymap.of([...defaultKeymap, ...searchKeymap, ...lintKeymap]),
    EditorView.contentAttributes.of({ "aria-label": props().label, tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
      const { text, onChange, onSelect } = props();
      const goesOn = transactions.map(continues).includes(true);
      if (docChanged && state.doc.toString() !== text) onChange(state.doc.toString(), goesOn);
      const { from, to } = state.selection.main;
      if (selectionSet && !docChanged) onSelect?.({ start: from, end: to });
    }),
  ];
}

/** Tells of each transaction whether it is a key that follows another, at the same place. */
function typingWatcher(): (transaction: Transaction) => boolean {
  let lastKeyAt = -Infinity;
  return (transaction) => {
    if (!transaction.docChanged && !transaction.selection) return false;
    const isKey = ["input.type", "delete"].some((event) => transaction.isUserEvent(event));
    const time = transaction.annotation(Transaction.time)!;
    const continues = isKey && time < lastKeyAt + TYPING_PAUSE;
    lastKeyAt = isKey ? time : -Infinity;
    return continues;
  };
}

function changeBetween(old: string, text: string): { from: number; to: number; insert: string } {
  const shortest = Math.min(old.length, text.length);
  let before = 0;
  while (before < shortest && old[before] === text[before]) before++;
  let after = 0;
  while (before + after < shortest && old.at(-1 - after) === text.at(-1 - after)) after++;
  return { from: before, to: old.length - after, insert: text.slice(before, text.length - after) };
}
