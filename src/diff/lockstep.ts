// Walks the tables of two grammars in step, along the symbols that both name alike, to find where
// they do different things. Those are the places at which to aim inputs.
//
// Invariant: the two states of a pair are reached by the same symbols. If no pair differs, in its
// actions or in its scanner, the two parsers make the same moves on every text. That is the proof
// that they are the same. It survives a new order of rules, but not a new name.
import type { ParserAction } from "../automaton/precedence.js";
import { actionsOf, type Tables, takenOn } from "../automaton/tables.js";
import { targetOf } from "../automaton/transitions.js";
import * as bits from "../base/bitset.js";
import { ascending, lazy, sumBy, unique, uniqueBy } from "../base/collections.js";
import { SequenceInterner } from "../base/interner.js";
import { effectOf, type Grammar, isHooked } from "../grammar/grammar.js";
import { NONE, type StateId, type SymbolId } from "../grammar/ids.js";
import { nextState } from "../scanner/dfa.js";
import { readableCodePoints } from "../scanner/samples.js";
import type { Build, Scanner } from "../scanner/scanner.js";
import { SKIPPED } from "../scanner/vocabulary.js";

export type Two<T> = readonly [old: T, changed: T];

/** An action for an input to go through. */
export interface Aim {
  readonly state: StateId;
  readonly token: SymbolId;
  readonly action: ParserAction;
  /** The text that the token is to have, or skipped text to put before it. */
  readonly lexeme?: string;
  readonly gap?: string;
}

export interface Lockstep {
  /** For each grammar, what only it does. */
  readonly aims: Two<Aim[]>;
  /** Whether it is proved that both read every text alike. */
  readonly isSame: boolean;
}

/** Unrelated grammars could have a pair for every two states. */
const PAIRS_PER_STATE = 4;

/** The indices of the start rules to compare: the first of each, and those of one name. */
export function commonStarts(grammars: Two<Grammar>): Two<StateId>[] {
  const [old, changed] = grammars.map(({ starts, symbols }) =>
    starts.map((id) => symbols[id].name),
  );
  const named = old.map((name, index): Two<StateId> => [index, changed.indexOf(name)]);
  return uniqueBy([[0, 0] as const, ...named.filter(([, index]) => index >= 0)], String);
}

/** For each symbol of a grammar, the one of its name in another, or `NONE`. */
export function counterparts(grammar: Grammar, other: Grammar): SymbolId[] {
  const ids = new Map(symbolKeys(other).map((key, id) => [key, id]));
  return symbolKeys(grammar).map((key) => ids.get(key) ?? NONE);
}

/** Helpers may share a name, and are then told apart by their order. */
function symbolKeys({ symbols }: Grammar): string[] {
  const seen = new Map<string, number>();
  return symbols.map(({ kind, name }) => {
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return `${kind} ${name} ${seen.get(name)}`;
  });
}

/** A text for each rule, which is equal for rules that do the same in their grammars. */
export function ruleKeys(grammar: Grammar): string[] {
  const symbols = symbolKeys(grammar);
  return grammar.rules.map(({ lhs, rhs, preference }, rule) => {
    const names = [lhs, ...rhs].map((symbol) => symbols[symbol]);
    return [...names, preference, effectOf(grammar, rule)?.text].join("\n");
  });
}

