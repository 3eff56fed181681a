// The directives of a Yacc file. Those that do not bear on the grammar are skipped.
import { getOrAdd } from "../../base/collections.js";
import { didYouMean, type Problems, Refusal } from "../../base/diagnostic.js";
import { cover, textOf } from "../../base/source.js";
import type { Associativity, Expectation, TableKind } from "../../grammar/grammar.js";
import { faultForBison } from "./faults.js";
import type { TokenStream, YaccToken } from "./lexer.js";
import type { SymbolEntry, YaccSymbols } from "./symbols.js";

const ASSOCIATIVITIES = new Map<string, Associativity>([
  ["%left", "left"],
  ["%right", "right"],
  ["%nonassoc", "nonassoc"],
  ["%binary", "nonassoc"],
  ["%precedence", "precedence"],
]);

export const TABLE_KINDS_OF_BISON = new Map<string, TableKind>([
  ["lalr", "lalr"],
  ["ielr", "ielr"],
  ["canonical-lr", "canonical"],
]);

const IRRELEVANT = (
  "%code %debug %defines %destructor %error-verbose %file-prefix %fixed-output-files %header " +
  "%initial-action %language %lex-param %locations %name-prefix %no-lines %output %param " +
  "%parse-param %printer %pure-parser %require %skeleton %token-table " +
  "%type %union %verbose %yacc"
).split(" ");

export class Declarations {
  readonly starts: SymbolEntry[] = [];
  lr: TableKind = "lalr";
  forks = false;
  /** Whether `%glr-parser` is given. Only then does Bison heed `%expect-rr`. */
  isGlr = false;
  keepUnreachableStates = false;
  /** Whether a rule without `%prec` has the precedence of its last token. */
  defaultPrecedence = true;
  expectation?: Expectation;
  private levels = 0;
  private readonly defined = new Map<string, string>();

  constructor(
    private readonly tokens: TokenStream,
    private readonly symbols: YaccSymbols,
    private readonly problems: Problems,
  ) {}

  read(directive: YaccToken): void {
    const name = directiveName(directive);
    const associativity = ASSOCIATIVITIES.get(name);
    if (associativity) return this.readPrecedence(directive, associativity);
    switch (name) {
      case "%token":
      case "%term":
        return this.readTokens();
      case "%nterm":
        for (const entry of this.readSymbols()) entry.isDeclaredNonterminal = true;
        return;
      case "%start":
        this.starts.push(...this.readSymbols());
        return;
      case "%expect":
      case "%expect-rr": {
        const kind = name === "%expect" ? "shiftReduce" : "reduceReduce";
        const count = readNumber(this.tokens, directive);
        const span = cover(directive.span, this.tokens.previous.span);
        this.expectation = { span, ...this.expectation, [kind]: count };
        return;
      }
      case "%glr-parser":
      case "%nondeterministic-parser":
        this.forks = true;
        this.isGlr ||= name === "%glr-parser";
        return;
      case "%default-prec":
      case "%no-default-prec":
        this.defaultPrecedence = name === "%default-prec";
        return;
      case "%define":
        return this.readDefine();
      default:
        return this.skip(directive);
    }
  }

  private readTokens(): void {
    const { tokens, symbols } = this;
    for (let token; (token = tokens.take("tag") ?? tokens.takeSymbol());) {
      if (token.kind === "tag") continue;
      const entry = this.declareToken(token);
      const alias = token.kind === "string" ? undefined : tokens.take("string");
      if (alias) symbols.addAlias(entry, symbols.entry(alias));
    }
  }

  private declareToken(token: YaccToken): SymbolEntry {
    const entry = this.symbols.entry(token);
    entry.isToken = true;
    const number = this.tokens.take("number");
    if (!number) return entry;
    const code = Number(number.text);
    this.symbols.setCode(entry, code, number.span);
    if (code === 0) this.symbols.end = entry;
    return entry;
  }

  private readPrecedence(directive: YaccToken, associativity: Associativity): void {
    const { tokens } = this;
    const mentions: YaccToken[] = [];
    for (let token; (token = tokens.take("tag") ?? tokens.takeSymbol());) {
      if (token.kind === "tag") continue;
      this.declareToken(token);
      mentions.push(token);
    }
    const span = cover(directive.span, tokens.previous.span);
    const precedence = { level: ++this.levels, associativity, span };
    for (const mention of mentions) {
      const entry = this.symbols.entry(mention);
      const earlier = entry.precedence ?? (entry.alias ?? entry.aliasOf)?.precedence;
      if (earlier) {
        const message = `${entry.name} already has a precedence`;
        const notes = [{ span: earlier.span, message: "given here" }];
        this.problems.error("duplicate-precedence", mention.span, message, { notes });
      }
      entry.precedence = precedence;
    }
  }

  private readSymbols(): SymbolEntry[] {
    const entries: SymbolEntry[] = [];
    for (let token; (token = this.tokens.take("tag", "name"));) {
      if (token.kind === "name") entries.push(this.symbols.entry(token));
    }
    return entries;
  }

  private readDefine(): void {
    const variable = this.tokens.take("name", "string")?.text.replace(/"/g, "") ?? "";
    const token = this.tokens.take("name", "string", "code", "number");
    const value = token ? textOf(token.span).replace(/["{}\s]/g, "") : "";
    if (getOrAdd(this.defined, variable, () => value) !== value) {
      faultForBison(
        this.problems,
        this.tokens.previous.span,
        `${variable} has another value above`,
      );
    }
    if (variable === "lr.type") {
      const kind = TABLE_KINDS_OF_BISON.get(value.toLowerCase());
      if (!kind) {
        const { span } = this.tokens.previous;
        throw new Refusal("syntax", span, "lr.type is lalr, ielr or canonical-lr");
      }
      this.lr = kind;
    } else if (/^lr\.keep.unreachable.states?$/.test(variable)) {
      this.keepUnreachableStates = value !== "false";
    }
  }

  private skip(directive: YaccToken): void {
    const name = directiveName(directive);
    if (!IRRELEVANT.includes(name)) {
      const known = [...ASSOCIATIVITIES.keys(), "%token", "%start", "%expect", ...IRRELEVANT];
      const message = `${name} is not a directive of Bison and is skipped${didYouMean(name, known)}`;
      this.problems.warn("unknown-directive", directive.span, message);
    }
    while (this.tokens.take("name", "character", "string", "number", "tag", "code", "="));
  }
}

/** Old files write `%pure_parser` and `%expect_rr`. */
export function directiveName(directive: YaccToken): string {
  return directive.text.replace(/_/g, "-");
}

export function readNumber(tokens: TokenStream, directive: YaccToken): number {
  const number = tokens.take("number");
  if (!number) throw new Refusal("syntax", directive.span, `${directive.text} needs a number`);
  return Number(number.text);
}
