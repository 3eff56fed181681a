// Finds in the code of a Jison grammar what Jison builds without a word, and what fails only later.
import { tokenizer } from "acorn";
import type { Problems } from "../../base/diagnostic.js";
import { textOf } from "../../base/source.js";
import { counted } from "../../base/words.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { JisonExtras } from "../../grammar/jison.js";
import { isCommonJs, type Output } from "../code/generated.js";
import { type Chunk, textOfChunks } from "../code/text.js";
import { parserActions } from "./actions.js";
import { emitLexer } from "./lexer.js";
import { type Fault, faultIn, readScript } from "./script.js";

/** The grammar's code in the scopes that the module gives it, without the tables. */
export function codeOfJison(grammar: Grammar, jison: JisonExtras): Chunk[] {
  return [
    "var parser = ",
    ...parserActions(grammar, jison).code,
    ";\nfunction Parser() {}\n",
    ...jison.includes.flatMap((include) => [include, "\n"]),
    ...(jison.lexer ? emitLexer(jison.lexer, new Map(), grammar.file.span(0, 0)) : []),
  ];
}

/** Every format but `cjs` is strict code, and only an ES module has `import.meta`. */
export function checkJisonForm(
  grammar: Grammar,
  jison: JisonExtras,
  output: Output,
  problems: Problems,
): void {
  const code = codeOfJison(grammar, jison);
  const report = (fault: Fault | undefined, where: string, help: string): void => {
    if (!fault) return;
    const message = `this code would not load ${where}: ${fault.reason}`;
    problems.error("wrong-form", fault.span ?? grammar.file.span(0, 0), message, { help });
  };
  if (isCommonJs(output) && textOfChunks(code).includes("import.meta")) {
    report(faultIn(code, "script"), "in CommonJS", "generate an ES module, such as a .mjs file");
  }
  const script = output.format === "cjs" ? undefined : readScript(code);
  const help = "change it, or generate CommonJS, such as a .cjs file";
  report(script && faultIn(script.chunks, "module"), "in strict mode", help);
}

/** A `$3` or `@3` in the action of an alternative with two symbols. */
export function warnOfMissingSymbols({ actions }: JisonExtras, problems: Problems): void {
  for (const { code, names } of actions.values()) {
    const written = textOf(code.span);
    const past = [...written.matchAll(/[$@](\d+)/g)].filter(([, n]) => Number(n) > names.length);
    const starts = past.length > 0 ? startsOfTokens(written.replaceAll("@", "$")) : undefined;
    for (const { 0: name, index } of past.filter(({ index }) => starts!.has(index))) {
      const start = code.span.start + index;
      const message = `there is no ${name}: this alternative has ${counted(names.length, "symbol")}`;
      problems.warn("undeclared-name", code.span.file.span(start, start + name.length), message, {
        help: "the action will throw a ReferenceError here, as it does with Jison",
      });
    }
  }
}

/** So not within strings and comments. Code that is no JavaScript has an error of its own. */
function startsOfTokens(code: string): Set<number> {
  try {
    return new Set([...tokenizer(code, { ecmaVersion: "latest" })].map(({ start }) => start));
  } catch {
    return new Set();
  }
}
