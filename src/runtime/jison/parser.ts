// The driver of a drop-in module. It is apart from Lalrus's own because actions can tell just when
// Jison reads a token, and how it recovers.
import { ACCEPT, ERROR_TOKEN, REJECT } from "../tables/encoding.js";
import { type ParseTable, unpackParser } from "../tables/unpack-parser.js";
import type {
  JisonErrorHash,
  JisonLexer,
  JisonLocation,
  JisonParser,
  JisonShared,
} from "./types.js";

/** What an action knows as `this`: its `$$` and its `@$`. */
export interface ActionResult {
  $: unknown;
  _$: JisonLocation | undefined;
}

export interface ParserRules {
  readonly data: string;
  /** The name of each symbol, by Jison's number for it. */
  readonly symbols: readonly string[];
  /** The column of each of them. One that is no token has -1. */
  readonly columns: readonly number[];
  readonly tokenCount: number;
  /** The symbol and the length of each of Jison's rules, which count from 1. */
  readonly productions: readonly (readonly [symbol: number, length: number])[];
  /** Jison's number for each rule of the tables. */
  readonly ruleNumbers: readonly number[];
  readonly hasErrorRules: boolean;
  /** The states before a rule that is called `error`. Jison tries to recover there, in vain. */
  readonly falseCatchers: readonly number[];
  readonly hasTokenStack: boolean;
  /** Whether an action may look at a location, and whether one may keep hold of a stack. */
  readonly hasLocations: boolean;
  readonly keepsStack: boolean;
  performAction(this: ActionResult, ...names: unknown[]): unknown;
}

export interface Machine extends ParserRules, ParseTable {
  /** The tokens that a state expects, for each in which an error has happened. */
  readonly expectations: Map<number, readonly number[]>;
}

interface Instance extends JisonParser, Pick<ParserRules, "performAction"> {
  productions_: readonly unknown[];
}

/** The numbers that Jison gives the end of input and `error`. */
const JISON_END = 1;
const JISON_ERROR = 2;
/** This many tokens must be shifted after an error before another is reported. */
const QUIET_TOKENS = 3;
/** Reductions between two tokens, per slot of the stack. More is a cycle, on which Jison hangs. */
const MOST_REDUCTIONS = 10_000;

/** The prototype of parsers. */
export function parserFor(rules: ParserRules): Omit<Instance, "lexer" | "Parser"> {
  const tables = unpackParser(rules.data, rules.tokenCount + 1, 1);
  const machine: Machine = { ...rules, ...tables, expectations: new Map() };
  const numbered = [...rules.symbols.entries()];
  const nonterminals = new Set(rules.productions.map(([symbol]) => symbol));
  const tokens = numbered.filter(([number]) => number > JISON_END && !nonterminals.has(number));
  return {
    yy: {},
    symbols_: Object.fromEntries(numbered.map(([number, name]) => [name, number])),
    terminals_: Object.fromEntries(tokens),
    productions_: [0, ...rules.productions],
    performAction: rules.performAction,
    trace: () => undefined,
    parseError(this: JisonParser, message, hash) {
      if (!hash.recoverable) throw Object.assign(new Error(message), { hash });
      this.trace(message);
    },
    parse(this: Instance, input, ...parameters) {
      if (!this.lexer) throw new TypeError("the grammar has no lexer: set parser.lexer first");
      const lexer: JisonLexer = Object.create(this.lexer);
      // In V8, a copy made by `...` gets a new shape each time it grows, which slows every action.
      const yy: JisonShared = Object.assign({}, this.yy);
      lexer.setInput(input, yy);
      yy.lexer = lexer;
      yy.parser = this;
      lexer.yylloc ??= {} as JisonLocation;
      const { parseError } = typeof yy.parseError === "function" ? yy : Object.getPrototypeOf(this);
      this.parseError = parseError;
      return runParser(machine, this, lexer, yy, parameters);
    },
  };
}

type Token = string | number;

function tokenReader(parser: JisonParser, lexer: JisonLexer, isStacked: boolean): () => Token {
  let waiting: unknown[] = [];
  return () => {
    let token = waiting.pop() || lexer.lex() || JISON_END;
    if (isStacked && Array.isArray(token)) token = (waiting = token).pop()!;
    return typeof token === "number"
      ? token
      : parser.symbols_[token as string] || (token as string);
  };
}

