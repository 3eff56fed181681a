// `lalrus playground`
import { dirname, relative, sep } from "node:path";
import { Problems } from "../base/diagnostic.js";
import { SourceFile } from "../base/source.js";
import { readGrammarFile, writeAtomically } from "../node/files.js";
import { OWN_GROUP, type Sheet } from "../pages/api.js";
import { readGrammar } from "../read/read.js";
import { EXIT, type ExitCode } from "./exit.js";
import { loadPages } from "./pages.js";
import { type GrammarFlags, optionsFor } from "./prepare.js";
import { note } from "./terminal.js";

export interface PlaygroundFlags extends GrammarFlags {
  readonly output: string;
}

export function playgroundCommand(file: string | undefined, flags: PlaygroundFlags): ExitCode {
  const sheets = file === undefined ? [] : sheetsFor(file, flags);
  writeAtomically(flags.output, loadPages().playgroundPage(sheets));
  return EXIT.fine;
}

/** The grammar, and then its other files. Its mistakes are for the page to show. */
function sheetsFor(file: string, flags: GrammarFlags): Sheet[] {
  const { text } = readGrammarFile(file, note);
  const { notation, lr, conflicts, limits, lexer, lexerFile, readFile, resolve } = optionsFor(
    file,
    flags,
  );
  // A page may be passed on, so it does not tell where the grammar lay.
  const nameOf = (path: string): string => relative(dirname(file), path).split(sep).join("/");
  const texts = new Map([[file, text]]);
  const resolutions: { from: string; path: string; to: string }[] = [];
  readGrammar(new SourceFile(file, text), new Problems(), undefined, {
    notation,
    limits,
    resolve(path, from) {
      const to = resolve!(path, from);
      if (to !== undefined) resolutions.push({ from, path, to });
      return to;
    },
    readFile(name) {
      const other = readFile!(name);
      if (other !== undefined) texts.set(name, other);
      return other;
    },
  });

  const sheets = [...texts].map(([path, own]): Sheet => ({
    name: nameOf(path),
    group: OWN_GROUP,
    text: own,
    input: "",
    options: { lr, conflicts, limits, ...(path === file && { notation }) },
    resolutions: resolutions
      .filter(({ from }) => from === path)
      .map((resolution) => [resolution.path, nameOf(resolution.to)]),
  }));
  if (lexer === undefined) return sheets;

  const [grammar] = sheets;
  const name = nameOf(lexerFile!);
  return [
    { ...grammar, lexer: name },
    { name, group: OWN_GROUP, text: lexer, input: "", isLexer: true },
  ];
}
