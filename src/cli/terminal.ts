// Standard output and standard error: colour, width and progress.
import chalk, { Chalk, chalkStderr } from "chalk";
import type { Progress } from "../api/options.js";
import { harmless, PLAIN, type Style } from "../report/style.js";

const NARROWEST = 40;
/** Milliseconds before progress shows, and between its updates. */
const [PROGRESS_DELAY, PROGRESS_INTERVAL] = [500, 100];

export function styleFor(stream: NodeJS.WriteStream): Style {
  const { NO_COLOR, COLUMNS = "" } = process.env;
  // By POSIX, the variable overrides the terminal.
  const columns = /^0*[1-9]\d*$/.test(COLUMNS) ? Number(COLUMNS) : stream.columns;
  const { level } = stream === process.stdout ? chalk : chalkStderr;
  const paint = new Chalk({ level: NO_COLOR ? 0 : level });
  return {
    width: Math.max(NARROWEST, columns || PLAIN.width),
    error: (text) => paint.bold.red(text),
    warning: (text) => paint.bold.yellow(text),
    good: (text) => paint.green(text),
    strong: (text) => paint.bold(text),
    faint: (text) => paint.dim(text),
    readings: [(text) => paint.cyan(text), (text) => paint.magenta(text)],
  };
}

export function note(message: string): void {
  process.stderr.write(`lalrus: ${harmless(message)}\n`);
}

/** Runs `work`, showing on a terminal how far it has got if it takes long. */
export function withProgress<T>(work: (onProgress?: (progress: Progress) => void) => T): T {
  const { stderr } = process;
  if (!stderr.isTTY) return work();
  let next = Date.now() + PROGRESS_DELAY;
  let isShown = false;
  try {
    return work(({ phase, done, total }) => {
      if (Date.now() < next) return;
      next = Date.now() + PROGRESS_INTERVAL;
      isShown = true;
      stderr.write(`\r${phase}: ${done} of ${total}\x1b[K`);
    });
  } finally {
    if (isShown) stderr.write("\r\x1b[K");
  }
}

/** Writes in large pieces, waits whenever the reader is behind, and stops if it has gone. */
export async function print(
  pieces: Iterable<string>,
  stream: NodeJS.WriteStream = process.stdout,
): Promise<void> {
  const write = (text: string): Promise<unknown> => new Promise((done) => stream.write(text, done));
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < 65_536) continue;
    const failure = await write(batch);
    if (failure) return;
    batch = "";
  }
  await write(batch);
}
