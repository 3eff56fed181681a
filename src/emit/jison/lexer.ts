// The lexer of a drop-in module: its patterns and actions, for the runtime's `Lexer`.
import type { LexRule, LexSpec } from "../../grammar/jison.js";
import type { Span } from "../../base/source.js";
import type { Code } from "../../grammar/value.js";
import { objectKey, quote } from "../../base/javascript.js";
import { arrayOf, type Chunk, regexLiteral } from "../code/text.js";
import { switchOverCode } from "./actions.js";
import { beginningsOf } from "./beginnings.js";

/** `tokens` has the number of each token, which Jison puts in place of a returned name. */
export function emitLexer(spec: LexSpec, tokens: ReadonlyMap<string, number>, span: Span): Chunk[] {
  const { options, preamble, epilogue } = spec;
  const rules = options.includes("flex") ? [...spec.rules, echo(spec, span)] : spec.rules;
  const flags = options.includes("case-insensitive") ? "i" : "";
  const withNumbers = (code: Code): Code => ({
    ...code,
    text: code.text.replace(/return '([^']+)'/g, (whole, name) =>
      tokens.has(name) ? `return ${tokens.get(name)}` : whole,
    ),
  });

  const patterns = rules.map(({ source }) => {
    return `    ${regexLiteral(new RegExp(`^(?:${source})`, flags))},\n`;
  });
  const beginnings = rules.map(({ source }) => {
    const characters = beginningsOf(source, flags);
    return characters === undefined ? "null" : quote(characters);
  });
  const conditions = [...spec.conditions].map(([name, inclusive]) => {
    const own = [...rules.keys()].filter((rule) => rules[rule].conditions.includes(name));
    return `    ${objectKey(name)}: { inclusive: ${inclusive}, rules: ${arrayOf(own)} },\n`;
  });
  const cases = rules.map(({ action }, key) => ({
    keys: [key],
    code: withFields(withNumbers(action)),
  }));
  return [
    "var lexer = (function () {\nvar lexer = new $Lexer({\n",
    `  options: { ${options.map((option) => `${objectKey(option)}: true`).join(", ")} },\n`,
    `  rules: [\n${patterns.join("")}  ],\n`,
    `  beginnings: ${arrayOf(beginnings)},\n`,
    `  conditions: {\n${conditions.join("")}  },\n`,
    "  performAction: function (yy, yy_, $avoiding_name_collisions, YY_START) {\n",
    ...preamble.flatMap((code) => [withFields(code), "\n"]),
    "var YYSTATE = YY_START;\n",
    ...switchOverCode("$avoiding_name_collisions", cases),
    "},\n});\n",
    ...epilogue,
    "\nreturn lexer;\n})();\nparser.lexer = lexer;\n",
  ];
}

function withFields(code: Code): Code {
  return { ...code, text: code.text.replace(/\b(?:yytext|yyleng|yylineno|yylloc)\b/g, "yy_.$&") };
}

/** With the option `flex`, what no rule matches is printed. */
function echo({ conditions }: LexSpec, span: Span): LexRule {
  const inclusive = [...conditions.keys()].filter((name) => conditions.get(name));
  return {
    source: ".",
    conditions: inclusive,
    action: { text: "console.log(yytext);", span },
    span,
  };
}
