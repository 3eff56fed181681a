import { assemble } from "./assemble.js";
import { attempt, type Problems } from "./diagnostic.js";
import type { Grammar } from "./grammar.js";
import { lint } from "./lints.js";
import { readNative } from "./native/read.js";
import type { SourceFile } from "./source.js";
import { readYacc } from "./yacc/read.js";

/** Reads a grammar in the notation that its file name implies. Gives nothing if it has errors. */
export function readGrammar(file: SourceFile, problems: Problems): Grammar | undefined {
  if (/\.jison$/i.test(file.name)) {
    problems.error("unsupported", file.span(0, 0), "Jison grammars are not supported");
    return undefined;
  }
  const read = /\.(y|yy|ypp|yxx|y\+\+|yacc)$/i.test(file.name) ? readYacc : readNative;
  const draft = attempt(problems, () => read(file, problems));
  if (!draft || problems.hasErrors) return undefined;

  const grammar = assemble(draft, problems);
  if (grammar) lint(grammar, problems);
  return grammar;
}
