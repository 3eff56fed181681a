// Makes a sheet of a converted grammar. The original stays as it is.
import { unique } from "../../base/collections.js";
import { listed, quoted } from "../../base/words.js";
import type { Conversion } from "../../index.js";
import { OWN_GROUP, type Sheet } from "../api.js";
import { baseName, withExtension } from "./files.js";
import type { Keeper } from "./shelf.js";

export function addConverted(keeper: Keeper, original: Sheet, conversion: Conversion): void {
  const { source: text, lost, respellings = [] } = conversion;
  const from = baseName(original.name);
  const name = keeper.freeName(withExtension(from, "lalr"));
  const { input, changes } = respelled(original.input, new Map(respellings));

  const files = [from, ...(original.lexer ? [baseName(original.lexer)] : [])];
  const heading = `Dropped in converting ${listed(files)}. The line numbers are the original's.`;
  const remarks = [
    changes.length > 0 ? [`The input now has ${listed(changes)}.`] : [],
    lost.length > 0 ? [heading, ...lost.map((loss) => `• ${loss}`)] : [],
  ];
  const note = remarks.flat().join("\n") || undefined;
  const { start, lineBreak, options: { limits } = {} } = original;
  const sheet = { name, group: OWN_GROUP, text, input, start, lineBreak, note };
  keeper.perform({
    label: `converting ${from}`,
    updates: [[name, { ...sheet, options: { limits } }]],
    show: name,
  });
}

/** A list of token names, with the new names. A name may hold a blank, as `' '` does. */
function respelled(
  old: string,
  spellings: ReadonlyMap<string, string>,
): { input: string; changes: string[] } {
  if (spellings.size === 0) return { input: old, changes: [] };
  const words = [...spellings.keys()]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/\W/g, "\\$&"));
  const wordOrBlank = new RegExp(`(?<!\\S)(?:${words.join("|")})(?!\\S)|\\s`, "g");

  // A blank that only stood between two names must not become a token.
  const tokens = new Set(spellings.values());
  const separator = [" ", "\t"].find((blank) => !tokens.has(blank)) ?? "";
  const anew = (text: string): string =>
    spellings.get(text) ?? (tokens.has(text) ? separator : text);

  const changed = unique(old.match(wordOrBlank) ?? []).filter((text) => anew(text) !== text);
  const changes = changed.map((text) => `${quoted(anew(text))} for ${quoted(text)}`);
  return { input: old.replace(wordOrBlank, anew), changes };
}
