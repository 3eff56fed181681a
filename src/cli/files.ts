// Reading and writing files, with errors in plain words.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { decode, type Encoding } from "./encodings.js";
import { UserError } from "./exit.js";
import { note } from "./terminal.js";

export interface TextFile {
  readonly text: string;
  readonly encoding: Encoding;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a directory",
  ENOTDIR: "a part of the path is not a directory",
  EEXIST: "a part of the path is not a directory",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

function explained<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UserError(`cannot ${verb} ${path}: ${REASONS[code] ?? message}`);
  }
}

export function readGrammarFile(path: string): TextFile {
  const file = explained("read", path, () => decode(fs.readFileSync(path)));
  if (file.text.includes("\0")) throw new UserError(`${path} is a binary file, not a grammar`);
  noteGuess(path, file);
  return file;
}

/** The path `-` is standard input. */
export async function readInput(path: string): Promise<string> {
  const bytes = path === "-" ? Buffer.concat(await process.stdin.toArray()) : undefined;
  const file = explained("read", path, () => decode(bytes ?? fs.readFileSync(path)));
  noteGuess(bytes ? "the input" : path, file);
  return file.text.replace(/^\uFEFF/, "");
}

function noteGuess(name: string, { encoding }: TextFile): void {
  if (encoding === "Windows-1252")
    note(`${name} is not UTF-8; reading it as Windows-1252 (Latin-1)`);
}

/** Line endings do not count, since version control may have changed them. */
export function hasContent(path: string, text: string): boolean {
  const normal = (content: string): string => content.replace(/\r\n?/g, "\n");
  try {
    return normal(fs.readFileSync(path, "utf8")) === normal(text);
  } catch {
    return false;
  }
}

/** Readers see the old content or the new, never a part. A link and the file's mode are kept. */
export function writeAtomically(path: string, content: string | Buffer): void {
  explained("write", path, () => {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (old && !old.isFile()) return fs.writeFileSync(path, content);
    const target = old ? fs.realpathSync(path) : path;
    if (old) fs.accessSync(target, fs.constants.W_OK);
    fs.mkdirSync(dirname(target), { recursive: true });
    const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    try {
      fs.writeFileSync(temporary, content);
      if (old) fs.chmodSync(temporary, old.mode);
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

export function refuseToOverwrite(grammar: string, output: string): void {
  const [one, two] = [grammar, output].map((path) => {
    return explained("use", path, () => fs.statSync(path, { throwIfNoEntry: false }));
  });
  if (one && two && one.dev === two.dev && one.ino === two.ino) {
    throw new UserError(`the output ${output} is the grammar itself`);
  }
}
