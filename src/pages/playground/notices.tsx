// What the page has to say. It stands at the bottom, so that nothing moves when it comes.
import type { VNode } from "preact";
import { harmless } from "../../report/style.js";
import type { Keeper } from "./shelf.js";

const UNSAVED = "This browser is not storing your changes. Use Save before you leave the page.";

export function Notices({ keeper }: { keeper: Keeper }): VNode | null {
  const { isSaved, notice, current } = keeper.shelf;
  const { name, note = "" } = current;
  const lines = [isSaved ? "" : UNSAVED, notice, note].flatMap((text) => text.split("\n"));
  if (lines.every((line) => line === "")) return null;

  function dismiss(): void {
    keeper.perform({ label: "dismissing the note", updates: [[name, { note: undefined }]] });
  }

  return (
    <div class="notice with-button" role="alert">
      <p tabIndex={0}>{lines.filter(Boolean).map(harmless).join("\n")}</p>
      {(notice || note) && <button onClick={dismiss}>Dismiss</button>}
    </div>
  );
}
