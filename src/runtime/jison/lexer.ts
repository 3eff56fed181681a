// A lexer that behaves as Jison's, down to the fields that actions are known to touch. Actions add
// fields of their own too, so it has next to none that Jison's lacks.
import { type Patterns, shortlisted, type Shortlists, shortlistsFor } from "./shortlists.js";
import type { JisonErrorHash, JisonLocation, JisonShared } from "./types.js";

export interface LexerRules extends Patterns, Pick<Shortlists, "beginnings"> {
  readonly options: Record<string, boolean>;
  performAction(yy: JisonShared, lexer: Lexer, rule: number, condition?: string): unknown;
}

const LINE_BREAK = /\r\n?|\n/;
/** A lexer that stands still for this many rounds, and gives no token, will do so for ever. */
const MOST_IDLE_ROUNDS = 10_000;
const NO_BACKTRACKING =
  "You can only invoke reject() in the lexer when the lexer is of the backtracking persuasion" +
  " (options.backtrack_lexer = true).";

export class Lexer {
  declare options: LexerRules["options"];
  declare rules: LexerRules["rules"];
  declare conditions: LexerRules["conditions"];
  declare performAction: LexerRules["performAction"];

  declare yy: JisonShared;
  declare _input: string;
  declare _more: boolean;
  declare _backtrack: boolean;
  declare done: boolean;
  declare yylineno: number;
  declare yyleng: number;
  declare yytext: string;
  declare yylloc: JisonLocation;
  /** The text of this token before any action changed it, and all the text so far. */
  declare match: string;
  declare matched: string;
  declare matches: RegExpMatchArray;
  declare offset: number;
  /** How many rules in a row have run without shortening the input. */
  declare _idleRounds: number;
  declare conditionStack: string[];
  declare _shortlists: Shortlists;

  readonly EOF = 1;

  constructor({ options, performAction, beginnings, ...patterns }: LexerRules) {
    // Jison's lexer is a plain object, so a copy of its fields has the methods too.
    for (const name of Object.getOwnPropertyNames(Lexer.prototype) as (keyof this)[]) {
      if (name !== "constructor") Object.assign(this, { [name]: this[name] });
    }
    this.options = options;
    this.performAction = performAction;
    this._shortlists = shortlistsFor(this, patterns, beginnings);
  }

  setInput(input: string, yy?: JisonShared): this {
    this.yy = yy ?? this.yy ?? {};
    this._input = input;
    this._more = this._backtrack = this.done = false;
    this.yylineno = this.yyleng = this.offset = this._idleRounds = 0;
    this.yytext = this.matched = this.match = "";
    this.conditionStack = ["INITIAL"];
    this.yylloc = { first_line: 1, first_column: 0, last_line: 1, last_column: 0 };
    if (this.options["ranges"]) this.yylloc.range = [0, 0];
    return this;
  }

  lex(): unknown {
    // Empty tokens count too: recovery from an error would drop them for ever.
    while (this._idleRounds < MOST_IDLE_ROUNDS) {
      const left = this._input.length;
      const token = this.next();
      this._idleRounds = this._input.length < left || this.done ? 0 : this._idleRounds + 1;
      if (token) return token;
      // Jison goes on by calling `lex` again, and a program that has wrapped it sees each call.
      if (this.lex !== Lexer.prototype.lex) return this.lex();
    }
    throw new Error(complaintOf(this, "The lexer makes no progress."));
  }

  /** Runs one rule, and gives its token, or `false`. */
  next(): unknown {
    if (this.done) return this.EOF;
    if (this._input === "") this.done = true;
    if (!this._more) this.yytext = this.match = "";

    const { flex, backtrack_lexer: backtracks } = this.options;
    let best: RegExpMatchArray | undefined;
    let bestRule = 0;
    const shortlists = this._shortlists;
    for (const rule of shortlisted(shortlists, this._currentRules(), this._input)) {
      const found = shortlists.areSound
        ? shortlists.rules[rule]!.exec(this._input)
        : this._input.match(this.rules[rule]!);
      if (!found || (best && found[0].length <= best[0].length)) continue;
      if (backtracks) {
        const token = this.test_match(found, rule);
        if (token || !this._backtrack) return token;
        continue;
      }
      best = found;
      bestRule = rule;
      if (!flex) break;
    }
    if (best) return this.test_match(best, bestRule);
    return this._input === "" ? this.EOF : lexicalError(this, "Unrecognized text.");
  }

  test_match(found: RegExpMatchArray, rule: number): unknown {
    const before = this.options["backtrack_lexer"] ? snapshotOf(this) : undefined;
    const text = found[0];
    const { last_line: line, last_column: column } = this.yylloc;
    const lastColumn = countLines(this, text, column);
    this.yylloc = {
      first_line: line,
      last_line: this.yylineno + 1,
      first_column: column,
      last_column: lastColumn,
    };
    this.yytext += text;
    this.match += text;
    this.matched += text;
    this.matches = found;
    this.yyleng = this.yytext.length;
    if (this.options["ranges"]) this.yylloc.range = [this.offset, (this.offset += this.yyleng)];
    this._more = this._backtrack = false;
    this._input = this._input.slice(text.length);

    const { conditionStack } = this;
    const token = this.performAction(
      this.yy,
      this,
      rule,
      conditionStack[conditionStack.length - 1],
    );
    if (this._input !== "") this.done = false;
    if (!token && this._backtrack) Object.assign(this, before);
    return token || false;
  }

