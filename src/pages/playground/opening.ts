// Makes sheets of the files that the user has chosen, and links them as they were on the disk.
// A browser tells no file's folder, so a path is matched by its last part.
import { listed } from "../../base/words.js";
import { OWN_GROUP, type Sheet } from "../api.js";
import { baseName, readChosenFile, withExtension } from "./files.js";
import { isForeign, isLexer, type Link, linksOf, namesNeededBy } from "./links.js";
import { asInEditor, type Keeper, type Sheets, type Update } from "./shelf.js";

/** A Yacc grammar often lies beside a `.l` too, but that one is in C. */
const ONLY_IN_FLEX = /^\s*#\s*include\b|\byylval\b/m;

/** For each name of a file, the sheet that such a file has last become. */
const newest = new Map<string, string>();
/** For each sheet that came without some of its files, the older sheets that stand in for those. */
const standIns = new Map<string, readonly string[]>();

export async function openFiles(keeper: Keeper, files: readonly File[]): Promise<void> {
  const remarks: string[] = [];
  const opened = await sheetsOf(keeper, files, remarks);
  if (opened.size === 0) return keeper.tell(remarks.join("\n"));

  const { sheets: old, current } = keeper.shelf;
  const sheets = [...opened].map(([file, sheet]) => linked(sheet, file, opened, old));
  for (const sheet of sheets) {
    const older = namesNeededBy(sheet).filter((name) => old.has(name));
    standIns.set(sheet.name, older);
    if (older.length > 0) remarks.push(`${sheet.name} uses ${listed(older)}, from before.`);
  }
  const updates = sheets.map((sheet): Update => [sheet.name, sheet]);
  const needed = new Set(sheets.flatMap(namesNeededBy));
  const mains = sheets.filter((sheet) => !needed.has(sheet.name) && !isLexer(sheet));
  let shown = mains.at(-1) ?? sheets.at(-1)!;

  const spare = new Map([...opened].filter(([, { name }]) => !needed.has(name)));
  const completed = completedWith(spare, current, old);
  const gained = namesNeededBy(completed).filter((name) => sheets.some((one) => one.name === name));
  if (gained.length > 0) {
    updates.push([current.name, completed]);
    remarks.push(`${current.name} now uses ${listed(gained)}.`);
    if (gained.includes(shown.name)) shown = current;
  }

  for (const [file, { name }] of opened) newest.set(file, name);
  const label = `opening ${listed([...opened.keys()])}`;
  keeper.perform({ label, updates, show: shown.name, notice: remarks.join("\n") });
}

/** The sheets, by the names of their files. One file that cannot be read does not stop the rest. */
async function sheetsOf(
  keeper: Keeper,
  files: readonly File[],
  remarks: string[],
): Promise<Sheets> {
  const sheets = new Map<string, Sheet>();
  for (const file of files) {
    try {
      const { text, guess } = await readChosenFile(file);
      const others = files.filter((other) => other !== file);
      const taken = [...others, ...sheets.values()].map(({ name }) => name);
      const name = keeper.freeName(file.name, taken);
      sheets.set(sheets.has(file.name) ? name : file.name, asInEditor(newSheet(name, text)));
      if (name !== file.name) remarks.push(`The name ${file.name} is taken, so this is ${name}.`);
      if (guess) remarks.push(`${file.name} ${guess}.`);
    } catch (error) {
      remarks.push(`Cannot open the file: ${(error as Error).message}.`);
    }
  }
  return sheets;
}

function newSheet(name: string, text: string): Sheet {
  return { name, group: OWN_GROUP, text, input: "" };
}

/** A new sheet links to the files that came with it, and else to the last that had those names. */
function linked(sheet: Sheet, file: string, opened: Sheets, old: Sheets): Sheet {
  const sheetOf = (other: string): Sheet | undefined =>
    opened.get(other) ?? old.get(newest.get(other) ?? "");
  const namesakes = ["jisonlex", "l", "lex"].flatMap(
    (kind) => sheetOf(withExtension(file, kind)) ?? [],
  );
  const lexer = lexerFor(sheet, [...namesakes, ...opened.values()]);
  return { ...sheet, resolutions: linksTo(sheet, sheetOf), lexer };
}

/** The grammar that is shown takes the files that it lacks, or has only a stand-in for. */
function completedWith(offered: Sheets, sheet: Sheet, old: Sheets): Sheet {
  const isOwn = (name: string): boolean =>
    old.has(name) && !standIns.get(sheet.name)?.includes(name);
  const kept = linksOf(sheet).filter(([, name]) => isOwn(name));
  const added = linksTo(sheet, (file) => offered.get(file));
  const resolutions = [...new Map([...(sheet.resolutions ?? []), ...added, ...kept])];
  const lexer = isOwn(sheet.lexer ?? "") ? undefined : lexerFor(sheet, [...offered.values()]);
  return { ...sheet, resolutions, lexer: lexer ?? sheet.lexer };
}

function linksTo(sheet: Sheet, sheetOf: (file: string) => Sheet | undefined): Link[] {
  return linksOf(sheet).flatMap(([path]): Link[] => {
    const target = sheetOf(baseName(path));
    return target && target.name !== sheet.name ? [[path, target.name]] : [];
  });
}

function lexerFor(sheet: Sheet, offered: readonly Sheet[]): string | undefined {
  if (!isForeign(sheet) || /^%lex\b/m.test(sheet.text)) return undefined;
  return offered.find((one) => isLexer(one) && !ONLY_IN_FLEX.test(one.text))?.name;
}
