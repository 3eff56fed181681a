// The symbols of a Yacc file. A name may be used before it is declared, and a string before it
// becomes an alias, so entries are gathered first and made into symbols at the end.
import { getOrAdd } from "../../base/collections.js";
import { didYouMean, type Problems } from "../../base/diagnostic.js";
import type { SourceFile, Span } from "../../base/source.js";
import { builtInTerminals, newTerminal } from "../../grammar/draft.js";
import type { GrammarSymbol, Nonterminal, Precedence, Terminal } from "../../grammar/grammar.js";
import type { YaccToken } from "./lexer.js";

export interface SymbolEntry {
  readonly name: string;
  readonly firstSeen: Span;
  isToken: boolean;
  /** `%nterm` lets a name have no rules. */
  isDeclaredNonterminal?: boolean;
  /** Where its first rule is. */
  defined?: Span;
  alias?: SymbolEntry;
  aliasOf?: SymbolEntry;
  precedence?: Precedence;
}

export class YaccSymbols {
  /** The token that was given the number 0. */
  end?: SymbolEntry;
  private readonly entries = new Map<string, SymbolEntry>();
  private readonly resolved = new Map<SymbolEntry, GrammarSymbol>();

  constructor(
    private readonly file: SourceFile,
    private readonly problems: Problems,
  ) {}

  entry({ kind, text, span }: Pick<YaccToken, "kind" | "text" | "span">): SymbolEntry {
    const name = kind === "character" ? characterName(text) : text === "YYerror" ? "error" : text;
    const isToken = kind !== "name" || ["error", "YYEOF", "YYUNDEF"].includes(name);
    return getOrAdd(this.entries, name, () => ({ name, firstSeen: span, isToken }));
  }

  /** As in Bison, the first alias of a token counts, and the first token of an alias. */
  addAlias(token: SymbolEntry, alias: SymbolEntry): void {
    if (token.alias || alias.aliasOf) return;
    token.alias = alias;
    alias.aliasOf = token;
  }

  /** Makes the terminals, in the order in which the file first mentions them. */
  makeTerminals(): Terminal[] {
    const [end, error] = builtInTerminals(this.file.span(0, 0));
    const terminals = [end, error];
    for (const mention of this.entries.values()) {
      const entry = mention.aliasOf ?? mention;
      if (!entry.isToken || this.resolved.has(entry)) continue;
      if (entry.defined) {
        const message = `${entry.name} is a token, so it cannot have rules`;
        const notes = [{ span: entry.firstSeen, message: "first mentioned here" }];
        this.problems.error("duplicate-definition", entry.defined, message, { notes });
      }
      const name = entry.alias?.name ?? entry.name;
      let terminal = newTerminal(name, entry.firstSeen);
      if (entry === this.end) terminal = Object.assign(end, { name });
      else if (entry.name === "YYEOF") terminal = end;
      else if (entry.name === "error") terminal = error;
      else terminals.push(Object.assign(terminal, { spellings: spellingsOf(entry) }));
      terminal.precedence = entry.precedence ?? entry.alias?.precedence;
      this.resolved.set(entry, terminal);
    }
    return terminals;
  }

  /** The symbol that a mention stands for. Call `makeTerminals` first. */
  symbol(mention: SymbolEntry): GrammarSymbol {
    const entry = mention.aliasOf ?? mention;
    return getOrAdd(this.resolved, entry, (): Nonterminal => {
      const { name, defined, firstSeen } = entry;
      if (!defined && !entry.isDeclaredNonterminal) {
        const known = [...this.entries.values()].filter((other) => other.isToken || other.defined);
        const names = known.map((other) => other.name);
        const message = `${name} is neither a token nor has rules${didYouMean(name, names)}`;
        this.problems.error("undefined-name", firstSeen, message);
      }
      return { kind: name.startsWith("$@") ? "midrule" : "rule", name, span: defined ?? firstSeen };
    });
  }
}

/** Its name and its alias, then what they quote: input may say `+` for `'+'`. */
function spellingsOf({ name, alias }: SymbolEntry): string[] {
  const names = alias ? [name, alias.name] : [name];
  const bare = names.filter((text) => /^["']/.test(text)).map((text) => unquote(text));
  return [...names, ...bare.filter((text) => /^\S+$/.test(text))];
}

const ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);

export function unquote(quoted: string): string {
  const escape = /\\(?:([0-7]{1,3})|(?:x|u|U0000)([\da-fA-F]{1,4})|([^]))/g;
  return quoted.slice(1, -1).replace(escape, (_, octal?: string, hex?: string, other = "") => {
    if (octal) return String.fromCharCode(parseInt(octal, 8));
    if (hex) return String.fromCharCode(parseInt(hex, 16));
    return ESCAPES.get(other) ?? other;
  });
}

/** Bison's one spelling of a character, so that `'\101'` and `'A'` are the same token. */
function characterName(quoted: string): string {
  const character = unquote(quoted);
  if (character === "'" || character === "\\") return `'\\${character}'`;
  for (const [letter, escaped] of ESCAPES) {
    if (escaped === character) return `'\\${letter}'`;
  }
  const code = character.charCodeAt(0);
  const printable = code >= 0x20 && (code < 0x7f || code > 0xff);
  if (printable || character.length !== 1) return `'${character}'`;
  return `'\\${code.toString(8).padStart(3, "0")}'`;
}
