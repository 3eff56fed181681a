// `lalrus check`
import { type CheckScope, examine } from "../api/analyze.js";
import { filesOf } from "../api/build.js";
import { FAILED_EXAMPLE } from "../api/examples.js";
import type { Options } from "../api/options.js";
import { Problems } from "../base/diagnostic.js";
import { encodeText } from "../base/encodings.js";
import { applyEdits } from "../grammar/edits.js";
import { quietly, readGrammarFile, writeAtomically } from "../node/files.js";
import { UserError } from "../node/user-error.js";
import { readGrammar } from "../read/read.js";
import { automaticFixes } from "../report/prose.js";
import type { Report } from "../report/report.js";
import { renderReport } from "../report/terminal.js";
import { ask } from "./ask.js";
import { EXIT, type ExitCode } from "./exit.js";
import { scanningImports } from "./load-parser.js";
import { loadPages } from "./pages.js";
import { type GrammarFlags, optionsFor } from "./prepare.js";
import { jsonPieces } from "./printers.js";
import { note, print, styleFor, withProgress } from "./terminal.js";

export interface CheckFlags extends GrammarFlags {
  readonly json?: boolean;
  /** The path of a page to write too. */
  readonly html?: string;
  readonly all?: boolean;
  readonly fix?: boolean;
  readonly ask?: boolean;
}

interface Checked {
  readonly text: string;
  readonly report: Report;
  /** The titles of the fixes that have been applied. */
  readonly applied: readonly string[];
}

export async function checkCommand(file: string, flags: CheckFlags): Promise<ExitCode> {
  const { text: original, encoding } = readGrammarFile(file, note);
  const options = await withCode(original, optionsFor(file, { ...flags, output: flags.html }));
  const scope: CheckScope = {
    conflicts: flags.json || flags.all ? "all" : "unexpected",
    advice: true,
  };
  const analyze = (text: string): Report =>
    withProgress((onProgress) => examine(text, { ...options, onProgress }, scope)).report;

  // Standard output must stay JSON.
  const dialogue = flags.json ? process.stderr : process.stdout;
  const answered = flags.ask ? await ask(original, options, dialogue) : original;
  const { text, report, applied } = flags.fix
    ? fix(answered, analyze)
    : { text: answered, report: analyze(answered), applied: [] };
  if (text !== original) {
    if (readGrammarFile(file, quietly).text !== original) {
      throw new UserError(`${file} changed while it was checked, so it was not fixed`);
    }
    writeAtomically(file, encodeText(text, encoding));
  } else if (flags.fix && report.causes.length > 0) {
    note("nothing was changed: no fix is safe to apply without a choice, and no example makes one");
  }
  if (answered !== original) note(`wrote your answers into ${file}`);
  for (const title of applied) note(`fixed ${file}: ${title}`);

  if (flags.html !== undefined) {
    writeAtomically(flags.html, loadPages().reportPage(text, options, report));
  }
  await print(flags.json ? jsonPieces(report) : [renderReport(report, styleFor(process.stdout))]);
  const isBad = report.diagnostics.some(
    ({ severity, code }) => severity === "error" && code !== "conflict" && code !== FAILED_EXAMPLE,
  );
  return isBad ? EXIT.bad : report.ok ? EXIT.fine : EXIT.no;
}

/** Examples run the code that scanning needs, so what that imports must be loaded first. */
async function withCode(source: string, options: Options): Promise<Options> {
  if (!/%(?:example|reject)/.test(source)) return { ...options, run: true };
  const [file, lexer] = filesOf(source, options);
  const grammar = readGrammar(file, new Problems(), lexer, options);
  const hasExamples = grammar?.examples !== undefined && grammar.examples.length > 0;
  const modules = hasExamples ? await scanningImports(file.name, grammar) : {};
  return { ...options, run: true, modules };
}

/**
 * One fix at a time, since each was tried alone. Each leaves fewer conflicts or mends an example, and
 * none undoes either, so this ends.
 */
function fix(original: string, analyze: (text: string) => Report): Checked {
  const applied: string[] = [];
  for (let text = original; ;) {
    const report = analyze(text);
    const [next] = automaticFixes(report);
    if (!next) return { text, report, applied };
    text = applyEdits(text, next.edits);
    applied.push(next.title);
  }
}
