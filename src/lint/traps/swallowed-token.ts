// Finds tokens that a `%skip` can swallow. A token beats a skip only at equal length, so under
// `%skip /\s+/` the token "\n" is read in "a\nb", but not in "a \nb", "a\r\nb" or "a\n  b".
//
// That a comment can hold any token is its purpose. So only what a writer would put beside a token
// without a thought is tried: a blank, a carriage return, or a comment before a line break.
import { entrySymbol } from "../../automaton/lr0.js";
import { groupBy, unique } from "../../base/collections.js";
import type { Problems } from "../../base/diagnostic.js";
import { listed, quoted } from "../../base/words.js";
import { isHooked, type Pattern } from "../../grammar/grammar.js";
import { END, NONE, type SymbolId } from "../../grammar/ids.js";
import { inPostorder, type Phrase, treeOf } from "../../interpret/forest.js";
import { matchesWhole } from "../../scanner/dfa.js";
import { type Matcher, SKIPPED, usedTokens } from "../../scanner/vocabulary.js";
import { Automata } from "./automata.js";
import { narrowingOfSkips } from "./narrow-skips.js";
import { type Input, type Probe, textAfter, textBefore } from "./probe.js";

/** Text beside a token, with which a skip matches on over that token. */
interface Surroundings {
  readonly skip: Matcher;
  readonly before: string;
  readonly word: string;
  readonly after: string;
}

/** An input in which a skip swallows a token. */
interface Loss {
  readonly token: SymbolId;
  readonly word: string;
  readonly skip: Matcher;
  readonly input: string;
  readonly isError: boolean;
  /** All the skips that may swallow the token, since a cure must change each of them. */
  readonly culprits: readonly Pattern[];
}

type Evidence = Pick<Loss, "input" | "skip" | "isError">;

const MOST_STATES_TRIED = 6;
const MOST_FOLLOWERS_TRIED = 3;
const REASON = "a token beats a skip only at equal length";
/** Words in a comment, which tell it from a backslash that is meant to join two lines. */
const REMARK = " note";

/** One warning for each skip, however many tokens it swallows. */
export function warnOfSwallowedTokens(probe: Probe, problems: Problems): void {
  const { terminals } = probe.grammar;
  for (const [skip, losses] of groupBy(findLosses(probe), (loss) => loss.skip)) {
    const [{ token, word, culprits, input, isError }] = losses;
    const names = listed(losses.map((loss) => terminals[loss.token].name));
    const result = isError ? "an error" : `read as if it had no ${terminals[token].name}`;
    const remedy = narrowingOfSkips(probe.built.scanner.vocabulary, culprits, word);
    const cure = remedy?.title ?? "make the skip differ from the token at its start";
    const message = `this %skip can swallow ${names}, so ${quoted(input)} is ${result}`;
    problems.warn("swallowed-token", skip.pattern.span, message, {
      input,
      notes: [{ span: terminals[token].span, message: "the token" }],
      help: `${REASON}; ${cure}`,
      helpBesideFix: REASON,
      remedies: remedy ? [remedy] : [],
    });
  }
}

function findLosses(probe: Probe): Loss[] {
  const { vocabulary } = probe.built.scanner;
  const { grammar, matchers, alphabet } = vocabulary;
  const automata = new Automata(vocabulary);
  const used = usedTokens(grammar);
  const skips = matchers.filter(({ token, hook }) => token === SKIPPED && hook === undefined);

  return matchers.flatMap((matcher) => {
    const { token, dfa } = matcher;
    const terminal = grammar.terminals[token];
    if (!used.has(token) || isHooked(terminal) || terminal.isImmediate) return [];
    const word = matchesWhole(dfa, alphabet, "\n") ? "\n" : automata.wordOf(matcher);
    if (word === undefined) return [];
    const suspects = skips
      .flatMap((skip) => surroundingsOf(automata, skip, word))
      .filter((one) => swallows(automata, one));
    if (suspects.length === 0 || isMeant(probe, suspects)) return [];
    const culprits = unique(suspects.map(({ skip }) => skip.pattern));
    const found = findInput(probe, token, suspects);
    return found ? [{ ...found, token, word, culprits }] : [];
  });
}

function surroundingsOf(automata: Automata, skip: Matcher, word: string): Surroundings[] {
  const befores = word === "\n" ? [" ", "\r"] : [" "];
  const afters = [" "];
  if (/^\r?\n$/.test(word)) {
    const opening = automata.textBefore(skip.dfa, REMARK + word[0]);
    if (opening !== undefined) befores.push(opening + REMARK);
    afters.push(word);
  }
  return [
    ...befores.map((before) => ({ skip, before, word, after: "" })),
    ...afters.map((after) => ({ skip, before: "", word, after })),
  ];
}