/** With `followsAll`, every action of a conflict counts, even if the parser would not fork. */
export function walkInStep(builds: Two<Build>, followsAll = false): Lockstep {
  const tables = [builds[0].tables, builds[1].tables] as const;
  const grammars = [tables[0].grammar, tables[1].grammar] as const;
  const sides = [0, 1].map((side) => new Side(tables[side], tables[1 - side], followsAll));
  const scanners = lazy(() => new ScannerComparison([builds[0].scanner, builds[1].scanner]));
  const aims: Two<Aim[]> = [[], []];
  const pairs = new SequenceInterner<Two<StateId>>();
  const starts = commonStarts(grammars);
  starts.forEach((pair) => pairs.intern(pair));

  const most = PAIRS_PER_STATE * sumBy(tables, ({ states }) => states.length);
  let isSame =
    grammars.every((grammar) => grammar.starts.length === starts.length) &&
    codeOf(grammars[0]) === codeOf(grammars[1]);
  for (const pair of pairs.sequences) {
    if (pairs.sequences.length > most) return { aims, isSame: false };
    // A search for lost sentences of token names has no use for their spelling.
    const lexemes =
      followsAll && grammars[0].lexicon.readsNames ? [] : scanners().differencesAt(pair);
    for (const side of [0, 1]) {
      const own = sides[side].actionsBeyond(pair[side], pair[1 - side]);
      for (const aim of own) aims[side].push(aim);
      for (const lexeme of lexemes) {
        aims[side].push(...sides[side].aimsAt(pair[side], lexeme, side));
      }
      isSame &&= own.length === 0 && lexemes.length === 0;
    }
    const { symbols, targets } = tables[0].states[pair[0]];
    symbols.forEach((symbol, index) => {
      const target = sides[0].targetOfOther(pair[1], symbol);
      if (target !== NONE) pairs.intern([targets[index], target]);
    });
  }
  return { aims, isSame };
}

/** All the code that scanning can depend on. */
function codeOf({ terminals, prologue, context }: Grammar): string {
  const hooks = terminals.filter(isHooked).map(({ name, guard, external, isImmediate }) => {
    return [name, guard?.text, external?.text, isImmediate];
  });
  if (hooks.length === 0) return "";
  return JSON.stringify([hooks, prologue.map(({ text }) => text), context?.initial?.text]);
}

/** One grammar's tables, seen against the other's. */
class Side {
  private readonly counterparts: readonly SymbolId[];
  private readonly keys: Two<string[]>;

  constructor(
    private readonly own: Tables,
    private readonly other: Tables,
    private readonly followsAll: boolean,
  ) {
    this.counterparts = counterparts(own.grammar, other.grammar);
    this.keys = [ruleKeys(own.grammar), ruleKeys(other.grammar)];
  }

  targetOfOther(state: StateId, symbol: SymbolId): StateId {
    const counterpart = this.counterparts[symbol];
    return counterpart === NONE ? NONE : targetOf(this.other.states[state], counterpart);
  }

  /** The actions of a state that the other's state lacks, or does not take as often. */
  actionsBeyond(state: StateId, otherState: StateId): Aim[] {
    const { own, other, keys } = this;
    return this.tokensToCompare(state, otherState).flatMap((token) => {
      const counterpart = this.counterparts[token];
      const theirs = counterpart === NONE ? [] : this.takenIn(other, otherState, counterpart);
      const unmatched = theirs.map((action) => keys[1][action]);
      return this.takenIn(own, state, token).flatMap((action) => {
        const index = unmatched.indexOf(keys[0][action]);
        if (index < 0) return [{ state, token, action }];
        unmatched.splice(index, 1);
        return [];
      });
    });
  }

  /** Leaves out the tokens on which the two plainly agree, which are nearly all. */
  private tokensToCompare(state: StateId, otherState: StateId): SymbolId[] {
    const { own, other, keys, counterparts } = this;
    const [row, otherRow] = [own.states[state], other.states[otherState]];
    const tokens = row.conflicts.map(({ token }) => token);
    if (otherRow.conflicts.length > 0) return bits.members(row.offered);
    for (const symbol of row.symbols) {
      if (symbol >= own.grammar.terminals.length) break;
      if (this.targetOfOther(otherState, symbol) === NONE) tokens.push(symbol);
    }
    for (const { rule, tokens: lookaheads } of row.reductions) {
      const alike = otherRow.reductions.find((one) => keys[1][one.rule] === keys[0][rule]);
      for (const token of bits.members(lookaheads)) {
        const isShared =
          alike && counterparts[token] >= 0 && bits.has(alike.tokens, counterparts[token]);
        if (!isShared) tokens.push(token);
      }
    }
    return unique(tokens);
  }

