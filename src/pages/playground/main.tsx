// The playground's script.
import { render, type VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Place } from "../../index.js";
import type { PlaygroundData, Sheet } from "../api.js";
import type { Project } from "../worker/protocol.js";
import { grammarFor } from "./links.js";
import { Notices } from "./notices.js";
import { LoneLexer } from "./panes.js";
import type { Tab } from "./results.js";
import { Keeper, type Sheets } from "./shelf.js";
import { Toolbar } from "./toolbar.js";
import { listenForUndo } from "./undo.js";
import { Workbench } from "./workbench.js";

function Playground({ keeper, workerUrl }: { keeper: Keeper; workerUrl: string }): VNode {
  const [{ sheets, current }, setShelf] = useState(keeper.shelf);
  const [tab, setTab] = useState<Tab>("Report");
  const [place, setPlace] = useState<Place | undefined>(undefined);
  useLayoutEffect(() => void (keeper.onChange = setShelf), [keeper]);
  useLayoutEffect(() => setPlace(undefined), [place]);
  const grammar = grammarFor(current, sheets);
  const project = useProject(grammar ?? current, sheets);

  function goTo(target: Place): void {
    if (target.file !== current.name) keeper.show(target.file);
    setPlace(target);
  }

  return (
    <>
      <Toolbar {...{ workerUrl, keeper, grammar, project }} />
      {grammar ? (
        <Workbench
          key={grammar.name}
          {...{ workerUrl, keeper, grammar, project, tab, place }}
          shown={current}
          onTab={setTab}
          onPlace={goTo}
        />
      ) : (
        <LoneLexer keeper={keeper} sheet={current} />
      )}
      <Notices keeper={keeper} />
    </>
  );
}

/** It stays the same object while only inputs change, which lets a worker keep its parser. */
function useProject({ name: file, lexer: lexerFile, options }: Sheet, sheets: Sheets): Project {
  const kept = useRef<Project | undefined>(undefined);
  const old = kept.current;
  const all = [...sheets.values()];
  const hasSameFiles =
    old?.texts.size === sheets.size &&
    all.every(({ name, text, resolutions }) => {
      return old.texts.get(name) === text && old.resolutions.get(name) === resolutions;
    });
  if (hasSameFiles && old.file === file && old.lexerFile === lexerFile) return old;
  const texts = new Map(all.map(({ name, text }) => [name, text]));
  const resolutions = new Map(all.map(({ name, resolutions }) => [name, resolutions]));
  const version = (old?.version ?? 0) + 1;
  return (kept.current = { version, file, lexerFile, texts, resolutions, options });
}

const data: PlaygroundData = JSON.parse(document.getElementById("data")!.textContent);
const keeper = new Keeper(data);
listenForUndo(keeper);
addEventListener("storage", () => keeper.catchUp());
addEventListener("beforeunload", (event) => keeper.shelf.isSaved || event.preventDefault());

const workerUrl = URL.createObjectURL(new Blob([data.worker], { type: "text/javascript" }));
render(<Playground {...{ keeper, workerUrl }} />, document.getElementById("playground")!);
