// The LR state in which a conflict arises: its items, and what it does on each token.
import type { VNode } from "preact";
import { harmless } from "../../report/style.js";
import type { CauseFigures } from "./figures.js";
import { Scroller } from "./parts.js";

export function StateView({ state, rules }: Pick<CauseFigures, "state" | "rules">): VNode {
  const { items, shifts, gotos, reductions, conflicts, rulings } = state;
  const moves = (list: readonly [string, number][]): string =>
    list.map(([symbol, target]) => `${symbol}\u00a0→\u00a0${target}`).join(",  ");
  const rows = [
    ["Conflict on", conflicts.join(" ")],
    ["Shift", moves(shifts.map(({ token, state }) => [token, state]))],
    ...reductions.map(({ rule, tokens }) => [
      "Reduce",
      tokens.length > 0 ? `${rules.get(rule)}  on  ${tokens.join(" ")}` : "",
    ]),
    ["Go to", moves(gotos.map(({ symbol, state }) => [symbol, state]))],
    ...rulings.map(({ token, rule, winner, reason }) => [
      "Settled",
      `${token} against ${rules.get(rule)}: ${winner}, by ${reason}`,
    ]),
  ];
  return (
    <div class="state">
      <Scroller>
        <pre>{items.map(({ text }) => harmless(text)).join("\n")}</pre>
      </Scroller>
      <dl>
        {rows
          .filter(([, text]) => text !== "")
          .map(([term, text]) => (
            <>
              <dt>{term}</dt>
              <dd>{harmless(text)}</dd>
            </>
          ))}
      </dl>
    </div>
  );
}
