// Finds tokens that steal the beginning of the next one. With INT = /\d+/, FLOAT = /\d+\.\d*/ and
// the rule `N ".." N`, the longest match in "1..2" is the FLOAT "1.".
//
// Wherever the scanner has just matched a token, it is run on into each sign. If it matches more
// there, and the parser allows that sign after the token, the two are tried with no blank between.
//
// Most such pairs plainly need a blank, as `+ +` does beside "++". What surprises is a sign that is
// cut in two, or one that a number takes in.
import { entrySymbol } from "../../automaton/lr0.js";
import { getOrAdd } from "../../base/collections.js";
import type { Problems } from "../../base/diagnostic.js";
import { quoted } from "../../base/words.js";
import { isHooked } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";
import { nextState } from "../../scanner/dfa.js";
import { longestMatch } from "../../scanner/scan.js";
import type { ScannerDfaState } from "../../scanner/scanner.js";
import { usedTokens } from "../../scanner/vocabulary.js";
import { Automata } from "./automata.js";
import { type Input, type Probe, textAfter, textBefore } from "./probe.js";
import { declining, demandingMore } from "./shorten-token.js";

/** A token of punctuation, with a shortest text. */
interface Sign {
  readonly token: SymbolId;
  readonly text: string;
}

/** A token and a sign, with the states in which the scanner has matched the one but would go on. */
interface Suspect {
  readonly victim: SymbolId;
  readonly sign: Sign;
  readonly states: Set<ScannerDfaState>;
}

interface Theft {
  readonly input: string;
  readonly isError: boolean;
  readonly thief: SymbolId;
  /** The victim's text, and what the thief takes beyond it. */
  readonly word: string;
  readonly stolen: string;
}

const MOST_STATES_TRIED = 4;

export function warnOfGreedyTokens(probe: Probe, problems: Problems): void {
  const { grammar } = probe;
  const automata = new Automata(probe.built.scanner.vocabulary);
  const reported = new Set<SymbolId>();
  for (const suspect of suspectsOf(probe, signsOf(probe, automata))) {
    const theft = findTheft(probe, suspect);
    if (!theft || reported.has(theft.thief) || isMeant(probe, suspect, theft)) continue;
    reported.add(theft.thief);

    const { input, isError, word, stolen } = theft;
    const thief = grammar.terminals[theft.thief];
    const sign = grammar.terminals[suspect.sign.token];
    const pattern = thief.pattern!;
    const spared = suspect.sign.text.slice(stolen.length);
    const remedies = [
      ...(pattern.kind === "regex" ? demandingMore(grammar, automata, pattern, word + stolen) : []),
      // A pattern that has been declined is not tried again on less text.
      ...(theft.thief === suspect.victim ? [] : declining(thief, stolen, spared)),
    ];
    const claim = `${thief.name} can take the ${spared ? "beginning" : "text"} of a following ${sign.name}`;
    const result = `${quoted(input)} is ${isError ? "an error" : "misread"}`;
    const cure = remedies.length > 0 ? `${remedies[0].title}, or ` : "";
    const reason = `the longest match wins, and that takes in ${quoted(word + stolen)}`;
    const ifMeant = `declare %whole ${thief.name} if that is meant`;
    problems.warn("greedy-token", pattern.span, `${claim}, so ${result}`, {
      input,
      notes: [{ span: sign.span, message: "this needs a blank before it" }],
      help: `${reason}; ${cure}${ifMeant}`,
      helpBesideFix: `${reason}; ${ifMeant}`,
      remedies,
    });
  }
}

