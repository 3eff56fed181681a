// The switches that lead from a token to its guard or external, and from a rule to its effect.
import { effectOf, type Grammar } from "../../grammar/grammar.js";
import type { EmittedDeclaration } from "../link/linker.js";
import type { Actions } from "./actions.js";
import { dispatcher } from "./dispatch.js";

export function hookFunctions(grammar: Grammar, actions: Actions): EmittedDeclaration[] {
  const { terminals, rules } = grammar;
  const place = { start: "at", end: "end" };
  const guards = terminals.map((token) => token.guard && actions.callOfGuard(token, place));
  const externals = terminals.map(
    (token) => token.external && actions.callOfExternal(token, place),
  );
  const effects = rules.map(({ alternative }, rule) => {
    return effectOf(grammar, rule) && actions.callOfEffect(alternative, place);
  });
  const from = "scanner";
  return [
    ...dispatcher({ name: "$onGuard", key: "token", from }, guards, "true"),
    ...dispatcher({ name: "$onExternal", key: "token", from }, externals, "end"),
    ...dispatcher({ name: "$onEffect", key: "rule", from }, effects, "scanner.state.context"),
  ];
}
