// Puts the runtime into a module. The build has cut it into declarations, and the emitter adds its
// own, and a value for each that is *linked*. From some roots, the linker takes all that they need.
//
// Every name in the result is declared in it, and every constant stands after all that it uses
// while the module loads. For `const $table = $unpack();`, that is whatever `$unpack` can reach.
import { memoize } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";
import { inLanguage, type Language } from "../code/text.js";

export interface Declaration {
  /** As in a module: with a `$`, unless it is public. */
  readonly name: string;
  readonly file: string;
  /** A class counts as a constant, since it is not hoisted either. */
  readonly kind: "type" | "function" | "constant";
  /** Its texts end where the emitter's value goes. */
  readonly isLinked: boolean;
  readonly needs: readonly string[];
  /** Those of its needs that it reads, or may call, while the module loads. */
  readonly readsAtLoad: readonly string[];
  readonly callsAtLoad: readonly string[];
  /** The names of the language's own that it uses. */
  readonly globals: readonly string[];
  readonly ts: string;
  readonly js: string;
  readonly dts: string;
}

export interface Export {
  readonly local: string;
  readonly exported: string;
  readonly isType: boolean;
}

export interface Runtime {
  readonly declarations: readonly Declaration[];
  /** Those of each file that is the face of a kind of module. */
  readonly exports: Readonly<Record<string, readonly Export[]>>;
}

/** A declaration that the emitter has written. It must use no other while the module loads. */
export interface EmittedDeclaration {
  readonly name: string;
  /** With its types marked. */
  readonly code: string;
}

export interface Additions {
  /** For each linked name, without its `$`. That of a type is the grammar's, and is left as it is. */
  readonly values?: Readonly<Record<string, string>>;
  readonly pieces?: readonly EmittedDeclaration[];
  /** The functions that hold the grammar's own code, and that the module declares elsewhere. */
  readonly external?: ReadonlySet<string>;
  /** Gives the name to use in place of one that the grammar's code may have taken. */
  readonly rename?: (name: string) => string;
}

export interface Linked {
  readonly text: string;
  /** All that the text declares or uses, before any renaming. */
  readonly names: ReadonlySet<string>;
}

type Unit = Pick<Declaration, "kind" | "needs" | "readsAtLoad" | "callsAtLoad"> & {
  readonly text: string;
};

const PRIVATE_NAME = /\$\w+/g;
/** In the emitter's code, strings and comments hold the grammar's words, which may look like names. */
const NAME_OR_TEXT = /\/\/.*|"(?:[^"\\]|\\.)*"|\$\w+/g;
const PLAIN_CONSTANT = /^const [^=\n]* = (?:-?\d\w*|true|false|null|"\w*");$/m;

/** Without its types, or without its body, a declaration needs less. */
const needsIn = memoize((language: Language | "dts") =>
  memoize((declaration: Declaration): string[] => {
    const words = new Set(declaration[language].match(/[\w$]+/g));
    return declaration.needs.filter((need) => words.has(need));
  }),
);

/** With `dts`, it gives a declaration file's text, and so follows only what the types need. */
export function link(
  runtime: Runtime,
  roots: readonly string[],
  language: Language | "dts",
  additions: Additions = {},
): Linked {
  const makers = unitMakers(runtime, language, additions);
  const units = new Map<string, Unit>();
  const check = (name: string, user: string): string => {
    if (makers.has(name) || additions.external?.has(name)) return name;
    throw new Error(`${user} needs ${name}, which nothing declares`);
  };
  const needed = reachable(
    roots.map((root) => check(root, "the module")),
    (name) => {
      const unit = makers.get(name)?.();
      if (unit) units.set(name, unit);
      return unit?.needs.map((need) => check(need, name)) ?? [];
    },
  );

  const inOrder = [...makers.keys()].filter((name) => units.get(name)?.text);
  const sorted = language === "dts" ? inOrder : inLoadOrder(inOrder, units);
  return { text: sorted.map((name) => units.get(name)!.text).join("\n\n"), names: needed };
}

/** Most modules need only some of the units, so each is made when it is reached. */
function unitMakers(
  { declarations }: Runtime,
  language: Language | "dts",
  { values = {}, pieces = [], rename = (name) => name }: Additions,
): Map<string, () => Unit> {
  const mentionedIn = (code: string): string[] =>
    (code.match(NAME_OR_TEXT) ?? []).filter((match) => match.startsWith("$"));
  const renamed = (code: string): string =>
    code.replace(NAME_OR_TEXT, (match) => (match.startsWith("$") ? rename(match) : match));

  function ofDeclaration(declaration: Declaration): Unit {
    const { name, kind, isLinked } = declaration;
    const own = declaration[language];
    const needs = needsIn(language)(declaration);
    // A message may speak of `$reader`, which is no name of the runtime's.
    const taken = [name, ...needs].filter((word) => rename(word) !== word);
    const text =
      taken.length === 0
        ? own
        : own.replace(PRIVATE_NAME, (word) => (taken.includes(word) ? rename(word) : word));
    if (!isLinked || text === "") return { ...declaration, needs, text };

    const value = values[name.replace(/^\$/, "")];
    if (value === undefined) throw new Error(`${name} is linked, but has no value`);
    if (kind === "type") return { ...declaration, needs: [], text: `${text} = ${value};` };
    if (language === "dts") return { ...declaration, needs, text: `${text};` };
    const used = mentionedIn(value);
    return {
      kind,
      needs: [...needs, ...used],
      readsAtLoad: used,
      callsAtLoad: value.includes("(") ? used : [],
      text: `${text} = ${renamed(value)};`,
    };
  }

  function ofPiece({ code }: EmittedDeclaration): Unit {
    const text = language === "dts" ? "" : inLanguage(code, language);
    const kind = /^function /m.test(text) ? "function" : "constant";
    return {
      kind,
      needs: mentionedIn(text),
      readsAtLoad: [],
      callsAtLoad: [],
      text: renamed(text),
    };
  }

  const makers = new Map(declarations.map((one) => [one.name, () => ofDeclaration(one)]));
  for (const piece of pieces) {
    if (makers.has(piece.name)) throw new Error(`${piece.name} is declared twice`);
    makers.set(piece.name, () => ofPiece(piece));
  }
  return makers;
}

/** Keeps the given order, but moves a constant up to before the first that needs it to load. */
function inLoadOrder(names: readonly string[], units: ReadonlyMap<string, Unit>): string[] {
  const needsOf = (name: string): readonly string[] => units.get(name)?.needs ?? [];
  const placed = new Set<string>();
  const path: string[] = [];

  function place(name: string): void {
    if (placed.has(name)) return;
    if (path.includes(name)) {
      throw new Error(
        `these need one another to load: ${path.slice(path.indexOf(name)).join(", ")}`,
      );
    }
    const { readsAtLoad, callsAtLoad } = units.get(name)!;
    path.push(name);
    for (const used of [...readsAtLoad, ...reachable(callsAtLoad, needsOf)]) {
      if (units.get(used)?.kind === "constant") place(used);
    }
    path.pop();
    placed.add(name);
  }

  // Bundlers fold plain constants only if they come first, and can then drop the code that they
  // switch off.
  const isPlain = ({ kind, text }: Unit): boolean =>
    kind === "constant" && PLAIN_CONSTANT.test(text);
  names.filter((name) => isPlain(units.get(name)!)).forEach(place);
  names.forEach(place);
  return [...placed];
}
