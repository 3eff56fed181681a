// Keeps the names of each extension apart from everyone else's.
//
// A rule, token, node or pattern belongs to the extension that brings it in. It keeps its name
// unless some file that does not build on the extension has the same one; then it is
// `extension::name`. A rule can name a node, so the two count as the same for that.
import { getOrAdd, memoize } from "../../base/collections.js";
import type { Extension, Pattern } from "../../grammar/grammar.js";
import { BUILT_IN_LISTS, keyOf } from "../native/syntax.js";
import type { Part } from "./parts.js";
import { rewrite } from "./rewrite.js";

export class Namespaces {
  /** The extension of each symbol that has one, as the whole grammar knows them. */
  readonly owners = new Map<string, Extension>();
  /** The parts that bring in each name, the host's first. Patterns are symbols, by their keys. */
  private readonly symbols = new Map<string, Part[]>();
  private readonly nodes = new Map<string, Part[]>();
  private readonly symbolsOf = new Map<Part, Set<string>>();

  /** All that the files of an extension can see together. */
  private readonly visibleTo = memoize((extension: Extension) => {
    const own = this.parts.filter((part) => part.extension === extension);
    return new Set(own.flatMap(({ seen }) => [...seen]));
  });

  constructor(private readonly parts: readonly Part[]) {
    for (const part of parts) {
      const { symbols, nodes } = definitionsOf(part);
      for (const name of symbols) getOrAdd(this.symbols, name, () => []).push(part);
      for (const name of nodes) getOrAdd(this.nodes, name, () => []).push(part);
      this.symbolsOf.set(part, symbols);
    }
    for (const [part, symbols] of this.symbolsOf) {
      for (const name of symbols) {
        const owner = this.ownerOf(name, part);
        if (owner) this.owners.set(this.symbol(name, part), owner);
      }
    }
  }

  /** What the whole grammar calls a rule or a token that stands in `part`. */
  symbol(name: string, part: Part): string {
    return this.qualified(name, this.ownerOf(name, part));
  }

  node(name: string, part: Part): string {
    const source =
      this.firstSeen(this.symbols, name, part) ?? this.firstSeen(this.nodes, name, part);
    return this.qualified(name, source?.extension);
  }

  pattern(pattern: Pattern, part: Part): Pattern {
    const key = keyOf(pattern);
    const owner = this.ownerOf(key, part);
    return this.qualified(key, owner) === key ? pattern : { ...pattern, qualifier: owner!.name };
  }

  symbolsIn(part: Part): string[] {
    return [...this.symbolsOf.get(part)!].map((name) => this.symbol(name, part));
  }

  /**
   * The extension that a name belongs to. A name that an extension cannot see counts as its own,
   * and so is reported as undefined.
   */
  ownerOf(name: string, part: Part): Extension | undefined {
    const source = this.firstSeen(this.symbols, name, part);
    if (source) return source.extension;
    return BUILT_IN_LISTS.has(name) ? undefined : part.extension;
  }

  private firstSeen(
    definers: Map<string, Part[]>,
    name: string,
    { extension }: Part,
  ): Part | undefined {
    return extension && definers.get(name)?.find((part) => this.visibleTo(extension).has(part));
  }

  private qualified(name: string, owner: Extension | undefined): string {
    if (!owner) return name;
    const definers = [...(this.symbols.get(name) ?? []), ...(this.nodes.get(name) ?? [])];
    const isShared = definers.some(({ extension }) => !extension?.bases.includes(owner));
    return isShared ? `${owner.name}::${name}` : name;
  }
}

function definitionsOf({ module }: Part): { symbols: Set<string>; nodes: Set<string> } {
  const [symbols, nodes] = [new Set<string>(), new Set<string>()];
  const noting =
    (names: Set<string>) =>
    (text: string, defines: boolean): string => {
      if (defines) names.add(text);
      return text;
    };
  rewrite(module.syntax, {
    symbol: noting(symbols),
    node: noting(nodes),
    pattern(pattern) {
      symbols.add(keyOf(pattern));
      return pattern;
    },
    code: (code) => code,
  });
  return { symbols, nodes };
}
