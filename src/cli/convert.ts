// `lalrus convert`
import { convertGrammar } from "../api/convert.js";
import { Problems } from "../base/diagnostic.js";
import { readGrammarFile, writeAtomically } from "../node/files.js";
import { describeProblem } from "../report/describe.js";
import { renderDiagnostic } from "../report/diagnostics.js";
import { harmless, wrap } from "../report/style.js";
import { EXIT, type ExitCode } from "./exit.js";
import { type GrammarFlags, optionsFor } from "./prepare.js";
import { note, print, styleFor } from "./terminal.js";

export async function convertCommand(file: string, flags: GrammarFlags): Promise<ExitCode> {
  const { output } = flags;
  const problems = new Problems();
  const conversion = convertGrammar(
    readGrammarFile(file, note).text,
    optionsFor(file, flags),
    problems,
  );
  const style = styleFor(process.stderr);
  for (const problem of problems.list()) {
    process.stderr.write(`${renderDiagnostic(describeProblem(problem), style).join("\n")}\n\n`);
  }
  if (!conversion) return EXIT.bad;

  if (output === undefined) await print([conversion.source]);
  else writeAtomically(output, conversion.source);
  if (conversion.lost.length > 0) note(`not carried over from ${file}:`);
  for (const loss of conversion.lost) {
    process.stderr.write(`${wrap("  - ", harmless(loss), style.width).join("\n")}\n`);
  }
  return EXIT.fine;
}
