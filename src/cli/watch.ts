// Runs a command again whenever one of its files is saved.
import { watchFile } from "node:fs";
import { listed } from "../util/words.js";
import { type ExitCode, UserError } from "./exit.js";
import { note } from "./terminal.js";

const POLL_MILLISECONDS = 200;

/** Never ends. It polls the path, because editors often save by replacing the file. */
export async function watch(
  paths: readonly string[],
  run: () => Promise<ExitCode>,
): Promise<never> {
  const runAndSurvive = async (): Promise<void> => {
    if (process.stdout.isTTY) console.clear();
    try {
      await run();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      note(error.message);
    }
    note(`watching ${listed(paths)}`);
  };
  return new Promise((_, fail) => {
    let queue = Promise.resolve();
    const enqueue = (): void => void (queue = queue.then(runAndSurvive).catch(fail));
    for (const path of paths) watchFile(path, { interval: POLL_MILLISECONDS }, enqueue);
    enqueue();
  });
}
