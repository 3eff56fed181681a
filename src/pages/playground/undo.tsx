// The buttons and keys that undo and redo.
import type { VNode } from "preact";
import { capitalized } from "../../base/words.js";
import { harmless } from "../../report/style.js";
import type { Direction, Field } from "./history.js";
import { grammarFor } from "./links.js";
import type { Keeper } from "./shelf.js";

export function UndoButton({ keeper, direction }: { keeper: Keeper; direction: Direction }): VNode {
  const step = keeper.history.next(direction);
  const name = capitalized(direction);
  return (
    <button
      aria-disabled={!step}
      title={step && harmless(`${name} ${step.label}`)}
      onClick={() => keeper.retrace(direction)}
    >
      {name}
    </button>
  );
}

/** In an editor, the keys take that editor's steps. Elsewhere they do what the buttons do. */
export function listenForUndo(keeper: Keeper): void {
  const retrace = (event: Event, direction: Direction | undefined): void => {
    const target = event.target as Element;
    // A search field has the browser's own history.
    if (!direction || target.matches("input:not([type=range], [type=checkbox])")) return;
    event.preventDefault();
    keeper.retrace(direction, fieldAt(target, keeper));
  };
  addEventListener("keydown", (event) => retrace(event, directionOfKeys(event)));
  // The browser's menus, and a shake of the phone.
  addEventListener("beforeinput", (event) => retrace(event, MENU_COMMANDS.get(event.inputType)));
}

const MENU_COMMANDS = new Map<string, Direction>([
  ["historyUndo", "undo"],
  ["historyRedo", "redo"],
]);

function directionOfKeys(event: KeyboardEvent): Direction | undefined {
  const { key, code, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // A keyboard without Latin letters has the shortcuts where an American one has them.
  const letter = /^[\p{ASCII}]/u.test(key) ? key.toLowerCase() : code.slice(3).toLowerCase();
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" && ctrlKey ? "redo" : undefined;
}

function fieldAt(target: Element, { shelf: { current, sheets } }: Keeper): Field | undefined {
  if (target.closest(".grammar .editor")) return { name: current.name, key: "text" };
  if (!target.closest(".input .editor")) return undefined;
  return { name: grammarFor(current, sheets)!.name, key: "input" };
}
