// The symbols of a Yacc file. A name may be used before it is declared, and a string before it
// becomes an alias, so entries are gathered first and made into symbols at the end.
import { getOrAdd } from "../../base/collections.js";
import { didYouMean, type Problems } from "../../base/diagnostic.js";
import type { SourceFile, Span } from "../../base/source.js";
import { builtInTerminals, newTerminal } from "../../grammar/draft.js";
import type { GrammarSymbol, Nonterminal, Precedence, Terminal } from "../../grammar/grammar.js";
import { characterName, unquote } from "../../grammar/yacc-quotes.js";
import { faultForBison } from "./faults.js";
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
  /** The number that a lexer returns for it, if the file gives one. */
  code?: number;
}

export class YaccSymbols {
  /** The token that was given the number 0. */
  end?: SymbolEntry;
  private readonly entries = new Map<string, SymbolEntry>();
  private readonly codes = new Map<number, SymbolEntry>();
  private readonly resolved = new Map<SymbolEntry, GrammarSymbol>();

  constructor(
    private readonly file: SourceFile,
    private readonly problems: Problems,
  ) {}

  entry({ kind, text, span }: Pick<YaccToken, "kind" | "text" | "span">): SymbolEntry {
    const name =
      kind === "character" ? characterName(unquote(text)) : text === "YYerror" ? "error" : text;
    const isToken = kind !== "name" || ["error", "YYEOF", "YYUNDEF"].includes(name);
    const entry = getOrAdd(this.entries, name, () => ({ name, firstSeen: span, isToken }));
    const isCharacter = kind === "character" && unquote(text).length === 1;
    if (isCharacter) this.setCode(entry, unquote(text).charCodeAt(0), span);
    return entry;
  }

  setCode(entry: SymbolEntry, code: number, span: Span): void {
    if (entry.code === code) return;
    const owner = getOrAdd(this.codes, code, () => entry);
    if (entry.code !== undefined) {
      faultForBison(this.problems, span, `${entry.name} already has the number ${entry.code}`);
    } else if (owner !== entry) {
      faultForBison(
        this.problems,
        span,
        `${owner.name} and ${entry.name} both have the number ${code}`,
      );
    }
    entry.code ??= code;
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
      if (entry.isDeclaredNonterminal) {
        faultForBison(this.problems, entry.firstSeen, `${entry.name} is a token, and a %nterm too`);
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
