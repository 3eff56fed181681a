// Builds the grammar for a command that needs its tables, and says briefly what is amiss.
import { type CheckScope, examine } from "../api/analyze.js";
import type { Build } from "../api/build.js";
import { BRIEF_EFFORT, type Options } from "../api/options.js";
import { fileAccessFor } from "../node/file-access.js";
import { readGrammarFile, refuseToOverwrite } from "../node/files.js";
import { renderBriefly } from "../report/terminal.js";
import { note, styleFor, withProgress } from "./terminal.js";

/** The flags of every command. */
export interface GrammarFlags extends Pick<Options, "notation" | "lr" | "conflicts" | "effort"> {
  readonly limit?: Options["limits"];
  /** The path of a Jison grammar's separate lexer. */
  readonly lexer?: string;
  /** What the command is to write, which must be none of the grammar's files. */
  readonly output?: string;
  /** Learns of each other file that the grammar needs. */
  readonly onRead?: (path: string) => void;
}

export function optionsFor(file: string, flags: GrammarFlags): Options {
  const { notation, lr, conflicts, effort, limit: limits, lexer, output, onRead } = flags;
  const protect = (path: string | undefined): void => {
    if (path !== undefined && output !== undefined) refuseToOverwrite(path, output);
  };
  [file, lexer].forEach(protect);
  const onOtherFile = (path: string): void => {
    onRead?.(path);
    protect(path);
  };
  const access = fileAccessFor(file, onOtherFile, note);
  const options = { file, notation, lr, conflicts, effort, limits, ...access };
  if (lexer === undefined) return options;
  return { ...options, lexer: readGrammarFile(lexer, note).text, lexerFile: lexer };
}

/** Without `warns`, it speaks only if the grammar has errors. */
export function prepare(file: string, flags: GrammarFlags, warns: boolean): Build | undefined {
  const { text } = readGrammarFile(file, note);
  const options = { ...optionsFor(file, flags), effort: flags.effort ?? BRIEF_EFFORT };
  const scope: CheckScope = { conflicts: warns ? "unexpected" : "none", advice: false };
  const { report, built } = withProgress((onProgress) => {
    return examine(text, { ...options, onProgress }, scope);
  });
  if (warns || !built) process.stderr.write(renderBriefly(report, styleFor(process.stderr)));
  return built;
}
