// Tells the language of a Yacc file's code, where that bears on how to read the file.
import { attempt, Problems } from "../../base/diagnostic.js";
import { type SourceFile, type Span, textOf } from "../../base/source.js";
import { tokenize } from "./lexer.js";

const GO = /^(?:%\{)?[ \t]*package[ \t]+\w+[ \t]*(?:\/\/.*)?$/m;
const COMMENTS_AND_STRINGS = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'/g;
/** What Jison's actions have, and those in C, C++, Go and Java do not. */
const JAVASCRIPT = [
  /(?<![\w$])yy\.\w/,
  /\b(?:Number|parseInt|parseFloat)\(yytext/,
  /=\s*require\(["']|\bmodule\.exports\b|\bconsole\.log\(/,
  /\$\$\s*=\s*(?:\[\s*\$\d|\{\s*\w+\s*:(?!:))/,
  /\breturn\s+\$\$\s*=/,
];
const JISON_DIRECTIVE = /%(?:lex|ebnf|options)(?![\w-])/;

export function isGo({ text }: SourceFile): boolean {
  return GO.test(text);
}

/** The first directive or piece of code that only a Jison grammar would have. */
export function signOfJison(file: SourceFile): Span | undefined {
  // Most files have no sign anywhere, and need not be read twice.
  if (![JISON_DIRECTIVE, ...JAVASCRIPT].some((sign) => sign.test(file.text))) return undefined;
  const problems = new Problems();
  const tokens = attempt(problems, () => tokenize(file, problems, true)) ?? [];
  return tokens.find(({ kind, text, span }) => {
    if (kind === "directive") return JISON_DIRECTIVE.test(text);
    const isCode = kind === "code" || kind === "prologue";
    const code = isCode ? textOf(span).replace(COMMENTS_AND_STRINGS, '""') : "";
    return JAVASCRIPT.some((sign) => sign.test(code));
  })?.span;
}
