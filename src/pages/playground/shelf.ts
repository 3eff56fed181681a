// The grammars of the playground. What the user has typed is kept in the browser's storage, one
// entry for each grammar, and is never dropped unasked.
import { OWN_GROUP, type PlaygroundData, type Sheet } from "../api.js";

/** Only what differs from the page's own sheet. An edited text remembers what it began as. */
interface Entry {
  readonly text?: string;
  readonly original?: string;
  readonly input?: string;
}

export interface Shelf {
  readonly sheets: readonly Sheet[];
  readonly current: Sheet;
  /** False once the browser has refused to store something. */
  readonly isSaved: boolean;
}

export class Keeper {
  onChange: ((shelf: Shelf) => void) | undefined;
  private readonly originals: ReadonlyMap<string, Sheet>;
  private readonly sheets = new Map<string, Sheet>();
  private current: string;
  private readonly unsaved = new Set<string>();
  /** Pages from files may share one storage, so each has its own keys. */
  private readonly prefix = `lalrus ${location.pathname} `;

  constructor(private readonly data: PlaygroundData) {
    this.originals = new Map(data.sheets.map((sheet) => [sheet.name, asInEditor(sheet)]));
    this.current = this.read<string>(`shown after ${data.first}`) ?? data.first;
    this.restore();
  }

  get shelf(): Shelf {
    const current = this.sheets.get(this.current) ?? this.sheets.get(this.data.first)!;
    return { sheets: [...this.sheets.values()], current, isSaved: this.unsaved.size === 0 };
  }

  originalOf(name: string): Sheet | undefined {
    return this.originals.get(name);
  }

  show(name: string): void {
    this.current = name;
    this.write(`shown after ${this.data.first}`, name);
    this.onChange?.(this.shelf);
  }

  edit(name: string, change: Partial<Pick<Sheet, "text" | "input">>): void {
    const sheet = { ...this.sheets.get(name)!, ...change };
    const original = this.originals.get(name);
    const entry: Entry = {
      ...(sheet.text !== original?.text && { text: sheet.text, original: original?.text }),
      ...(sheet.input !== original?.input && { input: sheet.input }),
    };
    this.sheets.set(name, sheet);
    if (this.write(`sheet ${name}`, entry)) this.unsaved.delete(name);
    else this.unsaved.add(name);
    this.onChange?.(this.shelf);
  }

  /** Gives the name that the sheet has got: `lang-2.lalr`, if `lang.lalr` is taken. */
  add(wanted: string, text: string, input: string): string {
    let name = wanted;
    for (let count = 2; this.sheets.has(name) || this.read(`sheet ${name}`); count++) {
      name = wanted.replace(/(?=(?:\.[^./]*)?$)/, `-${count}`);
    }
    this.sheets.set(name, asInEditor({ name, group: OWN_GROUP, text, input }));
    this.edit(name, {});
    return name;
  }

  remove(name: string): void {
    this.sheets.delete(name);
    this.unsaved.delete(name);
    this.write(`sheet ${name}`, undefined);
    this.show(this.data.first);
  }

  /** Reads the storage, which another tab may have changed. */
  restore(): void {
    const kept = [...this.unsaved].map((name) => this.sheets.get(name)!);
    this.sheets.clear();
    for (const [name, sheet] of this.originals) this.sheets.set(name, sheet);
    for (const name of this.storedNames()) {
      this.restoreSheet(name, this.read(`sheet ${name}`) ?? {});
    }
    for (const sheet of kept) this.sheets.set(sheet.name, sheet);
    this.onChange?.(this.shelf);
  }

  private restoreSheet(name: string, entry: Entry): void {
    const own = this.originals.get(name);
    const { text = own?.text, original, input = own?.input ?? "" } = entry;
    if (text === undefined) return;
    const isOutdated = own && text !== own.text && original !== own.text;
    if (!isOutdated) {
      this.sheets.set(name, { group: OWN_GROUP, ...own, name, text, input });
      return;
    }

    // The page has been written again from a newer file. The edits of the older one go beside it.
    const copy = this.add(name, text, input);
    if (!this.unsaved.has(copy)) this.edit(name, { input });
  }

  private storedNames(): string[] {
    const prefix = `${this.prefix}sheet `;
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    return keys.flatMap((key) => (key.startsWith(prefix) ? [key.slice(prefix.length)] : [])).sort();
  }

  private read<T>(key: string): T | undefined {
    return attempt(() => JSON.parse(localStorage.getItem(this.prefix + key)!)) ?? undefined;
  }

  private write(key: string, value: unknown): boolean {
    const done = attempt(() => {
      if (value === undefined) localStorage.removeItem(this.prefix + key);
      else localStorage.setItem(this.prefix + key, JSON.stringify(value));
      return true;
    });
    return done ?? false;
  }
}

/** Storage may be forbidden or full. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Offsets must be the editor's, which has one kind of line break. */
function asInEditor(sheet: Sheet): Sheet {
  return { ...sheet, text: plainText(sheet.text), input: plainText(sheet.input) };
}

export function plainText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}
