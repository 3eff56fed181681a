// The grammars of the playground. Every change to them is a step of the history, and is kept in the
// browser's storage, with one entry for each sheet.
import { unique } from "../../base/collections.js";
import { listed } from "../../base/words.js";
import { OWN_GROUP, type PlaygroundData, type Sheet } from "../api.js";
import { type Change, type Direction, type Field, History } from "./history.js";
import * as storage from "./storage.js";

export type Sheets = ReadonlyMap<string, Sheet>;

export interface Shelf {
  readonly sheets: Sheets;
  readonly current: Sheet;
  /** False once the browser has refused to store something. */
  readonly isSaved: boolean;
  /** What the page says about the last thing that was done. */
  readonly notice: string;
}

/** New values for some fields of a sheet, or a whole new sheet, or nothing in place of one. */
export type Update = readonly [name: string, fields: Partial<Sheet> | undefined];

export interface Action {
  /** What follows "Undo". */
  readonly label: string;
  readonly updates: readonly Update[];
  /** The sheet to show afterwards, if that is another one. */
  readonly show?: string;
  readonly notice?: string;
  /** Whether one undo takes it back together with the action before it. */
  readonly continues?: boolean;
}

/** Only what differs from the page's own sheet. An edited text remembers what it began as. */
type Entry = { readonly [Key in keyof Sheet]?: Sheet[Key] | null } & { readonly original?: string };

export class Keeper {
  onChange: ((shelf: Shelf) => void) | undefined;
  readonly originals: Sheets;
  readonly history = new History();
  private readonly sheets: Map<string, Sheet>;
  private readonly unsaved = new Set<string>();
  private shown: string;
  private notice = "";

  constructor(private readonly data: PlaygroundData) {
    this.originals = new Map(data.sheets.map((sheet) => [sheet.name, asInEditor(sheet)]));
    this.sheets = this.storedSheets();
    this.shown = storage.read<string>(`shown after ${data.first}`) ?? data.first;
    for (const name of [...this.sheets.keys()]) this.makeWayForNewer(name);
  }

  get shelf(): Shelf {
    const { sheets, notice } = this;
    const current = sheets.get(this.shown) ?? sheets.get(this.data.first)!;
    return { sheets: new Map(sheets), current, isSaved: this.unsaved.size === 0, notice };
  }

  show(name: string, notice = ""): void {
    if (name !== this.shown) storage.write(`shown after ${this.data.first}`, name);
    this.shown = name;
    this.tell(notice);
  }

  tell(notice: string): void {
    this.notice = notice;
    this.onChange?.(this.shelf);
  }

  perform({ label, updates, show, notice, continues = false }: Action): void {
    const before = this.shelf.current.name;
    const changes = updates.flatMap(([name, fields]) => this.changeOf(name, fields) ?? []);
    this.apply(changes);
    const shown = [before, show ?? before] as const;
    if (changes.length > 0) this.history.record({ label, changes, shown }, continues);
    this.show(shown[1], notice);
  }

  /** Undoes or redoes the last step of the page, or of one editor. */
  retrace(direction: Direction, field?: Field): void {
    const step = this.history.take(direction, field);
    if (!step) return;
    const [from, to] = step.shown;
    const stays = from === to && step.changes.some(({ name }) => name === this.shown);
    const shown = stays ? this.shown : to;
    this.apply(step.changes);

    const unseen = step.changes.filter(({ name, after }) => {
      return name !== shown || !(after?.text !== undefined || after?.input !== undefined);
    });
    const isPlain = unseen.length === 0 && shown === this.shown;
    const names = listed(step.changes.map(({ name }) => name));
    const done = direction === "undo" ? "Undone" : "Redone";
    this.show(shown, isPlain ? "" : `${done}: ${step.label} (${names}).`);
  }

  /** Takes over what another tab has stored. */
  catchUp(): void {
    const stored = this.storedSheets();
    const names = unique([...this.sheets.keys(), ...stored.keys()]);
    const changes = names.flatMap((name) => {
      const [ours, theirs] = [this.sheets.get(name), stored.get(name)];
      if (this.unsaved.has(name)) return [];
      return this.changeOf(name, theirs && { ...cleared(ours), ...theirs }) ?? [];
    });
    if (changes.length === 0) return;
    for (const change of changes) this.set(change);
    const shown = [changes[0].name, changes[0].name] as const;
    this.history.record({ label: "the change in another tab", changes, shown }, true);
    this.tell("");
  }

