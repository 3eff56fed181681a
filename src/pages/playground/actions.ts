// What the user can do to a sheet, other than type. Each is one step of the history, and tells of
// whatever it changes out of sight.
import { groupBy } from "../../base/collections.js";
import { counted, listed } from "../../base/words.js";
import { applyEdits } from "../../grammar/edits.js";
import type { TextEdit } from "../../index.js";
import { OWN_GROUP, type Sheet } from "../api.js";
import { baseName, download } from "./files.js";
import type { Field } from "./history.js";
import { type Link, linksOf, sheetsNeededBy } from "./links.js";
import { cleared, type Keeper, plainText, type Update } from "./shelf.js";

/** Browsers drop downloads that come too fast. */
const DOWNLOAD_PAUSE = 120;

/** An edit without a file is one of `grammar`. */
export function applyFix(keeper: Keeper, grammar: string, edits: readonly TextEdit[]): void {
  const { sheets, current } = keeper.shelf;
  const updates = [...groupBy(edits, ({ file = grammar }) => file)].map(([name, own]): Update => {
    return [name, { text: applyEdits(sheets.get(name)!.text, own) }];
  });
  const unseen = updates.map(([name]) => name).filter((name) => name !== current.name);
  const notice = unseen.length > 0 ? `The fix has changed ${listed(unseen)}.` : "";
  keeper.perform({ label: "the fix", updates, notice });
}

export function replaceInput(keeper: Keeper, sheet: Sheet, text: string, start?: string): void {
  const input = plainText(text);
  const isDispensable = ["", input, keeper.originals.get(sheet.name)?.input].includes(sheet.input);
  keeper.perform({
    label: "the new input",
    updates: [[sheet.name, { input, start }]],
    notice: isDispensable ? "" : "The example has replaced your input. Undo brings yours back.",
  });
}

/** What Reset would restore: the grammar if that is edited, and only then an example's input. */
export function resettable(keeper: Keeper, sheet: Sheet): Field["key"] | undefined {
  const { text, input } = keeper.originals.get(sheet.name) ?? sheet;
  if (text !== sheet.text) return "text";
  return input !== "" && input !== sheet.input ? "input" : undefined;
}

export function reset(keeper: Keeper, { name, key }: Field): void {
  const original = keeper.originals.get(name)!;
  keeper.perform({ label: "the reset", updates: [[name, { [key]: original[key] }]] });
}

export function remove(keeper: Keeper, { name }: Sheet): void {
  const others = [...keeper.shelf.sheets.values()].filter((other) => other.name !== name);
  const users = others.filter(({ lexer }) => lexer === name);
  keeper.perform({
    label: `removing ${name}`,
    updates: [[name, undefined], ...users.map((user): Update => [user.name, { lexer: undefined }])],
    show: others.findLast(({ group }) => group === OWN_GROUP)?.name,
    notice: `${name} is removed. Undo brings it back, until you leave the page.`,
  });
}

/** It keeps the files that it links to, and those that link to it keep it. */
export function rename(keeper: Keeper, sheet: Sheet, name: string): void {
  const { sheets } = keeper.shelf;
  if (name === sheet.name) return;
  if (!/\.\w[^./]*$/.test(name)) throw new Error("a name needs an extension, such as .lalr");
  if (sheets.has(name)) throw new Error(`there is a ${name} already`);

  const resolutions = linksOf(sheet).filter(([, target]) => sheets.has(target));
  const renamed = { ...sheet, name, group: OWN_GROUP, resolutions };
  const original = keeper.originals.get(sheet.name);
  const users = [...sheets.values()].flatMap((user) => redirected(user, sheet.name, name));
  const isInUse = users.some(([, fields]) => fields?.lexer === name);
  const remarks = [
    original ? [`The page's own ${baseName(sheet.name)} stays in the list, as it first was.`] : [],
    users.map(([user]) => `${user} now uses ${name} in place of ${sheet.name}.`),
  ];
  keeper.perform({
    label: `renaming ${sheet.name}`,
    updates: [
      [name, isInUse ? { ...renamed, isLexer: true } : renamed],
      [sheet.name, original && { ...cleared(sheet), ...original }],
      ...users,
    ],
    show: name,
    notice: remarks.flat().join("\n"),
  });
}

function redirected(user: Sheet, from: string, to: string): Update[] {
  if (user.lexer === from) return [[user.name, { lexer: to }]];
  const links = linksOf(user);
  if (user.name === from || links.every(([, name]) => name !== from)) return [];
  const resolutions = links.map(([path, name]): Link => [path, name === from ? to : name]);
  return [[user.name, { resolutions }]];
}

/** Downloads a sheet and all that it needs, each under the name by which it is looked for. */
export async function save(keeper: Keeper, sheet: Sheet): Promise<void> {
  const all = sheetsNeededBy(sheet, keeper.shelf.sheets);
  const paths = new Map(all.flatMap(linksOf).map(([path, name]) => [name, path]));
  const pathOf = ({ name }: Sheet): string => paths.get(name) ?? baseName(name);
  if (all.length > 1) {
    const others = listed(all.slice(1).map(pathOf), "and", Infinity);
    const count = counted(all.length, "file");
    keeper.tell(`Saving ${count}: ${pathOf(sheet)} also needs ${others}.`);
  }
  for (const one of all) {
    if (one !== sheet) await new Promise((resume) => setTimeout(resume, DOWNLOAD_PAUSE));
    download(baseName(pathOf(one)), one.text.replaceAll("\n", one.lineBreak ?? "\n"));
  }
}
