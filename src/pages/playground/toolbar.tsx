// Choosing, opening, saving and converting a grammar, and downloading its parser.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { groupBy } from "../../base/collections.js";
import type { Format } from "../../index.js";
import { harmless } from "../../report/style.js";
import { OWN_GROUP, type Sheet } from "../api.js";
import { onSingleClick } from "../report/parts.js";
import type { Project } from "../worker/protocol.js";
import { remove, rename, reset, resettable, save } from "./actions.js";
import { askOnce } from "./assistant.js";
import { addConverted } from "./converting.js";
import { baseName, download, withExtension } from "./files.js";
import { isForeign } from "./links.js";
import { openFiles } from "./opening.js";
import type { Keeper } from "./shelf.js";
import * as storage from "./storage.js";
import { UndoButton } from "./undo.js";

interface ToolbarProps {
  readonly workerUrl: string;
  readonly keeper: Keeper;
  /** The sheet that is shown, or the one whose lexer that is. */
  readonly grammar: Sheet | undefined;
  readonly project: Project;
}

const EXTENSIONS: Record<Format, string> = { ts: "ts", esm: "mjs", cjs: "cjs" };

export function Toolbar({ workerUrl, keeper, grammar, project }: ToolbarProps): VNode {
  const { current } = keeper.shelf;
  const title = harmless(baseName(current.name));
  const edited = resettable(keeper, current);
  const picker = useRef<HTMLInputElement>(null);
  const [format, setFormat] = useState(() => storage.read<Format>("format") ?? "ts");
  const task = (what: string, work: () => Promise<void>): Omit<TaskProps, "children"> => {
    return { keeper, what, work };
  };

  function open(): void {
    const files = [...picker.current!.files!];
    picker.current!.value = "";
    void openFiles(keeper, files);
  }

  async function askForName(): Promise<void> {
    const old = current.group === OWN_GROUP ? current.name : baseName(current.name);
    const name = prompt("A new name, with its extension:", old)?.trim();
    if (name) rename(keeper, current, name);
  }

  function askToReset(): void {
    if (!edited) return;
    const what = edited === "text" ? "the grammar" : "the input of";
    if (confirm(`Drop your changes to ${what} ${title}?`)) {
      reset(keeper, { name: current.name, key: edited });
    }
  }

  function askToRemove(): void {
    if (confirm(`Remove ${title}?`)) remove(keeper, current);
  }

  async function convert(): Promise<void> {
    const conversion = await askOnce(workerUrl, { kind: "convert", project });
    // The input may have been edited in the meantime.
    addConverted(keeper, keeper.shelf.sheets.get(grammar!.name) ?? grammar!, conversion);
  }

  async function generate(): Promise<void> {
    const { text } = await askOnce(workerUrl, { kind: "generate", project, format });
    download(withExtension(baseName(project.file), EXTENSIONS[format]), text);
  }

  function chooseFormat(chosen: Format): void {
    storage.write("format", chosen);
    setFormat(chosen);
  }

  return (
    <header class="toolbar">
      <h1>
        Lalrus <span>playground</span>
      </h1>
      <SheetMenu keeper={keeper} />
      <input type="file" multiple hidden ref={picker} onChange={open} />
      <button onClick={() => picker.current!.click()}>Open…</button>
      <Task {...task("save the grammar", () => save(keeper, current))}>Save</Task>
      <Task {...task("rename the grammar", askForName)}>Rename…</Task>
      <span class="group">
        <UndoButton keeper={keeper} direction="undo" />
        <UndoButton keeper={keeper} direction="redo" />
      </span>
      {keeper.originals.has(current.name) ? (
        <button aria-disabled={!edited} onClick={onSingleClick(askToReset)}>
          Reset
        </button>
      ) : (
        <button onClick={onSingleClick(askToRemove)}>Remove</button>
      )}
      {grammar && isForeign(grammar) && (
        <Task {...task("convert the grammar", convert)}>Convert to .lalr</Task>
      )}
      {grammar && (
        <span class="group download">
          <select
            aria-label="Language of the parser"
            value={format}
            onChange={({ currentTarget }) => chooseFormat(currentTarget.value as Format)}
          >
            <option value="ts">TypeScript</option>
            <option value="esm">ES module</option>
            <option value="cjs">CommonJS</option>
          </select>
          <Task {...task("generate the parser", generate)}>Download parser</Task>
        </span>
      )}
    </header>
  );
}

interface TaskProps {
  readonly keeper: Keeper;
  /** What follows "Cannot". */
  readonly what: string;
  readonly work: () => Promise<void>;
  readonly children: string;
}

/** A button for work that may fail, or take a while. It does nothing until that work is done. */
function Task({ keeper, what, work, children }: TaskProps): VNode {
  const [isBusy, setBusy] = useState(false);

  function begin(): void {
    if (isBusy) return;
    setBusy(true);
    keeper.tell("");
    work()
      .catch((error: Error) => keeper.tell(`Cannot ${what}: ${error.message}.`))
      .finally(() => setBusy(false));
  }

  return (
    <button aria-disabled={isBusy} onClick={onSingleClick(begin)}>
      {children}
    </button>
  );
}

function SheetMenu({ keeper }: { keeper: Keeper }): VNode {
  const { sheets, current } = keeper.shelf;
  const isEdited = ({ name, text }: Sheet): boolean =>
    text !== (keeper.originals.get(name)?.text ?? text);
  const ownFirst = [...sheets.values()].sort(
    (a, b) => Number(b.group === OWN_GROUP) - Number(a.group === OWN_GROUP),
  );
  return (
    <select
      aria-label="Grammar file"
      value={current.name}
      onChange={({ currentTarget }) => keeper.show(currentTarget.value)}
    >
      {[...groupBy(ownFirst, ({ group }) => group)].map(([group, members]) => (
        <optgroup label={group} key={group}>
          {members.map((sheet) => (
            <option value={sheet.name} key={sheet.name}>
              {harmless(group === OWN_GROUP ? sheet.name : baseName(sheet.name))}
              {isEdited(sheet) && " (edited)"}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
