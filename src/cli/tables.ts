// `lalrus tables`
import { writeAtomically } from "../node/files.js";
import { UserError } from "../node/user-error.js";
import { describeScanner } from "../report/scanner-data.js";
import { statesAround, tablesAsDot, tablesAsText } from "../report/table-views.js";
import { describeTables } from "../report/tables.js";
import { EXIT, type ExitCode } from "./exit.js";
import { type GrammarFlags, prepare } from "./prepare.js";
import { print, styleFor } from "./terminal.js";

export interface TablesFlags extends GrammarFlags {
  readonly format: "text" | "json" | "dot";
  readonly state?: number;
  readonly depth?: number;
}

export async function tablesCommand(file: string, flags: TablesFlags): Promise<ExitCode> {
  const { format, output, state, depth } = flags;
  if (state !== undefined && format === "json") {
    throw new UserError("--state is for the formats text and dot");
  }
  if (state === undefined && depth !== undefined) throw new UserError("--depth needs --state");
  const built = prepare(file, flags, false);
  if (!built) return EXIT.bad;

  const data = describeTables(built.tables);
  if (state !== undefined && state >= data.states.length) {
    throw new UserError(`there is no state ${state}; the last is ${data.states.length - 1}`);
  }
  const shown = state === undefined ? undefined : statesAround(data, state, depth ?? 1);
  const text = {
    text: () => tablesAsText(data, styleFor(process.stdout).width, shown),
    json: () => `${JSON.stringify({ ...data, scanner: describeScanner(built.scanner) })}\n`,
    dot: () => tablesAsDot(data, shown),
  }[format]();
  if (output === undefined) await print([text]);
  else writeAtomically(output, text);
  return EXIT.fine;
}
