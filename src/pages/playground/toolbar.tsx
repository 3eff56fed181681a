// Choosing, opening, saving and converting a grammar, and downloading its parser.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { groupBy } from "../../base/collections.js";
import type { Format } from "../../index.js";
import { harmless } from "../../report/style.js";
import { OWN_GROUP } from "../api.js";
import type { Project } from "../worker/protocol.js";
import { askOnce } from "./assistant.js";
import { baseName, download, readChosenFile, withExtension } from "./files.js";
import { isForeign } from "./highlighting.js";
import type { Keeper } from "./shelf.js";

interface ToolbarProps {
  readonly workerUrl: string;
  readonly keeper: Keeper;
  readonly project: Project;
  readonly onNotice: (notice: string) => void;
}

const EXTENSIONS: Record<Format, string> = { ts: "ts", esm: "mjs", cjs: "cjs" };

export function Toolbar({ workerUrl, keeper, project, onNotice }: ToolbarProps): VNode {
  const { sheets, current } = keeper.shelf;
  const { name, text, input } = current;
  const original = keeper.originalOf(name);
  const picker = useRef<HTMLInputElement>(null);
  const [format, setFormat] = useState<Format>("ts");

  const reporting = (what: string, work: () => Promise<void>) => (): void => {
    onNotice("");
    work().catch((error: Error) => onNotice(`Cannot ${what}: ${error.message}.`));
  };
  const open = reporting("open the file", async () => {
    const files = [...picker.current!.files!];
    picker.current!.value = "";
    for (const file of files) {
      const { text, guess } = await readChosenFile(file);
      keeper.show(keeper.add(file.name, text, ""));
      if (guess) onNotice(`${file.name} ${guess}.`);
    }
  });
  const generate = reporting("generate the parser", async () => {
    const parser = await askOnce(workerUrl, { kind: "generate", project, format });
    download(withExtension(baseName(name), EXTENSIONS[format]), parser.text);
  });
  const convert = reporting("convert the grammar", async () => {
    const native = await askOnce(workerUrl, { kind: "convert", project });
    keeper.show(keeper.add(withExtension(baseName(name), "lalr"), native.source, input));
    onNotice(native.lost.join("\n"));
  });

  function discard(): void {
    const question = original ? "Drop your changes to" : "Remove";
    if (!confirm(`${question} ${harmless(baseName(name))}?`)) return;
    if (original) keeper.edit(name, original);
    else keeper.remove(name);
  }

  const isEdited = (sheet = current): boolean => sheet.text !== keeper.originalOf(sheet.name)?.text;
  const ownFirst = sheets.toSorted(
    (a, b) => Number(b.group === OWN_GROUP) - Number(a.group === OWN_GROUP),
  );
  return (
    <header class="toolbar">
      <h1>
        Lalrus <span>playground</span>
      </h1>
      <select
        aria-label="Grammar file"
        value={name}
        onChange={({ currentTarget }) => keeper.show(currentTarget.value)}
      >
        {[...groupBy(ownFirst, ({ group }) => group)].map(([group, members]) => (
          <optgroup label={group} key={group}>
            {members.map((sheet) => (
              <option value={sheet.name} key={sheet.name}>
                {harmless(group === OWN_GROUP ? sheet.name : baseName(sheet.name))}
                {keeper.originalOf(sheet.name) && isEdited(sheet) && " (edited)"}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <input type="file" multiple hidden ref={picker} onChange={open} />
      <button onClick={() => picker.current!.click()}>Open…</button>
      <button onClick={() => download(baseName(name), text)}>Save</button>
      {isEdited() && <button onClick={discard}>{original ? "Reset" : "Remove"}</button>}
      {isForeign(name) && <button onClick={convert}>Convert to .lalr</button>}
      <span class="download">
        <select
          aria-label="Language of the parser"
          value={format}
          onChange={({ currentTarget }) => setFormat(currentTarget.value as Format)}
        >
          <option value="ts">TypeScript</option>
          <option value="esm">ES module</option>
          <option value="cjs">CommonJS</option>
        </select>
        <button onClick={generate}>Download parser</button>
      </span>
    </header>
  );
}
