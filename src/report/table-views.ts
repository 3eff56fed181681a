// The parse tables as text, and as a graph.
import { counted } from "../base/words.js";
import { harmless, wrap } from "./style.js";
import type { StateData, TablesData } from "./tables.js";

/** The states that at most `depth` transitions lead to from one, or lead from to it. */
export function statesAround({ states }: TablesData, centre: number, depth: number): Set<number> {
  const targetsOf = ({ shifts, gotos }: StateData): number[] =>
    [...shifts, ...gotos].map(({ state }) => state);
  const [ahead, behind] = [new Set([centre]), new Set([centre])];
  for (let step = 0; step < Math.min(depth, states.length); step++) {
    const sources = [...states.keys()].filter((id) =>
      targetsOf(states[id]).some((to) => behind.has(to)),
    );
    const targets = [...ahead].flatMap((id) => targetsOf(states[id]));
    const known = ahead.size + behind.size;
    for (const id of sources) behind.add(id);
    for (const id of targets) ahead.add(id);
    if (ahead.size + behind.size === known) break;
  }
  return new Set([...behind, ...ahead]);
}

/** Without it, all states are shown. */
type Shown = ReadonlySet<number> | undefined;

export function tablesAsText(
  { lr, rules, starts, states }: TablesData,
  width: number,
  shown: Shown,
): string {
  const digits = `${rules.length}`.length;
  const lines = [
    `${counted(rules.length, "rule")}, ${counted(states.length, "state")} (${lr})`,
    "",
  ];
  rules.forEach(({ text }, rule) => lines.push(`  ${`${rule}`.padStart(digits)}  ${text}`));

  states.forEach(({ items, shifts, gotos, reductions, conflicts, rulings }, state) => {
    if (shown && !shown.has(state)) return;
    lines.push("", `state ${state}`, ...items.map(({ text }) => `  ${text}`), "");
    for (const { token, state: target } of shifts) lines.push(`  on ${token} shift to ${target}`);
    for (const { rule, tokens } of reductions) {
      if (rule < starts.length) lines.push("  accept");
      else if (tokens.length > 0) {
        lines.push(...wrap("  on ", `${tokens.join(" ")} reduce by rule ${rule}`, width));
      }
    }
    for (const { symbol, state: target } of gotos) lines.push(`  after ${symbol} go to ${target}`);
    for (const { token, rule, winner, reason } of rulings) {
      lines.push(`  settled on ${token} against rule ${rule}: ${winner}, by ${reason}`);
    }
    if (conflicts.length > 0) lines.push(...wrap("  CONFLICT on ", conflicts.join(" "), width));
  });
  return `${lines.map(harmless).join("\n")}\n`;
}

export function tablesAsDot({ states }: TablesData, shown: Shown): string {
  const isShown = ({ state }: { state: number }): boolean => shown?.has(state) ?? true;
  const escaped = (text: string): string =>
    harmless(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  const lines = states.flatMap(({ items, shifts, gotos, conflicts }, state) => {
    if (!isShown({ state })) return [];
    const rows = [`state ${state}`, ...items.map(({ text }) => text)];
    if (conflicts.length > 0) rows.push(`CONFLICT on ${conflicts.join(" ")}`);
    const label = rows.map((row) => `${escaped(row)}\\l`).join("");
    return [
      `${state} [label="${label}"${conflicts.length > 0 ? ", color=red, penwidth=2" : ""}];`,
      ...shifts
        .filter(isShown)
        .map(({ token, state: target }) => `${state} -> ${target} [label="${escaped(token)}"];`),
      ...gotos
        .filter(isShown)
        .map(
          ({ symbol, state: target }) =>
            `${state} -> ${target} [label="${escaped(symbol)}", style=dashed];`,
        ),
    ];
  });
  const body = ["rankdir=LR;", 'node [shape=box, fontname="monospace"];', ...lines];
  return `digraph automaton {\n${body.map((line) => `  ${line}\n`).join("")}}\n`;
}
