// Runs a command again whenever one of its files is saved.
import { unwatchFile, watchFile } from "node:fs";
import { relative } from "node:path";
import { listed } from "../base/words.js";
import { UserError } from "../node/user-error.js";
import type { ExitCode } from "./exit.js";
import { note } from "./terminal.js";

const POLL_MILLISECONDS = 200;

/**
 * Ends only when nobody reads its output. It polls the paths, because editors often save by
 * replacing the file.
 */
export function watch(
  paths: readonly string[],
  run: (onRead: (path: string) => void) => Promise<ExitCode>,
): Promise<void> {
  return new Promise((end, fail) => {
    process.stdout.once("error", () => end());
    const watched = new Set<string>();
    let queue = Promise.resolve();

    function enqueue(): void {
      queue = queue.then(runAndSurvive).catch(fail);
    }

    async function runAndSurvive(): Promise<void> {
      const used = new Set<string>();
      const follow = (path: string): void => {
        if (!watched.has(path)) watchFile(path, { interval: POLL_MILLISECONDS }, enqueue);
        watched.add(path);
        used.add(path);
      };
      if (process.stdout.isTTY) console.clear();
      try {
        paths.forEach(follow);
        await run((path) => follow(relative(".", path)));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        note(error.message);
      }
      for (const path of [...watched].filter((one) => !used.has(one))) {
        unwatchFile(path, enqueue);
        watched.delete(path);
      }
      note(`watching ${listed([...used])}`);
    }

    enqueue();
  });
}