function swallows(automata: Automata, { skip, before, word, after }: Surroundings): boolean {
  const matched = automata.lengthOfMatch(skip.dfa, before + word + after);
  return matched > (before === "" ? word.length : before.length);
}

/** Whether a `%reject` has the token in such surroundings. Any comment serves for another. */
function isMeant(probe: Probe, suspects: readonly Surroundings[]): boolean {
  return probe.intent().rejections.some(({ text }) => {
    return suspects.some(({ before, word, after }) => {
      if (!before.endsWith(REMARK)) return text.includes(before + word + after);
      const opening = text.indexOf(before.slice(0, -REMARK.length));
      return opening >= 0 && text.includes(word, opening);
    });
  });
}

/** An error shows the trap more plainly than a misreading, so the search goes on for one. */
function findInput(
  probe: Probe,
  token: SymbolId,
  suspects: readonly Surroundings[],
): Evidence | undefined {
  const { interpreter } = probe;
  let misread: Evidence | undefined;
  for (const around of inputsToTry(probe, token)) {
    const [head, tail] = [textBefore(around), textAfter(around)];
    for (const { skip, before, word, after } of suspects) {
      const input = head + before + word + after + tail;
      const end = (head + before + word).length;
      if (probe.scan(around.tokens[around.at].state, input, head.length).start < end) continue;
      const outcome = interpreter.parse(input, around.initial);
      if (outcome.kind === "rejected") return { input, skip, isError: true };
      if (
        !misread &&
        outcome.kind === "accepted" &&
        isMissed(probe, around, outcome.forest, word)
      ) {
        misread = { input, skip, isError: false };
      }
    }
  }
  return misread;
}

/**
 * A shortest input may do without the token, as "a = b\n" does where the last line needs no break.
 * So each is then tried with more text after the token, which makes it a separator.
 */
function* inputsToTry(probe: Probe, token: SymbolId): Generator<Input> {
  const states = probe.statesTaking(token).slice(0, MOST_STATES_TRIED);
  const shortest: Input[] = [];
  for (const around of probe.inputsWith(states, token)) {
    shortest.push(around);
    yield around;
  }
  for (const tail of textsAfter(probe, token)) {
    for (const around of shortest) {
      const { initial, tokens, at } = around;
      const { state, start, end } = tokens[at];
      const text = around.text.slice(0, end) + tail;
      const scanned = probe.scan(state, text, start);
      if (scanned.token !== token || scanned.end !== end) continue;
      if (probe.interpreter.parse(text, initial).kind !== "accepted") continue;
      yield { initial, text, tokens: tokens.slice(0, at + 1), at };
    }
  }
}

/** Ends of inputs that can follow the token, and begin with some other token. */
function* textsAfter(probe: Probe, token: SymbolId): Generator<string> {
  const { tables } = probe.built;
  const others = [...usedTokens(probe.grammar)].filter((one) => one !== token && one !== END);
  const states = probe.scanningStates().filter((state) => entrySymbol(tables, state) === token);
  for (const state of states.slice(0, MOST_STATES_TRIED)) {
    const followers = others.filter((one) => probe.actionsOn(state, one).length > 0);
    for (const follower of followers.slice(0, MOST_FOLLOWERS_TRIED)) {
      const [input] = probe.inputsWith([state], follower);
      if (input) yield input.text.slice(input.tokens[input.at - 1].end);
    }
  }
}

/** A blank token is not missed if it is only filler, so that the others group alike without it. */
function isMissed(probe: Probe, around: Input, without: Phrase, word: string): boolean {
  const outcome = probe.interpreter.parse(around.text, around.initial);
  if (word.trim() !== "" || outcome.kind !== "accepted") return true;
  const filler = around.tokens[around.at].token;
  return groupingOf(outcome.forest, filler) !== groupingOf(without, filler);
}

/** The symbol of each node, with the first and the last of its tokens that are not the filler. */
function groupingOf(forest: Phrase, filler: SymbolId): string {
  const nodes = inPostorder(treeOf(forest, () => 0));
  const tokens = nodes.filter(({ rule, symbol }) => rule === NONE && symbol !== filler);
  const groups = nodes.flatMap(({ symbol, start, end }) => {
    const inside = [...tokens.keys()].filter(
      (i) => start <= tokens[i].start && tokens[i].end <= end,
    );
    return inside.length > 0 ? [`${symbol} ${inside[0]} ${inside.at(-1)}`] : [];
  });
  return unique(groups).sort().join();
}
