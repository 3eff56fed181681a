// `lalrus diff`
import { type Compared, diffBuilds } from "../api/diff.js";
import { nameOf } from "../grammar/grammar.js";
import { renderDiff } from "../report/diff.js";
import { EXIT, type ExitCode } from "./exit.js";
import { scanningImports } from "./load-parser.js";
import { type GrammarFlags, prepare } from "./prepare.js";
import { jsonPieces } from "./printers.js";
import { print, styleFor } from "./terminal.js";

export interface DiffFlags extends GrammarFlags {
  readonly json?: boolean;
}

export async function diffCommand(files: readonly string[], flags: DiffFlags): Promise<ExitCode> {
  const [old, changed] = [await load(files[0], flags), await load(files[1], flags)];
  if (!old || !changed) return EXIT.bad;
  const diff = diffBuilds(old, changed, flags.effort);
  const { grammar } = old.built.tables;
  const firstStart = nameOf(grammar, grammar.starts[0]);
  await print(
    flags.json ? jsonPieces(diff) : [renderDiff(diff, firstStart, styleFor(process.stdout))],
  );
  return diff.differences.length > 0 ? EXIT.no : EXIT.fine;
}

async function load(file: string, flags: DiffFlags): Promise<Compared | undefined> {
  const built = prepare(file, flags, false);
  const modules = built && (await scanningImports(file, built.tables.grammar));
  return built && { built, options: { run: true, modules } };
}
