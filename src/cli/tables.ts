// `lalrus tables`
import type { Options } from "../analyze.js";
import { describeTables, tablesAsDot, tablesAsText } from "../report/tables.js";
import { EXIT, type ExitCode } from "./exit.js";
import { refuseToOverwrite, writeAtomically } from "./files.js";
import { prepare } from "./prepare.js";
import { print, styleFor } from "./terminal.js";

export interface TablesFlags extends Options {
  readonly format: "text" | "json" | "dot";
  readonly output?: string;
}

export async function tables(file: string, flags: TablesFlags): Promise<ExitCode> {
  const { format, output } = flags;
  if (output !== undefined) refuseToOverwrite(file, output);
  const built = prepare(file, flags, false);
  if (!built) return EXIT.bad;

  const data = describeTables(built.tables);
  const text = {
    text: () => tablesAsText(data, styleFor(process.stdout).width),
    json: () => `${JSON.stringify(data)}\n`,
    dot: () => tablesAsDot(data),
  }[format]();
  if (output === undefined) await print([text]);
  else writeAtomically(output, text);
  return EXIT.fine;
}
