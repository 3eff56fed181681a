// Builds the grammar for a command that needs its tables, and says briefly what is amiss.
import { examine, type Options, type Scope } from "../analyze.js";
import type { Build } from "../build.js";
import { renderBriefly } from "../report/terminal.js";
import { readGrammarFile } from "./files.js";
import { styleFor, withProgress } from "./terminal.js";

/** Enough to show an example of most conflicts, without holding up a build. */
const BRIEF_EFFORT = 0.2;

/** Without `warns`, it speaks only if the grammar has errors. */
export function prepare(file: string, flags: Options, warns: boolean): Build | undefined {
  const { text } = readGrammarFile(file);
  const { lr, conflicts, effort = BRIEF_EFFORT } = flags;
  const scope: Scope = {
    conflicts: warns || conflicts === "error" ? "unexpected" : "none",
    advice: false,
  };
  const { report, built } = withProgress((onProgress) => {
    return examine(text, { file, lr, conflicts, effort, onProgress }, scope);
  });
  if (warns || !built) process.stderr.write(renderBriefly(report, styleFor(process.stderr)));
  return built;
}