  aimsAt(state: StateId, { text, tokens }: Lexeme, side: number): Aim[] {
    const row = this.own.states[state];
    const aimsOn = (token: SymbolId): Aim[] =>
      actionsOf(row, token).map((action) => ({ state, token, action }));
    const token = tokens[side];
    if (token >= 0) return aimsOn(token).map((aim) => ({ ...aim, lexeme: text }));
    const any = token === SKIPPED ? bits.members(row.offered).flatMap(aimsOn) : [];
    return any.slice(0, 2).map((aim) => ({ ...aim, gap: text }));
  }

  private takenIn(tables: Tables, state: StateId, token: SymbolId): readonly ParserAction[] {
    const row = tables.states[state];
    return this.followsAll ? actionsOf(row, token) : takenOn(tables.grammar, row, token);
  }
}

/** A text that two scanners read differently, and what each reads it as. */
interface Lexeme {
  readonly text: string;
  readonly tokens: readonly SymbolId[];
}

const MOST_LEXEMES = 8;

/** Walks the two automata in step too. What has been found equal once is not walked again. */
class ScannerComparison {
  private readonly seen = new Set<string>();

  /** One character for each way in which the two alphabets can class one. */
  private readonly letters = lazy(() => {
    const alphabets = this.scanners.map(({ vocabulary }) => vocabulary.alphabet);
    const boundaries = unique(alphabets.flatMap((one) => one.boundaries)).sort(ascending);
    const letters = [...readableCodePoints(0), ...boundaries].map((codePoint) => ({
      text: String.fromCodePoint(codePoint),
      classes: alphabets.map((alphabet) => alphabet.classOf(codePoint)),
    }));
    return uniqueBy(letters, ({ classes }) => classes.join());
  });

  constructor(private readonly scanners: Two<Scanner>) {}

  differencesAt(pair: Two<StateId>): Lexeme[] {
    const { scanners, seen } = this;
    const entries = pair.map((state, side) => scanners[side].entries[state]);
    if (entries.includes(NONE)) return [];
    const resumed = entries.map((entry, side) => scanners[side].afterSkip.get(entry)!);
    const paths = [entries, resumed].map((states) => ({ states, text: "" }));
    const found: Lexeme[] = [];
    for (const { states, text } of paths) {
      if (seen.has(states.join()) || found.length === MOST_LEXEMES) continue;
      seen.add(states.join());
      const [first, second] = states.map((state, side) => describeState(scanners[side], state));
      if (first !== second) {
        const tokens = states.map((at, side) => scanners[side].states[at]?.matches[0]?.token);
        found.push({ text, tokens: tokens.map((token) => token ?? NONE) });
      }
      for (const letter of this.letters()) {
        const next = states.map((at, side) => {
          if (at === NONE) return NONE;
          return nextState(scanners[side].states[at], letter.classes[side]) ?? NONE;
        });
        if (next.some((at) => at !== NONE)) paths.push({ states: next, text: text + letter.text });
      }
    }
    return found;
  }
}

/** All that decides what a text is read as, if the automaton stands in this state after it. */
function describeState({ states, vocabulary }: Scanner, state: number): string {
  const { matchers, grammar } = vocabulary;
  const nameOf = (token: SymbolId = NONE): string => grammar.terminals[token]?.name ?? `${token}`;
  const namesOf = (words: readonly number[]): string[] =>
    words.map((word) => nameOf(matchers[word].token)).sort();
  const { matches = [], watchedWords = [] } = states[state] ?? {};
  const described = matches.map(({ token, hook, isKeyword, isSoft, words }) => {
    return [nameOf(token), nameOf(hook), isSoft, isKeyword && namesOf(words)];
  });
  return JSON.stringify([described, namesOf(watchedWords)]);
}
