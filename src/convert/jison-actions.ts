// Rewrites a Jison action as a native one, with labels for its numbers and a `return` for its `$$`.
import { getOrAdd } from "../base/collections.js";
import { isReservedWord } from "../base/javascript.js";
import type { GrammarSymbol } from "../grammar/grammar.js";
import { type JisonAction, withNumbers } from "../grammar/jison.js";
import { FreshNames } from "./names.js";

export interface NativeAction {
  /** By the index of each symbol that needs one. */
  readonly labels: ReadonlyMap<number, string>;
  readonly code: string;
}

const ONLY_IN_JISON =
  /@[$\d]|\$[0-]|\b(?:yytext|yyleng|yylineno|yystate|YYABORT|YYACCEPT|yy\.(?:lexer|parser))\b|_\$|this\.\$/;
const ONE_VALUE = /^(?:(?:return\s+)?\$\$\s*=(?!=)|return\b)\s*([^;\r\n]+?)\s*;*$/;
const ENDS_IN_A_RETURN = /;\s*return\b[^;}]*;?$/;

/**
 * Gives nothing if it depends on Jison's driver. A `return` ends the parse, as only a start rule
 * can.
 */
export function convertAction(
  action: JisonAction,
  rhs: readonly GrammarSymbol[],
  isOfStart: boolean,
): NativeAction | undefined {
  let text = withNumbers(action).trim();
  if (rhs.at(-1)?.kind === "terminal") text = text.replace(/\byytext\b/g, () => `$${rhs.length}`);
  const numbers = [...text.matchAll(/\$(\d+)/g)].map(([, number]) => Number(number));
  const [, value] = ONE_VALUE.exec(text) ?? [];
  const isOneValue = value !== undefined && !/\$\$|\/[/*]/.test(value);
  const endsParse = (isOneValue ? /^return\b/ : /\breturn\b/).test(text);
  const needsDriver = ONLY_IN_JISON.test(text) || (endsParse && !isOfStart);
  if (needsDriver || numbers.some((number) => number > rhs.length)) return undefined;

  const names = new FreshNames(text.match(/(?<![\w$.])[a-zA-Z_]\w*/g) ?? []);
  const labels = new Map<number, string>();
  const labelOf = (index: number): string =>
    getOrAdd(labels, index, () => {
      const own = action.names[index];
      const word = /^[a-zA-Z]/.test(own) ? lowered(own) : "token";
      return names.fresh(isReservedWord(word) ? `${word}Value` : word);
    });
  const labelled = (code: string): string =>
    code
      .replace(/\$(\d+)/g, (_, number) => labelOf(number - 1))
      .replace(/(?<![\w$.])yy\b/g, "$context");

  if (isOneValue) return { labels, code: `{ return ${labelled(value)}; }` };

  const result = names.fresh("result");
  const hasValue = /\$\$/.test(text) || !ENDS_IN_A_RETURN.test(text);
  const keepsFirst = rhs.length > 0 && !/^\$\$\s*=(?!=|[^;]*\$\$)/.test(text);
  const lines = [
    ...(hasValue ? [`let ${result}: any${keepsFirst ? ` = ${labelOf(0)}` : ""};`] : []),
    ...linesOf(labelled(text).replace(/(?<!['"])\$\$/g, result)),
    ...(ENDS_IN_A_RETURN.test(text) ? [] : [`return ${result};`]),
  ];
  return { labels, code: inBraces(lines, "    ") };
}

/** `indent` is that of the closing brace. */
export function inBraces(lines: readonly string[], indent: string): string {
  return `{\n${lines.map((line) => `${indent}  ${line}\n`).join("")}${indent}}`;
}

/** Without the indentation that they share. That inside a template is part of its text. */
export function linesOf(code: string): string[] {
  if (code === "") return [];
  if (/`|\\[\r\n]/.test(code)) return [code];
  const [first, ...rest] = code.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  const indent = Math.min(...rest.map((line) => line.search(/\S/)));
  return [first, ...rest.map((line) => line.slice(indent))];
}

/** `JSONValue` becomes `jsonValue`. */
function lowered(name: string): string {
  return name.replace(/^[A-Z_]+$|^[A-Z]+(?=[A-Z][a-z])|^[A-Z]/, (capitals) =>
    capitals.toLowerCase(),
  );
}