function runParser(
  machine: Machine,
  parser: Instance,
  lexer: JisonLexer,
  yy: JisonShared,
  parameters: readonly unknown[],
): unknown {
  const { actions, forks, columns, tokenCount, ruleLengths, gotoColumns, ruleNumbers } = machine;
  // Programs wrap this function, to give every node its location.
  const { performAction } = parser;
  const hasLocations = machine.hasLocations || performAction !== machine.performAction;
  const readToken = tokenReader(parser, lexer, machine.hasTokenStack);
  const hasRanges = Boolean(lexer.options?.["ranges"]);
  const outcome: ActionResult = { $: undefined, _$: undefined };
  const states = [0];
  // Actions see these two, and find the top by their length.
  let values: unknown[] = [null];
  let places = [lexer.yylloc!];
  let top = 0;
  /** The next token, and the one that waits behind an `error`. */
  let token: Token | undefined;
  let postponed: Token | undefined;
  let quietFor = 0;
  let reductionsLeft = MOST_REDUCTIONS;
  // These are about the last token that was shifted.
  let [text, length, line, place] = ["" as unknown, 0, 0, lexer.yylloc!];

  for (;;) {
    const state = states[top]!;
    // A state with a single action takes it without reading a token.
    let action = -actions[state + tokenCount + 1]!;
    if (action === REJECT) {
      token ??= readToken();
      const column = typeof token === "number" ? (columns[token] ?? -1) : -1;
      action = column < 0 ? REJECT : actions[state + column]!;
    }
    if (~action >= ruleLengths.length) action = forks[~action - ruleLengths.length]![0]!;

    if (action === ACCEPT) return true;
    if (action === REJECT) {
      let catcher = top;
      while (catcher >= 0 && !catchesErrors(machine, states[catcher]!)) catcher--;
      let message = "Parsing halted. No suitable error recovery rule available.";
      if (quietFor === 0) {
        const hash = errorHash(machine, parser, lexer, state, token!, place);
        if (machine.hasErrorRules) hash.recoverable = catcher >= 0;
        parser.parseError((message = errorMessage(lexer, line, hash)), hash);
      } else if (quietFor === QUIET_TOKENS) {
        if (token === JISON_END || postponed === JISON_END) {
          throw new Error("Parsing halted while starting to recover from another error.");
        }
        [text, length, line, place] = [lexer.yytext, lexer.yyleng!, lexer.yylineno!, lexer.yylloc!];
        token = readToken();
      }
      if (catcher < 0) throw new Error(message);
      postponed = token === JISON_ERROR ? undefined : token;
      [top, token, quietFor] = [catcher, JISON_ERROR, QUIET_TOKENS];
      values.length = top + 1;
      if (hasLocations) places.length = top + 1;
    } else if (action > 0) {
      states[++top] = action;
      reductionsLeft = MOST_REDUCTIONS * top;
      values.push(lexer.yytext);
      if (hasLocations) places.push(lexer.yylloc!);
      if (postponed === undefined) {
        text = lexer.yytext;
        length = lexer.yyleng!;
        line = lexer.yylineno!;
        place = lexer.yylloc!;
        if (quietFor > 0) quietFor--;
      }
      token = postponed;
      postponed = undefined;
    } else {
      if (--reductionsLeft < 0) throw new Error("Parsing halted. Rules go round a cycle for ever.");
      const rule = ~action;
      const first = top + 1 - ruleLengths[rule]!;
      outcome.$ = first > top ? undefined : values[first];
      if (hasLocations) {
        outcome._$ = spanning(places[Math.min(first, top)]!, places[top]!, hasRanges);
      }
      const number = ruleNumbers[rule];
      // A spread, even of nothing, slows the call.
      const result =
        parameters.length === 0
          ? performAction.call(outcome, text, length, line, yy, number, values, places)
          : performAction.call(
              outcome,
              text,
              length,
              line,
              yy,
              number,
              values,
              places,
              ...parameters,
            );
      if (result !== undefined) return result;
      if (machine.keepsStack && first <= top) [values, places] = [values.slice(), places.slice()];
      for (; top >= first; top--) {
        values.pop();
        if (hasLocations) places.pop();
      }
      states[first] = actions[states[top++]! + gotoColumns[rule]!]!;
      values.push(outcome.$);
      if (hasLocations) places.push(outcome._$!);
    }
  }
}

function catchesErrors({ actions, width, falseCatchers }: Machine, state: number): boolean {
  return actions[state + ERROR_TOKEN] !== REJECT || falseCatchers.includes(state / width);
}

function spanning(first: JisonLocation, last: JisonLocation, hasRanges: boolean): JisonLocation {
  const location: JisonLocation = {
    first_line: first.first_line,
    last_line: last.last_line,
    first_column: first.first_column,
    last_column: last.last_column,
  };
  if (hasRanges) location.range = [first.range![0], last.range![1]];
  return location;
}

function errorHash(
  { actions, columns, expectations }: Machine,
  { terminals_: names }: JisonParser,
  lexer: JisonLexer,
  state: number,
  token: Token,
  loc: JisonLocation,
): JisonErrorHash {
  if (!expectations.has(state)) {
    const isExpected = (column: number): boolean =>
      column > ERROR_TOKEN && actions[state + column] !== REJECT;
    const numbers = [...columns.keys()].filter((number) => isExpected(columns[number]!));
    expectations.set(state, numbers);
  }
  const named = expectations.get(state)!.filter((number) => names[number]);
  const expected = named.map((number) => `'${names[number]}'`);
  return { text: lexer.match!, token: names[token] || token, line: lexer.yylineno!, loc, expected };
}

function errorMessage(
  lexer: JisonLexer,
  line: number,
  { token, expected }: JisonErrorHash,
): string {
  const heading = `Parse error on line ${line + 1}:`;
  if (!lexer.showPosition) {
    return `${heading} Unexpected ${token === JISON_END ? "end of input" : `'${token}'`}`;
  }
  return `${heading}\n${lexer.showPosition()}\nExpecting ${expected!.join(", ")}, got '${token}'`;
}
