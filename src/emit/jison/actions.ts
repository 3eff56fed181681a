// Rewrites the `$1` and `@1` of Jison's actions. As in Jison this is done to the text, inside strings
// too, and all actions share one function, so that they share its variables.
import { groupBy } from "../../base/collections.js";
import type { Grammar } from "../../grammar/grammar.js";
import { type JisonAction, type JisonExtras, withNumbers } from "../../grammar/jison.js";
import type { Code } from "../../grammar/value.js";
import type { Chunk } from "../code/text.js";

export interface ParserActions {
  readonly code: Chunk[];
  /** Jison's number for each rule. */
  readonly ruleNumbers: readonly number[];
  /** Whether an action may look at a location, and whether one may keep hold of a stack. */
  readonly hasLocations: boolean;
  readonly keepsStack: boolean;
}

export interface Case {
  readonly keys: readonly number[];
  readonly code: Code;
}

const KEEPS_A_STACK = /(?<![\w$.])(?:_\$|arguments)(?![\w$[]|\.length)/;
const DECLARES_IN_ITS_BLOCK = /\b(?:let|const|class|function)\b/;

export function parserActions(
  { rules }: Grammar,
  { actions, productions, preamble, parameters }: JisonExtras,
): ParserActions {
  const numbers = new Map(productions.map(({ alternative }, index) => [alternative, index + 1]));
  const used = rules.flatMap(({ alternative }) => {
    const action = actions.get(alternative);
    return action ? [{ key: numbers.get(alternative)!, code: rewritten(action) }] : [];
  });
  // Jison gives like actions one body, so both may declare a name. Those that declare none stay
  // apart, and a stack trace leads to the right one.
  const alike = groupBy(used, ({ key, code: { text } }) => {
    return DECLARES_IN_ITS_BLOCK.test(text) ? text : key;
  });
  const cases = [...alike.values()].map((group): Case => {
    return { keys: group.map(({ key }) => key), code: group[0].code };
  });
  const names = ["yytext, yyleng, yylineno, yy, yystate, $$, _$", ...parameters];
  const texts = [...preamble, ...cases.map(({ code }) => code)].map(({ text }) => text);
  return {
    code: [
      `function (${names.join(", ")}) {\n`,
      ...preamble.flatMap((code) => [{ ...code, text: withExits(code.text) }, "\n"]),
      "var $0 = $$.length - 1;\n",
      ...switchOverCode("yystate", cases),
      "}",
    ],
    ruleNumbers: rules.map(({ alternative }) => numbers.get(alternative) ?? 0),
    hasLocations: texts.some((text) => /_\$|\barguments\b|\bthis\b(?!\.\$)/.test(text)),
    keepsStack: texts.some((text) => KEEPS_A_STACK.test(text)),
  };
}

export function switchOverCode(subject: string, cases: readonly Case[]): Chunk[] {
  const lines = cases.flatMap(({ keys, code }) => {
    return [...keys.map((key) => `case ${key}:\n`), code, "\nbreak;\n"];
  });
  return [`switch (${subject}) {\n`, ...lines, "}\n"];
}

/** A number past the end of the rule gives a name such as `$01`, which throws, as in Jison. */
function rewritten(action: JisonAction): Code {
  const text = withNumbers(action)
    .replace(/(?<!['"])\$\$/g, () => "this.$")
    .replace(/@[0$]/g, () => "this._$")
    .replace(/([$@])(-?\d+)/g, (_, sign: string, number: string) => {
      return `${sign === "$" ? "$$" : "_$"}[$0${Number(number) - action.names.length || ""}]`;
    });
  return { ...action.code, text: withExits(text) };
}

function withExits(text: string): string {
  return text.replaceAll("YYABORT", "return false").replaceAll("YYACCEPT", "return true");
}