  /** `lang-2.lalr`, if `lang.lalr` is the name of a sheet or is `taken`. */
  freeName(wanted: string, taken: readonly string[] = []): string {
    let name = wanted;
    for (let count = 2; this.sheets.has(name) || taken.includes(name); count++) {
      name = wanted.replace(/(?=(?:\.[^./]*)?$)/, `-${count}`);
    }
    return name;
  }

  private changeOf(name: string, fields: Partial<Sheet> | undefined): Change | undefined {
    const old = this.sheets.get(name);
    if (!old || !fields) return { name, before: old, after: fields };
    const keys = differingKeys(old, fields);
    if (keys.length === 0) return undefined;
    return { name, before: picked(old, keys), after: picked(fields, keys) };
  }

  private apply(changes: readonly Change[]): void {
    // A renamed sheet leaves the storage only once it is there under its new name.
    for (const change of changes.toSorted((a, b) => Number(!a.after) - Number(!b.after))) {
      this.set(change);
      const { name } = change;
      const isStored = storage.write(`sheet ${name}`, this.entryOf(name));
      if (isStored || !change.after) this.unsaved.delete(name);
      else this.unsaved.add(name);
    }
  }

  private set({ name, after }: Change): void {
    if (after) this.sheets.set(name, { ...this.sheets.get(name), ...after } as Sheet);
    else this.sheets.delete(name);
  }

  private entryOf(name: string): Entry | undefined {
    const [sheet, original] = [this.sheets.get(name), this.originals.get(name)];
    if (!sheet || !original) return sheet;
    const keys = differingKeys(original, sheet);
    const entry = Object.fromEntries(keys.map((key) => [key, sheet[key] ?? null]));
    return keys.includes("text") ? { ...entry, original: original.text } : entry;
  }

  private storedSheets(): Map<string, Sheet> {
    const sheets = new Map(this.originals);
    for (const name of storage.keysAfter("sheet ")) {
      const stored = Object.entries(storage.read<Entry>(`sheet ${name}`) ?? {})
        .filter(([key]) => key !== "original")
        .map(([key, value]) => [key, value ?? undefined]);
      const blank = { name, group: OWN_GROUP, input: "" };
      const sheet = { ...blank, ...sheets.get(name), ...Object.fromEntries(stored) };
      if (typeof sheet.text === "string") sheets.set(name, sheet);
    }
    return sheets;
  }

  /** If the page has been written again from a newer file, the edits of the older go beside it. */
  private makeWayForNewer(name: string): void {
    const [sheet, newer] = [this.sheets.get(name)!, this.originals.get(name)];
    if (!newer || sheet.text === newer.text) return;
    if (storage.read<Entry>(`sheet ${name}`)?.original === newer.text) return;

    const copy = this.freeName(name);
    this.apply([this.changeOf(copy, { ...sheet, name: copy, group: OWN_GROUP })!]);
    const note = `This page has a newer ${name}. Your edits of the older one are in ${copy}.`;
    const renewal = this.changeOf(name, { text: newer.text, note })!;
    // Until the copy is stored, the old entry is all that there is of those edits.
    if (this.unsaved.has(copy)) this.set(renewal);
    else this.apply([renewal]);
  }
}

function differingKeys(sheet: Sheet, fields: Partial<Sheet>): (keyof Sheet)[] {
  return (Object.keys(fields) as (keyof Sheet)[]).filter((key) => {
    const [old, value] = [sheet[key], fields[key]];
    return typeof old === "object" ? JSON.stringify(old) !== JSON.stringify(value) : old !== value;
  });
}

function picked(fields: Partial<Sheet>, keys: readonly (keyof Sheet)[]): Partial<Sheet> {
  return Object.fromEntries(keys.map((key) => [key, fields[key]]));
}

/** What unsets every field that a sheet has. */
export function cleared(sheet: Sheet | undefined): Partial<Sheet> {
  return picked({}, Object.keys(sheet ?? {}) as (keyof Sheet)[]);
}

/** Offsets must be the editor's, which has one kind of line break. */
export function asInEditor(sheet: Sheet): Sheet {
  const lineBreak = /^[^\r\n]*(\r\n?)/.exec(sheet.text)?.[1];
  return { ...sheet, text: plainText(sheet.text), input: plainText(sheet.input), lineBreak };
}

export function plainText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}
