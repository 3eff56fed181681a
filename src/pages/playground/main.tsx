// The playground's script.
import { render, type VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { harmless } from "../../report/style.js";
import type { PlaygroundData } from "../api.js";
import type { Project } from "../worker/protocol.js";
import type { Tab } from "./results.js";
import { Keeper, type Shelf } from "./shelf.js";
import { Toolbar } from "./toolbar.js";
import { Workbench } from "./workbench.js";

const UNSAVED = "This browser is not storing your changes. Use Save before you leave the page.";

function Playground({ keeper, workerUrl }: { keeper: Keeper; workerUrl: string }): VNode {
  const [shelf, setShelf] = useState(keeper.shelf);
  const [tab, setTab] = useState<Tab>("Report");
  const [notice, setNotice] = useState("");
  useLayoutEffect(() => void (keeper.onChange = setShelf), [keeper]);
  const project = useProject(shelf);
  const notices = [...(shelf.isSaved ? [] : [UNSAVED]), ...(notice ? notice.split("\n") : [])];
  return (
    <>
      <Toolbar {...{ workerUrl, keeper, project }} onNotice={setNotice} />
      {notices.length > 0 && (
        <div class="notice with-button" role="alert">
          <p>{notices.map(harmless).join("\n")}</p>
          {notice && <button onClick={() => setNotice("")}>Dismiss</button>}
        </div>
      )}
      <Workbench
        key={shelf.current.name}
        {...{ workerUrl, project, tab }}
        sheet={shelf.current}
        onTab={setTab}
        onEdit={(name, change) => keeper.edit(name, change)}
        onShow={(name) => keeper.show(name)}
      />
    </>
  );
}

/** It stays the same object while only inputs change, which lets a worker keep its parser. */
function useProject({ sheets, current }: Shelf): Project {
  const kept = useRef<Project | undefined>(undefined);
  const old = kept.current;
  const hasSameTexts =
    old?.texts.size === sheets.length &&
    sheets.every(({ name, text }) => old.texts.get(name) === text);
  if (hasSameTexts && old.file === current.name) return old;
  const texts = new Map(sheets.map(({ name, text }) => [name, text]));
  const resolutions = new Map(sheets.map(({ name, resolutions }) => [name, resolutions]));
  return (kept.current = { file: current.name, texts, resolutions, options: current.options });
}

const data: PlaygroundData = JSON.parse(document.getElementById("data")!.textContent);
const keeper = new Keeper(data);
addEventListener("storage", () => keeper.restore());
addEventListener("beforeunload", (event) => keeper.shelf.isSaved || event.preventDefault());

const workerUrl = URL.createObjectURL(new Blob([data.worker], { type: "text/javascript" }));
render(<Playground {...{ keeper, workerUrl }} />, document.getElementById("playground")!);
