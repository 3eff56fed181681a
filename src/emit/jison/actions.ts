// Rewrites the `$1` and `@1` of Jison's actions. As in Jison this is done to the text, inside strings
// too, and all actions share one function, so that they share its variables.
import type { Grammar } from "../../grammar/grammar.js";
import { type JisonAction, type JisonExtras, withNumbers } from "../../grammar/jison.js";
import type { Code } from "../../grammar/value.js";
import type { Chunk } from "../code/text.js";

function rewritten(action: JisonAction): Code {
  const text = withNumbers(action)
    .replace(/(?<!['"])\$\$/g, () => "this.$")
    .replace(/@[0$]/g, () => "this._$")
    .replace(/([$@])(-?\d+)/g, (_, sign: string, number: string) => {
      const below = action.names.length - Number(number);
      const slot = below === 0 ? "$0" : `$0${below > 0 ? " - " : " + "}${Math.abs(below)}`;
      return `${sign === "$" ? "$$" : "_$"}[${slot}]`;
    })
    .replaceAll("YYABORT", "return false")
    .replaceAll("YYACCEPT", "return true");
  return { ...action.code, text };
}

/** The function of the parser's actions, and whether any of them could look at a location. */
export function parserActions(
  { rules }: Grammar,
  { actions, parameters }: JisonExtras,
): { code: Chunk[]; hasLocations: boolean } {
  const cases = rules.flatMap(({ alternative }, rule) => {
    const action = actions.get(alternative);
    return action ? [{ key: rule, code: rewritten(action) }] : [];
  });
  const named = parameters.map((name, index) => `var ${name} = $parameters[${index}];\n`);
  return {
    code: [
      "function (yytext, yyleng, yylineno, yy, yystate, $$, _$, $0, $parameters) {\n",
      ...named,
      ...switchOverCode("yystate", cases),
      "}",
    ],
    hasLocations: cases.some(({ code }) => /_\$|\barguments\b|\bthis\b(?!\.\$)/.test(code.text)),
  };
}

export function switchOverCode(
  subject: string,
  cases: readonly { key: number; code: Code }[],
): Chunk[] {
  const lines = cases.flatMap(({ key, code }) => [`case ${key}:\n`, code, "\nbreak;\n"]);
  return [`switch (${subject}) {\n`, ...lines, "}\n"];
}
