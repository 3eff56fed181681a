// A row of tabs, which the arrow keys move through.
import type { ComponentChildren, VNode } from "preact";

interface TabsProps<Name extends string> {
  /** For each tab, what follows its name. */
  readonly tabs: Readonly<Record<Name, number | undefined>>;
  readonly current: Name;
  readonly onChoose: (name: Name) => void;
  readonly isStale: boolean;
  readonly children: ComponentChildren;
}

const MOVES: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export function Tabs<Name extends string>(props: TabsProps<Name>): VNode {
  const { tabs, current, onChoose, isStale, children } = props;
  const names = Object.keys(tabs) as Name[];

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (!move) return;
    const next = names.at((names.indexOf(current) + move) % names.length)!;
    onChoose(next);
    document.getElementById(`tab-${next}`)!.focus();
  }

  return (
    <section class="results" aria-label="Results">
      <div role="tablist" onKeyDown={onKeyDown}>
        {names.map((name) => (
          <button
            role="tab"
            id={`tab-${name}`}
            aria-selected={name === current}
            tabIndex={name === current ? 0 : -1}
            onClick={() => onChoose(name)}
          >
            {name} {Boolean(tabs[name]) && <span class="count">{tabs[name]}</span>}
          </button>
        ))}
      </div>
      <div role="tabpanel" key={current} aria-labelledby={`tab-${current}`} aria-busy={isStale}>
        {children}
      </div>
    </section>
  );
}
