// The switches that lead from a token to its guard or external, and from a rule to its effect.
import { effectOf, type Grammar, hasScannerControl } from "../../grammar/grammar.js";
import type { Actions } from "./actions.js";
import { dispatcher } from "./dispatch.js";

export function emitHooks(grammar: Grammar, actions: Actions): string[] {
  if (!hasScannerControl(grammar)) return [];
  const { terminals, rules } = grammar;
  const place = { start: "at", end: "end" };
  const guards = terminals.map((token) => token.guard && actions.callOfGuard(token, place));
  const externals = terminals.map(
    (token) => token.external && actions.callOfExternal(token, place),
  );
  const effects = rules.map(({ alternative }, rule) => {
    return effectOf(grammar, rule) && actions.callOfEffect(alternative, place);
  });
  return [
    ...dispatcher("$onGuard", "token", guards, "true"),
    ...dispatcher("$onExternal", "token", externals, "end"),
    ...dispatcher("$onEffect", "rule", effects, "run.situation.context"),
  ];
}