function signsOf({ grammar, built }: Probe, automata: Automata): Sign[] {
  const used = usedTokens(grammar);
  return built.scanner.vocabulary.matchers.flatMap((matcher) => {
    const { token } = matcher;
    if (!used.has(token) || isHooked(grammar.terminals[token])) return [];
    const text = automata.wordOf(matcher);
    return text !== undefined && /^[^\p{L}\p{N}\s"'`]+$/u.test(text) ? [{ token, text }] : [];
  });
}

function suspectsOf({ built: { scanner } }: Probe, signs: readonly Sign[]): Iterable<Suspect> {
  const { alphabet } = scanner.vocabulary;
  const firstClasses = signs.map(({ text }) => alphabet.classOf(text.codePointAt(0)!));
  const suspects = new Map<string, Suspect>();
  scanner.states.forEach((state, id) => {
    const [match] = state.matches;
    if (!match || match.token < 0 || match.hook !== undefined) return;
    signs.forEach((sign, index) => {
      if (nextState(state, firstClasses[index]) === undefined) return;
      const { token, end, hook } = longestMatch(scanner, id, sign.text, 0);
      if (token < 0 || hook !== undefined) return;
      // A literal's text is known already, which spares most searches for an input.
      const { pattern, token: victim } = match;
      if (pattern.kind === "literal" && !isSurprising(pattern.text, sign.text, end)) return;
      const make = (): Suspect => ({ victim, sign, states: new Set() });
      getOrAdd(suspects, `${victim} ${sign.token}`, make).states.add(state);
    });
  });
  return suspects.values();
}

/** Whether a writer would leave out the blank, though `taken` characters of the sign are then lost. */
function isSurprising(word: string, sign: string, taken: number): boolean {
  return isNumber(word) || (taken < sign.length && word.at(-1) !== sign[0]);
}

function isNumber(word: string): boolean {
  return /^[-+]?\d+$/.test(word);
}

function findTheft(probe: Probe, { victim, sign, states }: Suspect): Theft | undefined {
  const { interpreter, sampler, built } = probe;
  const after = probe.statesTaking(sign.token).filter((state) => {
    return entrySymbol(built.tables, state) === victim;
  });
  for (const around of probe.inputsWith(after.slice(0, MOST_STATES_TRIED), sign.token)) {
    const { state } = around.tokens[around.at - 1];
    const word = sampler.find(state, (found) => states.has(found));
    if (word === undefined) continue;
    const kindOf = (text: string): string => interpreter.parse(text, around.initial).kind;
    const head = textBefore(around, around.at - 1);
    const tail = textAfter(around);
    const written = (gap: string, rest: string): string => head + word + gap + sign.text + rest;
    // Who leaves out the blank before a sign leaves out the one after it too, if that will do.
    const rest = [tail.trimStart(), tail].find((one) => kindOf(written(" ", one)) === "accepted");
    if (rest === undefined) continue;

    const input = written("", rest);
    const { token: thief, end } = probe.scan(state, input, head.length);
    const stolen = input.slice(head.length + word.length, end).slice(0, sign.text.length);
    const kind = kindOf(input);
    if (thief < 0 || stolen === "" || kind === "unknown") continue;
    if (!isSurprising(word, sign.text, stolen.length)) return undefined;
    const isOneCharacter = sign.text.length === 1;
    if (isOneCharacter && (kind === "accepted" || isForNames(probe, around, sign))) continue;
    return { input, isError: kind === "rejected", thief, word, stolen };
  }
  return undefined;
}

/** Whether the sign stands between any two names, so that `1.size` is an accident of `a.size`. */
function isForNames({ interpreter }: Probe, around: Input, sign: Sign): boolean {
  const tail = textAfter(around);
  const withName = `${textBefore(around, around.at - 1)}a${sign.text}${tail}`;
  return /^\s*\p{L}/u.test(tail) && interpreter.parse(withName, around.initial).kind === "accepted";
}

function isMeant(probe: Probe, { victim, sign }: Suspect, { thief }: Theft): boolean {
  const { terminals, lexicon } = probe.grammar;
  if (lexicon.whole.includes(terminals[thief])) return true;
  const losers = [terminals[victim], terminals[sign.token]];
  const isRanked = lexicon.priorities.some(([winner, loser]) => {
    return winner === terminals[thief] && losers.includes(loser);
  });
  // A `%reject` is about this if a blank before the sign is all that it lacks.
  const lacksBlank = probe.intent().rejections.some(({ text, parse }) => {
    const spaced = text.replaceAll(sign.text, () => ` ${sign.text}`);
    return parse(spaced).kind === "accepted";
  });
  return isRanked || lacksBlank;
}
