// The pane with a sheet's text, and the menus above the editors.
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { harmless } from "../../report/style.js";
import type { Sheet } from "../api.js";
import { Editor, type EditorProps } from "./editor.js";
import { languageOf } from "./highlighting.js";
import type { Field } from "./history.js";
import { isForeign, isLexer } from "./links.js";
import type { Keeper } from "./shelf.js";

export function LoneLexer(props: { keeper: Keeper; sheet: Sheet }): VNode {
  return (
    <main class="lone">
      <GrammarPane {...props} diagnostics={undefined} spotlight={undefined}>
        <small>No grammar uses it. Open a Jison grammar, or choose this as the lexer of one.</small>
      </GrammarPane>
    </main>
  );
}

interface GrammarPaneProps extends Pick<EditorProps, "diagnostics" | "spotlight" | "jump"> {
  readonly keeper: Keeper;
  readonly sheet: Sheet;
  /** What follows its heading. */
  readonly children: ComponentChildren;
}

export function GrammarPane({ keeper, sheet, children, ...marks }: GrammarPaneProps): VNode {
  const { name, text } = sheet;
  const language = useMemo(() => languageOf(!isForeign(sheet) && !isLexer(sheet)), [name]);
  return (
    <section class="pane grammar">
      <header>
        <h2>{isLexer(sheet) ? "Lexer" : "Grammar"}</h2>
        {children}
      </header>
      <Editor
        key={name}
        label="Grammar"
        {...{ text, language, ...marks }}
        onChange={typingInto(keeper, { name, key: "text" })}
      />
    </section>
  );
}

export function typingInto(keeper: Keeper, { name, key }: Field): EditorProps["onChange"] {
  return (text, continues) => {
    keeper.perform({ label: "typing", updates: [[name, { [key]: text }]], continues });
  };
}

export function LexerMenu({ keeper, sheet }: { keeper: Keeper; sheet: Sheet }): VNode | null {
  const lexers = [...keeper.shelf.sheets.values()].filter(isLexer);
  if (!sheet.lexer && (!isForeign(sheet) || lexers.length === 0)) return null;
  const choose = (name: string): void => {
    const lexer = name || undefined;
    keeper.perform({ label: "choosing the lexer", updates: [[sheet.name, { lexer }]] });
  };
  return (
    <select
      aria-label="Lexer"
      value={sheet.lexer ?? ""}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      <option value="">no separate lexer</option>
      {lexers.map(({ name }) => (
        <option value={name}>with {harmless(name)}</option>
      ))}
    </select>
  );
}

export function StartMenu(props: {
  keeper: Keeper;
  grammar: Sheet;
  starts: readonly string[];
}): VNode | null {
  const { keeper, grammar, starts } = props;
  if (starts.length < 2) return null;
  const choose = (start: string): void =>
    keeper.perform({ label: "choosing the start rule", updates: [[grammar.name, { start }]] });
  return (
    <select
      aria-label="Start rule"
      value={starts.find((one) => one === grammar.start) ?? starts[0]}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      {starts.map((one) => (
        <option value={one}>{harmless(one)}</option>
      ))}
    </select>
  );
}
