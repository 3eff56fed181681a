// Finds keywords that are names in some places, but take a name's place in others. With `S = "type"
// NAME ";" | NAME "=" NAME ";"`, the text `a = type;` parses and `type = a;` does not.
//
// In each scanner context that offers both, a shortest input with a name is tried with the keyword
// for that name. So a keyword that can stand wherever a name does, such as `true`, is no trap.
//
// Nearly every small grammar has such keywords, and nobody wants a variable called `if`. So where a
// grammar reserves nothing, the words that most languages reserve are taken for granted. And
// one that reserves a few words and leaves dozens free, as SQL does, has plainly made its choice.
import { unique, uniqueBy } from "../../base/collections.js";
import type { Problems, Remedy } from "../../base/diagnostic.js";
import { listed, quoted } from "../../base/words.js";
import { directivesIn, insertionAfter, newLines } from "../../grammar/edits.js";
import { type Grammar, isHooked, unqualified } from "../../grammar/grammar.js";
import type { StateId, SymbolId } from "../../grammar/ids.js";
import type { Vocabulary } from "../../scanner/vocabulary.js";
import type { Rejection } from "./intent.js";
import { type Probe, textWith } from "./probe.js";

interface Keyword {
  readonly token: SymbolId;
  readonly text: string;
}

/** An input that parses with a name in one place, but not with the keyword there. */
interface Clash extends Keyword {
  readonly input: string;
}

/** Nobody expects one of these to be a name. */
const NEVER_NAMES = wordsIn(`
  if then else elif elsif elseif fi endif unless while until for foreach do done od repeat loop end
  switch case return break continue goto try catch finally throw raise
  true false null nil none not and or xor in is`);

/** Nor one of these, in a language that also has some of those. */
const CUSTOMARY = wordsIn(`
  let var val const def fn fun func function proc procedure lambda local global static extern
  class struct enum interface extends implements new delete this self super typeof instanceof sizeof
  import export public private protected begin when with as of to step default match yield await
  assert pass print println write read echo div mod int float double char bool boolean string void
  select from where`);

const MOST_OVERLOOKED = 24;

export function warnOfUnreservedKeywords(probe: Probe, problems: Problems): void {
  const { grammar } = probe;
  const { vocabulary } = probe.built.scanner;
  for (const word of vocabulary.words) {
    const name = grammar.terminals[vocabulary.matchers[word].token];
    if (!name || isHooked(name)) continue;
    const undeclared = undeclaredKeywords(vocabulary, word);
    const reserves = vocabulary.matchers.some(({ barred }) => barred.includes(word));
    if (reserves && undeclared.length > MOST_OVERLOOKED) continue;
    const keywords = reserves ? undeclared : withoutGranted(undeclared);
    if (keywords.length === 0) continue;
    const clashes = findClashes(probe, vocabulary.matchers[word].token, keywords);
    if (clashes.length === 0) continue;

    const [{ input, token }] = clashes;
    const terminals = clashes.map((clash) => grammar.terminals[clash.token]);
    const names = listed(terminals.map((terminal) => terminal.name));
    const written = unique(terminals.map((terminal) => unqualified(terminal.name))).join(" ");
    // Once one word is reserved, no other is taken for granted.
    const reserved = keywords.length < undeclared.length ? "*" : written;
    const claim =
      clashes.length === 1
        ? `${names} is not reserved, but it cannot be a name where the keyword can come too`
        : `${names} are not reserved, but they cannot be names where the keyword can come too`;
    const message = `${claim}, so ${quoted(input)} is an error`;
    problems.warn("unreserved-keyword", grammar.terminals[token].span, message, {
      input,
      notes: [{ span: name.span, message: "this matches it too" }],
      help: "%soft lets a keyword be a name wherever that leads to a parse, and %reserved nowhere",
      remedies: [
        declaring(grammar, "soft", written),
        { ...declaring(grammar, "reserved", reserved), isRestriction: true },
      ],
    });
  }
}

function undeclaredKeywords({ grammar, matchers }: Vocabulary, word: number): Keyword[] {
  return matchers.flatMap(({ token, pattern, words, hook, isKeyword, isReserved, isSoft }) => {
    if (pattern.kind !== "literal" || !isKeyword || !words.includes(word)) return [];
    if (isReserved || isSoft || hook !== undefined) return [];
    // A marker must take its text from the host's names, and `certify` says so.
    return grammar.terminals[token].isMarker ? [] : [{ token, text: pattern.text }];
  });
}

function withoutGranted(keywords: readonly Keyword[]): readonly Keyword[] {
  const others = keywords.filter(({ text }) => !NEVER_NAMES.has(text.toLowerCase()));
  if (others.length === keywords.length) return keywords;
  return others.filter(({ text }) => !CUSTOMARY.has(text.toLowerCase()));
}

function findClashes(probe: Probe, name: SymbolId, keywords: readonly Keyword[]): Clash[] {
  const { interpreter, built } = probe;
  const contexts = uniqueBy(probe.statesTaking(name), (state) => built.scanner.entries[state]);
  const isReadAs = (state: StateId, text: string, wanted: SymbolId): boolean => {
    const { token, hook } = probe.scan(state, text, 0);
    return token === wanted && hook === undefined;
  };
  // A keyword that is nowhere a name is as good as reserved.
  const open = new Set(
    keywords.filter(({ text }) => contexts.some((state) => isReadAs(state, text, name))),
  );

  const clashes: Clash[] = [];
  for (const state of contexts) {
    const rivals = [...open].filter(({ token, text }) => isReadAs(state, text, token));
    const [around] = rivals.length > 0 ? probe.inputsWith([state], name) : [];
    if (!around) continue;
    for (const keyword of rivals) {
      const input = textWith(around, keyword.text);
      if (interpreter.parse(input, around.initial).kind !== "rejected") continue;
      open.delete(keyword);
      const { start, end } = around.tokens[around.at];
      const aName = around.text.slice(start, end);
      const { rejections } = probe.intent();
      if (!rejections.some((one) => isAbout(one, keyword, aName))) {
        clashes.push({ ...keyword, input });
      }
    }
  }
  return clashes;
}

/** Whether the text is rejected only because it has the keyword for a name. */
function isAbout({ text, parse }: Rejection, keyword: Keyword, name: string): boolean {
  const pieces = text.split(/([\p{L}\p{N}_]+)/u);
  return pieces.some((piece, index) => {
    if (piece.toLowerCase() !== keyword.text.toLowerCase()) return false;
    return parse(pieces.with(index, name).join("")).kind === "accepted";
  });
}

/** Adds to the main file's last such directive, if it has one. A `*` must stand alone. */
function declaring(grammar: Grammar, directive: "soft" | "reserved", words: string): Remedy {
  const { file, lexicon } = grammar;
  const last = lexicon.listedAt?.[directive].findLast((span) => span.file === file);
  if (last && words !== "*") {
    return { title: `add ${words} to %${directive}`, edits: [insertionAfter(last, ` ${words}`)] };
  }
  const line = `%${directive} ${words}`;
  return { title: `declare ${line}`, edits: [newLines(file, directivesIn(grammar, file), [line])] };
}

function wordsIn(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}
