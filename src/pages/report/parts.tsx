// Small pieces that all parts of a report use.
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Place, TextEdit } from "../../report/report.js";
import { harmless } from "../../report/style.js";

/** What a reader can do with a report. Only the playground has any. */
export interface Commands {
  show(place: Place): void;
  /** One undo takes all the edits back. */
  apply(edits: readonly TextEdit[]): void;
  tryInput(text: string, start?: string): void;
}

export const CommandsContext = createContext<Commands | undefined>(undefined);

/** A button, where the page has commands, and otherwise nothing. */
export function Command(props: {
  run: (commands: Commands) => void;
  children: ComponentChildren;
}): VNode | null {
  const commands = useContext(CommandsContext);
  if (!commands) return null;
  return <button onClick={onSingleClick(() => props.run(commands))}>{props.children}</button>;
}

/** The second half of a double click would do it again, or hit what has taken the button's place. */
export function onSingleClick(handle: () => void): (event: MouseEvent) => void {
  return ({ detail: clicks }) => {
    if (clicks <= 1) handle();
  };
}

export function PlaceName({ place }: { place: Place }): VNode {
  const commands = useContext(CommandsContext);
  const name = harmless(`${place.file}:${place.line}:${place.column}`);
  if (!commands) return <span class="place">{name}</span>;
  return (
    <button class="place" onClick={() => commands.show(place)}>
      {name}
    </button>
  );
}

export function Badge({ kind }: { kind: string }): VNode {
  return <span class={`badge ${kind}`}>{kind}</span>;
}

/** What may be wider than the page. It takes the focus, so that the keyboard can scroll it. */
export function Scroller({ children }: { children: ComponentChildren }): VNode {
  return (
    <div class="scroller" tabIndex={0}>
      {children}
    </div>
  );
}

/** Source text with its tabs spelled out, and nothing in it that could hide or reorder the rest. */
export function sourceText(text: string): string {
  return harmless(text.replaceAll("\t", "    "));
}
