// The rules of a Yacc file. An action in the middle of one becomes an empty rule, as in Bison.
import { Cursor } from "../../base/cursor.js";
import { type Problems, Refusal } from "../../base/diagnostic.js";
import { cover, type Span } from "../../base/source.js";
import type { ConflictCounts } from "../../grammar/grammar.js";
import { adviceAt, HABIT_ADVICE, IN_YACC } from "../habits.js";
import { directiveName, readNumber } from "./declarations.js";
import { faultForBison } from "./faults.js";
import type { TokenStream, YaccToken } from "./lexer.js";
import type { SymbolEntry, YaccSymbols } from "./symbols.js";

export interface YaccRule {
  readonly lhs: SymbolEntry;
  readonly rhs: SymbolEntry[];
  readonly spans: Span[];
  /** Without the final action. */
  span: Span;
  whole?: Span;
  precedence?: { readonly entry: SymbolEntry; readonly span: Span };
  preference: number;
  expected?: ConflictCounts;
}

const ONCE = ["%prec", "%empty", "%dprec"];
const MODIFIERS = [...ONCE, "%merge", "%expect", "%expect-rr"];
const REFERENCE = /^\[\s*[\p{L}_.][\p{L}\p{N}_.-]*\s*\]$/u;
const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;

export class RuleReader {
  readonly rules: YaccRule[] = [];
  first?: SymbolEntry;
  private midrules = 0;

  constructor(
    private readonly tokens: TokenStream,
    private readonly symbols: YaccSymbols,
    private readonly problems: Problems,
  ) {}

  /** Reads `name: alternative | alternative ;`. */
  read(): void {
    const { tokens } = this;
    const name = tokens.advance();
    const lhs = this.symbols.entry(name);
    lhs.defined ??= name.span;
    this.first ??= lhs;
    tokens.take("reference");
    tokens.take(":");
    do {
      this.readAlternative(lhs);
      while (tokens.take(";"));
    } while (tokens.take("|"));
  }

  private readAlternative(lhs: SymbolEntry): void {
    const { tokens } = this;
    const { file, end } = tokens.previous.span;
    const rule: YaccRule = { lhs, rhs: [], spans: [], span: file.span(end, end), preference: 0 };
    let first: Span | undefined;
    let action: YaccToken | undefined;
    const modifiers: YaccToken[] = [];
    const extendTo = (span: Span): void => {
      first ??= span;
      rule.span = cover(first, tokens.previous.span);
    };
    const append = (entry: SymbolEntry, span: Span): void => {
      rule.rhs.push(entry);
      rule.spans.push(span);
      first ??= span;
      rule.span = cover(first, span);
    };

    for (;;) {
      const token = tokens.takeSymbol() ?? tokens.take("code");
      if (token) {
        if (action) append(this.midrule(action, rule), action.span);
        action = token.kind === "code" ? token : undefined;
        if (!action) append(this.symbols.entry(token), token.span);
      } else if (tokens.take("reference")) {
        this.checkReference(tokens.previous, rule.rhs.length > 0 || action !== undefined);
        if (!action) extendTo(tokens.previous.span);
      } else if (MODIFIERS.includes(directiveName(tokens.current))) {
        const directive = tokens.advance();
        modifiers.push(directive);
        this.readModifier(directive, rule);
        if (!action) extendTo(directive.span);
      } else if (tokens.take("=")) {
        this.checkEquals(tokens.previous);
      } else if (!tokens.take("tag")) {
        break;
      }
    }
    rule.whole = action && cover(first ?? action.span, tokens.previous.span);
    this.checkModifiers(modifiers, rule);
    this.rules.push(rule);
  }

  private checkModifiers(modifiers: readonly YaccToken[], rule: YaccRule): void {
    const seen = new Set<string>();
    for (const { text, span } of modifiers.filter((one) => ONCE.includes(one.text))) {
      if (seen.has(text)) {
        faultForBison(this.problems, span, `an alternative can have only one ${text}`);
      } else if (text === "%empty" && rule.rhs.length > 0) {
        faultForBison(this.problems, span, "%empty stands in an alternative that is not empty");
      } else if (text === "%dprec" && rule.preference === 0) {
        faultForBison(this.problems, span, "%dprec takes a number from 1 up");
      }
      seen.add(text);
    }
  }

  /** In Bison `[name]` names the symbol before it. Any other brackets would vanish unnoticed. */
  private checkReference({ text, span }: YaccToken, followsSymbol: boolean): void {
    if (followsSymbol && REFERENCE.test(text.replace(COMMENTS, ""))) return;
    const cursor = new Cursor(span.file);
    cursor.offset = span.start;
    const message = "brackets can only give a name to the symbol before them";
    this.problems.error("syntax", span, message, { help: adviceAt(cursor, IN_YACC) });
  }

  /** Old Yacc writes an action as `= { … }`. */
  private checkEquals({ span }: YaccToken): void {
    if (this.tokens.current.kind === "code") return;
    const help = `${HABIT_ADVICE.yaccRule}, and the token as '='`;
    this.problems.error("syntax", span, "a bare = can only stand before an action", { help });
  }

  private readModifier(directive: YaccToken, rule: YaccRule): void {
    const { tokens } = this;
    switch (directiveName(directive)) {
      case "%prec": {
        const token = tokens.takeSymbol();
        if (!token) throw new Refusal("syntax", directive.span, "%prec needs a token");
        const entry = this.symbols.entry(token);
        entry.isToken = true;
        rule.precedence = { entry, span: cover(directive.span, token.span) };
        break;
      }
      case "%dprec":
        rule.preference = readNumber(tokens, directive);
        break;
      case "%expect":
        rule.expected = { ...rule.expected, shiftReduce: readNumber(tokens, directive) };
        break;
      case "%expect-rr":
        rule.expected = { ...rule.expected, reduceReduce: readNumber(tokens, directive) };
        break;
    }
  }

  /** It takes over the `%expect` and `%expect-rr` that its owner has so far. */
  private midrule({ span }: YaccToken, owner: YaccRule): SymbolEntry {
    const lhs = this.symbols.entry({ kind: "name", text: `$@${++this.midrules}`, span });
    lhs.defined = span;
    this.rules.push({ lhs, rhs: [], spans: [], span, preference: 0, expected: owner.expected });
    owner.expected = undefined;
    return lhs;
  }
}
