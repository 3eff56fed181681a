// Reading and writing files, with errors in plain words.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Decoded, decodeText } from "../base/encodings.js";
import { UserError } from "./user-error.js";

/** Tells the user of an encoding that had to be guessed. */
export type Warn = (message: string) => void;

/** For a file that is read twice, so that the user is told only once. */
export const quietly: Warn = () => undefined;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a directory",
  ENOTDIR: "a part of the path is not a directory",
  EEXIST: "a part of the path is not a directory",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ELOOP: "its symbolic links go round in a circle",
  ENAMETOOLONG: "the name is too long",
  ERR_STRING_TOO_LONG: "it is larger than the 512 MB that a string can hold",
  ERR_FS_FILE_TOO_LARGE: "it is larger than the 512 MB that a string can hold",
};

/** The name of a file that is being written: that of its target, and the writer's process id. */
const TEMPORARY = /^\.(.+)\.(\d+)\.tmp$/s;
/** In milliseconds. After that, the id has gone to another process. */
const LONGEST_WRITE = 3_600_000;

export function reasonFor({ code = "", message }: NodeJS.ErrnoException): string {
  return REASONS[code] ?? message;
}

function explained<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new UserError(`cannot ${verb} ${path || '""'}: ${reasonFor(error as Error)}`);
  }
}

export function readGrammarFile(path: string, warn: Warn): Decoded {
  const file = explained("read", path, () => decodeText(fs.readFileSync(path)));
  if (file.text.includes("\0")) throw new UserError(`${path} is a binary file, not a grammar`);
  if (file.guess) warn(`${path} ${file.guess}`);
  return file;
}

/** The path `-` is standard input. */
export async function readInput(path: string, warn: Warn): Promise<string> {
  const bytes = path === "-" ? await standardInput() : undefined;
  const name = bytes ? "the input" : path;
  const file = explained("read", name, () => decodeText(bytes ?? fs.readFileSync(path)));
  if (file.guess) warn(`${name} ${file.guess}`);
  return file.text.replace(/^\uFEFF/, "");
}

async function standardInput(): Promise<Buffer> {
  // Node would take a directory for an empty file.
  if (fs.fstatSync(0).isDirectory()) {
    throw new UserError(`cannot read the input: ${REASONS.EISDIR}`);
  }
  return Buffer.concat(await process.stdin.toArray());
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

/** An unchanged file keeps its time, so that nothing that watches it starts again. */
export function writeIfChanged(path: string, text: string): void {
  if (hasContent(path, text)) removeLeftovers(path);
  else writeAtomically(path, text);
}

/** Readers see the old content or the new, never a part. A link and the file's mode are kept. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  explained("write", path, () => {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (old && !old.isFile()) return fs.writeFileSync(path, content);
    const target = followLinks(path, []);
    if (old) fs.accessSync(target, fs.constants.W_OK);
    makeFolder(dirname(target));
    removeLeftovers(target);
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

/** Where a path leads through its symbolic links, even if nothing is there yet. */
export function realPathOf(path: string): string {
  return explained("use", path, () => followLinks(path, []));
}

function followLinks(path: string, followed: readonly string[]): string {
  if (followed.includes(path)) throw new Error(REASONS.ELOOP);
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync.native(path);
  if (dirname(path) === path) return path;
  const folder = followLinks(dirname(path), followed);
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink) return join(folder, basename(path));
  return followLinks(resolve(folder, fs.readlinkSync(path)), [...followed, path]);
}

/** Removes the temporary files of the runs that were killed as they wrote `path`. */
function removeLeftovers(path: string): void {
  try {
    const target = realPathOf(path);
    for (const name of fs.readdirSync(dirname(target))) {
      const [, owner, pid] = TEMPORARY.exec(name) ?? [];
      if (owner !== basename(target)) continue;
      const leftover = join(dirname(target), name);
      const age = Date.now() - fs.statSync(leftover).mtimeMs;
      if (age > LONGEST_WRITE || !isRunning(Number(pid))) fs.rmSync(leftover);
    }
  } catch {
    // A folder that cannot be tidied can still be written to, or else that is reported.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** One level at a time: Node's recursive `mkdir` never returns where no folder can be made. */
function makeFolder(path: string): void {
  if (fs.existsSync(path) || dirname(path) === path) return;
  makeFolder(dirname(path));
  try {
    fs.mkdirSync(path);
  } catch (error) {
    // Another process may have been quicker.
    if (!fs.existsSync(path)) throw error;
  }
}

export function refuseToOverwrite(grammar: string, output: string): void {
  const [one, two] = [grammar, output].map((path) => {
    return explained("use", path, () => identityOf(path));
  });
  if (one !== undefined && one === two) {
    throw new UserError(`the output ${output} is the grammar itself`);
  }
}

/** The same for all the names of one file. */
function identityOf(path: string): string | undefined {
  // NTFS has ids past 2^53, where neighbours round to one number. Some drives have no ids at all.
  const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && (stats.ino === 0n ? realPathOf(path) : `${stats.dev}:${stats.ino}`);
}