  /** Moves one more character into the token. */
  input(): string {
    const character = this._input[0];
    if (character === undefined) throw new TypeError(complaintOf(this, "input() is past the end."));
    this._input = this._input.slice(1);
    this.yytext += character;
    this.match += character;
    this.matched += character;
    this.yyleng++;
    this.offset++;
    if (LINE_BREAK.test(character)) {
      this.yylineno++;
      this.yylloc.last_line++;
    } else {
      this.yylloc.last_column++;
    }
    if (this.yylloc.range) this.yylloc.range[1]++;
    return character;
  }

  /** Puts text back. As in Jison, `match` and `matched` lose one character, whatever its length. */
  unput(text: string): this {
    const [kept, returned] = [this.match.split(LINE_BREAK), text.split(LINE_BREAK)];
    const { first_line, first_column, range } = this.yylloc;
    const indent = returned.length === kept.length ? first_column : 0;
    const last_column = indent + kept[kept.length - returned.length]!.length - returned[0]!.length;
    this.yylineno -= returned.length - 1;
    this.yylloc = { first_line, last_line: this.yylineno + 1, first_column, last_column };
    if (range) this.yylloc.range = [range[0], range[0] + this.yyleng - text.length];

    this._input = text + this._input;
    this.offset -= text.length;
    this.yytext = this.yytext.slice(0, Math.max(0, this.yytext.length - text.length));
    this.yyleng = this.yytext.length;
    this.match = this.match.slice(0, -1);
    this.matched = this.matched.slice(0, -1);
    return this;
  }

  less(length: number): void {
    this.unput(this.match.slice(length));
  }

  more(): this {
    this._more = true;
    return this;
  }

  reject(): unknown {
    if (!this.options["backtrack_lexer"]) {
      return lexicalError(this, NO_BACKTRACKING);
    }
    this._backtrack = true;
    return this;
  }

  begin(condition: string): void {
    this.conditionStack.push(condition);
  }

  pushState(condition: string): void {
    this.begin(condition);
  }

  popState(): string | undefined {
    return this.conditionStack.length > 1 ? this.conditionStack.pop() : this.conditionStack[0];
  }

  topState(below = 0): string {
    return this.conditionStack[this.conditionStack.length - 1 - Math.abs(below)] ?? "INITIAL";
  }

  stateStackSize(): number {
    return this.conditionStack.length;
  }

  _currentRules(): number[] {
    const name = this.conditionStack[this.conditionStack.length - 1] || "INITIAL";
    const { conditions } = this._shortlists.areSound ? this._shortlists : this;
    const condition = conditions[name];
    if (!condition) throw new TypeError(complaintOf(this, `There is no start condition ${name}.`));
    return condition.rules;
  }

  pastInput(): string {
    const past = this.matched.slice(0, Math.max(0, this.matched.length - this.match.length));
    return (past.length > 20 ? "..." : "") + past.slice(-20).replace(/\n/g, "");
  }

  upcomingInput(): string {
    const ahead = (this.match + this._input.slice(0, 20)).slice(0, 20);
    return ahead.replace(/\n/g, "") + (this.match.length > 20 ? "..." : "");
  }

  showPosition(): string {
    const past = this.pastInput();
    return `${past}${this.upcomingInput()}\n${"-".repeat(past.length)}^`;
  }

  parseError(message: string, hash: JisonErrorHash): void {
    if (!this.yy.parser) throw new Error(message);
    this.yy.parser.parseError(message, hash);
  }
}

function lexicalError(lexer: Lexer, reason: string): void {
  const hash = { text: "", token: null, line: lexer.yylineno };
  return lexer.parseError(complaintOf(lexer, reason), hash);
}

function complaintOf(lexer: Lexer, reason: string): string {
  return `Lexical error on line ${lexer.yylineno + 1}. ${reason}\n${lexer.showPosition()}`;
}

/** Adds the line breaks of a text to `yylineno`, and gives the column after it. */
function countLines(lexer: Lexer, text: string, column: number): number {
  let lineStart = -column;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code !== 10 && code !== 13) continue;
    if (code === 13 && text[i + 1] === "\n") i++;
    lexer.yylineno++;
    lineStart = i + 1;
  }
  return text.length - lineStart;
}

/** All that a rejected rule must not have changed. */
function snapshotOf(lexer: Lexer): Partial<Lexer> {
  const { yylineno, yylloc, yytext, yyleng, match, matched, offset, done, _more, _input } = lexer;
  const conditionStack = [...lexer.conditionStack];
  return {
    ...{ yylineno, yylloc, yytext, yyleng, match, matched },
    ...{ offset, done, _more, _input, conditionStack },
  };
}
