// Runs the command, and turns whatever happens into an exit code.
import { CommanderError } from "commander";
import { reasonFor } from "../node/files.js";
import { UserError } from "../node/user-error.js";
import { EXIT, type ExitCode } from "./exit.js";
import { defineProgram } from "./program.js";
import { note } from "./terminal.js";

/** Exits as soon as the output is written, without waiting for the engine's background work. */
export async function run(): Promise<never> {
  const exitCode = await main(process.argv);
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((flushed) => stream.write("", flushed));
  }
  process.exit(exitCode);
}

async function main(argv: readonly string[]): Promise<ExitCode> {
  // A reader such as `head` may stop listening. That is no fault, and must not change the answer.
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    note(`cannot write the output: ${reasonFor(error)}`);
    process.exit(EXIT.bad);
  });

  let exitCode: ExitCode = EXIT.fine;
  try {
    await defineProgram((code) => (exitCode = code)).parseAsync(argv);
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.bad;
    if (!(error instanceof UserError)) throw error;
    note(error.message);
    return EXIT.bad;
  }
}
