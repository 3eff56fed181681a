// `lalrus check`
import { type CheckScope, examine } from "../api/analyze.js";
import { encodeText } from "../base/encodings.js";
import { applyEdits } from "../grammar/edits.js";
import { quietly, readGrammarFile, writeAtomically } from "../node/files.js";
import { UserError } from "../node/user-error.js";
import type { Report } from "../report/report.js";
import { renderReport } from "../report/terminal.js";
import { EXIT, type ExitCode } from "./exit.js";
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
}

interface Checked {
  readonly text: string;
  readonly report: Report;
}

export async function checkCommand(file: string, flags: CheckFlags): Promise<ExitCode> {
  const options = optionsFor(file, { ...flags, output: flags.html });
  const scope: CheckScope = {
    conflicts: flags.json || flags.all ? "all" : "unexpected",
    advice: true,
  };
  const analyze = (text: string): Checked => {
    const { report } = withProgress((onProgress) =>
      examine(text, { ...options, onProgress }, scope),
    );
    return { text, report };
  };
  const { text, report } = flags.fix
    ? fix(file, analyze)
    : analyze(readGrammarFile(file, note).text);

  if (flags.html !== undefined) {
    writeAtomically(flags.html, loadPages().reportPage(text, options, report));
  }
  await print(flags.json ? jsonPieces(report) : [renderReport(report, styleFor(process.stdout))]);
  const isBad = report.diagnostics.some(
    ({ severity, code }) => severity === "error" && code !== "conflict",
  );
  return isBad ? EXIT.bad : report.ok ? EXIT.fine : EXIT.no;
}

/** One fix at a time, since each was tried alone. Each leaves fewer conflicts, so this ends. */
function fix(file: string, analyze: (text: string) => Checked): Checked {
  const { text: original, encoding } = readGrammarFile(file, note);
  const applied: string[] = [];
  for (let text = original; ;) {
    const { report } = analyze(text);
    const next = report.causes
      .filter(({ example }) => !report.conflicts[example].expected)
      .flatMap(({ fixes }) => fixes)
      .find(({ keepsLanguage, needsChoice }) => keepsLanguage && !needsChoice);
    if (next) {
      text = applyEdits(text, next.edits);
      applied.push(next.title);
      continue;
    }
    if (applied.length > 0) {
      if (readGrammarFile(file, quietly).text !== original) {
        throw new UserError(`${file} changed while it was checked, so it was not fixed`);
      }
      writeAtomically(file, encodeText(text, encoding));
    } else if (report.causes.length > 0) {
      note("nothing was changed: no fix both keeps the language and needs no choice");
    }
    for (const title of applied) note(`fixed ${file}: ${title}`);
    return { text, report };
  }
}
